/* Running the day: calls, the clock, and Zulu beside local time. */
#include "formats/scenario/tow-file.h"
#include "model/commands/tow-commands.h"
#include "model/commands/tow-conversion.h"
#include "model/commands/tow-day-commands.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include "model/text/tow-zone.h"
#include "support/scenarios.h"

#define FLEET "'tankers': [{'id': 'T'}, {'id': 'U'}],"
#define THREE                                                                                      \
  FLEET "'jobs': [{'id': 'A', 'duration': 10}, {'id': 'B', 'duration': 10},"                       \
        "{'id': 'C', 'duration': 10}], 'schedule': [{'job': 'A', 'tanker': 'T', 'start': 10},"     \
        "{'job': 'B', 'tanker': 'T', 'start': 20}, {'job': 'C', 'tanker': 'U', 'start': 40}]"

static TowScenario *
open_keys (const char *keys)
{
  g_autoptr (TowProblem) problem = scenario_parse (keys);

  return tow_scenario_new (problem);
}

static void
assert_calls (TowScenario *scenario, const char *expected)
{
  g_autofree char *calls =
      tow_word_calls (tow_scenario_get_problem (scenario), tow_scenario_get_present (scenario));

  g_assert_cmpstr (calls, ==, expected);
}

static void
assert_slots (TowScenario *scenario, const char *expected)
{
  g_autofree char *slots = scenario_describe (tow_scenario_get_problem (scenario));

  g_assert_cmpstr (slots, ==, expected);
}

static void
type (TowScenario *scenario, int job, TowJobField field, const char *text)
{
  g_assert_true (tow_command_set_job_field (scenario, job, field, text, NULL));
}

static void
tick (TowScenario *scenario, guint place)
{
  g_autoptr (GArray) calls = tow_calls_dup (tow_scenario_get_problem (scenario));

  tow_command_mark_call_made (scenario, &g_array_index (calls, TowCall, place));
}

static void
test_words (void)
{
  g_autoptr (TowProblem) problem = scenario_parse ("'origin': '2027-03-04T07:00Z', " THREE);

  problem->tankers[0].track = tow_name ("NORTH");
  problem->jobs[0].flight = problem->jobs[2].flight = tow_name ("VIPER 11");

  g_autoptr (TowScenario) scenario = tow_scenario_new (problem);
  type (scenario, 2, TOW_JOB_FIELD_TANKER, "T");
  type (scenario, 1, TOW_JOB_FIELD_START, "0722");
  assert_calls (scenario, "B, now T on NORTH at 0722Z, was 0720Z\n"
                          "VIPER 11, refuelling C, now T on NORTH at 0740Z, was U at 0740Z\n\n"
                          "T, B now at 0722Z, was 0720Z; add VIPER 11 refuelling C at 0740Z\n"
                          "U, drop VIPER 11 refuelling C, was 0740Z\n");
  tow_command_mark_call_made (scenario, NULL);
  type (scenario, 2, TOW_JOB_FIELD_START, "0750");
  type (scenario, 0, TOW_JOB_FIELD_START, "0705");
  tick (scenario, 1);
  assert_calls (scenario, "VIPER 11, refuelling A, now T on NORTH at 0705Z, was 0710Z; "
                          "refuelling C, now T on NORTH at 0750Z, was 0740Z\n");
}

static void
test_undo_keeps_told (void)
{
  g_autoptr (TowScenario) scenario = open_keys ("'origin': '06:00', " THREE);

  type (scenario, 1, TOW_JOB_FIELD_START, "0625");
  type (scenario, 1, TOW_JOB_FIELD_ID, "X");

  g_autoptr (TowProblem) shifted = tow_problem_copy (tow_scenario_get_problem (scenario));
  shifted->origin.clock -= TOW_HOUR;
  tow_convert_times (
      shifted, tow_scenario_get_problem (scenario)->origin.clock - shifted->origin.clock, NULL);
  tow_scenario_apply (scenario, "Shift", shifted);
  tick (scenario, 0);
  scenario_undo (scenario);
  assert_calls (scenario, "T, X now at 0625, was 0620\n");
  scenario_undo (scenario);
  assert_calls (scenario, "T, B now at 0625, was 0620\n");
  scenario_undo (scenario);
  assert_calls (scenario, "B, now T at 0620, was 0625\n");
  g_assert_true (tow_scenario_get_modified (scenario));
  scenario_redo (scenario);
  assert_calls (scenario, "T, B now at 0625, was 0620\n");
}

