/* The optimiser on a public set, against the best known values, with dispatch as the baseline.
 * Usage: bench-public FOLDER SET [OPTION…] */
#include "bench/public-sets.h"
#include "bench/timing.h"
#include "engine/methods/tow-methods.h"
#include "support/judge.h"
#include <math.h>
#include <stdlib.h>

/* The solver never sees the target: it is only cancelled once it reports that value. */
typedef struct
{
  double target;
  gboolean reached;
} Watch;

static void
on_progress (double fraction, const TowMeasures *best, gpointer data)
{
  Watch *watch = data;

  watch->reached = best->unserved == 0 && best->weighted_tardiness <= watch->target + 1e-6;
}

static gboolean
is_reached (gpointer data)
{
  return ((const Watch *) data)->reached;
}

int
main (int argc, char **argv)
{
  TowOptions options = TOW_OPTIONS_INIT;
  g_autofree char *only = NULL;
  g_autofree char *left_out = NULL;
  double effort = 0;
  int seed = 1;
  const GOptionEntry entries[] = {
    { "seconds", 0, 0, G_OPTION_ARG_DOUBLE, &options.time_limit, "The budget for each case", "S" },
    { "effort", 0, 0, G_OPTION_ARG_DOUBLE, &effort, "Or so many default budgets, on a busy machine",
      "X" },
    { "threads", 0, 0, G_OPTION_ARG_INT, &options.threads, "Instead of all cores", "N" },
    { "seed", 0, 0, G_OPTION_ARG_INT, &seed, "Instead of 1", "N" },
    { "only", 0, 0, G_OPTION_ARG_STRING, &only, "The cases whose names match", "REGEX" },
    { "without", 0, 0, G_OPTION_ARG_STRING, &left_out, "An operator or a strategy to leave out",
      "NAME" },
    { NULL },
  };
  g_autoptr (GOptionContext) context = g_option_context_new ("FOLDER orlib-wt|pwt|wtsds|alp");

  g_option_context_add_main_entries (context, entries, NULL);
  if (!g_option_context_parse (context, &argc, &argv, NULL) || argc != 3)
    {
      g_autofree char *help = g_option_context_get_help (context, TRUE, NULL);

      g_printerr ("%s", help);
      return 2;
    }

  g_autoptr (GArray) cases = public_set_load (argv[1], argv[2]);
  g_autoptr (GArray) times = g_array_new (FALSE, FALSE, sizeof (double));
  double total = 0;
  double worst = 0;
  double gaps = 0;
  int dispatched = 0;
  int n = 0;

  /* The landings get the default budget. */
  options.effort = effort > 0 ? effort : 1;
  if (options.time_limit <= 0 && effort <= 0 && !g_str_equal (argv[2], "alp"))
    options.time_limit = g_str_equal (argv[2], "wtsds") ? 10 : g_str_equal (argv[2], "pwt") ? 5 : 1;
  options.seed = seed;
  options.left_out = left_out;
  options.progress = on_progress;
  options.cancelled = is_reached;
  for (guint i = 0; i < cases->len; i++)
    {
      const PublicCase *one = &g_array_index (cases, PublicCase, i);
      Watch watch = { one->best, FALSE };

      if (only != NULL && !g_regex_match_simple (only, one->name, 0, 0))
        continue;
      options.data = &watch;

      g_autoptr (TowResult) baseline = tow_plan (one->problem, "atc", NULL);
      const gint64 start = g_get_monotonic_time ();
      g_autoptr (TowResult) result = tow_plan (one->problem, "optimize", &options);
      const double seconds = seconds_since (start);
      const double excess = result->measures.unserved > 0
                                ? INFINITY
                                : result->measures.weighted_tardiness - one->best;
      g_autofree char *fault = judge_result (result);

      g_assert_cmpstr (fault, ==, NULL);
      if (excess <= 1e-6)
        g_array_append_val (times, seconds);
      if (excess > 1e-6 || excess < -1e-6
          || seconds > MAX (options.time_limit, MAX (4 * effort, 1)) / 4)
        g_print ("%s: %.0f (%+.0f) after %.2f s\n", one->name, result->measures.weighted_tardiness,
                 excess, seconds);
      dispatched += baseline->measures.unserved == 0
                    && baseline->measures.weighted_tardiness <= one->best + 1e-6;
      worst = MAX (worst, excess / MAX (one->best, 1));
      gaps += excess / MAX (one->best, 1);
      total += seconds;
      n++;
    }

  g_array_sort (times, by_value);
  g_print ("%s: %u of %d at the best known value (dispatch: %d); mean %.4f%% and "
           "worst %.4f%% off; %.0f s in all\n",
           argv[2], times->len, n, dispatched, 100 * gaps / MAX (n, 1), 100 * worst, total);
  if (times->len > 0)
    g_print ("time to the best value: median %.3f s, 90th percentile %.3f s, longest %.3f s\n",
             g_array_index (times, double, times->len / 2),
             g_array_index (times, double, times->len * 9 / 10),
             g_array_index (times, double, times->len - 1));
  return EXIT_SUCCESS;
}
