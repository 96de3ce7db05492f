/* The optimiser's default run on generated scenarios with all rules, against a run 30 times as
 * long and against partial repair. Usage: bench-generated JOBS TANKERS CASES [FACTOR] */
#include "bench/timing.h"
#include "engine/tow-generate.h"
#include "engine/tow-method.h"
#include "support/judge.h"
#include <stdlib.h>
#include <sys/resource.h>

static TowResult *
optimize (const TowProblem *problem, double effort, int max_moved, double *seconds)
{
  const gint64 start = g_get_monotonic_time ();
  TowOptions options = TOW_OPTIONS_INIT;

  options.effort = effort;
  options.max_moved = max_moved;
  TowResult *result = tow_repair (problem, tow_method_find ("optimize"), &options);
  *seconds = seconds_since (start);

  g_autofree char *fault = judge_result (result);
  g_assert_cmpstr (fault, ==, NULL);
  return result;
}

/* Started jobs cost the same in every schedule, and would only make the gaps look smaller. */
static double
open_tardiness (const TowResult *result)
{
  double tardiness = 0;

  for (int job = 0; job < result->problem->n_jobs; job++)
    if (!(result->marks[job] & (TOW_MARK_STARTED | TOW_MARK_UNSERVED)))
      tardiness += result->problem->jobs[job].weight
                   * tow_time_to_minutes (tow_job_lateness (&result->problem->jobs[job],
                                                            result->problem->slots[job].start));
  return tardiness;
}

static void
print_result (const char *label, const TowResult *result)
{
  g_print ("  %-12s unserved weight %g, weighted tardiness %.0f (of waiting jobs %.0f), moved %d",
           label, result->measures.unserved_weight, result->measures.weighted_tardiness,
           open_tardiness (result), result->measures.moved);
}

static void
print_against (const char *label, const TowResult *result, const TowResult *rival, double seconds)
{
  print_result (label, result);
  g_print (
      ", %.1f s: %+.1f%% (%+.1f%%)\n", seconds,
      100 * (result->measures.weighted_tardiness / MAX (rival->measures.weighted_tardiness, 1) - 1),
      100 * (open_tardiness (result) / MAX (open_tardiness (rival), 1) - 1));
}

int
main (int argc, char **argv)
{
  int numbers[] = { 200, 6, 3, 30 };
  struct rusage usage;

  for (int i = 1; i < argc && i <= (int) G_N_ELEMENTS (numbers); i++)
    numbers[i - 1] = (int) g_ascii_strtoll (argv[i], NULL, 10);
  for (int seed = 1; seed <= numbers[2]; seed++)
    {
      const TowRecipe recipe = { numbers[0], numbers[1], 1, 0, seed, 0.9, TRUE, TOW_RULE_ATCR };
      g_autoptr (TowProblem) problem = tow_generate (&recipe);
      g_autoptr (TowResult) partial = tow_repair (problem, tow_method_find ("partial"), NULL);
      double seconds[3];
      g_autoptr (TowResult) limited = optimize (problem, 1, partial->measures.moved, &seconds[0]);
      g_autoptr (TowResult) usual = optimize (problem, 1, -1, &seconds[1]);
      g_autoptr (TowResult) longer =
          numbers[3] > 1 ? optimize (problem, numbers[3], -1, &seconds[2]) : NULL;

      g_print ("%d jobs, %d tankers, seed %d, %s, %d waiting\n", recipe.jobs, recipe.tankers, seed,
               tow_disruption_kind_name (g_array_index (problem->pending, TowDisruption, 0).kind),
               partial->measures.movable);
      print_result ("partial", partial);
      g_print ("\n");
      print_against ("as few moves", limited, partial, seconds[0]);
      print_against ("default", usual, longer != NULL ? longer : partial, seconds[1]);
      if (longer != NULL)
        print_against ("long run", longer, partial, seconds[2]);
    }
  getrusage (RUSAGE_SELF, &usage);
  g_print ("peak memory %ld MiB\n", usage.ru_maxrss / 1024);
  return EXIT_SUCCESS;
}
