/* What the window builds on: operations, comparisons, search and proposals. */
#include "engine/study/tow-generate.h"
#include "model/compare/tow-comparison.h"
#include "model/fields/tow-lookup.h"
#include "model/fields/tow-proposal.h"
#include "model/text/tow-wording.h"
#include "support/scenarios.h"

#define WAIT_FOR(condition)                                                                        \
  while (!(condition))                                                                             \
  g_main_context_iteration (NULL, TRUE)

typedef struct
{
  int interims;
  int endings;
  gboolean freed;
} Log;

static Log heard;

static gpointer
work_until_cancelled (TowWork *work, gpointer input, GError **error)
{
  tow_work_report (work, 0.5);
  tow_work_offer (work, g_strdup ("so far"));
  while (!tow_work_is_cancelled (work))
    g_usleep (1000);
  return g_strdup ("best");
}

static void
on_interim (gpointer owner, gpointer output)
{
  g_assert_cmpstr (output, ==, "so far");
  heard.interims++;
}

static void
on_done (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  g_assert_cmpstr (output, ==, "best");
  heard.endings++;
}

static void
on_freed (gpointer input)
{
  heard.freed = TRUE;
}

static TowWork *
start_endless (GObject *owner)
{
  static const TowWorkFuncs funcs = { work_until_cancelled, on_done, on_interim, on_freed, g_free };

  heard = (Log){ 0 };
  return tow_work_start (&funcs, owner, NULL);
}

static void
test_operation_cancel (void)
{
  g_autoptr (GObject) owner = g_object_new (G_TYPE_OBJECT, NULL);
  g_autoptr (TowWork) work = start_endless (owner);

  WAIT_FOR (heard.interims == 1);
  g_assert_cmpfloat (tow_work_get_fraction (work), ==, 0.5);
  tow_work_cancel (work);
  WAIT_FOR (!tow_work_is_running (work));
  g_assert_cmpint (heard.endings, ==, 1);
  g_assert_true (heard.freed);
}

static void
test_operation_unwanted (void)
{
  GObject *owner = g_object_new (G_TYPE_OBJECT, NULL);

  tow_work_abandon (start_endless (owner));
  WAIT_FOR (heard.freed);
  g_assert_cmpint (heard.endings + heard.interims, ==, 0);

  g_object_unref (start_endless (owner));
  g_object_unref (owner);
  WAIT_FOR (heard.freed);
  g_assert_cmpint (heard.endings + heard.interims, ==, 0);
}

static void
wait_for_all (TowComparison *comparison)
{
  WAIT_FOR (tow_side_get_work (tow_comparison_get_side (comparison, 0)) == NULL
            && tow_side_get_work (tow_comparison_get_side (comparison, 1)) == NULL
            && !tow_recommendation_get_searching (tow_comparison_get_recommendation (comparison)));
  tow_comparison_start_survey (comparison);
  WAIT_FOR (tow_comparison_get_survey (comparison) != NULL
            && tow_comparison_get_survey_work (comparison) == NULL);
}

static TowComparison *
compare (const TowProblem *problem, TowTime until)
{
  TowComparison *comparison = tow_comparison_new (problem, TOW_PRIORITY_BALANCED);
  const TowMethod *regenerate = tow_method_find ("regenerate");

  /* The first choice is overtaken, and must not come back. */
  tow_comparison_open (comparison, (TowScope){ -TOW_NEVER }, tow_method_find ("insert"),
                       regenerate);
  tow_comparison_open (comparison, (TowScope){ until }, tow_method_find ("partial"), regenerate);
  wait_for_all (comparison);
  return comparison;
}

static void
assert_advice (TowComparison *comparison, const char *expected)
{
  g_autofree char *advice = tow_word_advice (tow_comparison_get_advice (comparison));

  if (!g_pattern_match_simple (expected, advice))
    g_assert_cmpstr (advice, ==, expected);
}

