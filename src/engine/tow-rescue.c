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
  const double shortage = line->given + jobs[job].fuel - board->problem->tankers[tanker].fuel;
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
      tow_board_explain (board, job, TOW_REASON_RESCUED,
                         victims->len > 0 ? g_array_index (victims, int, 0) : TOW_NONE);
      g_array_sort_with_data (victims, heaviest_first, problem->jobs);
      for (guint k = 0; k < victims->len; k++)
        {
          tow_shift_insert (board, g_array_index (victims, int, k));
          tow_board_explain (board, g_array_index (victims, int, k), TOW_REASON_EVICTED, job);
        }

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

/* What keeps the job off one tanker. `rank` grows the nearer it comes to being served there. */
static TowViolation
find_obstacle (const TowBoard *board, int job, int tanker, int *rank)
{
  const TowJob *data = &board->problem->jobs[job];
  const TowTanker *server = &board->problem->tankers[tanker];
  TowViolation obstacle = { .breach = tow_rules_match (data, server),
                            .job = data->id,
                            .tanker = server->id };

  *rank = obstacle.breach == TOW_BREACH_SYSTEM ? 1 : 2;
  if (obstacle.breach != TOW_BREACH_NONE)
    return obstacle;

  int place = tow_board_first_place (board, job, tanker);
  if (tow_board_find_gap (board, job, tanker, &place, -TOW_NEVER) != TOW_NEVER)
    {
      obstacle = tow_rules_check_fuel (board->rules, job, tanker, board->lines[tanker].given);
      *rank = obstacle.breach == TOW_BREACH_NONE ? 6 : 5;
      return obstacle;
    }

  obstacle.breach = TOW_BREACH_GONE;
  obstacle.time = MIN (server->until, TOW_MAX_MINUTES * TOW_MINUTE);
  for (int i = 0; i < server->n_outages; i++)
    if (server->outages[i].until == TOW_NEVER && server->outages[i].from < obstacle.time)
      {
        obstacle.breach = TOW_BREACH_OUTAGE;
        obstacle.time = server->outages[i].from;
      }
  *rank = 3;
  if (data->deadline <= obstacle.time)
    {
      obstacle.breach = TOW_BREACH_DEADLINE;
      obstacle.time = data->deadline;
      *rank = 4;
    }
  return obstacle;
}

TowReason
tow_rescue_explain (const TowStep *step, int job)
{
  TowReason reason = { .kind = TOW_REASON_UNSERVED,
                       .index = NAN,
                       .other_index = NAN,
                       .cause = { .breach = TOW_BREACH_NO_TANKERS,
                                  .job = step->problem->jobs[job].id } };
  int best = 0;

  for (int tanker = 0; tanker < step->problem->n_tankers; tanker++)
    {
      int rank = 0;
      const TowViolation obstacle = find_obstacle (step->board, job, tanker, &rank);

      if (obstacle.breach == TOW_BREACH_NONE)
        return (TowReason){ .kind = TOW_REASON_UNPLANNED, .index = NAN, .other_index = NAN };
      if (rank > best
          || (rank == best
              && (obstacle.amount < reason.cause.amount || obstacle.time > reason.cause.time)))
        {
          best = rank;
          reason.cause = obstacle;
        }
    }
  return reason;
}
