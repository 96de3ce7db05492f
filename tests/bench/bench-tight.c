/* How often the optimiser serves all on tight days, with dispatch as the baseline.
 * Usage: bench-tight [DAYS [FIRST SEED]] */
#include "bench/timing.h"
#include "engine/methods/tow-methods.h"
#include "support/judge.h"
#include "support/tight-day.h"
#include <stdlib.h>

static void
on_progress (double fraction, const TowMeasures *best, gpointer data)
{
  *(gboolean *) data = best->unserved == 0;
}

static gboolean
serves_all (gpointer data)
{
  return *(const gboolean *) data;
}

int
main (int argc, char **argv)
{
  const int n_days = argc > 1 ? (int) g_ascii_strtoll (argv[1], NULL, 10) : 100;
  const int first = argc > 2 ? (int) g_ascii_strtoll (argv[2], NULL, 10) : 1;
  const gint64 start = g_get_monotonic_time ();
  int dispatched = 0;
  int served = 0;

  for (int seed = first; seed < first + n_days; seed++)
    {
      g_autoptr (TowProblem) problem = tight_day_new (seed, 30 * (1 + seed % 10));
      gboolean done = FALSE;
      TowOptions options = TOW_OPTIONS_INIT;

      options.progress = on_progress;
      options.cancelled = serves_all;
      options.data = &done;

      g_autoptr (TowResult) baseline = tow_plan (problem, "atc", NULL);
      g_autoptr (TowResult) result = tow_plan (problem, "optimize", &options);
      g_autofree char *fault = judge_result (result);
      g_assert_cmpstr (fault, ==, NULL);
      dispatched += baseline->measures.unserved == 0;
      served += result->measures.unserved == 0;
      if (result->measures.unserved > 0)
        g_print ("seed %d, %d jobs, %d tankers: %d unserved (dispatch: %d)\n", seed,
                 problem->n_jobs, problem->n_tankers, result->measures.unserved,
                 baseline->measures.unserved);
    }
  g_print ("all served on %d of %d days (dispatch: %d), in %.1f s\n", served, n_days, dispatched,
           seconds_since (start));
  return EXIT_SUCCESS;
}
