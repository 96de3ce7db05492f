/* What the window asks, or fills in, before a change that would otherwise go wrong in silence. */
#include "app/driver.h"
#include "app/scenario.h"
#include "model/fields/tow-field.h"

#define FUELLED                                                                                    \
  "'origin': '06:00', 'now': 20, 'tankers': [{'id': 'T1', 'fuel': 20000, 'systems': ['boom']}],"   \
  "'jobs': [{'id': 'A', 'duration': 10, 'fuel': 8000, 'type': 'F-16', 'system': 'boom'},"          \
  "{'id': 'B', 'release': 30, 'duration': 25, 'fuel': 2000, 'type': 'C-17', 'system': 'boom'}],"   \
  "'schedule': [{'job': 'A', 'tanker': 'T1', 'start': 0}, {'job': 'B', 'tanker': 'T1', 'start': "  \
  "40}]"

static const TowDisruption *
get_pending (void)
{
  WAIT_FOR (driver_problem ()->pending->len == 1);
  return &g_array_index (driver_problem ()->pending, TowDisruption, 0);
}

static void
test_remove_tanker (void)
{
  driver_open (DESK);
  driver_click_text ("Tankers");
  driver_click_cell ("tankers", 0, TOW_TANKER_FIELD_ID);
  driver_do ("key Delete");
  driver_get_text ("1 job that has started*2 waiting jobs would lose their slots.*");
  driver_answer ("Add Outage…");
  driver_get ("form");
  driver_answer ("Cancel");
  driver_wait_for_keyboard (FALSE);
  driver_assert_saved (DESK_AS_OPENED);

  driver_do ("key Delete");
  driver_answer ("Remove");
  driver_wait_for_keyboard (FALSE);
  driver_assert_saved ("S:- A:- B:- D:T2@90");
}

static void
report_departure (void)
{
  driver_do ("key Home");
  gtk_widget_activate_action (driver_get ("chart"), "plan.disrupt", "s", "departure");
  driver_answer ("Add");
  driver_get_text ("Did “A” Take Its Fuel?");
}

static void
test_finished_job_leaves (void)
{
  driver_open (FUELLED);
  report_departure ();
  driver_answer ("It Took Its Fuel");
  driver_wait_for_keyboard (FALSE);
  g_assert_cmpuint (driver_problem ()->pending->len, ==, 0);

  report_departure ();
  driver_answer ("It Took None");
  g_assert_cmpint (get_pending ()->kind, ==, TOW_DISRUPTION_DEPARTURE);
  driver_wait_for_keyboard (FALSE);
  driver_do ("key ctrl+r");
  g_assert_null (driver_find_text ("Did “A” Take Its Fuel?"));
}

static void
test_departure_from_a_file (void)
{
  driver_open (FUELLED ", 'disruptions': [{'at': 20, 'type': 'departure', 'job': 'A'},"
                       "{'at': 25, 'type': 'priority', 'job': 'B', 'weight': 2}]");
  driver_do ("key ctrl+r");
  driver_answer ("It Took None");
  driver_wait_for_keyboard (FALSE);

  g_autoptr (TowProblem) saved = driver_save ();
  g_assert_true (g_array_index (saved->pending, TowDisruption, 0).unfuelled);
  driver_do ("key alt+1 ctrl+z ctrl+r");
  driver_answer ("It Took Its Fuel");
  g_assert_cmpint (get_pending ()->kind, ==, TOW_DISRUPTION_PRIORITY);
}

static void
test_arrival_follows_type (void)
{
  driver_open (FUELLED);
  driver_do ("key ctrl+d");
  driver_wait_for_keyboard (TRUE);
  driver_do ("type 'VIPER\tF-160\r'");
  driver_get_text ("How much fuel does it need?*");
  driver_do ("type '1\r'");
  driver_get_text ("Which system does it need?*");
  driver_do ("key shift+Tab ctrl+a BackSpace");
  driver_click_text ("Type");
  driver_do ("key ctrl+a");
  driver_do ("type 'c-17\t+20'");
  driver_click_text ("Add");
  g_assert_cmpstr (get_pending ()->job.type, ==, "C-17");
  g_assert_cmpstr (get_pending ()->job.system, ==, "boom");
  g_assert_cmpfloat (get_pending ()->job.fuel, ==, 2000);
  g_assert_cmpint (get_pending ()->job.duration, ==, 25 * TOW_MINUTE);
  g_assert_cmpint (get_pending ()->job.release, ==, 40 * TOW_MINUTE);
}

static void
test_later_by (void)
{
  driver_open (FUELLED);
  driver_do ("key Right Right shift+F10");
  driver_click_text ("Is Ready At…");
  driver_get_text ("*Type +20 to add 20 minutes to 06:30.");
  driver_wait_for_keyboard (TRUE);
  driver_do ("type +25");
  driver_click_text ("Add");
  g_assert_cmpint (get_pending ()->job.release, ==, 55 * TOW_MINUTE);
}

static void
move_day_start (const char *start, const char *response)
{
  driver_do ("key ctrl+comma");
  driver_wait_for_keyboard (TRUE);
  driver_do ("type '\t%s\r'", start);
  driver_answer (response);
  driver_wait_for_keyboard (FALSE);
}

static void
test_day_start (void)
{
  driver_open (FUELLED);
  move_day_start ("0500", "Keep Times");
  driver_assert_saved ("A:T1@60 B:T1@100");
  g_assert_null (driver_problem ()->told);
  move_day_start ("7 am", "Move Times");
  driver_assert_saved ("A:T1@60 B:T1@100");
  g_assert_cmpint (driver_problem ()->origin.clock, ==, 7 * TOW_HOUR);
}

static void
change_setting (const char *row, const char *text, const char *question)
{
  driver_do ("key ctrl+comma");
  driver_wait_for_keyboard (TRUE);
  gtk_widget_grab_focus (driver_get (row));
  driver_do ("key ctrl+a type '%s\r'", text);
  driver_get_text (question);
  driver_wait_for_keyboard (TRUE);
  driver_do ("key Return");
  driver_wait_for_keyboard (FALSE);
}

/* Enter takes the answer by which the numbers keep their meaning. */
static void
test_zone_and_unit (void)
{
  driver_open ("'origin': '00:00', 'settings': {'fuel_unit': 'lb'}, 'tankers': [{'id': 'T'}], "
               "'jobs': [{'id': 'A', 'release': 490, 'duration': 20, 'fuel': 16000}], "
               "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 490}]");
  change_setting ("zone", "+02:00", "Local Time or Zulu?");
  change_setting ("fuel_unit", "kg", "Convert the Fuel?");
  g_assert_cmpstr (gtk_inscription_get_text (
                       GTK_INSCRIPTION (driver_find_cell ("jobs", 0, TOW_JOB_FIELD_START))),
                   ==, "08:10L");
  driver_assert_saved ("A:T@370");
  g_assert_cmpfloat (driver_problem ()->jobs[0].fuel, ==, 7257.47792);
  g_assert_null (driver_problem ()->told);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  driver_add ("/questions/remove-tanker", test_remove_tanker);
  driver_add ("/questions/finished-job-leaves", test_finished_job_leaves);
  driver_add ("/questions/departure-from-a-file", test_departure_from_a_file);
  driver_add ("/questions/arrival-follows-type", test_arrival_follows_type);
  driver_add ("/questions/later-by", test_later_by);
  driver_add ("/questions/day-start", test_day_start);
  driver_add ("/questions/zone-and-unit", test_zone_and_unit);
  return g_test_run ();
}
