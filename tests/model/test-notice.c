/* Calls that wait until they are due, and drafts, which have none. */
#include "engine/study/tow-generate.h"
#include "formats/scenario/tow-file.h"
#include "model/commands/tow-commands.h"
#include "model/commands/tow-day-commands.h"
#include "model/text/tow-wording.h"
#include "support/scenarios.h"

#define QUEUE                                                                                      \
  "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'release': 100, 'duration': 10, 'due': 110},"    \
  "{'id': 'B', 'release': 110, 'duration': 10, 'due': 200}], 'schedule': [{'job': 'A', 'tanker': " \
  "'T', 'start': 100}, {'job': 'B', 'tanker': 'T', 'start': 110}]"
#define DELAY(at, release) "{'at': " #at ", 'type': 'release', 'job': 'A', 'release': " #release "}"

static TowProblem *
parse_with_notice (const char *keys)
{
  TowProblem *problem = scenario_parse (keys);

  problem->settings.notice = 30 * TOW_MINUTE;
  /* So that a moved job starts as early as it can. */
  problem->settings.delays.late = 0;
  return problem;
}

static void
assert_calls (const TowProblem *problem, const char *expected)
{
  g_autofree char *calls = tow_word_calls (problem, problem->now);

  g_assert_cmpstr (calls, ==, expected);
}

static TowResult *
recommend (const TowProblem *problem, int n)
{
  TowOptions options = TOW_OPTIONS_INIT;

  options.max_disruptions = n;
  options.effort = 0.01;
  return tow_repair (problem, tow_method_find ("recommend"), &options);
}

static void
test_pencilled (void)
{
  g_autoptr (TowProblem) problem =
      parse_with_notice (QUEUE ", 'disruptions': [" DELAY (5, 105) ", " DELAY (6, 100) "]");
  g_autoptr (TowResult) late = recommend (problem, 1);
  g_autoptr (TowProblem) pencilled = tow_result_accept (late);
  g_autofree char *advice = tow_word_advice (late);

  g_assert_cmpstr (advice, ==, "Nobody is late. Call nobody now, 2 crews and 1 tanker later.");
  assert_calls (pencilled, "Later, unless the plan changes:\nA, now T at 105, was 100\n"
                           "B, now T at 115, was 110\n\n"
                           "T, A now at 105, was 100; B now at 115, was 110\n");

  /* Back in its told slot, a job has not moved, and its call is saved. */
  g_autoptr (TowResult) back = recommend (pencilled, 1);
  g_autoptr (TowProblem) settled = tow_result_accept (back);
  g_assert_false (late->counts_pencilled);
  g_assert_true (back->counts_pencilled);
  g_assert_cmpint (back->measures.moved, ==, 0);
  g_assert_cmpint (back->calls, ==, 0);
  assert_calls (settled, "");

  pencilled->now = 70 * TOW_MINUTE;
  assert_calls (pencilled, "A, now T at 105, was 100\n\nT, A now at 105, was 100\n\n"
                           "Later, unless the plan changes:\nB, now T at 115, was 110\n\n"
                           "T, B now at 115, was 110\n");
  g_assert_cmpint (tow_calls_make_due (pencilled, 79 * TOW_MINUTE), ==, 1);
  g_assert_cmpint (tow_calls_make_due (pencilled, 80 * TOW_MINUTE), ==, 1);
  g_assert_null (pencilled->told);
}

static void
test_chain (void)
{
  static const struct
  {
    const char *keys;
    int with_notice;
    int without;
  } cases[] = {
    { QUEUE ", 'disruptions': [" DELAY (5, 103) ", " DELAY (6, 106) "]", 2, 4 },
    { QUEUE ", 'disruptions': [" DELAY (5, 103) ", " DELAY (75, 106) "]", 3, 4 },
    { QUEUE ", 'disruptions': [" DELAY (5, 103) ", " DELAY (85, 106) "]", 4, 4 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TowProblem) plain = scenario_parse (cases[i].keys);
      g_autoptr (TowProblem) noticed = parse_with_notice (cases[i].keys);
      g_autoptr (TowResult) at_once = recommend (plain, -1);
      g_autoptr (TowResult) when_due = recommend (noticed, -1);

      g_assert_cmpint (at_once->calls, ==, cases[i].without);
      g_assert_cmpint (when_due->calls, ==, cases[i].with_notice);
      g_assert_cmpint (when_due->measures.moved, ==, 2);
    }
}

/* A chain counts the calls that a planner makes who repairs, saves and ticks step by step; and
 * each headline counts what the list then has. */
