/* The fewest tankers, against brute force; and the sorties that a plan needs. */
#include "engine/fleet/tow-fleet.h"
#include "engine/schedule/tow-sorties.h"
#include "engine/schedule/tow-step.h"
#include "support/brute-force.h"
#include "support/judge.h"
#include "support/scenarios.h"

#define MOST_TANKERS 4

/* A bit for each tanker that has a started or a held job. */
static guint
find_committed (const TowProblem *day)
{
  g_autoptr (TowStep) step = tow_step_new (day, NULL, TOW_NONE);
  guint committed = 0;

  for (int job = 0; job < day->n_jobs; job++)
    if (step->states[job] == TOW_STATE_STARTED || step->states[job] == TOW_STATE_FIXED)
      committed |= 1U << day->slots[job].tanker;
  return committed;
}

/* The best of all schedules, by how many tankers may fly. */
static void
try_every_fleet (const TowProblem *day, TowMeasures best[MOST_TANKERS + 1])
{
  const guint committed = find_committed (day);

  for (int n = 0; n <= MOST_TANKERS; n++)
    best[n] = (TowMeasures){ G_MAXDOUBLE, G_MAXDOUBLE };
  for (guint flying = 0; flying < 1U << day->n_tankers; flying++)
    {
      g_autoptr (TowProblem) fewer = tow_problem_copy (day);

      if ((flying & committed) != committed)
        continue;
      for (int tanker = 0; tanker < day->n_tankers; tanker++)
        fewer->tankers[tanker].standby = !(flying >> tanker & 1);

      const BruteForce all = brute_force (fewer);
      const TowMeasures found = brute_force_best (&all, -1, 0);
      for (int n = __builtin_popcount (flying); n <= MOST_TANKERS; n++)
        if (tow_measures_compare (&found, &best[n]) < 0)
          best[n] = found;
    }
}

static void
assert_trims (const TowResult *point, TowMargin margin)
{
  g_autoptr (TowProblem) trimmed = tow_problem_copy (point->problem);

  tow_sorties_trim (trimmed, margin);

  g_autoptr (TowResult) standing = tow_result_new_standing (trimmed);
  g_assert_cmpint (tow_result_count_errors (standing), ==, 0);
}

static void
test_brute_force (void)
{
  const int n_seeds = g_test_thorough () ? 3000 : 150;
  int n_proven = 0;
  int n_beaten = 0; /* points, which claim no proof of their tardiness */

  for (int seed = 0; seed < n_seeds; seed++)
    {
      g_autoptr (TowProblem) day =
          scenario_make_awkward (scenario_either_version (seed), 5, MOST_TANKERS, 0);
      TowMeasures best[MOST_TANKERS + 1];
      int least = 0;

      g_test_message ("seed %d", seed);
      try_every_fleet (day, best);
      while (tow_measures_compare_service (&best[least], &best[MOST_TANKERS]) > 0)
        least++;

      g_autoptr (TowFleet) fleet = tow_fleet_find (day, FALSE, NULL);
      g_assert_cmpint (fleet->least, ==, least);
      g_assert_cmpint (fleet->least_bound, <=, least);
      n_proven += fleet->least_bound == least;
      for (guint i = 0; i < fleet->points->len; i++)
        {
          const TowResult *point = fleet->points->pdata[i];
          const int n =
              i + 1 < fleet->points->len ? tow_result_count_tankers (point) : MOST_TANKERS;
          g_autofree char *fault = judge_result (point);

          g_assert_cmpstr (fault, ==, NULL);
          g_assert_cmpint (tow_measures_compare_service (&point->measures, &best[n]), ==, 0);
          n_beaten += tow_measures_compare (&point->measures, &best[n]) > 0;
          assert_trims (point, (TowMargin){ seed % 2 * TOW_MINUTE, seed % 2 * 0.1 });
        }
    }
  g_test_message ("%d proven, %d points beaten", n_proven, n_beaten);
  g_assert_cmpint (n_proven, >=, n_seeds * 9 / 10);
  g_assert_cmpint (n_beaten, <=, n_seeds / 100);
}

