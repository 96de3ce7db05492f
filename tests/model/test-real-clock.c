/* Following a clock that the test sets, and converting to another zone or unit of fuel. */
#include "engine/problem/tow-calls.h"
#include "model/commands/tow-commands.h"
#include "model/commands/tow-conversion.h"
#include "model/commands/tow-day-commands.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-zone.h"
#include "support/scenarios.h"

#define TONIGHT                                                                                    \
  "'origin': '00:00', 'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'release': 1140, "            \
  "'duration': 20}, {'id': 'B', 'release': 1350, 'duration': 14}], 'schedule': [{'job': 'A', "     \
  "'tanker': 'T', 'start': 1140}, {'job': 'B', 'tanker': 'T', 'start': 1350}]"
#define NIGHT                                                                                      \
  "'origin': '22:00', 'zone': 'Europe/Berlin', 'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', "    \
  "'release': 60, 'duration': 12}, {'id': 'B', 'release': 240, 'duration': 12}], 'schedule': "     \
  "[{'job': 'A', 'tanker': 'T', 'start': 60}, {'job': 'B', 'tanker': 'T', 'start': 240}]"

static gint64 real_time;

/* This takes the place of GLib's in the library under test. */
gint64
g_get_real_time (void)
{
  return real_time;
}

static void
set_clock (const char *time)
{
  g_autoptr (GDateTime) moment = g_date_time_new_from_iso8601 (time, NULL);

  real_time = g_date_time_to_unix (moment) * G_TIME_SPAN_SECOND;
}

static TowScenario *
open_at (const char *time, const char *keys)
{
  g_autoptr (TowProblem) problem = scenario_parse (keys);

  set_clock (time);
  return tow_scenario_new (problem);
}

static void
assert_reads (const TowProblem *problem, TowTime time, const char *expected)
{
  g_autofree char *text = tow_format_time (&problem->origin, time);

  g_assert_cmpstr (text, ==, expected);
}

static void
assert_now (TowScenario *scenario, const char *expected)
{
  assert_reads (tow_scenario_get_problem (scenario), tow_scenario_get_problem (scenario)->now,
                expected);
}

static void
test_which_day (void)
{
  static const char *const cases[][3] = {
    { "2027-03-04T08:00:00Z", TONIGHT, "08:00" },
    { "2027-03-04T03:00:00Z", TONIGHT, "03:00" },
    { "2027-03-04T20:00:00Z", TONIGHT, "20:00" },
    { "2027-03-05T00:10:00Z", TONIGHT, "00:10+1" },
    { "2027-03-05T08:00:00Z", "'now': 1400, " TONIGHT, "08:00+1" },
    { "2027-03-04T15:00:00Z", NIGHT, "15:00Z" },
    { "2027-03-05T00:30:00Z", NIGHT, "00:30Z+1" },
    { "2027-03-04T20:00:00Z", "'origin': '00:00', 'tankers': [{'id': 'T'}], 'jobs': []", "20:00" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TowScenario) scenario = open_at (cases[i][0], cases[i][1]);

      g_assert_true (tow_scenario_follow_clock (scenario, TRUE, NULL));
      assert_now (scenario, cases[i][2]);
    }
}

static void
test_undo_following (void)
{
  g_autoptr (TowScenario) scenario = open_at ("2027-03-04T20:00:00Z", TONIGHT);

  tow_scenario_follow_clock (scenario, TRUE, NULL);
  g_assert_true (tow_problem_has_started (tow_scenario_get_problem (scenario), 0));
  scenario_undo (scenario);
  g_assert_false (tow_scenario_get_follows_clock (scenario));
  g_assert_false (tow_scenario_get_modified (scenario));
  assert_now (scenario, "00:00");

  /* Where no job starts by it, there is nothing to take back. */
  set_clock ("2027-03-04T08:00:00Z");
  tow_scenario_follow_clock (scenario, TRUE, NULL);
  g_assert_null (scenario_get_undo_label (scenario));
}

static void
test_stepping_back (void)
{
  g_autoptr (TowScenario) scenario = open_at ("2027-03-04T19:10:00Z", TONIGHT);

  tow_scenario_follow_clock (scenario, TRUE, NULL);
  set_clock ("2027-03-04T18:10:00Z");
  tow_scenario_tick (scenario);
  assert_now (scenario, "18:10");
  g_assert_false (tow_problem_has_started (tow_scenario_get_problem (scenario), 0));
}

/* Berlin's clocks go forward at 01:00Z on 28 March 2027, between the two jobs. */
static void
test_night_of_the_change (void)
{
  static const char *const times[] = { "2027-03-27T23:59:00Z", "2027-03-28T00:01:00Z",
                                       "2027-03-28T02:30:00Z" };
  g_autoptr (TowScenario) running = open_at ("2027-03-27T22:00:00Z", NIGHT);

  tow_scenario_follow_clock (running, TRUE, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (times); i++)
    {
      g_autoptr (TowScenario) opened = open_at (times[i], NIGHT);
      TowScenario *const both[] = { running, opened };

      for (gsize k = 0; k < G_N_ELEMENTS (both); k++)
        {
          tow_scenario_set_view (both[k], TOW_VIEW_LOCAL);
          tow_scenario_tick (both[k]);
          assert_reads (tow_scenario_get_problem (both[k]), 60 * TOW_MINUTE, "00:00L+1");
          assert_reads (tow_scenario_get_problem (both[k]), 240 * TOW_MINUTE, "04:00L+1");
        }
    }
}

