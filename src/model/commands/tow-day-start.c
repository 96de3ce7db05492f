#include "model/commands/tow-day-start.h"

#include "model/text/tow-clock.h"

typedef struct
{
  TowTime by;
  TowTime farthest; /* from 0, of the shifted times */
} Shift;

static void
shift_time (Shift *shift, TowTime *time)
{
  if (*time == TOW_NEVER)
    return;
  *time += shift->by;
  shift->farthest = MAX (shift->farthest, ABS (*time));
}

static void
shift_range (Shift *shift, TowRange *range)
{
  shift_time (shift, &range->from);
  shift_time (shift, &range->until);
}

static void
shift_fields (Shift *shift, const TowFields *fields, gpointer record)
{
  for (int i = 0; i < fields->n; i++)
    if (fields->fields[i].kind == TOW_KIND_TIME)
      {
        TowValue value = tow_field_get (&fields->fields[i], record);

        shift_time (shift, &value.time);
        tow_field_set (&fields->fields[i], record, value);
      }
}

static void
shift_tanker (Shift *shift, TowTanker *tanker)
{
  g_autofree TowRange *outages = g_memdup2 (tanker->outages, tanker->n_outages * sizeof (TowRange));

  shift_fields (shift, &tow_tanker_fields, tanker);
  for (int i = 0; i < tanker->n_outages; i++)
    shift_range (shift, &outages[i]);
  tow_tanker_set_outages (tanker, outages, tanker->n_outages);
}

static void
shift_disruptions (Shift *shift, GArray *disruptions)
{
  for (guint i = 0; i < disruptions->len; i++)
    {
      TowDisruption *disruption = &g_array_index (disruptions, TowDisruption, i);

      shift_time (shift, &disruption->at);
      shift_fields (shift, &tow_job_fields, &disruption->job);
      shift_tanker (shift, &disruption->tanker);
      shift_range (shift, &disruption->outage);
    }
}

static void
shift_records (Shift *shift, GArray *records)
{
  for (guint i = 0; i < records->len; i++)
    {
      TowRecord *record = &g_array_index (records, TowRecord, i);

      if (record->tanker == NULL)
        continue;
      shift_time (shift, &record->start);
      shift_time (shift, &record->due);
      record->end += shift->by;
    }
}

/* Entries of the history are shared between snapshots, so each is replaced. */
static TowRepair *
dup_shifted_repair (Shift *shift, const TowRepair *repair)
{
  TowRepair *copy = tow_repair_new (repair->at, repair->method);

  g_array_append_vals (copy->disruptions, repair->disruptions->data, repair->disruptions->len);
  g_array_append_vals (copy->before, repair->before->data, repair->before->len);
  g_array_append_vals (copy->after, repair->after->data, repair->after->len);
  shift_time (shift, &copy->at);
  shift_disruptions (shift, copy->disruptions);
  shift_records (shift, copy->before);
  shift_records (shift, copy->after);
  return copy;
}

gboolean
tow_day_start_moves_times (const TowProblem *problem, const TowOrigin *origin)
{
  gboolean has_times = problem->n_jobs > 0 || problem->now != 0 || problem->pending->len > 0
                       || problem->history->len > 0;

  for (int i = 0; i < problem->n_tankers; i++)
    has_times |= problem->tankers[i].from != 0 || problem->tankers[i].until != TOW_NEVER
                 || problem->tankers[i].n_outages > 0;
  return has_times && problem->origin.kind != TOW_ORIGIN_NONE && origin->kind != TOW_ORIGIN_NONE
         && problem->origin.clock != origin->clock;
}

gboolean
tow_day_start_keep_times (TowProblem *problem, const TowOrigin *old, GError **error)
{
  Shift shift = { old->clock - problem->origin.clock };

  shift_time (&shift, &problem->now);
  for (int job = 0; job < problem->n_jobs; job++)
    {
      shift_fields (&shift, &tow_job_fields, &problem->jobs[job]);
      if (problem->slots[job].tanker != TOW_NONE)
        shift_time (&shift, &problem->slots[job].start);
    }
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    shift_tanker (&shift, &problem->tankers[tanker]);
  shift_disruptions (&shift, problem->pending);
  for (guint i = 0; i < problem->history->len; i++)
    {
      TowRepair *repair = problem->history->pdata[i];

      problem->history->pdata[i] = dup_shifted_repair (&shift, repair);
      tow_repair_unref (repair);
    }
  return tow_time_from_typed (tow_time_to_minutes (shift.farthest), &shift.farthest, error);
}