static void
test_chain_is_its_steps (void)
{
  for (guint64 seed = 1; seed <= 30; seed++)
    {
      g_autoptr (TowProblem) day = tow_generate (&(TowRecipe){
          .jobs = 16, .tankers = 3, .disruptions = 6, .seed = seed, .load = 1, .rules = seed % 2 });
      const TowMethod *method = tow_method_find ("regenerate");
      TowOptions one = TOW_OPTIONS_INIT;
      int calls = 0;

      day->settings.notice = (TowTime) (seed % 4 * 10) * TOW_MINUTE;
      one.max_disruptions = 1;

      g_autoptr (TowResult) chain = tow_repair (day, method, NULL);
      while (day->pending->len > 0)
        {
          g_autoptr (TowResult) step = tow_repair (day, method, &one);
          g_autoptr (TowProblem) accepted = tow_result_accept (step);
          g_autoptr (GBytes) saved = scenario_serialize (accepted);
          g_autoptr (GArray) listed = tow_calls_dup (accepted);
          g_autofree char *advice = tow_word_advice (step);

          for (gboolean later = FALSE; later <= TRUE && strstr (advice, "No new") == NULL; later++)
            {
              g_autofree char *crews = tow_word_crews (listed, later);

              g_assert_nonnull (strstr (advice, crews ?: ""));
            }
          tow_problem_unref (day);
          day = tow_file_parse (saved, "day", NULL, NULL);

          const TowTime next =
              day->pending->len > 0 ? g_array_index (day->pending, TowDisruption, 0).at : TOW_NEVER;
          if (next > day->now)
            calls += tow_calls_make_due (day, next - 1);
        }
      g_assert_cmpint (chain->calls, ==, calls);
    }
}

static void
test_draft (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (QUEUE);

  problem->draft = TRUE;

  g_autoptr (TowScenario) scenario = tow_scenario_new (problem);
  tow_command_set_job_field (scenario, 1, TOW_JOB_FIELD_START, "120", NULL);
  assert_calls (tow_scenario_get_problem (scenario), "");
  g_assert_cmpint (tow_file_get_version (tow_scenario_get_problem (scenario)), ==, 3);

  tow_command_publish (scenario);
  assert_calls (tow_scenario_get_problem (scenario), "");
  tow_command_set_job_field (scenario, 1, TOW_JOB_FIELD_START, "130", NULL);
  tow_command_set_job_field (scenario, 1, TOW_JOB_FIELD_RELEASE, "130", NULL);
  assert_calls (tow_scenario_get_problem (scenario),
                "B, now T at 130, was 120\n\nT, B now at 130, was 120\n");

  g_autoptr (GBytes) saved = scenario_serialize (tow_scenario_get_problem (scenario));
  g_autoptr (TowProblem) opened = tow_file_parse (saved, "day", NULL, NULL);
  g_autoptr (TowProblem) published = tow_history_dup_problem (opened, 0, TRUE);
  g_autofree char *slots = scenario_describe (published);
  g_assert_cmpint (tow_file_get_version (opened), ==, 1);
  g_assert_cmpstr (slots, ==, "A:T@100 B:T@120");
  g_assert_cmpint (
      g_array_index (((TowRepair *) opened->history->pdata[0])->requests, TowJob, 1).release, ==,
      110 * TOW_MINUTE);

  for (int step = 0; step < 3; step++)
    scenario_undo (scenario);
  g_assert_true (tow_scenario_get_problem (scenario)->draft);
}

static void
test_bad_values (void)
{
  static const char *const cases[][2] = {
    { "\"draft\": 3", "draft: " },
    { "\"settings\": {\"notice\": -5}", "settings.notice: must not be negative" },
    { "\"settings\": {\"delays\": 3}", "settings.delays: " },
    { "\"settings\": {\"delays\": {\"late\": 25}}", "settings.delays.late: must be a share" },
    { "\"settings\": {\"delays\": {\"minutes\": 0}}", "settings.delays.minutes: must be above 0" },
    { "\"settings\": {\"delays\": {\"warning\": \"soon\"}}", "settings.delays.warning: " },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      char *text = g_strdup_printf (
          "{\"format\": \"towline\", \"version\": 3, \"tankers\": [], \"jobs\": [],\n%s}",
          cases[i][0]);
      g_autoptr (GBytes) bytes = g_bytes_new_take (text, strlen (text));
      g_autoptr (GError) error = NULL;

      g_assert_null (tow_file_parse (bytes, "day", NULL, &error));
      g_assert_true (g_str_has_prefix (error->message, "day:2"));
      g_assert_nonnull (strstr (error->message, cases[i][1]));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/notice/pencilled", test_pencilled);
  g_test_add_func ("/notice/chain", test_chain);
  g_test_add_func ("/notice/chain-is-its-steps", test_chain_is_its_steps);
  g_test_add_func ("/notice/draft", test_draft);
  g_test_add_func ("/notice/bad-values", test_bad_values);
  return g_test_run ();
}
