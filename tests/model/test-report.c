/* The report: what was requested, published and flown, and the log of calls. */
#include "engine/study/tow-generate.h"
#include "formats/export/tow-report-write.h"
#include "formats/scenario/tow-file.h"
#include "formats/sheet/tow-workbook.h"
#include "model/commands/tow-commands.h"
#include "model/commands/tow-conversion.h"
#include "model/commands/tow-day-commands.h"
#include "model/text/tow-report-words.h"
#include "support/scenarios.h"
#include <math.h>

/* A runs late and takes less, which moves B; C is cancelled, and D is new. */
#define DAY                                                                                        \
  "'origin': '06:00', 'tankers': [{'id': 'T', 'burn': 600, 'fuel': 9000, 'until': 200}], 'jobs': " \
  "["                                                                                              \
  "{'id': 'A', 'release': 30, 'duration': 10, 'due': 45, 'fuel': 500},"                            \
  "{'id': 'B', 'release': 40, 'duration': 10, 'due': 100, 'fuel': 700},"                           \
  "{'id': 'C', 'release': 80, 'duration': 10, 'fuel': 900}], 'schedule': [{'job': 'A', 'tanker': " \
  "'T', 'start': 30}, {'job': 'B', 'tanker': 'T', 'start': 40}, {'job': 'C', 'tanker': 'T', "      \
  "'start': 80}], 'disruptions': [{'at': 10, 'type': 'release', 'job': 'A', 'release': 38, "       \
  "'note': 'flat tyre'}, {'at': 12, 'type': 'offload', 'job': 'A', 'fuel': 400}, {'at': 14, "      \
  "'type': 'departure', 'job': 'C'}, {'at': 16, 'type': 'arrival', 'job': {'id': 'D', 'release': " \
  "110, 'duration': 10, 'fuel': 100}}]"

static TowProblem *
dup_flown (const TowProblem *plan)
{
  g_autoptr (TowResult) result = tow_repair (plan, tow_method_find ("right-shift"), NULL);

  return tow_result_accept (result);
}

static TowProblem *
make_day (void)
{
  g_autoptr (TowProblem) plan = scenario_parse (DAY);

  tow_history_publish (plan);
  return dup_flown (plan);
}

static TowProblem *
dup_reopened (const TowProblem *problem)
{
  g_autoptr (GBytes) bytes = scenario_serialize (problem);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  TowProblem *opened = tow_file_parse (bytes, "saved", notes, NULL);

  g_assert_cmpuint (notes->len, ==, 0);
  return opened;
}

static const TowReportLine *
find_line (const TowReport *report, const char *id)
{
  for (guint i = 0; i < report->lines->len; i++)
    if (g_array_index (report->lines, TowReportLine, i).requested.id == tow_name (id))
      return &g_array_index (report->lines, TowReportLine, i);
  g_assert_not_reached ();
}

static void
assert_json (const TowProblem *problem, const char *const *parts)
{
  g_autoptr (TowReport) report = tow_report_new (problem);
  g_autoptr (GBytes) bytes = tow_report_to_json (report);
  g_autofree char *json = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));

  g_strdelimit (json, "\"", '\'');
  for (; *parts != NULL; parts++)
    if (strstr (json, *parts) == NULL)
      g_error ("%s lacks %s", json, *parts);
}

#define assert_reported(problem, ...) assert_json (problem, (const char *[]){ __VA_ARGS__, NULL })

static void
test_worked (void)
{
  g_autoptr (TowProblem) day = make_day ();

  day->now = 50 * TOW_MINUTE;

  g_autoptr (TowProblem) problem = dup_reopened (day);
  assert_reported (
      problem, "{'job': 'A', 'outcome': 'flown', 'requested': {'release': 30, 'due': 45",
      "'fuel': 500}, 'planned': {'tanker': 'T', 'start': 30, 'end': 40}, 'flown': {'tanker': 'T'",
      "'start': 38, 'end': 48, 'track': null, 'fuel': 400, 'shift': 8, 'late': 3}",
      "'job': 'B', 'outcome': 'started'", "New slot (",
      "{'job': 'C', 'outcome': 'cancelled', 'requested': {'release': 80, 'due': 100",
      "'fuel': 900}, 'planned': {'tanker': 'T', 'start': 80, 'end': 90}, 'flown': null",
      "'job': 'D', 'outcome': 'waiting'", "'planned': null, 'flown': null, 'slot': {'tanker': 'T'",
      "{'id': 'T', 'given': 1100, 'burnt': 500, 'served': 2, 'from': 0, 'until': 50",
      "{'at': 10, 'type': 'release', 'subject': 'A', 'note': 'flat tyre'",
      "{'at': null, 'crew': 'A'", "'delays': {'late': 0.5, 'minutes': 8, 'warning': 20}",
      "'lacks': []");
}

