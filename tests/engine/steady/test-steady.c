/* Steady plans, the tie-break of repairs, and rehearsals. */
#include "engine/problem/tow-pending.h"
#include "engine/steady/tow-exposure.h"
#include "engine/study/tow-rehearsal.h"
#include "support/judge.h"
#include "support/made-day.h"
#include "support/scenarios.h"

#define ONE_TANKER                                                                                 \
  "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'release': 60, 'duration': 10, 'due': 80},"      \
  " {'id': 'B', 'release': 200, 'duration': 10, 'due': 215}]"

static void
assert_sound (const TowResult *result)
{
  g_autofree char *fault = judge_result (result);
  g_autofree char *cause = judge_causes (result);

  g_assert_cmpstr (fault, ==, NULL);
  g_assert_cmpstr (cause, ==, NULL);
}

/* A wait that costs no lateness absorbs a short delay. Nobody waits if nobody runs late. */
static void
test_gaps_that_pay (void)
{
  g_autoptr (TowProblem) day = scenario_parse (ONE_TANKER);
  g_autoptr (TowProblem) sure = scenario_parse ("'settings': {'delays': {'late': 0}}, " ONE_TANKER);
  g_autoptr (TowResult) steady = tow_plan (day, "steady", NULL);
  g_autoptr (TowResult) prompt = tow_plan (sure, "steady", NULL);
  g_autofree char *waiting = scenario_describe (steady->problem);
  g_autofree char *early = scenario_describe (prompt->problem);

  g_assert_cmpstr (waiting, ==, "A:T@70 B:T@205");
  g_assert_cmpstr (early, ==, "A:T@60 B:T@200");
  g_assert_false (steady->proven);
  g_assert_cmpfloat (tow_expect (prompt->problem).calls, ==, 0);
}

static void
test_plans_are_sound (void)
{
  TowOptions options = TOW_OPTIONS_INIT;

  options.effort = 0.01;
  for (int seed = 0; seed < 150; seed++)
    {
      g_autoptr (TowProblem) day = scenario_make_awkward (scenario_either_version (seed), 8, 3, 0);
      g_autoptr (TowResult) steady = tow_plan (day, "steady", &options);
      g_autoptr (TowResult) best = tow_plan (day, "optimize", &options);

      assert_sound (steady);
      g_assert_cmpint (tow_measures_compare_service (&steady->measures, &best->measures), <=, 0);
    }
}

/* B has lost its tanker, and may start on the other at any time from 60 to 70. */
static void
test_tie_is_broken (void)
{
  g_autoptr (TowProblem) day =
      scenario_parse ("'tankers': [{'id': 'S'}, {'id': 'T'}],"
                      "'jobs': [{'id': 'B', 'release': 60, 'duration': 10, 'due': 80}],"
                      "'schedule': [{'job': 'B', 'tanker': 'S', 'start': 60}],"
                      "'disruptions': [{'at': 5, 'type': 'outage', 'tanker': 'S'}]");
  g_autoptr (TowResult) plain = tow_repair (day, tow_method_find ("recommend"), NULL);
  g_autoptr (TowProblem) wary = tow_problem_copy (day);

  wary->settings.notice = 30 * TOW_MINUTE;

  g_autoptr (TowResult) result = tow_repair (wary, tow_method_find ("recommend"), NULL);
  g_assert_cmpint (plain->problem->slots[0].start, ==, 60 * TOW_MINUTE);
  g_assert_cmpint (result->problem->slots[0].start, ==, 70 * TOW_MINUTE);
  g_assert_true (result->proven);
}

static void
test_tie_costs_nothing (void)
{
  const TowMethod *recommend = tow_method_find ("recommend");

  for (int seed = 0; seed < 150; seed++)
    {
      g_autoptr (TowProblem) day = scenario_make_awkward (scenario_either_version (seed), 7, 3, 1);
      g_autoptr (TowResult) plain = tow_repair (day, recommend, NULL);
      g_autoptr (TowProblem) wary = tow_problem_copy (day);

      wary->settings.delays = (TowDelays){ 0.9, 5 * TOW_MINUTE, 0 };

      g_autoptr (TowResult) result = tow_repair (wary, recommend, NULL);
      assert_sound (result);
      g_assert_cmpint (tow_measures_compare_service (&result->measures, &plain->measures), ==, 0);
      g_assert_cmpint (tow_order_sums (result->cost, plain->cost), <=, 0);
      g_assert_cmpint (result->measures.moved, <=, plain->measures.moved);
    }
}

/* A job at its ready time is called whenever it is late, and one 10 minutes after it about e times
 * less often. */
