#include "config.h"

#include "model/fields/tow-grouping.h"

#include "engine/problem/tow-details.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>

GArray *
tow_groupings_dup (const TowProblem *problem)
{
  static const TowJobField fields[] = { TOW_JOB_FIELD_FLIGHT, TOW_JOB_FIELD_TRACK,
                                        TOW_JOB_FIELD_TANKER, TOW_JOB_FIELD_TYPE,
                                        TOW_JOB_FIELD_SYSTEM, TOW_JOB_FIELD_WEIGHT };
  GArray *groupings = g_array_new (FALSE, FALSE, sizeof (TowGrouping));

  for (TowNames title = tow_problem_get_titles (problem, FALSE); title != NULL && *title != NULL;
       title++)
    g_array_append_vals (groupings, &(TowGrouping){ *title, *title, TOW_JOB_FIELD_DETAILS }, 1);
  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      const char *title = tow_job_field_info (fields[i])->title;
      const TowGrouping grouping = { tow_name (title), tow_name (_ (title)), fields[i] };
      int job = 0;

      while (job < problem->n_jobs && tow_grouping_get (&grouping, problem, job) == NULL)
        job++;
      if (job < problem->n_jobs)
        g_array_append_val (groupings, grouping);
    }
  return groupings;
}

TowName
tow_grouping_get (const TowGrouping *self, const TowProblem *problem, int job)
{
  const TowJob *data = &problem->jobs[job];
  const int tanker = problem->slots[job].tanker;
  g_autofree char *weight =
      self->field == TOW_JOB_FIELD_WEIGHT ? tow_format_number (data->weight) : NULL;

  return self->field == TOW_JOB_FIELD_DETAILS  ? tow_details_get (data->details, self->key)
         : self->field == TOW_JOB_FIELD_SYSTEM ? tow_flight_get_system (problem, data)
         : self->field == TOW_JOB_FIELD_TANKER
             ? (tanker != TOW_NONE ? problem->tankers[tanker].id : NULL)
         : weight != NULL ? tow_name (weight)
                          : tow_field_get (&tow_job_fields.fields[self->field], data).name;
}
