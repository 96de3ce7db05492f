/* The Study view's questions about a plan, Plan Jobs' aims, and the settings that they read. */
#include "app/driver.h"

#define JOBS                                                                                       \
  "'origin': '06:00', 'draft': true, 'tankers': [{'id': 'NORTH', 'until': 600},"                   \
  " {'id': 'SOUTH', 'systems': ['boom']}], 'jobs': ["                                              \
  "{'id': 'A', 'release': 60, 'duration': 10, 'due': 70, 'system': 'drogue'},"                     \
  "{'id': 'B', 'release': 65, 'duration': 10, 'due': 75},"                                         \
  "{'id': 'C', 'release': 200, 'duration': 10, 'due': 225}]"
#define DAY                                                                                        \
  JOBS ", 'schedule': [{'job': 'A', 'tanker': 'NORTH', 'start': 60},"                              \
       "{'job': 'B', 'tanker': 'SOUTH', 'start': 65}, {'job': 'C', 'tanker': 'SOUTH', 'start': "   \
       "200}]"

static void
ask (const char *question)
{
  driver_open (DAY);
  driver_do ("key alt+3");
  driver_click_text (question);
}

static void
test_fleet (void)
{
  driver_open (DAY);
  driver_do ("key alt+3");
  driver_click (driver_get ("ask"));
  driver_get_text ("1 tanker is enough. No fewer will do.");
  driver_get_text ("With 2, the weighted tardiness falls from 5 to 0.");
  driver_assert_fits ();
  driver_click_cell ("rows", 1, 0);
  driver_get_text ("2 tankers");
  driver_click_cell ("rows", 0, 0);
  driver_get_text ("1 tanker");

  driver_click (driver_get ("take"));
  driver_wait_for_keyboard (TRUE);
  driver_do ("type '20\r'");
  driver_wait_for_keyboard (FALSE);
  g_assert_true (driver_problem ()->tankers[1].standby);
  g_assert_cmpint (driver_problem ()->tankers[0].from, ==, 40 * TOW_MINUTE);
  g_assert_cmpint (driver_problem ()->tankers[0].until, ==, 230 * TOW_MINUTE);
  driver_do ("key ctrl+z ctrl+z");
  WAIT_FOR (!driver_problem ()->tankers[1].standby);
}

static void
test_losses (void)
{
  ask ("What if one is lost?");
  driver_click (driver_get ("option"));
  driver_do ("type 'soon\r'");
  driver_get_text ("Lost at: *");
  driver_do ("key ctrl+a BackSpace Return");
  driver_get_text ("Losing NORTH hurts most: 1 job would go unserved.");
  driver_get_text ("A spare like NORTH*");
  driver_assert_fits ();

  driver_click (driver_get ("open_row"));
  WAIT_FOR (tow_window_get_shown (driver_window ()).sides[1] != NULL);
  g_assert_cmpint (tow_window_get_shown (driver_window ()).sides[1]->measures.unserved, ==, 1);
  g_assert_false (tow_scenario_get_modified (tow_window_get_scenario (driver_window ())));
}

static void
test_day (void)
{
  ask ("How will the day go?");
  driver_click (driver_get ("ask"));
  driver_get_text ("Expect about *");
  driver_get_text ("Outlined: the most fragile slots");
  driver_assert_fits ();
  driver_click (driver_get ("take"));
  WAIT_FOR (driver_problem ()->slots[2].start == 215 * TOW_MINUTE);

  /* The answer was for the plan as it stood. */
  driver_do ("key alt+3");
  driver_get ("ask");
  g_assert_null (driver_find_text ("Expect about *"));
}

static void
test_aims (void)
{
  driver_open (JOBS);
  driver_click_text ("Plan Jobs");
  WAIT_FOR (driver_problem ()->slots[2].start == 215 * TOW_MINUTE);
  gtk_widget_activate_action (driver_get ("chart"), "win.plan", "s", "fleet");
  driver_answer ("Leave Them");
  g_assert_true (driver_problem ()->tankers[1].standby);
  g_assert_cmpint (driver_problem ()->tankers[0].until, ==, 600 * TOW_MINUTE);
}

static void
type_into (const char *id, const char *text)
{
  gtk_widget_grab_focus (driver_get (id));
  driver_do ("key ctrl+a");
  driver_do ("type '%s'", text);
}

static void
test_settings (void)
{
  driver_open (DAY);
  driver_do ("key ctrl+comma");
  driver_wait_for_keyboard (TRUE);
  type_into ("reserve", "5000");
  type_into ("delay", "20");
  type_into ("late", "140\r");
  driver_get_text ("Must be from 0 to 100.");
  type_into ("late", "40%\r");
  driver_wait_for_keyboard (FALSE);

  const TowSettings *settings = &driver_problem ()->settings;
  g_assert_cmpfloat (settings->reserve, ==, 5000);
  g_assert_cmpfloat (settings->delays.late, ==, 0.4);
  g_assert_cmpint (settings->delays.minutes, ==, 20 * TOW_MINUTE);
  g_assert_cmpint (settings->delays.warning, <, 0);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  driver_add ("/answers/fleet", test_fleet);
  driver_add ("/answers/losses", test_losses);
  driver_add ("/answers/day", test_day);
  driver_add ("/answers/aims", test_aims);
  driver_add ("/answers/settings", test_settings);
  return g_test_run ();
}
