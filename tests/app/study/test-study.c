/* The Study view. */
#include "app/driver.h"
#include "app/state/tow-settings.h"
#include "model/text/tow-study-text.h"
#include "support/programs.h"

static const TowStudy *
get_study (void)
{
  return tow_window_get_shown (driver_window ()).study;
}

static void
open_study (void)
{
  driver_open (NULL);
  driver_do ("key alt+3");
  driver_get_text ("What Would It Cost?");
}

static void
type_levels (const char *id, const char *text)
{
  driver_click (driver_get (id));
  driver_do ("key ctrl+a");
  driver_do ("type '%s'", text);
}

static void
test_run_and_open (void)
{
  open_study ();
  type_levels ("release", "10; 35");
  type_levels ("duration", "20");
  type_levels ("weight", "5");
  driver_click (driver_get ("run"));
  driver_get_text ("2 arrivals, one at a time.");

  driver_click_cell ("cells", 1, 0);
  WAIT_FOR (tow_window_get_shown (driver_window ()).sides[0] != NULL);
  const TowShown shown = tow_window_get_shown (driver_window ());
  g_assert_cmpfloat (shown.sides[0]->measures.weighted_tardiness, ==, 25);
  g_assert_cmpint (shown.sides[0]->measures.moved, ==, 2);
  g_assert_cmpint (shown.sides[1]->measures.moved, ==, 5);
  g_assert_false (tow_scenario_get_modified (tow_window_get_scenario (driver_window ())));
}

/* Its table still has the focus when the study is gone. */
static void
test_key_in_hidden_table (void)
{
  open_study ();
  type_levels ("release", "10; 35");
  driver_click (driver_get ("run"));
  WAIT_FOR (get_study () != NULL);

  GtkWidget *cells = driver_get ("cells");
  driver_settle ();
  gtk_widget_grab_focus (cells);
  driver_do ("key ctrl+n");
  WAIT_FOR (driver_problem ()->n_jobs == 0);
  gtk_window_set_focus (GTK_WINDOW (driver_window ()), cells);
  driver_do ("key Down Right End");
  g_assert_null (get_study ());
}

static void
test_bad_level (void)
{
  open_study ();
  type_levels ("duration", "15; 0");
  driver_click (driver_get ("run"));
  driver_get_text ("Duration: must be above 0, got 0");
  g_assert_null (get_study ());
}

static void
test_clock_levels (void)
{
  driver_open (
      "'origin': '06:00', 'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'duration': 10}]");
  driver_do ("key alt+3");
  driver_click_text ("Which method?");
  type_levels ("release", "0730; 1435 3:00 pm");
  driver_do ("key Return");
  WAIT_FOR (get_study () != NULL);

  const TowLevels *releases = &get_study ()->design.levels[TOW_FACTOR_RELEASE];
  const double expected[] = { 90, 515, 540 };
  g_assert_cmpmem (releases->values, releases->n * sizeof (double), expected, sizeof expected);
}

/* Both sides have the same method, so only the policy tells them apart. */
static void
test_policies_named (void)
{
  open_study ();
  gtk_drop_down_set_selected (driver_get ("kind"), TOW_STUDY_POLICIES);
  type_levels ("runs", "2");
  driver_click (driver_get ("run"));
  WAIT_FOR (get_study () != NULL);
  driver_click_cell ("cells", 0, 0);
  WAIT_FOR (tow_window_get_shown (driver_window ()).sides[0] != NULL);
  driver_get_text ("Continuous");
  driver_get_text ("Event-driven");
}

static void
test_export (void)
{
  open_study ();
  driver_click (driver_get ("run"));
  WAIT_FOR (get_study () != NULL);

  g_autofree char *path = g_strconcat (driver_path (), ".pdf", NULL);
  g_settings_reset (tow_settings_get (), "export-format");
  driver_do ("key ctrl+e");
  driver_wait_for_keyboard (TRUE);
  driver_get_text ("Page 1 of*");
  driver_click (driver_get ("export_button"));
  driver_choose_path (path);
  WAIT_FOR (g_file_test (path, G_FILE_TEST_EXISTS));
  g_autofree char *text = program_read_pdf (path);
  assert_contains (text, "27 arrivals", "Partial repair has both", "Analysis of variance",
                   "As of 0 · Revision 0-");
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  driver_add ("/study/run-and-open", test_run_and_open);
  driver_add ("/study/key-in-hidden-table", test_key_in_hidden_table);
  driver_add ("/study/bad-level", test_bad_level);
  driver_add ("/study/clock-levels", test_clock_levels);
  driver_add ("/study/policies-named", test_policies_named);
  driver_add ("/study/export", test_export);
  return g_test_run ();
}
