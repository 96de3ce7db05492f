/* The search's moves on their own: what is predicted of one is what it does. */
#include "engine/evaluation/tow-encoding.h"
#include "engine/operators/tow-beam.h"
#include "engine/operators/tow-trade.h"
#include "support/scenarios.h"
#include "support/tight-day.h"

typedef struct
{
  TowRandom random;
  int priced;
  int estimated;
} Trials;

/* A job goes to any time in a row, and may trade places with one of another. */
static void
draw_trade (TowRandom *random, const TowSolution *solution, const TowNode *node, int row,
            TowNeighbour *move)
{
  const TowSequence *other = &solution->rows[row];
  const TowNode *partner = &other->nodes[tow_random_between (random, 0, other->n)];
  const TowTransfer there =
      tow_transfer_make (solution, node, row, node->op->release, tow_random_below (random, 4));

  if (partner == other->nodes || there.from.row == row)
    {
      tow_neighbour_trade (move, solution, &there, NULL);
      return;
    }

  const TowTransfer back = tow_transfer_make (solution, partner, there.from.row,
                                              partner->op->release, tow_random_below (random, 4));
  tow_neighbour_trade (move, solution, &there, &back);
}

/* A trade, an exchange between two rows, or a swap or rotation in one. FALSE if the rows are too
 * short. */
static gboolean
draw_move (TowRandom *random, const TowSolution *solution, TowNeighbour *move)
{
  const int a = tow_random_below (random, solution->instance->n_machines);
  const int b = tow_random_below (random, solution->instance->n_machines);
  const int n = solution->rows[a].n;

  if (n < 2)
    return FALSE;

  const int first = tow_random_between (random, 1, n - 1);
  const int middle = tow_random_between (random, first + 1, n);
  const int there = tow_random_between (random, 1, solution->rows[b].n + 1);
  if (tow_random_chance (random, 0.25))
    draw_trade (random, solution, &solution->rows[a].nodes[middle], b, move);
  else if (a == b && middle < n && tow_random_chance (random, 0.5))
    tow_neighbour_swap (move, solution, (TowPosition){ a, first }, middle + 1);
  else if (a == b)
    tow_neighbour_rotate (move, solution, a, first, middle,
                          tow_random_between (random, middle + 1, n + 1));
  else
    tow_neighbour_exchange (move, solution, (TowPosition){ a, first }, middle - first,
                            (TowPosition){ b, there },
                            tow_random_between (random, 0, solution->rows[b].n + 1 - there));
  return TRUE;
}

static double
estimate (const TowSolution *solution, const TowNeighbour *move)
{
  double sum = 0;

  for (const TowConcatenation *concat = move->concats; concat < move->concats + move->n_concats;
       concat++)
    {
      const TowSegment *rest = &concat->segments[concat->n_segments - 1];
      TowEstimate so_far = tow_estimate_from (&solution->rows[concat->row].nodes[concat->keep]);

      for (const TowSegment *segment = concat->segments; segment < rest; segment++)
        {
          int seen = 0;

          sum += tow_estimate_crossings (solution->instance, so_far, segment->first, segment->last,
                                         INFINITY, &seen);
          so_far = tow_estimate_segment (solution->instance, so_far, segment->first, segment->last,
                                         segment->first->op->release);
        }
      sum += tow_estimate_rest (solution->instance, so_far, rest->first)
             - solution->rows[concat->row].end.penalty;
    }
  return sum;
}

/* A change works out only part of a row again, and must leave it as a whole pass would. */
static void
assert_rows_are_current (TowSolution *solution)
{
  for (int index = 0; index < solution->instance->n_machines; index++)
    {
      const TowSequence *row = &solution->rows[index];
      const int violations = row->violations;
      g_autofree TowNode *before = g_memdup2 (row->nodes, (row->n + 2) * sizeof (TowNode));

      tow_solution_update_row (solution, index);
      g_assert_cmpint (violations, ==, row->violations);
      for (int i = 0; i <= row->n + 1; i++)
        {
          g_assert_cmpfloat (before[i].slack, ==, row->nodes[i].slack);
          g_assert_cmpint (before[i].run[0], ==, row->nodes[i].run[0]);
          g_assert_cmpint (before[i].run[1], ==, row->nodes[i].run[1]);
        }
    }
}

