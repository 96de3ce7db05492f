/* The worked cases, slot for slot, and dispatch against the plain loop. */
#include "engine/study/tow-generate.h"
#include "model/text/tow-wording.h"
#include "support/plain-dispatch.h"
#include "support/scenarios.h"

static void
check_expected (const TowProblem *problem, JsonObject *expected)
{
  const char *method = json_object_get_string_member (expected, "method");
  g_autoptr (TowResult) result = tow_repair (problem, tow_method_find (method), NULL);
  g_autoptr (TowProblem) wanted = scenario_dup_unplanned (result->problem);
  JsonArray *schedule = json_object_get_array_member (expected, "schedule");

  for (guint i = 0; i < json_array_get_length (schedule); i++)
    {
      JsonObject *slot = json_array_get_object_element (schedule, i);
      const int job =
          tow_problem_find_job (wanted, tow_name (json_object_get_string_member (slot, "job")));

      g_assert_cmpint (job, !=, TOW_NONE);
      wanted->slots[job] =
          (TowSlot){ tow_time_from_minutes (json_object_get_double_member (slot, "start")),
                     tow_problem_find_tanker (
                         wanted, tow_name (json_object_get_string_member (slot, "tanker"))) };
    }

  g_autofree char *got_slots = scenario_describe (result->problem);
  g_autofree char *wanted_slots = scenario_describe (wanted);
  g_test_message ("%s", method);
  g_assert_cmpstr (got_slots, ==, wanted_slots);
  g_assert_cmpfloat_with_epsilon (result->measures.weighted_tardiness,
                                  json_object_get_double_member (expected, "weighted_tardiness"),
                                  1e-6);
  g_assert_cmpint (result->measures.moved, ==, json_object_get_int_member (expected, "moved"));
}

static void
test_case (gconstpointer path)
{
  g_autoptr (TowProblem) problem = scenario_load (path);
  g_autoptr (JsonNode) expected = scenario_load_expected (path);
  JsonArray *results = json_object_get_array_member (json_node_get_object (expected), "results");

  g_assert_cmpuint (json_array_get_length (results), >=, 4);
  for (guint i = 0; i < json_array_get_length (results); i++)
    check_expected (problem, json_array_get_object_element (results, i));
}

static void
test_paper_steps (gconstpointer path)
{
  g_autoptr (TowProblem) problem = scenario_load (path);
  TowOptions options = TOW_OPTIONS_INIT;

  options.explain = TRUE;
  g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("partial"), &options);
  g_autofree char *steps = tow_word_trace (result);
  g_test_message ("%s", steps);
  g_assert_true (g_str_has_prefix (
      steps,
      "At 35: Job 13 arrives (20 min, weight 5, due 75)\n"
      "  Free times: M1 50, M2 40, M3 60\n"
      "  t = 40\n"
      "  U = {8, 9, 10, 11, 12, 13}\n"
      "  Index at 40: 9 (0.464), 8 (0.174), 13 (0.166), 10 (0.151), 11 (0.101), 12 (0.0336)\n"
      "  C = {8, 9}\n"
      "  Free times: M1 60, M2 70, M3 60\n"
      "  t = 60\n"
      "  U = {10, 11, 12, 13}\n"
      "  Index at 60: 10 (0.254), 13 (0.25), 11 (0.169), 12 (0.0565)\n"
      "  Place 10 on M1 at 60\n"));

  g_autofree char *eleven = tow_word_reason (result, 10);
  g_autofree char *twelve = tow_word_reason (result, 11);
  g_assert_cmpstr (eleven, ==, "Makes room for job 13, which had no slot.");
  g_assert_cmpstr (twelve, ==, "Makes room for job 11.");
  g_assert_cmpint (result->measures.movable, ==, 5);
  g_assert_cmpint (result->measures.reassigned, ==, 2);
  g_assert_cmpint (result->measures.shift, ==, 20 * TOW_MINUTE);
  g_assert_cmpint (result->measures.makespan, ==, 90 * TOW_MINUTE);
  g_assert_cmpint (result->measures.late, ==, 1);
}

static void
test_atcr_does_not_wait (gconstpointer path)
{
  g_autoptr (TowProblem) example = scenario_load (path);
  g_autoptr (TowProblem) problem = scenario_dup_unplanned (example);
  g_autoptr (TowResult) atc = tow_plan (problem, "atc", NULL);

  problem->settings.rule = TOW_RULE_ATCR;
  g_autoptr (TowResult) atcr = tow_plan (problem, "atc", NULL);
  g_assert_cmpfloat (atc->measures.weighted_tardiness, ==, 180);
  g_assert_cmpfloat (atcr->measures.weighted_tardiness, ==, 0);
}

/* Job 9 is not ready at 40, and is still more pressing than the new job. */
static void
test_atcr_keeps_the_pressing (gconstpointer path)
{
  g_autoptr (TowProblem) problem = scenario_load (path);
  TowOptions options = TOW_OPTIONS_INIT;

  problem->settings.rule = TOW_RULE_ATCR;
  options.explain = TRUE;
  g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("partial"), &options);
  g_autofree char *steps = tow_word_trace (result);
  g_assert_nonnull (strstr (steps, "C = {8, 9}"));
}

static void
test_equals_plain_loop (void)
{
  for (int seed = 0; seed < 120; seed++)
    {
      const TowRecipe recipe = {
        .jobs = 1 + seed * 3, .tankers = 1 + seed % 6, .seed = seed, .load = 0.2 + seed % 5 * 0.5
      };
      g_autoptr (TowProblem) generated = tow_generate (&recipe);
      g_autoptr (TowProblem) problem = scenario_dup_unplanned (generated);

      /* Ties, weightless jobs, and a horizon on which the index itself would underflow. */
      for (int job = 0; job < problem->n_jobs; job++)
        {
          problem->jobs[job].weight = seed % 3 == 0 ? job % 2 : problem->jobs[job].weight;
          problem->jobs[job].duration = seed % 4 == 0 ? TOW_MINUTE : problem->jobs[job].duration;
          problem->jobs[job].due =
              seed % 7 == 0 ? (job % 3 + 1) * 100 * TOW_DAY : problem->jobs[job].due;
        }

      g_autoptr (TowResult) result = tow_plan (problem, "atc", NULL);
      g_autofree TowSlot *slots = plain_dispatch (problem);
      g_assert_cmpmem (result->problem->slots, problem->n_jobs * sizeof (TowSlot), slots,
                       problem->n_jobs * sizeof (TowSlot));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_autofree char *paper =
      g_test_build_filename (G_TEST_DIST, "cases", "paper-example.towline", NULL);
  g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "cases", "methods", NULL);
  g_autoptr (GPtrArray) cases = scenario_list (folder);
  for (guint i = 0; i < cases->len; i++)
    {
      g_autofree char *name = g_path_get_basename (cases->pdata[i]);
      g_autofree char *test = g_strconcat ("/methods/case/", name, NULL);

      g_test_add_data_func (test, cases->pdata[i], test_case);
    }
  g_test_add_data_func ("/methods/paper/results", paper, test_case);
  g_test_add_data_func ("/methods/paper/steps", paper, test_paper_steps);
  g_test_add_data_func ("/methods/paper/atcr", paper, test_atcr_does_not_wait);
  g_test_add_data_func ("/methods/paper/atcr-keeps-the-pressing", paper,
                        test_atcr_keeps_the_pressing);
  g_test_add_func ("/methods/dispatch-equals-plain-loop", test_equals_plain_loop);
  return g_test_run ();
}