/* Fuel decides here, and the bound needs branches. */
static void
test_day (void)
{
  g_autoptr (TowProblem) day =
      scenario_load (g_test_get_filename (G_TEST_DIST, "cases", "fleet-of-30.towline", NULL));
  TowOptions options = TOW_OPTIONS_INIT;

  options.effort = 0.1;
  day->tankers[0].standby = TRUE;

  g_autoptr (TowFleet) fleet = tow_fleet_find (day, TRUE, &options);
  options.threads = 1;
  g_autoptr (TowFleet) again = tow_fleet_find (day, TRUE, &options);
  const TowResult *point = fleet->points->pdata[0];
  int n_standby = 0;

  g_assert_cmpint (fleet->least, ==, 5);
  g_assert_cmpint (fleet->least_bound, ==, 5);
  g_assert_cmpuint (fleet->points->len, ==, 1);
  g_assert_cmpint (point->measures.unserved, ==, 0);
  g_assert_true (
      tow_problem_equal (point->problem, ((const TowResult *) again->points->pdata[0])->problem));
  for (int tanker = 0; tanker < day->n_tankers; tanker++)
    n_standby += point->problem->tankers[tanker].standby;
  g_assert_cmpint (n_standby, ==, day->n_tankers - 5);
}

static gboolean
is_cancelled (gpointer data)
{
  return TRUE;
}

static void
test_cancelled (void)
{
  g_autoptr (TowProblem) day = scenario_load_paper ();
  TowOptions options = TOW_OPTIONS_INIT;

  options.cancelled = is_cancelled;

  g_autoptr (TowFleet) fleet = tow_fleet_find (day, FALSE, &options);
  g_autofree char *fault = judge_result (fleet->points->pdata[0]);
  g_assert_cmpstr (fault, ==, NULL);
  g_assert_cmpint (fleet->least_bound, <=, fleet->least);
}

static void
test_sorties (void)
{
  g_autoptr (TowProblem) day = scenario_parse (
      "'settings': {'reserve': 500}, 'setups': {'first': {'F': 5}},"
      "'tankers': [{'id': 'T', 'until': 600, 'fuel': 90000, 'burn': 6000}, {'id': 'IDLE'}],"
      "'jobs': [{'id': 'A', 'type': 'F', 'duration': 10, 'fuel': 8000},"
      " {'id': 'B', 'duration': 15, 'fuel': 2000}],"
      "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 105}, {'job': 'B', 'tanker': 'T', "
      "'start': 145}]");
  g_autoptr (GArray) sorties = tow_sorties_dup (day);
  const TowSortie *sortie = &g_array_index (sorties, TowSortie, 0);

  g_assert_cmpuint (sorties->len, ==, 1);
  g_assert_cmpint (sortie->station.from, ==, 100 * TOW_MINUTE);
  g_assert_cmpint (sortie->station.until, ==, 160 * TOW_MINUTE);
  g_assert_cmpfloat (sortie->fuel, ==, 10000 + 6000 + 500);
  tow_sorties_trim (day, (TowMargin){ 15 * TOW_MINUTE, 0.1 });
  g_assert_cmpint (day->tankers[0].from, ==, 85 * TOW_MINUTE);
  g_assert_cmpint (day->tankers[0].until, ==, 175 * TOW_MINUTE);
  g_assert_cmpfloat (day->tankers[0].fuel, ==, 11000 + 9000 + 500);
  g_assert_cmpint (day->tankers[1].until, ==, TOW_NEVER);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/fleet/brute-force", test_brute_force);
  g_test_add_func ("/fleet/day", test_day);
  g_test_add_func ("/fleet/cancelled", test_cancelled);
  g_test_add_func ("/fleet/sorties", test_sorties);
  return g_test_run ();
}
