/* Types, tracks, fuel and their news, in the real window. */
#include "app/driver.h"
#include "model/fields/tow-field.h"
#include "support/scenarios.h"
#include "support/two-tracks.h"

static const TowDisruption *
wait_for_news (guint index)
{
  WAIT_FOR (driver_problem ()->pending->len > index);
  driver_wait_for_keyboard (FALSE);
  return &g_array_index (driver_problem ()->pending, TowDisruption, index);
}

static void
report (int row, const char *item, const char *typed)
{
  TowGanttView *chart = driver_get ("chart");
  const TowGanttLayout layout = tow_gantt_view_get_layout (chart);

  driver_point (chart, layout.em, tow_gantt_bar_rect (&layout, row, layout.range).y + layout.em);
  driver_choose_from_menu (item);
  driver_do ("type -- '%s'", typed);
  driver_click_text ("Add");
}

static void
test_unused_is_hidden (void)
{
  driver_open (NULL);
  g_assert_null (driver_find_text ("Types"));
  g_assert_null (driver_find_text ("Transit"));
  g_assert_null (driver_find_text ("Starter List"));
  g_assert_false (tow_gantt_view_get_layout (driver_get ("chart")).shows_fuel);
  driver_click (driver_get ("all_columns"));
  driver_get_text ("Types");
}

static void
test_override_and_reset (void)
{
  driver_open (TWO_TRACKS);
  g_assert_true (
      gtk_widget_has_css_class (driver_find_cell ("jobs", 0, TOW_JOB_FIELD_DURATION), "derived"));
  driver_click_cell ("jobs", 0, TOW_JOB_FIELD_DURATION);
  driver_do ("type '25\r'");
  g_assert_cmpint (driver_problem ()->jobs[0].duration, ==, 25 * TOW_MINUTE);
  driver_point_at_job (driver_get ("chart"), "V1", 0.5);
  driver_do ("click 3");
  driver_click_text ("Reset Duration");
  WAIT_FOR (driver_problem ()->jobs[0].duration == TOW_DERIVED);
}

static void
test_drag_to_two_hoses (void)
{
  driver_open (TWO_TRACKS);
  driver_carry (driver_get ("chart"), "V1", 1, 10);
  driver_do ("mouseup 1");
  g_assert_cmpint (driver_problem ()->slots[0].tanker, ==, 2);
  g_assert_cmpint (driver_problem ()->jobs[0].duration, ==, TOW_DERIVED);
  g_assert_cmpint (tow_problem_get_end (driver_problem (), 0), ==, 20 * TOW_MINUTE);
}

static void
test_tables (void)
{
  driver_open (TWO_TRACKS);
  driver_click_text ("Types");
  driver_get_text ("Rate (*/min)");
  driver_get_text ("Contact (min)");
  driver_click_cell ("types", 0, TOW_TYPE_FIELD_ID);
  driver_do ("type 'Hornet\t\t2750\r'");
  g_assert_cmpstr (driver_problem ()->jobs[0].type, ==, "Hornet");
  g_assert_cmpint (tow_problem_get_visit (driver_problem (), 0).duration, ==, 16 * TOW_MINUTE);
  driver_do ("key Insert");
  driver_do ("type 'Viper\r'");
  g_assert_nonnull (tow_problem_find_type (driver_problem (), tow_name ("Viper")));
  driver_do ("key Delete");
  g_assert_cmpuint (driver_problem ()->types->len, ==, 1);

  driver_click_text ("Transit");
  driver_click_cell ("transit", 0, 1);
  driver_do ("type '9\r'");
  g_assert_cmpint (tow_problem_visit (driver_problem (), 0, 1).transit, ==, 9 * TOW_MINUTE);
}

static void
test_tanker_news (void)
{
  driver_open (TWO_TRACKS);
  report (1, "Leaves Earlier or Later…", "-20");
  g_assert_cmpstr (wait_for_news (0)->tanker.id, ==, "N2");
  g_assert_cmpint (wait_for_news (0)->tanker.until, ==, 90 * TOW_MINUTE);
  report (0, "Reports Its Fuel…", "30000");
  g_assert_cmpint (wait_for_news (1)->kind, ==, TOW_DISRUPTION_FUEL);
  g_assert_cmpfloat (wait_for_news (1)->tanker.fuel, ==, 30000);
  report (0, "A Spare Like It Joins…", "N3\t\t0700");
  g_assert_cmpstr (wait_for_news (2)->tanker.id, ==, "N3");
  g_assert_cmpstr (wait_for_news (2)->tanker.track, ==, "NORTH");
  g_assert_cmpint (wait_for_news (2)->tanker.from, ==, 60 * TOW_MINUTE);

  driver_do ("key ctrl+r");
  driver_accept_best ();

  g_autoptr (TowProblem) saved = driver_save ();
  g_assert_cmpint (saved->n_tankers, ==, 4);
}

static void
test_spare_on_standby (void)
{
  driver_open ("'tankers': [{'id': 'A', 'fuel': 9000}, {'id': 'B', 'fuel': 5000, 'from': 30, "
               "'until': 90, 'standby': true}], 'jobs': [{'id': 'J', 'duration': 5, 'fuel': 100}]");
  report (0, "A Spare Like It Joins…", "B");
  g_assert_cmpstr (wait_for_news (0)->tanker.id, ==, "B");
  g_assert_cmpfloat (wait_for_news (0)->tanker.fuel, ==, 5000);
  g_assert_cmpint (wait_for_news (0)->tanker.from, ==, 30 * TOW_MINUTE);
  g_assert_cmpint (wait_for_news (0)->tanker.until, ==, 90 * TOW_MINUTE);
}