static void
test_workbook (void)
{
  g_autoptr (TowProblem) problem = make_day ();

  problem->now = 200 * TOW_MINUTE;

  g_autoptr (GBytes) bytes = tow_report_to_workbook (problem, NULL);
  g_autoptr (GPtrArray) sheets = tow_workbook_read (bytes, NULL);
  g_assert_cmpuint (sheets->len, ==, 4);
  g_assert_cmpstr (tow_grid_get (sheets->pdata[0], 0, 10).text, ==, "flown start");
  g_assert_cmpstr (tow_grid_get (sheets->pdata[0], 1, 10).text, ==, "06:38:00");
  g_assert_cmpint (tow_grid_get (sheets->pdata[0], 1, 13).kind, ==, TOW_CELL_NUMBER);
  g_assert_cmpstr (tow_grid_get (sheets->pdata[0], 3, 1).text, ==, "cancelled");
  g_assert_cmpstr (tow_grid_get (sheets->pdata[1], 1, 9).text, ==, "1200");
}

static void
test_release_2 (void)
{
  g_autoptr (TowProblem) problem =
      scenario_load (g_test_get_filename (G_TEST_DIST, "cases", "unit-day", "flown.towline", NULL));
  g_autoptr (TowProblem) plan =
      scenario_load (g_test_get_filename (G_TEST_DIST, "cases", "unit-day", "plan.towline", NULL));
  g_autoptr (TowReport) report = tow_report_new (problem);

  g_assert_cmpint (report->lacks, ==, TOW_LACKS_PUBLICATION | TOW_LACKS_REQUESTS | TOW_LACKS_CALLS);
  g_assert_cmpint (find_line (report, "RAFALE 71/2")->fate, ==, TOW_FATE_CANCELLED);
  g_assert_cmpint (find_line (report, "RHINO 75/1")->fate, ==, TOW_FATE_MISSED);
  g_assert_cmpint (tow_report_line_get_shift (find_line (report, "VIPER 11/1")), ==,
                   20 * TOW_MINUTE);
  g_assert_true (isnan (find_line (report, "BUFF 33")->requested.fuel));
  for (int job = 0; job < plan->n_jobs; job++)
    {
      const TowReportLine *line = find_line (report, plan->jobs[job].id);

      g_assert_cmpint (line->published.start, ==, plan->slots[job].start);
      if (line->fate != TOW_FATE_CANCELLED)
        g_assert_cmpint (line->requested.release, ==, plan->jobs[job].release);
    }
}

/* Whatever the news, the report finds the plan again. Without `requests`, as release 2 saved it, it
 * may not know a value, but never gives a wrong one. */
static void
test_any_news (void)
{
  int n_known = 0;

  for (guint seed = 0; seed < 120; seed++)
    {
      const gboolean is_old = seed % 2;
      g_autoptr (TowProblem) made = tow_generate (&(TowRecipe){
          .jobs = 12, .tankers = 3, .seed = seed, .load = 0.8, .disruptions = 8, .flights = TRUE });
      g_autoptr (TowProblem) problem = tow_problem_copy (made);
      TowOptions options = TOW_OPTIONS_INIT;

      options.max_disruptions = seed % 3 == 0 ? -1 : 1;
      if (!is_old)
        tow_history_publish (problem);
      while (problem->pending->len > 0)
        {
          g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("insert"), &options);

          tow_problem_unref (problem);
          problem = tow_result_accept (result);
        }
      for (guint i = 0; i < problem->history->len && is_old; i++)
        g_array_set_size (((TowRepair *) problem->history->pdata[i])->requests, 0);

      g_autoptr (TowReport) report = tow_report_new (problem);
      for (int job = 0; job < made->n_jobs; job++)
        {
          const TowJob *truth = &made->jobs[job];
          const TowRecord slot = tow_record_make (made, job, truth->id);
          const TowReportLine *line = find_line (report, truth->id);
          const TowJob *found = &line->requested;

          g_assert_true (tow_record_same_slot (&line->published, &slot));
          g_assert_true (is_old || tow_fields_equal (&tow_job_fields, found, truth));
          g_assert_true (found->release == TOW_NEVER || found->release == truth->release);
          g_assert_true (found->due == TOW_NEVER || found->due == truth->due);
          g_assert_true (isnan (found->fuel) || found->fuel == truth->fuel);
          n_known += is_old && line->job != TOW_NONE && found->release != TOW_NEVER
                     && found->release != problem->jobs[line->job].release;
        }
    }
  g_assert_cmpint (n_known, >=, 10);
}