static void
test_paper (void)
{
  g_autoptr (TowProblem) problem =
      scenario_load (g_test_get_filename (G_TEST_DIST, "cases", "paper-example.towline", NULL));
  g_autoptr (TowComparison) comparison = compare (problem, TOW_NEVER);
  const TowSideState *left = tow_comparison_get_state (comparison, 0);
  g_autoptr (TowProblem) edited = tow_problem_copy (left->result->problem);

  g_assert_cmpstr (left->result->method, ==, "partial");
  g_assert_cmpint (tow_comparison_get_state (comparison, 1)->result->measures.moved, ==, 5);
  g_assert_cmpuint (tow_comparison_get_survey (comparison)->methods->len, ==, 5);
  g_assert_cmpuint (tow_comparison_get_survey (comparison)->front->len, ==, 3);

  edited->slots[11].start += 5 * TOW_MINUTE;
  tow_comparison_adjust (comparison, 0, edited);
  g_assert_cmpfloat (left->result->measures.weighted_tardiness, ==, 30);
  tow_undo_stack_take (tow_comparison_get_steps (comparison), TOW_UNDO);
  g_assert_false (left->adjusted);
  g_assert_cmpfloat (left->result->measures.weighted_tardiness, ==, 25);
  tow_undo_stack_take (tow_comparison_get_steps (comparison), TOW_REDO);
  g_assert_true (left->adjusted);

  /* Neither another schedule nor another scope loses the adjustment for good. */
  tow_comparison_show (comparison, 0, tow_comparison_get_survey (comparison)->front->pdata[0], 0);
  tow_comparison_open (comparison, (TowScope){ -TOW_NEVER }, NULL, NULL);
  tow_undo_stack_take (tow_comparison_get_steps (comparison), TOW_UNDO);
  g_assert_cmpint (left->result->measures.moved, ==, 0);
  tow_undo_stack_take (tow_comparison_get_steps (comparison), TOW_UNDO);
  wait_for_all (comparison);
  g_assert_true (left->adjusted);
  g_assert_cmpfloat (left->result->measures.weighted_tardiness, ==, 30);
  assert_advice (comparison, "Job 13 gets M2 at 40. Nobody is late. Call 3 crews and 2 tankers.");
}

static void
test_advice (void)
{
  g_autoptr (TowProblem) problem = scenario_load_paper ();
  g_autoptr (TowComparison) comparison = compare (problem, TOW_NEVER);
  const TowSideState *right = tow_comparison_get_state (comparison, 1);

  assert_advice (comparison, "Job 13 gets M2 at 40. Nobody is late. Call 3 crews and 2 tankers.");
  tow_comparison_run (comparison, 1, tow_method_find ("recommend"), -1);
  tow_comparison_set_priority (comparison, TOW_PRIORITY_FEWEST_CALLS);
  wait_for_all (comparison);
  assert_advice (comparison, "Job 13 gets M* is 25 min late. Call 1 crew and 1 tanker.");
  g_assert_true (right->result == tow_comparison_get_advice (comparison));

  /* What is changed by hand in the recommended repair belongs to it. */
  g_autoptr (TowProblem) edited = tow_problem_copy (right->result->problem);
  edited->slots[12].start += 5 * TOW_MINUTE;
  tow_comparison_adjust (comparison, 1, edited);
  assert_advice (comparison, "Job 13 gets M* is 30 min late. Call 1 crew and 1 tanker.");
}

static void
test_twins (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'duration': 5}, {'id': 'B', 'duration': 5, "
      "'deadline': 1}], 'schedule': [{'job': 'A', 'tanker': 'T', 'start': 2}], "
      "'disruptions': [{'at': 1, 'type': 'release', 'job': 'A', 'release': 4}]");
  g_autoptr (TowComparison) comparison = compare (problem, TOW_NEVER);

  assert_advice (comparison, "Nobody who is served is late. Call 1 crew and 1 tanker.");
  /* The pair stays, though its two are the same. */
  g_assert_true (tow_comparison_sides_agree (comparison));
  g_assert_cmpint (tow_comparison_find_recommended (comparison), ==, TOW_NONE);
}