static void
test_advice_counts_calls (void)
{
  g_autoptr (TowScenario) scenario =
      open_keys (THREE ", 'disruptions': [{'at': 5, 'type': 'departure', 'job': 'C'}]");
  g_autoptr (TowResult) result =
      tow_repair (tow_scenario_get_problem (scenario), tow_method_find ("insert"), NULL);
  g_autofree char *advice = tow_word_advice (result);

  g_assert_true (g_str_has_suffix (advice, "Call 1 crew and 1 tanker."));
  tow_command_accept (scenario, result);
  assert_calls (scenario, "C, slot cancelled, was U at 40\n\nU, drop C, was 40\n");
}

static void
test_advice_is_true (void)
{
  g_autoptr (TowScenario) scenario = open_keys (THREE);
  g_autoptr (TowProblem) flight = tow_problem_copy (tow_scenario_get_problem (scenario));

  flight->jobs[0].flight = flight->jobs[2].flight = tow_name ("V");
  flight->jobs[0].due = flight->jobs[2].due = 19 * TOW_MINUTE;
  flight->jobs[1].due = 60 * TOW_MINUTE;
  flight->now = 20 * TOW_MINUTE + 1;
  tow_scenario_apply (scenario, "Flight", flight);

  g_autofree char *before = tow_word_advice (tow_scenario_get_standing (scenario));
  g_assert_cmpstr (before, ==, "It adds no lateness. No calls are needed.");
  g_assert_cmpstr (tow_word_state (tow_scenario_get_standing (scenario), 0), ==, "finished");
  g_assert_cmpstr (tow_word_state (tow_scenario_get_standing (scenario), 1), ==, "started");
  type (scenario, 2, TOW_JOB_FIELD_START, "45");

  g_autofree char *after = tow_word_advice (tow_scenario_get_standing (scenario));
  g_assert_true (g_str_has_suffix (after, "No new calls are needed."));
}

static void
test_plain_file (void)
{
  g_autoptr (TowScenario) scenario = open_keys (THREE);

  type (scenario, 1, TOW_JOB_FIELD_TANKER, "U");
  for (int ticks = 0; ticks < 4; ticks++)
    {
      g_autoptr (GBytes) bytes = scenario_serialize (tow_scenario_get_problem (scenario));
      const char *key = g_strstr_len (g_bytes_get_data (bytes, NULL),
                                      (gssize) g_bytes_get_size (bytes), "tankers_told");

      g_assert_cmpint (key != NULL, ==, ticks == 1 || ticks == 2);
      if (ticks < 3)
        tick (scenario, 0);
    }
}

static gboolean
say_unable (TowScenario *scenario, GError **error)
{
  g_autoptr (GArray) calls = tow_calls_dup (tow_scenario_get_problem (scenario));

  return tow_command_keep_told (scenario, &g_array_index (calls, TowCall, 0), NULL, error);
}

static void
test_unable (void)
{
  g_autoptr (TowScenario) scenario = open_keys (THREE);
  g_autoptr (GError) error = NULL;

  type (scenario, 0, TOW_JOB_FIELD_START, "15");
  type (scenario, 1, TOW_JOB_FIELD_START, "25");
  type (scenario, 2, TOW_JOB_FIELD_START, "50");
  tick (scenario, 2);
  g_assert_true (say_unable (scenario, NULL));
  assert_slots (scenario, "A:T@10 B:T@20 C:U@50");
  g_assert_true (tow_scenario_get_problem (scenario)->slots[0].pinned);
  g_assert_false (tow_scenario_get_problem (scenario)->slots[1].pinned);

  scenario_undo (scenario);
  type (scenario, 0, TOW_JOB_FIELD_RELEASE, "12");
  g_assert_false (say_unable (scenario, &error));
  g_assert_cmpstr (error->message, ==, "In its earlier slot: A starts before it is ready, at 12.");
  assert_slots (scenario, "A:T@15 B:T@25 C:U@50");
}

