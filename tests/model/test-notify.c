/* What the window binds to: properties notify when they change, and only then. */
#include "model/commands/tow-commands.h"
#include "model/compare/tow-comparison.h"
#include "support/scenarios.h"

static TowScenario *
open_scenario (void)
{
  g_autoptr (TowProblem) problem =
      scenario_parse ("'tankers': [{'id': 'T', 'fuel': 90}], 'jobs': [{'id': 'A', 'duration': 10, "
                      "'due': 99, 'fuel': 20},"
                      "{'id': 'B', 'duration': 10, 'due': 99}],"
                      "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}, {'job': 'B', "
                      "'tanker': 'T', 'start': 30}],"
                      "'disruptions': [{'at': 1, 'type': 'release', 'job': 'B', 'release': 40}]");

  return tow_scenario_new (problem);
}

static void
note (GObject *object, GParamSpec *pspec, GString *heard)
{
  g_string_append_printf (heard, "%s ", g_param_spec_get_name (pspec));
}

/* Compares the names that were notified since the last call. */
static void
assert_heard (GString *heard, const char *names)
{
  g_assert_cmpstr (heard->str, ==, names);
  g_string_truncate (heard, 0);
}

static void
assert_text (gpointer object, const char *property, const char *expected)
{
  g_autofree char *text = NULL;

  g_object_get (object, property, &text, NULL);
  g_assert_cmpstr (text, ==, expected);
}

static void
test_rows (void)
{
  g_autoptr (GString) heard = g_string_new (NULL);
  g_autoptr (TowScenario) scenario = open_scenario ();
  g_autoptr (TowRow) job = g_list_model_get_item (tow_scenario_get_jobs (scenario), 0);
  g_autoptr (TowRow) tanker = g_list_model_get_item (tow_scenario_get_tankers (scenario), 0);
  g_autoptr (GVariant) outages = NULL;
  TowTime end;
  double left;

  g_signal_connect (job, "notify", G_CALLBACK (note), heard);
  g_signal_connect (tanker, "notify", G_CALLBACK (note), heard);
  tow_command_set_job_field (scenario, 0, TOW_JOB_FIELD_DURATION, "15", NULL);
  assert_heard (heard, "duration end ");
  g_object_get (job, "end", &end, NULL);
  g_assert_cmpint (end, ==, 15 * TOW_MINUTE);
  tow_command_set_job_field (scenario, 1, TOW_JOB_FIELD_FUEL, "5", NULL);
  assert_heard (heard, "fuel-left ");
  tow_command_set_tanker_field (scenario, 0, TOW_TANKER_FIELD_OUTAGES, "50-60", NULL);
  assert_heard (heard, "outages ");
  g_object_get (tanker, "fuel-left", &left, "outages", &outages, NULL);
  g_assert_cmpfloat (left, ==, 65);

  g_autofree char *printed = g_variant_print (outages, FALSE);
  g_assert_cmpstr (printed, ==, "[(3000000, 3600000)]");
  tow_command_remove_jobs (scenario, &(int){ 0 }, 1);
  assert_text (job, "id", NULL);
}

static void
test_scenario (void)
{
  g_autoptr (GString) heard = g_string_new (NULL);
  g_autoptr (TowScenario) scenario = open_scenario ();
  g_autoptr (GListModel) pending = NULL;
  g_autoptr (TowProblem) problem = NULL;

  g_object_get (scenario, "pending", &pending, "problem", &problem, NULL);
  g_signal_connect (scenario, "notify::modified", G_CALLBACK (note), heard);
  g_signal_connect (scenario, "notify::standing", G_CALLBACK (note), heard);
  g_signal_connect (pending, "notify", G_CALLBACK (note), heard);
  tow_scenario_apply (scenario, "Nothing", problem);
  assert_heard (heard, "");
  tow_command_remove_disruption (scenario, 0);
  assert_heard (heard, "n-items standing modified ");
  tow_command_set_job_field (scenario, 0, TOW_JOB_FIELD_WEIGHT, "3", NULL);
  assert_heard (heard, "standing ");
}

static void
test_comparison (void)
{
  g_autoptr (GString) heard = g_string_new (NULL);
  g_autoptr (TowScenario) scenario = open_scenario ();
  g_autoptr (TowComparison) comparison =
      tow_comparison_new (tow_scenario_get_problem (scenario), TOW_PRIORITY_BALANCED);
  g_autoptr (TowResult) advice = NULL;

  g_signal_connect (comparison, "notify::priority", G_CALLBACK (note), heard);
  g_signal_connect (comparison, "notify::advice", G_CALLBACK (note), heard);
  g_object_set (comparison, "priority", TOW_PRIORITY_BALANCED, NULL);
  assert_heard (heard, "");
  g_object_set (comparison, "priority", TOW_PRIORITY_FEW_CALLS, NULL);
  assert_heard (heard, "priority ");
  while (tow_recommendation_get_searching (tow_comparison_get_recommendation (comparison)))
    g_main_context_iteration (NULL, TRUE);
  g_assert_true (g_str_has_prefix (heard->str, "advice "));
  g_object_get (comparison, "advice", &advice, NULL);
  g_assert_cmpint (advice->problem->slots[1].start, ==, 40 * TOW_MINUTE);
}

static void
test_side (void)
{
  g_autoptr (GString) heard = g_string_new (NULL);
  g_autoptr (TowScenario) scenario = open_scenario ();
  g_autoptr (TowComparison) comparison =
      tow_comparison_new (tow_scenario_get_problem (scenario), TOW_PRIORITY_BALANCED);
  TowSide *left = tow_comparison_get_side (comparison, 0);

  g_signal_connect (left, "notify", G_CALLBACK (note), heard);
  tow_comparison_run (comparison, 1, tow_method_find ("partial"), -1);
  assert_heard (heard, "");
  tow_comparison_run (comparison, 0, tow_method_find ("optimize"), 1);
  assert_heard (heard, "method max-moved work ");
  while (tow_side_get_work (left) != NULL)
    g_main_context_iteration (NULL, TRUE);
  assert_heard (heard, "result work ");
  tow_comparison_adjust (comparison, 0, tow_side_get_state (left)->result->problem);
  assert_heard (heard, "result adjusted ");
}

static void
test_preconditions (void)
{
  g_autoptr (TowScenario) scenario = open_scenario ();

  g_test_expect_message (G_LOG_DOMAIN, G_LOG_LEVEL_CRITICAL, "*job >= 0*");
  g_assert_false (tow_command_set_job_field (scenario, 2, TOW_JOB_FIELD_WEIGHT, "3", NULL));
  g_test_assert_expected_messages ();
  g_assert_false (tow_scenario_get_modified (scenario));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/notify/rows", test_rows);
  g_test_add_func ("/notify/scenario", test_scenario);
  g_test_add_func ("/notify/comparison", test_comparison);
  g_test_add_func ("/notify/side", test_side);
  g_test_add_func ("/notify/preconditions", test_preconditions);
  return g_test_run ();
}
