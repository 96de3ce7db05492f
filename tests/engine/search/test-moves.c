/* The search's moves on their own: what is predicted of one is what it does. */
#include "engine/schedule/tow-dispatch.h"
#include "engine/search/tow-annealing.h"
#include "engine/search/tow-beam.h"
#include "engine/search/tow-encoding.h"
#include "engine/search/tow-neighbour.h"
#include "support/scenarios.h"
#include "support/tight-day.h"

typedef struct
{
  TowRandom random;
  int priced;
  int estimated;
} Trials;

/* An exchange between two rows, or a swap or rotation in one. FALSE if the rows are too short. */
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
  if (a == b && middle < n && tow_random_chance (random, 0.5))
    {
      const int second = tow_random_between (random, middle + 1, n);

      tow_neighbour_swap (move, solution, (TowPosition){ a, first }, middle - first, second,
                          tow_random_between (random, 1, n + 1 - second));
    }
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
        so_far = tow_estimate_segment (solution->instance, so_far, segment->first, segment->last,
                                       segment->first->op->release);
      sum += tow_estimate_rest (solution->instance, so_far, rest->first)
             - solution->rows[concat->row].fuel_cost;
    }
  return sum;
}

static void
try_moves (TowStep *step, gpointer data)
{
  Trials *self = data;
  g_autoptr (TowInstance) instance = tow_instance_new (step, TRUE);
  g_autoptr (TowSolution) solution = tow_solution_new (instance);
  g_autofree int *encoding = g_new0 (int, tow_encoding_length (instance) + 1);
  const gboolean holds = tow_random_chance (&self->random, 0.5);
  gboolean is_bound = !holds; /* the estimate does not foresee these three */

  for (const TowMachine *machine = instance->machines;
       machine < instance->machines + instance->n_machines; machine++)
    is_bound &= machine->data.n_outages == 0 && machine->ops == instance->ops;
  tow_instance_reset_penalties (instance, tow_random_chance (&self->random, 0.5) ? 4 : INFINITY);
  g_assert_true (tow_encode (step, step->schedule->slots, solution));
  tow_solution_save (solution, encoding);
  tow_solution_load (solution, encoding, holds);
  for (int i = 0; i < 100; i++)
    {
      const TowScore before = tow_solution_score (solution);
      TowNeighbour move = { 0 };
      gboolean valid = draw_move (&self->random, solution, &move);
      double cost = 0;
      int moved = 0;

      for (int k = 0; valid && k < move.n_concats; k++)
        valid = tow_solution_price (solution, &move.concats[k], INFINITY, &cost, &moved);
      if (!valid)
        continue;
      if (is_bound)
        g_assert_cmpfloat (estimate (solution, &move), <=, cost + 1e-3);
      tow_solution_apply (solution, move.concats, move.n_concats);
      g_assert_cmpfloat_with_epsilon (tow_solution_score (solution).cost - before.cost, cost, 1e-3);
      g_assert_cmpint (solution->moved - before.moved, ==, moved);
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
  const TowObjective objective = { TRUE, 0, G_MAXINT };
  g_autoptr (TowInstance) instance = tow_instance_new (step, FALSE);
  g_autoptr (TowArchive) archive = tow_archive_new (instance, &objective);

  tow_beam_search (archive, 500);
  *(int *) served += archive->n == 1 && archive->answer.score.unserved == 0;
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

/* Jobs of a minute, each of its own type. All are in time only in one hidden order, whose setups
 * are a minute; the others are longer. */
static TowProblem *
make_hidden_order (guint64 seed, int n)
{
  TowProblem *problem = scenario_parse ("'tankers': [{'id': 'T'}], 'jobs': []");
  TowRandom random = tow_random_make (seed, 0);

  for (int i = 0; i < n; i++)
    {
      g_autofree char *id = g_strdup_printf ("J%d", i);
      TowJob job = tow_job_make (id, 0, TOW_MINUTE, 1);

      job.type = job.id;
      job.due = (2 * n - 1) * TOW_MINUTE;
      tow_problem_add_job (problem, &job);
    }
  for (int a = 0; a < n; a++)
    for (int b = 0; b < n; b++)
      tow_problem_set_setup (problem, problem->jobs[a].id, problem->jobs[b].id,
                             (b == (a + 7) % n ? 1 : tow_random_between (&random, 2, 20))
                                 * TOW_MINUTE);
  return problem;
}

static void
run_annealing (TowStep *step, gpointer found)
{
  const TowObjective objective = { FALSE, 0, G_MAXINT };
  g_autoptr (TowInstance) instance = tow_instance_new (step, FALSE);
  g_autoptr (TowArchive) archive = tow_archive_new (instance, &objective);
  g_autoptr (TowIls) ils = tow_ils_new (instance, archive, tow_random_make (1, 0));
  g_autofree int *encoding = g_new0 (int, tow_encoding_length (instance) + 1);

  tow_dispatch (step);
  g_assert_true (tow_encode (step, step->schedule->slots, ils->search->solution));
  tow_solution_save (ils->search->solution, encoding);
  tow_ils_start (ils, encoding, &objective, INFINITY);
  g_assert_cmpint (ils->score.unserved, ==, 0);
  g_assert_cmpfloat (ils->score.cost, >, 0);
  g_assert_cmpfloat (tow_annealing_rate (ils->search), >, 0);

  TowAnnealing *annealing = tow_annealing_new (ils);
  tow_annealing_run (annealing, 3000000, 1, 0);
  tow_annealing_free (annealing);
  *(int *) found += archive->answer.score.cost == 0;
}

static void
test_annealing (void)
{
  int found = 0;

  for (int seed = 0; seed < 10; seed++)
    {
      g_autoptr (TowProblem) problem = make_hidden_order (seed, 40);

      tow_run_visit_next (problem, NULL, run_annealing, &found);
    }
  g_assert_cmpint (found, >=, 8);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/moves/price-and-estimate", test_price_and_estimate);
  g_test_add_func ("/moves/beam", test_beam);
  g_test_add_func ("/moves/annealing", test_annealing);
  return g_test_run ();
}
