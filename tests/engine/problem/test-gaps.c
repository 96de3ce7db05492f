/* The index of gaps against a plain walk along the outages. */
#include "engine/problem/tow-gaps.h"
#include "engine/util/tow-random.h"

static TowTime
walk (const TowRange *outages, int n, TowTime from, TowTime duration)
{
  for (int i = 0; i < n && outages[i].from < from + duration; i++)
    from = MAX (from, outages[i].until);
  return from;
}

/* The outages overlap, touch, cluster, and now and then have no end. */
static void
test_against_a_walk (void)
{
  TowRandom random = tow_random_make (1, 0);

  for (int round = 0; round < 2000; round++)
    {
      TowRange outages[40];
      const int n = tow_random_below (&random, G_N_ELEMENTS (outages));
      TowTime time = -50;

      for (int i = 0; i < n; i++)
        {
          time += tow_random_below (&random, tow_random_chance (&random, 0.05) ? 1000 : 20);
          outages[i] = (TowRange){ time, tow_random_chance (&random, 0.02)
                                             ? TOW_NEVER
                                             : time + tow_random_between (&random, 1, 12) };
        }

      const TowGaps gaps = tow_gaps_make (outages, n);
      for (int i = 0; i < 100; i++)
        {
          const TowTime from = tow_random_between (&random, -80, (int) time + 40);
          const TowTime duration = tow_random_between (&random, 1, 20);

          g_assert_cmpint (tow_gaps_fit (&gaps, from, duration), ==,
                           walk (outages, n, from, duration));
        }
      g_free (gaps.items);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/gaps/against-a-walk", test_against_a_walk);
  return g_test_run ();
}
