/* The optimiser on fronts that are known exactly, beside CBC on the exported model.
 * Usage: bench-fronts FOLDER [SECONDS FOR CBC, 0 to leave it out] [SEED] */
#include "bench/timing.h"
#include "support/cbc.h"
#include "support/fronts.h"
#include "support/judge.h"
#include "support/scenarios.h"
#include <math.h>
#include <stdlib.h>

/* One model for each limit on moves; CBC is spared those beyond the two ends of the front. */
static gboolean
solve_by_cbc (const TowProblem *problem, const GPtrArray *points, double cap)
{
  const gint64 start = g_get_monotonic_time ();

  for (guint i = 0; i < points->len; i++)
    {
      const TowMeasures *point = &((const TowResult *) points->pdata[i])->measures;
      const int end = i + 1 < points->len
                          ? ((const TowResult *) points->pdata[i + 1])->measures.moved
                          : point->moved + 1;

      for (int limit = point->moved; limit < end; limit++)
        {
          TowMeasures found = { 0 };

          if (seconds_since (start) >= cap
              || cbc_solve (problem, limit, 0, cap - seconds_since (start), &found) != CBC_OPTIMAL)
            return FALSE;
          g_assert_cmpfloat_with_epsilon (found.weighted_tardiness, point->weighted_tardiness,
                                          1e-5);
        }
    }
  return TRUE;
}

int
main (int argc, char **argv)
{
  if (argc < 2)
    {
      g_printerr ("Usage: bench-fronts FOLDER [SECONDS FOR CBC] [SEED]\n");
      return 2;
    }

  g_autoptr (GPtrArray) paths = scenario_list (argv[1]);
  const double cap = argc > 2 ? g_ascii_strtod (argv[2], NULL) : 60;
  double totals[2] = { 0 };
  double longest = 0;
  int complete = 0;
  int solved = 0;

  for (guint i = 0; i < paths->len; i++)
    {
      g_autoptr (TowProblem) problem = scenario_load (paths->pdata[i]);
      g_autofree char *name = g_path_get_basename (paths->pdata[i]);
      g_autofree char *expected = front_describe_expected (paths->pdata[i]);
      gboolean proven = FALSE;
      TowOptions options = TOW_OPTIONS_INIT;

      options.seed = argc > 3 ? g_ascii_strtoull (argv[3], NULL, 10) : 1;

      gint64 start = g_get_monotonic_time ();
      g_autoptr (GPtrArray) points = tow_front_find (problem, &options, &proven);
      const double own = seconds_since (start);
      g_autofree char *found = front_describe (points);
      g_assert_true (!proven || g_str_equal (found, expected));
      for (guint k = 0; k < points->len; k++)
        {
          g_autofree char *fault = judge_result (points->pdata[k]);

          g_assert_cmpstr (fault, ==, NULL);
        }

      start = g_get_monotonic_time ();
      const gboolean finished = cap > 0 && proven && solve_by_cbc (problem, points, cap);
      const double rival = fmin (seconds_since (start), cap);
      g_print ("%-28s %2u points, %s in %.3f s; CBC %s %.1f s\n", name, points->len,
               proven ? "proven" : "NOT PROVEN", own, finished ? "in" : "not done in", rival);
      complete += proven;
      solved += finished;
      totals[0] += own;
      totals[1] += rival;
      longest = MAX (longest, own);
    }
  g_print ("%d of %u fronts proven, in %.2f s (longest %.3f s); CBC %d, in %.0f s: %.0f times as "
           "long\n",
           complete, paths->len, totals[0], longest, solved, totals[1], totals[1] / totals[0]);
  return EXIT_SUCCESS;
}