static void
test_log_of_calls (void)
{
  g_autoptr (TowProblem) day = make_day ();
  g_autoptr (TowScenario) scenario = tow_scenario_new (day);
  g_autoptr (GArray) calls = tow_calls_dup (day);

  g_assert_true (tow_command_set_now (scenario, 20 * TOW_MINUTE, NULL));
  tow_command_mark_call_made (scenario, &g_array_index (calls, TowCall, 0));
  scenario_undo (scenario);

  g_autoptr (TowProblem) saved = dup_reopened (tow_scenario_get_problem (scenario));
  assert_reported (saved, "{'at': 20, 'crew': 'A', 'to_tanker': false",
                   "'say': 'A, now T at 0638, was 0630, offload now 400, was 500'",
                   "{'at': null, 'crew': 'B'");

  /* A tick that is taken back leaves no trace. */
  tow_command_mark_call_made (scenario, NULL);
  assert_reported (tow_scenario_get_problem (scenario),
                   "{'at': 16, 'crew': 'T', 'to_tanker': true");
  tow_scenario_tell (scenario, saved);
  g_assert_cmpuint (tow_scenario_get_problem (scenario)->calls_made->len, ==, 1);

  /* The log follows a new start of the day. */
  g_autoptr (TowProblem) earlier = tow_problem_copy (tow_scenario_get_problem (scenario));
  earlier->origin.clock -= TOW_HOUR;
  g_assert_true (tow_convert_times (earlier, TOW_HOUR, NULL));
  tow_scenario_apply (scenario, "", earlier);
  assert_reported (tow_scenario_get_problem (scenario), "{'at': 80, 'crew': 'A'",
                   "A, now T at 0638");
}

static void
test_edits (void)
{
  g_autoptr (TowProblem) day = make_day ();
  g_autoptr (TowScenario) scenario = tow_scenario_new (day);

  g_assert_true (tow_command_set_job_field (scenario, 0, TOW_JOB_FIELD_ID, "VIPER", NULL));
  g_assert_true (tow_command_set_tanker_field (scenario, 0, TOW_TANKER_FIELD_ID, "SHELL", NULL));
  tow_command_remove_jobs (scenario, (const int[]){ 1 }, 1);

  g_autoptr (TowReport) report = tow_report_new (tow_scenario_get_problem (scenario));
  g_autofree char *why = tow_word_loss_of_request (report, find_line (report, "B"));
  g_assert_cmpuint (report->lines->len, ==, 4);
  g_assert_cmpint (find_line (report, "VIPER")->requested.release, ==, 30 * TOW_MINUTE);
  g_assert_cmpstr (find_line (report, "VIPER")->published.tanker, ==, "SHELL");
  g_assert_cmpstr (why, ==, "Removed by hand");
}

static void
test_kinds_of_outage (void)
{
  g_autoptr (TowProblem) plan = scenario_parse (
      "'tankers': [{'id': 'T', 'track': 'N'}], 'transit': {'N': {'S': 12}}, "
      "'jobs': [], 'disruptions': [{'at': 5, 'type': 'outage', 'tanker': 'T', 'until': 12}, "
      "{'at': 10, 'type': 'closure', 'track': 'N', 'until': 40}, "
      "{'at': 50, 'type': 'move', 'tanker': 'T', 'track': 'S'}]");
  g_autoptr (TowProblem) day = dup_flown (plan);

  day->now = 100 * TOW_MINUTE;
  assert_reported (day, "'out_of_service': 7, 'track_closed': 30, 'changing_track': 12");
}

static void
test_unable (void)
{
  g_autoptr (TowProblem) day = make_day ();
  g_autoptr (TowScenario) scenario = tow_scenario_new (day);
  g_autoptr (GError) error = NULL;

  g_assert_true (tow_command_set_job_field (scenario, 0, TOW_JOB_FIELD_RELEASE, "0630", NULL));

  g_autoptr (GArray) calls = tow_calls_dup (tow_scenario_get_problem (scenario));
  tow_command_keep_told (scenario, &g_array_index (calls, TowCall, 1), NULL, &error);
  g_assert_no_error (error);

  g_autoptr (TowProblem) saved = dup_reopened (tow_scenario_get_problem (scenario));
  assert_reported (saved, "New slot (B is unable)", "'method': 'unable'",
                   "'say': 'B is unable. New slots for A and B. No slot for D.'");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/report/worked", test_worked);
  g_test_add_func ("/report/workbook", test_workbook);
  g_test_add_func ("/report/release-2", test_release_2);
  g_test_add_func ("/report/any-news", test_any_news);
  g_test_add_func ("/report/log-of-calls", test_log_of_calls);
  g_test_add_func ("/report/edits", test_edits);
  g_test_add_func ("/report/kinds-of-outage", test_kinds_of_outage);
  g_test_add_func ("/report/unable", test_unable);
  return g_test_run ();
}
