/* A bad morning on a full day, in the real window. */
#include "app/driver.h"
#include "model/text/tow-wording.h"
#include "support/scenarios.h"

static void
open_day (const char *name)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "cases", "unit-day", name, NULL);

  driver_open_path (path);
  driver_get ("chart");
}

static const TowResult *
get_standing (void)
{
  return tow_scenario_get_standing (tow_window_get_scenario (driver_window ()));
}

static const TowDisruption *
accept (void)
{
  const guint entries = driver_problem ()->history->len;

  driver_wait_for_keyboard (FALSE);
  driver_accept_best ();
  WAIT_FOR (driver_problem ()->history->len == entries + 1);

  const TowRepair *repair = driver_problem ()->history->pdata[entries];
  return &g_array_index (repair->disruptions, TowDisruption, 0);
}

static void
open_tanker_menu (int row, const char *item)
{
  TowGanttView *chart = driver_get ("chart");
  const TowGanttLayout layout = tow_gantt_view_get_layout (chart);

  driver_point (chart, layout.em,
                tow_gantt_bar_rect (&layout, row, layout.range).y + layout.em / 2);
  driver_choose_from_menu (item);
  driver_wait_for_keyboard (TRUE);
}

static void
test_emergency (void)
{
  driver_open ("'now': 4, 'tankers': [{'id': 'T'}], 'types': {'F-16': {'rate': 1000}}, 'jobs': ["
               "{'id': 'A', 'type': 'F-16', 'fuel': 20000, 'aircraft': 4, 'weight': 9, 'due': 90}],"
               "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 5, 'pinned': true}]");
  driver_click (driver_get ("emergency"));
  driver_wait_for_keyboard (TRUE);
  driver_do ("type 'MAYDAY 99\r'");
  driver_get_text ("How many minutes can it wait for a tanker?");
  driver_do ("type '10\r'");
  driver_wait_for_keyboard (FALSE);
  driver_click (driver_get ("best_page"));
  driver_get_text ("MAYDAY 99 gets T at 4. A waits 4 min. Call 2 crews and 1 tanker.");

  const TowJob *job = &accept ()->job;
  g_assert_true (job->emergency);
  g_assert_cmpfloat (job->fuel, ==, 5000);
  g_assert_cmpint (job->deadline, ==, 19 * TOW_MINUTE);
}

static void
test_package_slips (void)
{
  driver_open (
      "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'duration': 10, 'release': 10,"
      "'deadline': 25, 'flight': 'F', 'details': {'Package': 'RED'}}, {'id': 'B', 'duration':"
      "10, 'release': 20, 'details': {'Package': 'RED'}}, {'id': 'C', 'duration': 10,"
      "'release': 70, 'flight': 'F'}, {'id': 'D', 'duration': 5, 'release': 60}], 'schedule':"
      "[{'job': 'A', 'tanker': 'T', 'start': 10}, {'job': 'B', 'tanker': 'T', 'start': 20},"
      "{'job': 'D', 'tanker': 'T', 'start': 60}, {'job': 'C', 'tanker': 'T', 'start': 70}]");
  driver_point_at_job (driver_get ("chart"), "A", 0.5);
  driver_do ("click 3");
  driver_click_text ("Select Same");
  /* It is still sliding in, so a pointer could miss it. */
  gtk_widget_activate (gtk_widget_get_parent (driver_get_text ("Package: RED (2)")));
  WAIT_FOR (driver_find_text ("Package: RED (2)") == NULL);
  driver_do ("key ctrl+d");
  driver_wait_for_keyboard (TRUE);
  driver_do ("type 20");
  driver_click (driver_get ("news_note"));
  driver_do ("type 'Fog\r'");

  const TowDisruption *news = accept ();
  g_assert_cmpstrv (news->slip.jobs, ((const char *[]){ "A", "B", "C", NULL }));
  g_assert_cmpstr (news->note, ==, "Fog");
  driver_assert_saved ("A:T@30 B:T@40 C:T@90 D:T@60");
  driver_get_text ("*A and 2 more run late");
}

static void
test_weather (void)
{
  open_day ("plan.towline");

  const TowName track = driver_problem ()->tankers[0].track;
  open_tanker_menu (0, "Its Track Closes…");
  driver_do ("key Return");
  g_assert_cmpstr (accept ()->tanker.track, ==, track);

  g_assert_cmpint (driver_problem ()->tankers[0].outages[0].until, ==, TOW_NEVER);
  open_tanker_menu (0, "Moves to Another Track…");
  driver_click_text ("Compare");
  g_assert_true (accept ()->move.leaves_closure);
  g_assert_cmpstr (driver_problem ()->tankers[0].track, !=, track);
  /* The closure has given way to the flight. */
  g_assert_cmpint (driver_problem ()->tankers[0].n_outages, ==, 1);
  g_assert_cmpint (driver_problem ()->tankers[0].outages[0].until, ==, 12 * TOW_MINUTE);
}

static void
test_cancel_the_rest (void)
{
  open_day ("plan-without-a-tanker.towline");

  g_autoptr (GArray) dependent = tow_result_dup_dependent (get_standing ());
  const int n_jobs = driver_problem ()->n_jobs;

  g_assert_cmpuint (dependent->len, >, 0);
  driver_assert_fits ();
  driver_click_text ("Cancel the Rest");
  g_assert_cmpint (accept ()->kind, ==, TOW_DISRUPTION_DEPARTURE);
  /* Each of these flights has two refuellings. */
  g_assert_cmpint (driver_problem ()->n_jobs, ==, n_jobs - 2 * (int) dependent->len);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  driver_add ("/morning/emergency", test_emergency);
  driver_add ("/morning/package-slips", test_package_slips);
  driver_add ("/morning/weather", test_weather);
  driver_add ("/morning/cancel-the-rest", test_cancel_the_rest);
  return g_test_run ();
}