static void
try_moves (TowStep *step, gpointer data)
{
  Trials *self = data;
  g_autoptr (TowInstance) instance = tow_instance_new (step);
  g_autoptr (TowSolution) solution = tow_solution_new (instance);
  g_autofree int *encoding = tow_encoding_new (instance);
  const gboolean holds = tow_random_chance (&self->random, 0.5);
  gboolean is_bound = !holds; /* the estimate does not foresee these three */

  for (const TowMachine *machine = instance->machines;
       machine < instance->machines + instance->n_machines; machine++)
    is_bound &= machine->data.n_outages == 0 && machine->ops == instance->ops;
  instance->tie_break = TOW_TIE_BREAK;
  tow_instance_reset_penalties (instance, tow_random_chance (&self->random, 0.5) ? 4 : INFINITY);
  g_assert_true (tow_encode (step, step->schedule->slots, solution));
  tow_solution_save (solution, encoding);
  tow_solution_load (solution, encoding, holds);
  for (int i = 0; i < 100; i++)
    {
      const TowScore before = tow_solution_score (solution);
      TowNeighbour move = { 0 };
      gboolean valid = draw_move (&self->random, solution, &move);
      TowScore change = { 0 };

      for (int k = 0; valid && k < move.n_concats; k++)
        valid = tow_solution_price (solution, &move.concats[k], INFINITY, &change);
      if (!valid)
        continue;

      const double cost = change.terms.tardiness + change.penalty;
      if (is_bound)
        g_assert_cmpfloat (estimate (solution, &move), <=, cost + 1e-3);
      tow_solution_apply (solution, move.concats, move.n_concats);

      const TowScore after = tow_solution_score (solution);
      int served = 0;
      for (int row = 0; row < instance->n_machines; row++)
        served += solution->rows[row].n;
      g_assert_cmpint (served + solution->n_unserved, ==, instance->n_ops);
      g_assert_cmpfloat_with_epsilon (after.terms.tardiness - before.terms.tardiness,
                                      change.terms.tardiness, 1e-3);
      g_assert_cmpfloat_with_epsilon (after.penalty - before.penalty, change.penalty, 1e-3);
      g_assert_cmpfloat (after.terms.moved - before.terms.moved, ==, change.terms.moved);
      g_assert_cmpfloat (solution->moved, ==, after.terms.moved);
      assert_rows_are_current (solution);
      self->priced++;
      self->estimated += is_bound;
    }
}

static void
test_price_and_estimate (void)
{
  Trials trials = { tow_random_make (1, 0) };

  for (int seed = 0; seed < 1500; seed++)
    {
      g_autoptr (TowProblem) problem =
          scenario_make_awkward (scenario_either_version (seed), 24, 3, 1);

      g_test_message ("seed %d", seed);
      tow_run_visit_next (problem, NULL, try_moves, &trials);
    }
  g_assert_cmpint (trials.priced, >, 20000);
  g_assert_cmpint (trials.estimated, >, 2000);
}

static void
run_beam (TowStep *step, gpointer served)
{
  const TowObjective objective = tow_objective_make ((TowTerms){ .tardiness = 1 });
  g_autoptr (TowInstance) instance = tow_instance_new (step);
  g_autoptr (TowArchive) archive = tow_archive_new (instance, &objective);

  tow_beam_search (archive, 500 * 200 * (gint64) instance->n_ops * instance->n_machines);
  *(int *) served += archive->n == 1 && archive->answer.score.terms.unserved == 0;
}

static void
test_beam (void)
{
  int served = 0;

  for (int seed = 0; seed < 20; seed++)
    {
      g_autoptr (TowProblem) problem = tight_day_new (seed, 24);

      tow_run_visit_next (problem, NULL, run_beam, &served);
    }
  g_assert_cmpint (served, >=, 16);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/moves/price-and-estimate", test_price_and_estimate);
  g_test_add_func ("/moves/beam", test_beam);
  return g_test_run ();
}