static void
test_reports (void)
{
  g_autoptr (TowScenario) scenario = open_keys ("'now': 24, " THREE);
  TowTime at;

  g_assert_true (tow_command_report_start (scenario, 0, 22 * TOW_MINUTE, NULL));
  assert_slots (scenario, "A:T@22 B:- C:U@40");
  assert_calls (scenario, "B, no slot for now, stand by, was T at 20\n\nT, drop B, was 20\n");

  scenario_undo (scenario);
  g_assert_true (tow_command_report_start (scenario, 1, 18 * TOW_MINUTE, NULL));
  g_assert_cmpint (tow_scenario_get_problem (scenario)->jobs[0].duration, ==, 8 * TOW_MINUTE);
  g_assert_cmpuint (tow_scenario_get_standing (scenario)->violations->len, ==, 0);
  assert_calls (scenario, "");

  g_assert_false (tow_command_report_end (scenario, 1, 18 * TOW_MINUTE, &at, NULL));
  g_assert_true (tow_command_report_end (scenario, 1, 33 * TOW_MINUTE, &at, NULL));
  const TowDisruption *news = (TowDisruption *) tow_scenario_get_problem (scenario)->pending->data;
  g_assert_cmpint (news->at, ==, 33 * TOW_MINUTE);
  g_assert_cmpint (news->job.duration, ==, 15 * TOW_MINUTE);
}

/* A scenario that began 25 minutes ago, or 26 if the minute turns. */
static TowScenario *
open_live (const char *format, const char *keys)
{
  g_autoptr (GDateTime) start =
      g_date_time_new_from_unix_utc (g_get_real_time () / G_TIME_SPAN_SECOND - (gint64) 25 * 60);
  g_autofree char *origin = g_date_time_format (start, format);
  g_autofree char *all = g_strconcat (origin, keys, NULL);
  TowScenario *scenario = open_keys (all);

  g_assert_true (tow_scenario_follow_clock (scenario, TRUE, NULL));
  tow_scenario_tick (scenario);
  return scenario;
}

static void
test_clock (void)
{
  g_autoptr (TowScenario) dated = open_live ("'origin': '%FT%RZ', ", THREE);
  g_autoptr (TowScenario) today = open_live ("'origin': '%R', 'zone': '+02:00', ", THREE);
  g_autoptr (TowScenario) old = open_keys ("'origin': '2001-01-01T00:00Z', " THREE);

  g_assert_cmpfloat_with_epsilon (tow_time_to_minutes (tow_scenario_get_problem (dated)->now), 25.5,
                                  1);
  g_assert_cmpfloat_with_epsilon (tow_time_to_minutes (tow_scenario_get_problem (today)->now), 25.5,
                                  1);
  g_assert_false (tow_scenario_get_modified (dated) || tow_scenario_get_modified (today));
  g_assert_cmpstr (scenario_get_undo_label (dated), ==, "Follow the Clock");
  g_assert_true (tow_command_set_now (dated, 0, NULL));
  g_assert_false (tow_scenario_get_follows_clock (dated));
  g_assert_false (tow_scenario_follow_clock (old, TRUE, NULL));
}

static void
test_stale_repair (void)
{
  g_autoptr (TowScenario) scenario =
      open_live ("'origin': '%FT%RZ', ", THREE
                 ", 'disruptions': [{'at': 5, 'type': 'release', 'job': 'A', 'release': 15}]");
  const TowTime present = tow_scenario_get_present (scenario);

  g_assert_cmpint (tow_scenario_get_problem (scenario)->now, ==, 5 * TOW_MINUTE);
  for (int round = 0; round < 2; round++)
    {
      g_autoptr (TowResult) result =
          tow_repair (tow_scenario_get_problem (scenario), tow_method_find ("insert"), NULL);

      g_assert_cmpint (
          tow_changes_lie_in_past (result->problem, result->old, result->problem->now, present), ==,
          round == 0);
      tow_command_catch_up (scenario);
    }
}

static TowOrigin
make_origin (const char *text, const char *zone, TowTimeView view)
{
  TowOrigin origin;

  g_assert_true (tow_origin_parse (text, &origin, NULL));
  origin.zone = tow_name (zone);
  origin.view = view;
  return origin;
}

