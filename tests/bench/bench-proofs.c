/* How soon the recommended repair is proven on made-up days, and the gap where it is not. The
 * baseline is the bound from each job on its own. Usage: bench-proofs [--bad] JOBS DAYS [GRAIN IN
 * SECONDS [TIME LIMIT]] */
#include "bench/timing.h"
#include "engine/methods/tow-methods.h"
#include "support/judge.h"
#include "support/made-day.h"
#include <stdlib.h>

static gboolean
at_once (gpointer data)
{
  return TRUE;
}

static double
measure_gap (double cost, double bound)
{
  return cost > 0 ? 100 * (cost - bound) / cost : 0;
}

int
main (int argc, char **argv)
{
  const double prices[] = { 10, 5, 20, -1 };
  double sums[3] = { 0 }; /* seconds, gap, and the baseline's */
  int proven = 0;

  const gboolean are_bad = g_strcmp0 (argv[MIN (argc, 1)], "--bad") == 0;
  argc -= are_bad;
  argv += are_bad;
  if (argc < 3)
    {
      g_printerr ("Usage: bench-proofs [--bad] JOBS DAYS [GRAIN IN SECONDS [TIME LIMIT]]\n");
      return 2;
    }

  const int n_jobs = (int) g_ascii_strtoll (argv[1], NULL, 10);
  const int n_days = (int) g_ascii_strtoll (argv[2], NULL, 10);
  for (int day = 0; day < n_days; day++)
    {
      g_autoptr (TowProblem) problem = (are_bad ? made_bad_day_new : made_day_new) (
          100 * n_jobs + day, n_jobs,
          argc > 3 ? (TowTime) (g_ascii_strtod (argv[3], NULL) * TOW_SECOND) : TOW_MINUTE);
      TowOptions options = TOW_OPTIONS_INIT;
      const clock_t start = clock ();

      options.call_price = prices[day % G_N_ELEMENTS (prices)];
      options.time_limit = argc > 4 ? g_ascii_strtod (argv[4], NULL) : 0;

      g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("recommend"), &options);
      const double seconds = processor_seconds_since (start);
      options.cancelled = at_once;

      g_autoptr (TowResult) baseline =
          tow_repair (problem, tow_method_find ("recommend"), &options);
      g_autofree char *fault = judge_result (result);
      g_assert_cmpstr (fault, ==, NULL);
      if (!result->proven)
        g_print ("day %d: cost %.1f, bound %.1f, %d unserved%s\n", day, result->cost, result->bound,
                 result->measures.unserved,
                 result->serves_most ? "" : ", and more might be served");
      proven += result->proven;
      sums[0] += seconds;
      sums[1] += measure_gap (result->cost, result->bound);
      sums[2] += measure_gap (result->cost, MIN (baseline->bound, result->cost));
    }
  g_print ("%d jobs: %d of %d proven; mean %.2f s of processor time; mean gap %.1f%% (each job "
           "alone: %.0f%%)\n",
           n_jobs, proven, n_days, sums[0] / n_days, sums[1] / n_days, sums[2] / n_days);
  return EXIT_SUCCESS;
}