static void
test_rehearsal_counts (void)
{
  g_autoptr (TowProblem) day = scenario_parse (
      "'draft': true, 'settings': {'delays': {'late': 0.5}}, 'tankers': [{'id': 'T'}], 'jobs': ["
      "{'id': 'A', 'release': 60, 'duration': 10, 'due': 80},"
      "{'id': 'B', 'release': 900, 'duration': 10, 'due': 920}],"
      "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 70}, {'job': 'B', 'tanker': 'T', 'start': "
      "900}]");
  g_autoptr (TowRehearsal) rehearsal = tow_rehearsal_run (day, 400, NULL);

  g_assert_cmpint (rehearsal->jobs[0].job, ==, 1);
  g_assert_cmpfloat_with_epsilon (rehearsal->jobs[0].calls, 0.5, 0.07);
  g_assert_cmpfloat_with_epsilon (rehearsal->jobs[1].calls, 0.5 / G_E, 0.06);
  g_assert_cmpfloat_with_epsilon (rehearsal->calls.mean,
                                  rehearsal->jobs[0].calls + rehearsal->jobs[1].calls, 1e-9);
  g_assert_cmpfloat (rehearsal->calls.median, ==, 1);
  g_assert_cmpfloat (rehearsal->unserved.p90, ==, 0);
}

static void
test_steady_pays (void)
{
  g_autoptr (TowProblem) day = made_day_new (2, 16, TOW_MINUTE);
  TowOptions options = TOW_OPTIONS_INIT;

  day->settings.call_price = 20;
  options.effort = 0.02;

  g_autoptr (TowResult) steady = tow_plan (day, "steady", &options);
  g_autoptr (TowRehearsal) before = tow_rehearsal_run (day, 40, &options);
  g_autoptr (TowRehearsal) after = tow_rehearsal_run (steady->problem, 40, &options);
  g_assert_cmpfloat (after->calls.mean, <, 0.9 * before->calls.mean);
  g_assert_cmpfloat (after->cost.mean, <, before->cost.mean);

  options.threads = 1;
  g_autoptr (TowResult) alone = tow_plan (day, "steady", &options);
  g_autoptr (TowRehearsal) again = tow_rehearsal_run (day, 40, &options);
  g_autoptr (TowResult) typical = tow_rehearsal_dup_day (before, before->typical_day, &options);
  g_assert_true (tow_problem_equal (alone->problem, steady->problem));
  g_assert_cmpmem (&again->cost, sizeof (TowSpread), &before->cost, sizeof (TowSpread));
  g_assert_cmpfloat (typical->measures.weighted_tardiness + 20 * typical->calls, <=,
                     before->cost.median);
}

/* The days are the same for any plan, and never turn a flight's refuellings round. */
static void
test_drawn_days (void)
{
  for (int seed = 0; seed < 40; seed++)
    {
      g_autoptr (TowProblem) made = scenario_make_awkward (SCENARIO_FLIGHTS + seed, 8, 3, 0);
      g_autoptr (TowProblem) day = scenario_dup_unplanned (made);

      day->settings.delays = (TowDelays){ 0.8, 60 * TOW_MINUTE, 15 * TOW_MINUTE };

      g_autoptr (TowResult) plan = tow_plan (day, "atc", NULL);
      g_autoptr (GArray) news = tow_rehearsal_dup_news (day, 1, seed);
      g_autoptr (GArray) same = tow_rehearsal_dup_news (plan->problem, 1, seed);
      g_assert_cmpuint (news->len, ==, same->len);
      for (guint i = 0; i < news->len; i++)
        g_assert_cmpint (g_array_index (news, TowDisruption, i).job.release, ==,
                         g_array_index (same, TowDisruption, i).job.release);
      g_array_append_vals (day->pending, news->data, news->len);
      g_assert_cmpint (tow_problem_check_pending (day, NULL), ==, TOW_FAULT_NONE);
      g_assert_cmpint (tow_problem_find_overtaking (day), ==, TOW_NONE);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/steady/gaps-that-pay", test_gaps_that_pay);
  g_test_add_func ("/steady/plans-are-sound", test_plans_are_sound);
  g_test_add_func ("/steady/tie-is-broken", test_tie_is_broken);
  g_test_add_func ("/steady/tie-costs-nothing", test_tie_costs_nothing);
  g_test_add_func ("/steady/rehearsal-counts", test_rehearsal_counts);
  g_test_add_func ("/steady/pays", test_steady_pays);
  g_test_add_func ("/steady/drawn-days", test_drawn_days);
  return g_test_run ();
}
