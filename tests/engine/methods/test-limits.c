/* Seeded scenarios with values at the stated limits, through every method. */
#include "engine/util/tow-random.h"
#include "formats/scenario/tow-file.h"
#include "support/scenarios.h"
#include <math.h>

#define FAR (TOW_MAX_MINUTES * TOW_MINUTE)

static TowTime
draw_time (TowRandom *random, TowTime usual)
{
  const TowTime extremes[] = { -FAR, -1, 0, 1, FAR - TOW_MINUTE, FAR };

  return tow_random_chance (random, 0.12) ? extremes[tow_random_below (random, 6)] : usual;
}

static TowTime
draw_length (TowRandom *random, TowTime usual)
{
  const TowTime time = draw_time (random, usual);

  return MAX (ABS (time), 1);
}

static double
draw_amount (TowRandom *random, double usual)
{
  const double extremes[] = {
    0, 5e-324, 1e-7, 0.1, 7729057565.6, TOW_MAX_AMOUNT / 3, TOW_MAX_AMOUNT
  };

  return tow_random_chance (random, 0.3) ? extremes[tow_random_below (random, 7)] : usual;
}

static void
stretch_job (TowRandom *random, TowJob *job)
{
  job->release = draw_time (random, job->release);
  job->duration = job->duration != TOW_DERIVED ? draw_length (random, job->duration) : TOW_DERIVED;
  job->due = draw_time (random, job->due);
  job->deadline = draw_time (random, job->deadline);
  job->weight = draw_amount (random, job->weight);
  job->fuel = draw_amount (random, job->fuel);
}

static TowProblem *
make_extreme (int seed)
{
  TowProblem *problem =
      scenario_make_awkward (scenario_either_version (seed), 3 + seed % 20, 3, 1 + seed % 3);
  TowRandom random = tow_random_make (seed, 9);

  for (int job = 0; job < problem->n_jobs; job++)
    {
      stretch_job (&random, &problem->jobs[job]);
      if (problem->slots[job].tanker != TOW_NONE)
        problem->slots[job].start = draw_time (&random, problem->slots[job].start);
    }
  for (TowTanker *tanker = problem->tankers; tanker < problem->tankers + problem->n_tankers;
       tanker++)
    {
      tanker->fuel = draw_amount (&random, tanker->fuel);
      tanker->burn = tanker->burn > 0 ? draw_amount (&random, tanker->burn) : 0;
      tanker->from = draw_time (&random, tanker->from);
      tanker->until = tanker->from < tanker->until ? tanker->until : TOW_NEVER;
    }
  for (guint i = 0; i < problem->pending->len; i++)
    stretch_job (&random, &g_array_index (problem->pending, TowDisruption, i).job);
  problem->default_setup = draw_length (&random, problem->default_setup + 1) - 1;
  problem->settings.call_price = draw_amount (&random, 2);
  return problem;
}

/* It breaks no rule, its figures are numbers, and it can be saved and opened. */
static void
assert_sound (const TowResult *result)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TowProblem) accepted = tow_result_accept (result);
  g_autoptr (GBytes) bytes = tow_file_prepare (accepted, "test", &error);

  g_assert_no_error (error);
  g_autoptr (TowProblem) opened = tow_file_parse (bytes, "test", NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpint (opened->n_jobs, ==, accepted->n_jobs);
  g_assert_cmpint (tow_result_count_errors (result), ==, 0);
  g_assert_true (isfinite (result->measures.weighted_tardiness));
  g_assert_false (result->bound
                  > (1 + 1e-9) * fmax (result->cost, result->measures.weighted_tardiness));
}

static void
test_limits (void)
{
  for (int seed = 0; seed < (g_test_thorough () ? 20000 : 200); seed++)
    {
      g_autoptr (TowProblem) problem = make_extreme (seed);
      TowOptions options = TOW_OPTIONS_INIT;

      g_test_message ("seed %d", seed);
      options.effort = 0.002;
      options.threads = 1;
      for (int i = 0; i < tow_method_count (); i++)
        {
          g_autoptr (TowResult) result = tow_repair (problem, tow_method_get (i), &options);

          assert_sound (result);
        }

      g_autoptr (GPtrArray) points = tow_front_find (problem, &options, NULL);
      assert_sound (points->pdata[0]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/limits/every-method", test_limits);
  return g_test_run ();
}
