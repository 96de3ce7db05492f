#include "engine/schedule/tow-rescue.h"

#include "engine/schedule/tow-emergency.h"
#include "engine/schedule/tow-shift.h"
#include "engine/util/tow-order.h"
#include <math.h>

/* On each tanker, how many places from the job's release on are tried for an eviction, and how
 * many jobs it may lift there. Then, on how many tankers the eviction is played through. */
#define EVICTION_PLACES 16
#define EVICTION_SKIP 4
#define EVICTION_TRIES 4

typedef struct
{
  int tanker;
  double weight; /* of the victims */
} Eviction;

static int
heaviest_first (gconstpointer left, gconstpointer right, gpointer data)
{
  const double *losses = data;

  return TOW_ORDER (losses[*(const int *) right], losses[*(const int *) left]);
}

static int
cheapest_first (gconstpointer left, gconstpointer right)
{
  return TOW_ORDER (((const Eviction *) left)->weight, ((const Eviction *) right)->weight);
}

/* The place of the lighter job that best makes up for a shortage of fuel, or TOW_NONE. */
static int
find_fuel_victim (const TowSchedule *schedule, int job, int tanker)
{
  const double *losses = schedule->rules->losses;
  const TowLine *line = &schedule->lines[tanker];
  const double shortage = tow_rules_check_fuel (schedule->rules, job, tanker, line->given,
                                                tow_schedule_get_end (schedule, tanker))
                              .amount;
  double best_price = INFINITY;
  int best = TOW_NONE;

  for (int place = 0; place < line->n; place++)
    {
      const double loss = losses[line->jobs[place]];
      const double fuel = schedule->problem->jobs[line->jobs[place]].fuel;

      if (loss >= losses[job] || fuel <= 0)
        continue;

      const double price = loss / MIN (fuel, shortage);
      if (price < best_price && tow_schedule_can_take (schedule, tanker, place))
        {
          best_price = price;
          best = place;
        }
    }
  return best;
}

/* The place on this tanker that costs the least weight of lighter jobs, fuel aside. */
static gboolean
find_room (TowSchedule *schedule, int job, int tanker, TowShift *best)
{
  const TowLine *line = &schedule->lines[tanker];
  const double *losses = schedule->rules->losses;
  const int first = tow_schedule_first_place (schedule, job, tanker);
  TowTrial trial = { job, tanker, 0, -TOW_NEVER, losses[job] };
  gboolean found = FALSE;

  for (trial.place = first; trial.place <= MIN (line->n, first + EVICTION_PLACES); trial.place++)
    for (trial.skip = 0; trial.skip <= MIN (EVICTION_SKIP, line->n - trial.place); trial.skip++)
      {
        TowShift shift;

        if (trial.skip > 0 && losses[line->jobs[trial.place + trial.skip - 1]] >= trial.drop_below)
          break;
        if (!tow_shift_try (schedule, &trial, NULL, &shift))
          continue;
        if (!found || shift.dropped_weight < best->dropped_weight
            || (shift.dropped_weight == best->dropped_weight && shift.cost < best->cost))
          *best = shift;
        found = TRUE;
        if (shift.end <= trial.place + trial.skip)
          break; /* it delays no one, so lifting more cannot help */
      }
  return found;
}

/* Puts the job on the tanker at the cost of lighter ones. On failure the caller rolls back. */
static gboolean
evict (TowSchedule *schedule, int job, int tanker, GArray *victims)
{
  TowShift room;

  g_array_set_size (victims, 0);
  while (!tow_schedule_admits (schedule, job, tanker))
    {
      const int place = find_fuel_victim (schedule, job, tanker);

      if (place == TOW_NONE)
        return FALSE;
      g_array_append_val (victims, schedule->lines[tanker].jobs[place]);
      tow_schedule_take (schedule, tanker, place);
    }
  if (!find_room (schedule, job, tanker, &room))
    return FALSE;
  tow_shift_apply (schedule, &room.trial, victims);
  return TRUE;
}

