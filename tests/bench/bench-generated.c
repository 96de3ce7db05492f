/* A method's default run on generated scenarios with all rules, against a longer run and against
 * partial repair. Usage: bench-generated METHOD JOBS TANKERS CASES [FACTOR] */
#include "bench/timing.h"
#include "engine/methods/tow-methods.h"
#include "engine/study/tow-generate.h"
#include "support/judge.h"
#include <stdlib.h>
#include <sys/resource.h>

#define PRICE 10

/* Prints a line, and returns what the method minimises. */
static double
run (const char *label, const TowProblem *problem, const TowMethod *method, double effort,
     int max_moved, int *moved)
{
  const gint64 start = g_get_monotonic_time ();
  TowOptions options = TOW_OPTIONS_INIT;

  options.effort = effort;
  options.max_moved = max_moved;
  options.call_price = PRICE;

  g_autoptr (TowResult) result = tow_repair (problem, method, &options);
  const double seconds = seconds_since (start);
  const TowMeasures *measures = &result->measures;
  g_autofree char *fault = judge_result (result);
  g_assert_cmpstr (fault, ==, NULL);
  g_print ("  %-12s unserved %d, weighted tardiness %.0f, moved %d, cost %.0f, %.1f s\n", label,
           measures->unserved, measures->weighted_tardiness, measures->moved,
           measures->weighted_tardiness + PRICE * measures->moved, seconds);
  if (moved != NULL)
    *moved = measures->moved;
  return method->priced ? result->cost : measures->weighted_tardiness;
}

int
main (int argc, char **argv)
{
  const TowMethod *method = tow_method_find (argc > 1 ? argv[1] : NULL);
  int numbers[] = { 200, 6, 3, 30 };
  struct rusage usage;

  if (method == NULL)
    {
      g_printerr ("Usage: bench-generated METHOD JOBS TANKERS CASES [FACTOR]\n");
      return 2;
    }
  for (int i = 2; i < argc && i - 2 < (int) G_N_ELEMENTS (numbers); i++)
    numbers[i - 2] = (int) g_ascii_strtoll (argv[i], NULL, 10);
  for (int seed = 1; seed <= numbers[2]; seed++)
    {
      const TowRecipe recipe = { numbers[0], numbers[1], 1, 0, seed, 0.9, TRUE, TOW_RULE_ATCR };
      g_autoptr (TowProblem) problem = tow_generate (&recipe);
      int moved = 0;

      g_print ("%d jobs, %d tankers, seed %d, %s\n", recipe.jobs, recipe.tankers, seed,
               tow_disruption_kind_name (g_array_index (problem->pending, TowDisruption, 0).kind));
      run ("partial", problem, tow_method_find ("partial"), 1, -1, &moved);
      if (!method->priced)
        run ("as few moves", problem, method, 1, moved, NULL);

      const double usual = run ("default", problem, method, 1, -1, NULL);
      const double longer =
          numbers[3] > 1 ? run ("long run", problem, method, numbers[3], -1, NULL) : 0;
      if (longer > 0)
        g_print ("  gap %.1f%%\n", 100 * (usual / longer - 1));
    }
  getrusage (RUSAGE_SELF, &usage);
  g_print ("peak memory %ld MiB\n", usage.ru_maxrss / 1024);
  return EXIT_SUCCESS;
}