static void
assert_no_calls (TowScenario *scenario)
{
  g_autoptr (GArray) calls = tow_calls_dup (tow_scenario_get_problem (scenario));

  g_assert_cmpuint (calls->len, ==, 0);
}

/* The repair was accepted at 18:00, and the clock has since passed the slot that A had before. */
static void
test_late_undo (void)
{
  g_autoptr (TowScenario) scenario =
      open_at ("2027-03-04T18:00:00Z", TONIGHT
               ", 'disruptions': [{'at': 1080, 'type': 'release', 'job': 'A', 'release': 1260}]");

  tow_scenario_follow_clock (scenario, TRUE, NULL);

  g_autoptr (TowResult) result =
      tow_repair (tow_scenario_get_problem (scenario), tow_method_find ("insert"), NULL);
  tow_command_accept (scenario, result);
  tow_command_mark_call_made (scenario, NULL);
  set_clock ("2027-03-04T19:30:00Z");
  tow_scenario_tick (scenario);
  scenario_undo (scenario);

  g_autofree char *slots = scenario_describe (tow_scenario_get_problem (scenario));
  g_assert_cmpuint (tow_scenario_get_problem (scenario)->pending->len, ==, 1);
  g_assert_cmpstr (slots, ==, "A:T@1260 B:T@1350");
  assert_no_calls (scenario);
}

static void
test_first_zone (void)
{
  static const char *const cases[][4] = {
    { "00:00", "Europe/Berlin", "17:00Z", "19:00L" },
    { "00:00", "-04:00", "23:00Z", "19:00L" },
    { "2027-07-01T00:00Z", "Europe/Berlin", "17:00Z", "19:00L" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TowScenario) scenario = open_at ("2027-07-01T08:00:00Z", TONIGHT);
      g_autoptr (TowProblem) edited = tow_problem_copy (tow_scenario_get_problem (scenario));

      tow_origin_parse (cases[i][0], &edited->origin, NULL);
      edited->zone = tow_name (cases[i][1]);
      g_assert_true (tow_convert_from_local (edited, NULL));
      tow_scenario_apply (scenario, "Settings", edited);
      assert_no_calls (scenario);
      for (int local = FALSE; local <= TRUE; local++)
        {
          tow_scenario_set_view (scenario, local ? TOW_VIEW_LOCAL : TOW_VIEW_ZULU);
          assert_reads (tow_scenario_get_problem (scenario),
                        tow_scenario_get_problem (scenario)->slots[0].start, cases[i][2 + local]);
        }
    }
}

static void
test_kilograms (void)
{
  g_autoptr (TowScenario) scenario = open_at (
      "2027-07-01T08:00:00Z",
      "'settings': {'fuel_unit': 'lb'}, 'types': {'F': {'system': 'boom', 'rate': 1001}}, "
      "'tankers': [{'id': 'T', 'fuel': 23024, 'burn': 60, 'rates': {'boom': 3000}, 'points': "
      "{'boom': 2}}], 'jobs': [{'id': 'A', 'duration': 10, 'fuel': 16000}, {'id': 'B', 'type': "
      "'F', 'fuel': 7007}], 'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}, {'job': 'B', "
      "'tanker': 'T', 'start': 10}], 'disruptions': [{'at': 1, 'type': 'offload', 'job': 'B', "
      "'fuel': 1000}]");
  g_autoptr (TowProblem) edited = tow_problem_copy (tow_scenario_get_problem (scenario));
  const TowName kg = tow_name ("kg");

  g_assert_true (tow_convert_fuel (edited, tow_fuel_unit_get_factor (tow_name ("LBS"), kg), NULL));
  edited->settings.fuel_unit = kg;
  tow_scenario_apply (scenario, "Settings", edited);
  g_assert_cmpfloat (edited->jobs[0].fuel, ==, 7257.47792);
  g_assert_cmpfloat (g_array_index (edited->pending, TowDisruption, 0).job.fuel, ==, 453.59237);
  g_assert_cmpfloat (edited->tankers[0].rates[0].amount, ==, 1360.77711);
  g_assert_cmpfloat (edited->tankers[0].points[0].amount, ==, 2);
  /* The tanker had just enough, and B took just 7 minutes. */
  g_assert_cmpuint (tow_scenario_get_standing (scenario)->violations->len, ==, 0);
  g_assert_cmpint (tow_scenario_get_standing (scenario)->measures.makespan, ==, 17 * TOW_MINUTE);
  assert_no_calls (scenario);
  g_assert_cmpfloat (tow_fuel_unit_get_factor (kg, tow_name ("gal")), ==, 0);
}

int
main (int argc, char **argv)
{
  g_setenv ("TZ", "UTC", TRUE);
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/real-clock/which-day", test_which_day);
  g_test_add_func ("/real-clock/undo-following", test_undo_following);
  g_test_add_func ("/real-clock/stepping-back", test_stepping_back);
  g_test_add_func ("/real-clock/night-of-the-change", test_night_of_the_change);
  g_test_add_func ("/real-clock/late-undo", test_late_undo);
  g_test_add_func ("/conversion/first-zone", test_first_zone);
  g_test_add_func ("/conversion/kilograms", test_kilograms);
  return g_test_run ();
}
