/* Which version of the file a scenario needs. */
#include "engine/problem/tow-disruption.h"
#include "formats/scenario/tow-file.h"

static gboolean
has_newer_field (const TowFields *fields, gconstpointer record)
{
  for (int i = 0; i < fields->n; i++)
    if (fields->fields[i].flags & TOW_FIELD_VERSION_2
        && tow_field_is_set (&fields->fields[i], record))
      return TRUE;
  return FALSE;
}

static gboolean
is_newer_job (const TowJob *job)
{
  return job->duration == TOW_DERIVED || has_newer_field (&tow_job_fields, job);
}

static gboolean
has_newer_disruption (const GArray *disruptions)
{
  for (guint i = 0; i < disruptions->len; i++)
    {
      const TowDisruption *news = &g_array_index (disruptions, TowDisruption, i);

      if (tow_disruption_info (news->kind)->version > 1
          || (news->kind == TOW_DISRUPTION_ARRIVAL && is_newer_job (&news->job)))
        return TRUE;
    }
  return FALSE;
}

int
tow_file_get_version (const TowProblem *problem)
{
  gboolean newer = problem->types->len > 0 || problem->transit->len > 0
                   || has_newer_field (&tow_settings_fields, &problem->settings)
                   || has_newer_disruption (problem->pending);

  for (int i = 0; i < problem->n_tankers && !newer; i++)
    newer = has_newer_field (&tow_tanker_fields, &problem->tankers[i]);
  for (int i = 0; i < problem->n_jobs && !newer; i++)
    newer = is_newer_job (&problem->jobs[i]);
  for (guint i = 0; i < problem->history->len && !newer; i++)
    newer = has_newer_disruption (((const TowRepair *) problem->history->pdata[i])->disruptions);
  return newer ? 2 : 1;
}