static void
test_job_news (void)
{
  driver_open (TWO_TRACKS);
  driver_point_at_job (driver_get ("chart"), "V1", 0.5);
  driver_choose_from_menu ("Runs Late…");
  driver_do ("type +15");
  driver_click_text ("Add");
  g_assert_cmpstrv (wait_for_news (0)->slip.jobs, ((const char *[]){ "V1", "V2", NULL }));
  g_assert_cmpint (wait_for_news (0)->slip.by, ==, 15 * TOW_MINUTE);

  driver_point_at_job (driver_get ("chart"), "V1", 0.5);
  driver_choose_from_menu ("Is Ready At…");
  driver_do ("type +5");
  driver_click_text ("Add");
  g_assert_cmpint (wait_for_news (1)->job.release, ==, 15 * TOW_MINUTE);

  driver_point_at_job (driver_get ("chart"), "V1", 0.5);
  driver_choose_from_menu ("Wants Another Offload…");
  driver_do ("type 16000");
  driver_click_text ("Add");
  g_assert_cmpfloat (wait_for_news (2)->job.fuel, ==, 16000);

  driver_point_at_job (driver_get ("chart"), "V1", 0.5);
  driver_choose_from_menu ("Takes Longer…");
  driver_do ("type +3");
  driver_click_text ("Add");
  g_assert_cmpint (wait_for_news (3)->job.duration, ==, 22 * TOW_MINUTE);
}

static void
test_arrival (void)
{
  driver_open (TWO_TRACKS);
  driver_do ("key ctrl+d");
  driver_wait_for_keyboard (TRUE);
  driver_do ("type 'W\tf-18\t0630\t\t2\t8000'");
  driver_click_text ("Add");
  g_assert_cmpint (wait_for_news (0)->job.duration, ==, TOW_DERIVED);
  /* Ready at 30, and twice the 4 minutes that it needs on two hoses. */
  g_assert_cmpint (wait_for_news (0)->job.due, ==, 38 * TOW_MINUTE);
}

static void
test_remedy_in_plan (void)
{
  driver_open (TOO_SHORT_A_STAY);
  driver_click_text ("What Would Help?");
  driver_get_text ("S1 stays 6 min longer, until 126.");
  driver_click (driver_get ("take"));
  driver_wait_for_keyboard (FALSE);
  g_assert_cmpint (driver_problem ()->tankers[0].until, ==, 126 * TOW_MINUTE);
  driver_assert_saved ("V:S1@10 X:S1@115");
  driver_do ("key ctrl+z");
  g_assert_cmpint (driver_problem ()->tankers[0].until, ==, 120 * TOW_MINUTE);
  g_assert_cmpuint (driver_problem ()->pending->len, ==, 0);
}

static void
test_no_remedy_needed (void)
{
  driver_open (TWO_TRACKS);
  driver_click_text ("What Would Help?");
  driver_get_text ("A repair serves them without a remedy");
  driver_get_text ("X gets N1 at *");
}

static void
test_remedy_in_compare (void)
{
  driver_click_text ("A Morning on Two Tracks");
  driver_click_text ("Compare Next");
  driver_click_text ("What Would Help?");
  driver_get_text ("TEXACO 2 stays * min longer*");
  driver_click (driver_get ("preview"));
  driver_wait_for_keyboard (FALSE);
  WAIT_FOR (driver_find_text ("What Would Help?") == NULL);
  driver_get_text ("Recommended. No repair is better.");
  driver_accept_best ();

  const TowResult *standing =
      tow_scenario_get_standing (tow_window_get_scenario (driver_window ()));
  g_assert_cmpint (standing->problem->now, ==, 35 * TOW_MINUTE);
  g_assert_cmpint (standing->measures.unserved, ==, 0);
  g_assert_cmpuint (standing->violations->len, ==, 0);
}

static void
test_starter_and_freeze (void)
{
  driver_do ("key ctrl+n");
  driver_click_text ("Starter List");
  driver_get_text ("Round illustrative figures, not flight data");
  driver_click_text ("Add Receiver Types");
  WAIT_FOR (driver_problem ()->types->len > 0);

  driver_do ("key ctrl+comma");
  driver_wait_for_keyboard (TRUE);
  driver_click (driver_get ("freeze"));
  driver_do ("key ctrl+a");
  driver_do ("type '12\r'");
  driver_wait_for_keyboard (FALSE);
  g_assert_cmpint (driver_problem ()->settings.freeze, ==, 12 * TOW_MINUTE);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  driver_add ("/refuelling/unused-is-hidden", test_unused_is_hidden);
  driver_add ("/refuelling/override-and-reset", test_override_and_reset);
  driver_add ("/refuelling/drag-to-two-hoses", test_drag_to_two_hoses);
  driver_add ("/refuelling/tables", test_tables);
  driver_add ("/refuelling/tanker-news", test_tanker_news);
  driver_add ("/refuelling/job-news", test_job_news);
  driver_add ("/refuelling/arrival", test_arrival);
  driver_add ("/refuelling/remedy-in-plan", test_remedy_in_plan);
  driver_add ("/refuelling/no-remedy-needed", test_no_remedy_needed);
  driver_add ("/refuelling/remedy-in-compare", test_remedy_in_compare);
  driver_add ("/refuelling/starter-and-freeze", test_starter_and_freeze);
  driver_add ("/refuelling/spare-on-standby", test_spare_on_standby);
  return g_test_run ();
}
