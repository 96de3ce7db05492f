/* Dispatch beside the plain loop, every method under all rules, and `atcr` beside `atc`. */
#include "bench/timing.h"
#include "engine/study/tow-generate.h"
#include "support/judge.h"
#include "support/plain-dispatch.h"
#include "support/scenarios.h"
#include <stdlib.h>

static void
bench_plain (int jobs)
{
  const TowRecipe recipe = { .jobs = jobs, .tankers = 50, .seed = 1, .load = 0.9 };
  g_autoptr (TowProblem) generated = tow_generate (&recipe);
  g_autoptr (TowProblem) problem = scenario_dup_unplanned (generated);
  gint64 start = g_get_monotonic_time ();
  g_autoptr (TowResult) result = tow_plan (problem, "atc", NULL);
  const double fast = seconds_since (start);

  start = g_get_monotonic_time ();
  g_autofree TowSlot *slots = plain_dispatch (problem);
  const double plain = seconds_since (start);
  g_assert_cmpmem (slots, jobs * sizeof (TowSlot), result->problem->slots, jobs * sizeof (TowSlot));
  g_print ("%7d jobs, 50 tankers: dispatch %.3f s, plain loop %.3f s, %.0f times as fast, same "
           "schedule\n",
           jobs, fast, plain, plain / fast);
}

/* The slowest of every kind of disruption, several seeds, and a usual and an overloaded day. */
static void
bench_rules (int jobs, int tankers)
{
  double slowest[8] = { 0 };

  for (int run = 0; run < 4 * TOW_N_VERSION_1_DISRUPTIONS; run++)
    {
      const TowRecipe recipe = { jobs, tankers,
                                 1,    1U << (run % TOW_N_VERSION_1_DISRUPTIONS),
                                 run,  run % 4 == 3 ? 1.1 : 0.9,
                                 TRUE, (TowDispatchRule) (run % 2) };
      g_autoptr (TowProblem) problem = tow_generate (&recipe);

      for (int i = 0; !tow_method_get (i)->searches; i++)
        {
          const gint64 start = g_get_monotonic_time ();
          g_autoptr (TowResult) result = tow_repair (problem, tow_method_get (i), NULL);
          const double seconds = seconds_since (start);
          g_autofree char *fault = jobs <= 1000 ? judge_result (result) : NULL;

          g_assert_cmpstr (fault, ==, NULL);
          g_assert_cmpint (tow_result_count_errors (result), ==, 0);
          slowest[i] = MAX (slowest[i], seconds);
          g_debug ("run %d %s: %.3f s, %d unserved", run, result->method, seconds,
                   result->measures.unserved);
        }
    }
  g_print ("%6d jobs, %2d tankers, all rules, slowest in ms:", jobs, tankers);
  for (int i = 0; !tow_method_get (i)->searches; i++)
    g_print (" %s %.1f", tow_method_get (i)->name, slowest[i] * 1000);
  g_print ("\n");
}

static void
bench_atcr (gboolean setups, int first_seed)
{
  const int runs = 900;
  double sums[2] = { 0 };
  int wins[2] = { 0 };

  for (int run = 0; run < runs; run++)
    {
      const int sizes[] = { 20, 60, 200 };
      const TowRecipe recipe = {
        sizes[run % 3], 2 + run / 3 % 4, 0, 0, first_seed + run, 0.7 + 0.1 * (run / 12 % 5), setups
      };
      g_autoptr (TowProblem) generated = tow_generate (&recipe);
      g_autoptr (TowProblem) problem = scenario_dup_unplanned (generated);
      double tardiness[2];

      /* Setups alone, so that every job is served and the sums can be compared. */
      for (int tanker = 0; tanker < problem->n_tankers; tanker++)
        problem->tankers[tanker] = tow_tanker_make (problem->tankers[tanker].id);
      for (int job = 0; job < problem->n_jobs; job++)
        {
          problem->jobs[job].deadline = TOW_NEVER;
          problem->jobs[job].tankers = NULL;
        }
      for (int rule = 0; rule < 2; rule++)
        {
          g_autoptr (TowProblem) ruled = tow_problem_copy (problem);

          ruled->settings.rule = (TowDispatchRule) rule;
          g_autoptr (TowResult) result = tow_plan (ruled, "atc", NULL);
          tardiness[rule] = result->measures.weighted_tardiness;
          sums[rule] += tardiness[rule];
        }
      wins[0] += tardiness[0] < tardiness[1];
      wins[1] += tardiness[1] < tardiness[0];
    }
  g_print (
      "%s setups, %d plans: mean weighted tardiness atc %.0f, atcr %.0f; atcr wins %d, loses %d\n",
      setups ? "with" : "without", runs, sums[0] / runs, sums[1] / runs, wins[1], wins[0]);
}

int
main (int argc, char **argv)
{
  const char *part = argc > 1 ? argv[1] : NULL;

  if (part == NULL || g_str_equal (part, "plain"))
    {
      bench_plain (10000);
      bench_plain (100000);
    }
  if (part == NULL || g_str_equal (part, "rules"))
    {
      bench_rules (1000, 4);
      bench_rules (1000, 20);
      bench_rules (10000, 10);
      bench_rules (10000, 50);
    }
  if (part == NULL || g_str_equal (part, "atcr"))
    {
      const int first_seed = argc > 2 ? (int) g_ascii_strtoll (argv[2], NULL, 10) : 10000;

      bench_atcr (FALSE, first_seed);
      bench_atcr (TRUE, first_seed);
    }
  return EXIT_SUCCESS;
}