static void
test_scopes (void)
{
  static const TowTime untils[] = { -TOW_NEVER, TOW_MINUTE, 2 * TOW_MINUTE, TOW_NEVER };
  static const guint applied[] = { 0, 2, 3, 4 };
  g_autoptr (TowProblem) problem =
      scenario_parse ("'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'duration': 5}],"
                      "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 9}], 'disruptions': ["
                      "{'at': 1, 'type': 'due', 'job': 'A', 'due': 7}, {'at': 1, 'type': 'due', "
                      "'job': 'A', 'due': 8},"
                      "{'at': 2, 'type': 'due', 'job': 'A', 'due': 9},"
                      "{'at': 3, 'type': 'due', 'job': 'A', 'due': 6}]");

  for (gsize scope = 0; scope < G_N_ELEMENTS (applied); scope++)
    {
      g_autoptr (TowComparison) comparison = compare (problem, untils[scope]);
      g_autoptr (GArray) disruptions = tow_comparison_dup_disruptions (comparison);

      g_assert_cmpuint (disruptions->len, ==, applied[scope]);
      g_assert_cmpuint (tow_comparison_get_state (comparison, 0)->result->applied->len, ==,
                        applied[scope]);
      g_assert_true ((tow_comparison_get_survey (comparison)->front->len == 0)
                     == (applied[scope] > 2));
      g_assert_cmpuint (tow_comparison_get_advice (comparison)->applied->len, ==, applied[scope]);
    }
}

static void
assert_found (const TowProblem *problem, const char *text, const char *expected)
{
  g_autoptr (GArray) jobs = tow_lookup_jobs (problem, text);
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint i = 0; i < jobs->len; i++)
    g_string_append_printf (found, "%d", g_array_index (jobs, int, i));
  g_assert_cmpstr (found->str, ==, expected);
}

static void
test_search (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'VIPER 11', 'duration': 5, 'type': 'F-16'},"
      "{'id': 'VIPER 1', 'duration': 5}, {'id': 'СОКОЛ', 'duration': 5, 'note': 'low fuel'}]");

  assert_found (problem, "viper1", "10");
  assert_found (problem, "f-16", "0");
  assert_found (problem, "сок", "2");
  assert_found (problem, "Low Fuel", "2");
  assert_found (problem, " ", "");
}

static void
test_proposal (void)
{
  g_autoptr (TowProblem) problem =
      scenario_parse ("'now': 10, 'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'duration': 5}, "
                      "{'id': 'B', 'duration': 9}],"
                      "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}, {'job': 'B', "
                      "'tanker': 'T', 'start': 30}]");
  TowDisruption late =
      tow_disruption_propose (problem, TOW_DISRUPTION_RELEASE, TOW_NONE, TOW_NONE, TOW_NEVER);
  TowDisruption arrival =
      tow_disruption_propose (problem, TOW_DISRUPTION_ARRIVAL, TOW_NONE, TOW_NONE, 0);

  g_assert_cmpstr (late.job.id, ==, "B");
  g_assert_cmpint (late.job.release, ==, 40 * TOW_MINUTE);
  g_assert_cmpint (arrival.job.release, ==, 10 * TOW_MINUTE);
  g_assert_cmpint (arrival.job.duration, ==, 7 * TOW_MINUTE);
}

static void
test_search_on (void)
{
  g_autoptr (TowProblem) problem =
      tow_generate (&(TowRecipe){ 50, 3, 1, 0, 1, 0.9, TRUE, TOW_RULE_ATC });
  g_autoptr (TowRecommendation) recommendation = tow_recommendation_new (problem);
  TowOptions options = TOW_OPTIONS_INIT;

  options.effort = 1e-6;
  tow_recommendation_search (recommendation, &options);
  WAIT_FOR (!tow_recommendation_get_searching (recommendation));

  g_autoptr (TowResult) first = tow_result_ref (tow_recommendation_get_result (recommendation));
  g_assert_false (first->proven);
  tow_recommendation_search_on (recommendation);
  WAIT_FOR (!tow_recommendation_get_searching (recommendation));
  g_assert_true (tow_recommendation_get_result (recommendation)->proven);
  g_assert_cmpfloat (tow_recommendation_get_result (recommendation)->cost, <=, first->cost);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/work/cancel", test_operation_cancel);
  g_test_add_func ("/work/unwanted", test_operation_unwanted);
  g_test_add_func ("/comparison/paper", test_paper);
  g_test_add_func ("/comparison/advice", test_advice);
  g_test_add_func ("/comparison/search-on", test_search_on);
  g_test_add_func ("/comparison/twins", test_twins);
  g_test_add_func ("/comparison/scopes", test_scopes);
  g_test_add_func ("/search", test_search);
  g_test_add_func ("/proposal", test_proposal);
  return g_test_run ();
}