static void
test_labels (void)
{
  static const struct
  {
    const char *origin;
    const char *zone;
    TowTimeView view;
    int minutes;
    const char *shown;
  } cases[] = {
    { "06:00", NULL, TOW_VIEW_LOCAL, 30, "06:30" },
    { "06:00", "-05:00", TOW_VIEW_ORIGIN, 30, "06:30Z" },
    { "00:00", "-05:00", TOW_VIEW_LOCAL, 30, "19:30L-1" },
    { "2027-03-04T06:00+01:00", NULL, TOW_VIEW_ORIGIN, 0, "06:00L" },
    { "2027-03-04T06:00+01:00", NULL, TOW_VIEW_ZULU, 0, "05:00Z" },
    { "2027-03-04T23:00Z", NULL, TOW_VIEW_ORIGIN, 65, "00:05Z+1" },
    { "2027-03-28T00:00Z", "Europe/Berlin", TOW_VIEW_LOCAL, 50, "01:50L" },
    { "2027-03-28T00:00Z", "Europe/Berlin", TOW_VIEW_LOCAL, 70, "03:10L" },
    { "2027-10-31T00:00Z", "Europe/Berlin", TOW_VIEW_LOCAL, 30, "02:30+02:00" },
    { "2027-10-31T00:00Z", "Europe/Berlin", TOW_VIEW_LOCAL, 90, "02:30+01:00" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const TowOrigin origin = make_origin (cases[i].origin, cases[i].zone, cases[i].view);
      g_autofree char *shown = tow_format_time (&origin, cases[i].minutes * TOW_MINUTE);

      g_assert_cmpstr (shown, ==, cases[i].shown);
    }
}

/* Whatever either view shows, both read back, over midnight and both changes of the clocks. */
static void
test_typed_back (void)
{
  static const char *const origins[] = { "2027-03-27T12:00Z", "2027-10-30T12:00+02:00" };
  const TowOrigin autumn = make_origin (origins[1], "Europe/Berlin", TOW_VIEW_LOCAL);
  const TowOrigin spring = make_origin (origins[0], "Europe/Berlin", TOW_VIEW_LOCAL);
  TowTime typed;

  for (int i = 0; i < 8; i++)
    for (TowTime time = 0; time < TOW_DAY; time += 25 * TOW_MINUTE)
      {
        const TowOrigin shown =
            make_origin (origins[i / 4], "Europe/Berlin", TOW_VIEW_ZULU + i % 2);
        const TowOrigin read =
            make_origin (origins[i / 4], "Europe/Berlin", TOW_VIEW_ZULU + i / 2 % 2);
        g_autofree char *text = tow_format_time (&shown, time);

        g_assert_true (tow_parse_time (&read, text, time, &typed, NULL));
        g_assert_cmpint (typed, ==, time);
      }
  g_assert_false (tow_parse_time (&spring, "02:30+1", 0, &typed, NULL));
  g_assert_false (tow_parse_time (&autumn, "02:30+1", 0, &typed, NULL));
  g_assert_true (tow_parse_time (&spring, "1400", 0, &typed, NULL));
  g_assert_cmpint (typed, ==, TOW_HOUR);
}

static void
test_view_is_no_edit (void)
{
  g_autoptr (TowScenario) scenario = open_keys ("'origin': '06:00', 'zone': '+02:00', " THREE);

  type (scenario, 0, TOW_JOB_FIELD_START, "0805L");
  tow_scenario_set_view (scenario, TOW_VIEW_LOCAL);
  assert_calls (scenario, "A, now T at 0805L, was 0810L\n\nT, A now at 0805L, was 0810L\n");
  scenario_undo (scenario);
  g_assert_true (tow_zone_shows_local (&tow_scenario_get_problem (scenario)->origin));
  g_assert_false (tow_scenario_get_modified (scenario));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/day/words", test_words);
  g_test_add_func ("/day/undo-keeps-told", test_undo_keeps_told);
  g_test_add_func ("/day/advice-counts-calls", test_advice_counts_calls);
  g_test_add_func ("/day/advice-is-true", test_advice_is_true);
  g_test_add_func ("/day/plain-file", test_plain_file);
  g_test_add_func ("/day/unable", test_unable);
  g_test_add_func ("/day/reports", test_reports);
  g_test_add_func ("/day/clock", test_clock);
  g_test_add_func ("/day/stale-repair", test_stale_repair);
  g_test_add_func ("/day/labels", test_labels);
  g_test_add_func ("/day/typed-back", test_typed_back);
  g_test_add_func ("/day/view-is-no-edit", test_view_is_no_edit);
  return g_test_run ();
}