static double
weight_without_slot (const TowSchedule *schedule, const GArray *jobs)
{
  double weight = 0;

  for (guint i = 0; i < jobs->len; i++)
    if (schedule->slots[g_array_index (jobs, int, i)].tanker == TOW_NONE)
      weight += schedule->rules->losses[g_array_index (jobs, int, i)];
  return weight;
}

/* Keeps an eviction only if less weight ends up unserved, so the rescue comes to an end. */
static gboolean
take_from_lighter (TowSchedule *schedule, int job)
{
  const TowProblem *problem = schedule->problem;
  g_autoptr (GArray) victims = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GArray) evictions = g_array_new (FALSE, FALSE, sizeof (Eviction));

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      if (tow_rules_visit (schedule->rules, job, tanker).mismatch != TOW_BREACH_NONE)
        continue;

      TowShift room;
      if (tow_schedule_admits (schedule, job, tanker))
        {
          if (find_room (schedule, job, tanker, &room))
            g_array_append_vals (evictions, &(Eviction){ tanker, room.dropped_weight }, 1);
          continue;
        }
      tow_schedule_begin (schedule);
      if (evict (schedule, job, tanker, victims))
        g_array_append_vals (evictions,
                             &(Eviction){ tanker, weight_without_slot (schedule, victims) }, 1);
      tow_schedule_end (schedule, FALSE);
    }

  g_array_sort (evictions, cheapest_first);
  for (guint i = 0; i < MIN (evictions->len, EVICTION_TRIES); i++)
    {
      tow_schedule_begin (schedule);
      evict (schedule, job, g_array_index (evictions, Eviction, i).tanker, victims);
      g_array_sort_with_data (victims, heaviest_first, schedule->rules->losses);
      for (guint k = 0; k < victims->len; k++)
        tow_shift_insert (schedule, g_array_index (victims, int, k));

      const gboolean better =
          tow_order_sums (weight_without_slot (schedule, victims), schedule->rules->losses[job])
          < 0;
      tow_schedule_end (schedule, better);
      if (better)
        return TRUE;
    }
  return FALSE;
}

void
tow_rescue (TowStep *step)
{
  TowSchedule *schedule = step->schedule;
  g_autofree gboolean *fought = g_new0 (gboolean, step->problem->n_jobs + 1);
  gboolean changed = TRUE;

  /* Any change can open a gap for a job that was tried before it. */
  while (changed)
    {
      g_autoptr (GArray) loose = tow_step_dup_loose (step);

      changed = FALSE;
      g_array_sort_with_data (loose, heaviest_first, step->rules->losses);
      for (guint i = 0; i < loose->len; i++)
        {
          const int job = g_array_index (loose, int, i);

          if (tow_step_is_cancelled (step))
            return;
          if (!tow_step_has_hope (step, job))
            continue;
          if (tow_shift_insert (schedule, job)
              || (!fought[job] && take_from_lighter (schedule, job)))
            {
              changed = TRUE;
              tow_step_trace (step, TOW_TRACE_PLACED, job, schedule->slots[job].tanker,
                              schedule->slots[job].start, 0);
            }
          else
            fought[job] = TRUE;
        }
      changed = changed || tow_emergencies_take_reserved (step);
    }
}

void
tow_guard (TowStep *step)
{
  if (!step->intact || step->arrived)
    return;

  const TowMeasures repaired = tow_step_measure (step, step->schedule->slots);
  const TowMeasures old = tow_step_measure (step, step->problem->slots);
  if (repaired.moved == 0 || tow_measures_compare (&repaired, &old) < 0)
    return;
  tow_step_trace (step, TOW_TRACE_GUARD, TOW_NONE, TOW_NONE, 0, 0);
  tow_step_keep (step, TOW_NEVER, TOW_NONE);
  tow_rescue (step);
}
