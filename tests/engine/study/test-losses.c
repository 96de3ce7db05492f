/* Tankers that are lost, on standby, or keep a reserve. */
#include "engine/problem/tow-pending.h"
#include "engine/study/tow-losses.h"
#include "support/brute-force.h"
#include "support/judge.h"
#include "support/scenarios.h"

#define DAY                                                                                        \
  "'draft': true, 'tankers': [{'id': 'BOOM', 'systems': ['boom']}, {'id': 'BOTH'},"                \
  " {'id': 'SPARE', 'standby': true, 'fuel': 50, 'until': 200}],"                                  \
  "'jobs': [{'id': 'A', 'release': 10, 'duration': 10, 'due': 20, 'system': 'boom'},"              \
  " {'id': 'B', 'release': 15, 'duration': 10, 'due': 25, 'system': 'drogue'}],"                   \
  "'schedule': [{'job': 'A', 'tanker': 'BOOM', 'start': 10},"                                      \
  " {'job': 'B', 'tanker': 'BOTH', 'start': 15}]"

static void
test_worst_first (void)
{
  g_autoptr (TowProblem) day = scenario_parse (DAY);
  g_autoptr (GArray) losses = tow_losses_dup (day, TOW_NEVER, NULL);
  g_autoptr (GArray) later = tow_losses_dup (day, 30 * TOW_MINUTE, NULL);
  const TowLoss *each = (const TowLoss *) losses->data;

  g_assert_cmpuint (losses->len, ==, 2);
  g_assert_cmpint (each[0].tanker, ==, 1);
  g_assert_cmpint (each[0].at, ==, 15 * TOW_MINUTE);
  g_assert_cmpint (each[0].result->measures.unserved, ==, 1);
  g_assert_cmpint (each[0].result->reasons[1].cause, ==, TOW_CAUSE_UNSERVED);
  g_assert_cmpint (each[1].at, ==, 10 * TOW_MINUTE);
  g_assert_cmpfloat (each[1].result->measures.weighted_tardiness, ==, 5);
  g_assert_cmpint (each[1].result->calls, ==, 2);
  g_assert_cmpint (g_array_index (later, TowLoss, 0).result->calls, ==, 0);
}

static void
test_spare (void)
{
  g_autoptr (TowProblem) day = scenario_parse (DAY);
  g_autoptr (GArray) losses = tow_losses_dup_covered (day, TOW_NEVER, NULL);
  const TowLoss *each = (const TowLoss *) losses->data;

  g_assert_cmpstr (g_array_index (each[0].spare.news, TowDisruption, 0).tanker.id, ==, "SPARE");
  g_assert_cmpint (each[0].spare.result->measures.unserved, ==, 0);
  g_assert_null (each[1].spare.news);
}

static void
test_launch (void)
{
  g_autoptr (TowProblem) day =
      scenario_parse (DAY ", 'disruptions': [{'at': 5, 'type': 'outage', 'tanker': 'BOTH'},"
                          " {'at': 5, 'type': 'spare', 'tanker': {'id': 'SPARE', 'from': 12}}]");
  g_autoptr (TowResult) result = tow_repair (day, tow_method_find ("recommend"), NULL);
  g_autofree char *slots = scenario_describe (result->problem);
  const TowDisruption again = g_array_index (day->pending, TowDisruption, 1);

  g_assert_cmpstr (slots, ==, "A:BOOM@10 B:SPARE@15");
  g_assert_cmpint (result->problem->n_tankers, ==, 3);
  g_assert_false (result->problem->tankers[2].standby);
  g_assert_cmpint (result->problem->tankers[2].from, ==, 12 * TOW_MINUTE);
  g_assert_cmpfloat (result->problem->tankers[2].fuel, ==, 50);
  tow_problem_add_disruption (day, &again);
  g_assert_cmpint (tow_problem_check_pending (day, NULL), ==, TOW_FAULT_ID_TAKEN);
}

static void
test_reserve (void)
{
  g_autoptr (TowProblem) day =
      scenario_parse ("'settings': {'reserve': 31}, 'tankers': [{'id': 'T', 'fuel': 100}], 'jobs': "
                      "[{'id': 'A', 'duration': 5, 'fuel': 40, 'weight': 2}, {'id': 'B', "
                      "'duration': 5, 'fuel': 30}]");
  g_autoptr (TowResult) result = tow_plan (day, "optimize", NULL);

  g_assert_cmpint (result->measures.unserved, ==, 1);
  g_assert_cmpfloat (result->reasons[1].shortfalls[0].fuel, ==, 1);
}

static void
test_every_method (void)
{
  for (int seed = 0; seed < 150; seed++)
    {
      g_autoptr (TowProblem) day = scenario_make_awkward (scenario_either_version (seed), 6, 3, 1);

      day->tankers[seed % day->n_tankers].standby = seed % 3 > 0;
      day->settings.reserve = seed % 2 * day->jobs[0].fuel;

      const BruteForce all = brute_force (day);
      const TowMeasures best = brute_force_best (&all, -1, 0);
      for (int i = 0; i < tow_method_count (); i++)
        {
          g_autoptr (TowResult) result = tow_repair (day, tow_method_get (i), NULL);
          g_autofree char *fault = judge_result (result);

          g_assert_cmpstr (fault, ==, NULL);
          if (g_str_equal (result->method, "optimize"))
            g_assert_cmpint (tow_measures_compare (&result->measures, &best), ==, 0);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/losses/worst-first", test_worst_first);
  g_test_add_func ("/losses/launch", test_launch);
  g_test_add_func ("/losses/spare", test_spare);
  g_test_add_func ("/losses/reserve", test_reserve);
  g_test_add_func ("/losses/every-method", test_every_method);
  return g_test_run ();
}
