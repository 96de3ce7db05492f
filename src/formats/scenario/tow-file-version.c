/* Which version of the file a scenario needs. */
#include "engine/problem/tow-disruption.h"
#include "formats/scenario/tow-file.h"

/* Each of these raises `version` to what its record needs. */
static void
need_fields (int *version, const TowFields *fields, gconstpointer record)
{
  for (const TowField *field = fields->fields; field < fields->fields + fields->n; field++)
    if (tow_field_get_version (field) > *version && tow_field_is_set (field, record))
      *version = tow_field_get_version (field);
}

static void
need_jobs (int *version, const TowJob *jobs, guint n)
{
  for (guint i = 0; i < n; i++)
    {
      if (jobs[i].duration == TOW_DERIVED)
        *version = MAX (*version, 2);
      need_fields (version, &tow_job_fields, &jobs[i]);
    }
}

static void
need_news (int *version, const GArray *disruptions)
{
  for (guint i = 0; i < disruptions->len; i++)
    {
      const TowDisruption *news = &g_array_index (disruptions, TowDisruption, i);
      const TowDisruptionInfo *info = tow_disruption_info (news->kind);

      *version = MAX (*version, info->version);
      if (info->joins && info->about_tanker)
        need_fields (version, &tow_tanker_fields, &news->tanker);
      else if (info->joins)
        need_jobs (version, &news->job, 1);
    }
}

int
tow_file_get_version (const TowProblem *problem)
{
  int version = problem->draft || problem->requests != NULL       ? 3
                : problem->types->len + problem->transit->len > 0 ? 2
                                                                  : 1;

  need_fields (&version, &tow_settings_fields, &problem->settings);
  need_jobs (&version, problem->jobs, problem->n_jobs);
  need_news (&version, problem->pending);
  for (int i = 0; i < problem->n_tankers; i++)
    need_fields (&version, &tow_tanker_fields, &problem->tankers[i]);
  for (guint i = 0; i < problem->history->len; i++)
    {
      const TowRepair *repair = problem->history->pdata[i];

      need_news (&version, repair->disruptions);
      need_jobs (&version, (const TowJob *) repair->requests->data, repair->requests->len);
    }
  return version;
}
