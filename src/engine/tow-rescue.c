#include "engine/tow-rescue.h"

#include "engine/tow-order.h"
#include "engine/tow-shift.h"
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
  const TowJob *jobs = data;

  return TOW_ORDER (jobs[*(const int *) right].weight, jobs[*(const int *) left].weight);
}

static int
cheapest_first (gconstpointer left, gconstpointer right)
{
  return TOW_ORDER (((const Eviction *) left)->weight, ((const Eviction *) right)->weight);
}

/* The place of the lighter job that best makes up for a shortage of fuel, or TOW_NONE. */
static int
find_fuel_victim (const TowBoard *board, int job, int tanker)
{
  const TowJob *jobs = board->problem->jobs;
  const TowLine *line = &board->lines[tanker];
  const double shortage = tow_rules_check_fuel (board->rules, job, tanker, line->given).amount;
  double best_price = INFINITY;
  int best = TOW_NONE;

  for (int place = 0; place < line->n; place++)
    {
      const TowJob *other = &jobs[line->jobs[place]];

      if (other->weight >= jobs[job].weight || other->fuel <= 0)
        continue;

      const double price = other->weight / MIN (other->fuel, shortage);
      if (price < best_price && tow_board_can_take (board, tanker, place))
        {
          best_price = price;
          best = place;
        }
    }
  return best;
}

/* The place on this tanker that costs the least weight of lighter jobs, fuel aside. */
static gboolean
find_room (TowBoard *board, int job, int tanker, TowShift *best)
{
  const TowLine *line = &board->lines[tanker];
  const TowJob *jobs = board->problem->jobs;
  const int first = tow_board_first_place (board, job, tanker);
  TowTrial trial = { job, tanker, 0, -TOW_NEVER, jobs[job].weight };
  gboolean found = FALSE;

  for (trial.place = first; trial.place <= MIN (line->n, first + EVICTION_PLACES); trial.place++)
    for (trial.skip = 0; trial.skip <= MIN (EVICTION_SKIP, line->n - trial.place); trial.skip++)
      {
        TowShift shift;

        if (trial.skip > 0
            && jobs[line->jobs[trial.place + trial.skip - 1]].weight >= trial.drop_below)
          break;
        if (!tow_shift_try (board, &trial, NULL, &shift))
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
evict (TowBoard *board, int job, int tanker, GArray *victims)
{
  TowShift room;

  g_array_set_size (victims, 0);
  while (!tow_board_admits (board, job, tanker))
    {
      const int place = find_fuel_victim (board, job, tanker);

      if (place == TOW_NONE)
        return FALSE;
      g_array_append_val (victims, board->lines[tanker].jobs[place]);
      tow_board_take (board, tanker, place);
    }
  if (!find_room (board, job, tanker, &room))
    return FALSE;
  tow_shift_apply (board, &room.trial, victims);
  return TRUE;
}

static double
weight_without_slot (const TowBoard *board, const GArray *jobs)
{
  double weight = 0;

  for (guint i = 0; i < jobs->len; i++)
    if (board->slots[g_array_index (jobs, int, i)].tanker == TOW_NONE)
      weight += board->problem->jobs[g_array_index (jobs, int, i)].weight;
  return weight;
}

/* Keeps an eviction only if less weight ends up unserved, so the rescue comes to an end. */
static gboolean
take_from_lighter (TowBoard *board, int job)
{
  const TowProblem *problem = board->problem;
  g_autoptr (GArray) victims = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GArray) evictions = g_array_new (FALSE, FALSE, sizeof (Eviction));

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      if (tow_rules_match (&problem->jobs[job], &problem->tankers[tanker]) != TOW_BREACH_NONE)
        continue;

      TowShift room;
      if (tow_board_admits (board, job, tanker))
        {
          if (find_room (board, job, tanker, &room))
            g_array_append_vals (evictions, &(Eviction){ tanker, room.dropped_weight }, 1);
          continue;
        }
      tow_board_begin (board);
      if (evict (board, job, tanker, victims))
        g_array_append_vals (evictions, &(Eviction){ tanker, weight_without_slot (board, victims) },
                             1);
      tow_board_end (board, FALSE);
    }

  g_array_sort (evictions, cheapest_first);
  for (guint i = 0; i < MIN (evictions->len, EVICTION_TRIES); i++)
    {
      tow_board_begin (board);
      evict (board, job, g_array_index (evictions, Eviction, i).tanker, victims);
      g_array_sort_with_data (victims, heaviest_first, problem->jobs);
      for (guint k = 0; k < victims->len; k++)
        tow_shift_insert (board, g_array_index (victims, int, k));

      const gboolean better =
          tow_order_sums (weight_without_slot (board, victims), problem->jobs[job].weight) < 0;
      tow_board_end (board, better);
      if (better)
        return TRUE;
    }
  return FALSE;
}

void
tow_rescue (TowStep *step)
{
  TowBoard *board = step->board;
  g_autofree gboolean *fought = g_new0 (gboolean, step->problem->n_jobs + 1);
  gboolean changed = TRUE;

  /* Any change can open a gap for a job that was tried before it. */
  while (changed)
    {
      g_autoptr (GArray) loose = tow_step_dup_loose (step);

      changed = FALSE;
      g_array_sort_with_data (loose, heaviest_first, step->problem->jobs);
      for (guint i = 0; i < loose->len; i++)
        {
          const int job = g_array_index (loose, int, i);

          if (tow_step_is_cancelled (step))
            return;
          if (!tow_step_has_hope (step, job))
            continue;
          if (tow_shift_insert (board, job) || (!fought[job] && take_from_lighter (board, job)))
            {
              changed = TRUE;
              tow_step_trace (step, TOW_TRACE_PLACED, job, board->slots[job].tanker,
                              board->slots[job].start, 0);
            }
          else
            fought[job] = TRUE;
        }
    }
}
