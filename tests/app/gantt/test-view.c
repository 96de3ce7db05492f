/* What the chart shows of a real day: the View menu, and the rows that fold in Compare. */
#include "app/driver.h"
#include "app/state/tow-settings.h"
#include "app/tow-window-private.h"
#include "app/widgets/tow-style.h"

static void
open_day (const char *name)
{
  driver_open_path (g_test_get_filename (G_TEST_DIST, "cases", "unit-day", name, NULL));
  WAIT_FOR (tow_window_get_scenario (driver_window ()) != NULL);
  driver_settle ();
}

static const TowGantt *
get_gantt (TowGanttView *chart)
{
  return tow_gantt_view_get_layout (chart).gantt;
}

static void
test_whole_day (void)
{
  open_day ("plan.towline");

  TowGanttView *chart = driver_get ("chart");
  const TowGanttLayout layout = tow_gantt_view_get_layout (chart);

  g_assert_cmpint (layout.range.from, <=, 6 * TOW_HOUR);
  g_assert_cmpint (layout.range.until, >=, 13 * TOW_HOUR + 39 * TOW_MINUTE);
  g_assert_cmpint (tow_gantt_count_unnamed (&layout, tow_style_get_canvas (GTK_WIDGET (chart))), ==,
                   0);
}

static void
test_menu (void)
{
  open_day ("plan.towline");

  TowGanttView *chart = driver_get ("chart");

  driver_do ("key alt+v");
  driver_click_text ("Rows by Flight");
  WAIT_FOR (tow_gantt_get_tanker_row (get_gantt (chart), 0) == TOW_NONE);
  driver_carry (chart, "VIPER 11/1", 2, 420);
  driver_do ("mouseup 1");
  driver_get_text ("To move a job, show the rows by tanker");
  g_assert_cmpint (driver_problem ()->slots[0].start, ==, 6 * TOW_HOUR);

  gtk_widget_activate_action (driver_get ("view"), "view.color", "s", "Track");
  g_assert_cmpint (tow_gantt_get_coloring (get_gantt (chart)).n_values, ==, 3);
  gtk_widget_activate_action (driver_get ("view"), "view.fuel", NULL);
  g_assert_true (tow_gantt_view_get_layout (chart).shows_fuel);
}

static gboolean
is_folded (TowGanttView *chart, int row)
{
  return tow_folding_has (tow_gantt_view_get_layout (chart).folding, row);
}

static void
test_folding (void)
{
  GtkWindow *window = GTK_WINDOW (driver_window ());

  gtk_window_set_default_size (window, 1024, 600);
  WAIT_FOR (gtk_widget_get_height (GTK_WIDGET (window)) <= 600);
  open_day ("emergency.towline");
  driver_do ("key ctrl+r");

  TowGanttView *before = tow_compare_view_get_chart (driver_window ()->compare, 0);
  TowGanttView *after = tow_compare_view_get_chart (driver_window ()->compare, 1);
  WAIT_FOR (tow_gantt_view_get_result (before) != NULL
            && tow_gantt_view_get_result (after) != NULL);
  driver_settle ();

  const TowGanttLayout layout = tow_gantt_view_get_layout (after);
  const TowRect bar =
      tow_gantt_job_rect (&layout, tow_problem_find_job (tow_gantt_view_get_result (after)->problem,
                                                         tow_name ("MAYDAY 99")));
  g_assert_true (tow_rect_contains (layout.plot, bar.x, bar.y));
  g_assert_true (tow_rect_contains (layout.plot, bar.x + bar.width, bar.y + bar.height));
  g_assert_cmpfloat (bar.height, >, layout.em);
  g_assert_true (is_folded (before, 1) && is_folded (after, 1));

  driver_point (after, layout.em, tow_gantt_bar_rect (&layout, 1, layout.range).y + 1);
  driver_do ("click 1");
  WAIT_FOR (!is_folded (before, 1) && !is_folded (after, 1));
  g_settings_reset (tow_settings_get (), "window-width");
  g_settings_reset (tow_settings_get (), "window-height");
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  driver_add ("/view/whole-day", test_whole_day);
  driver_add ("/view/menu", test_menu);
  driver_add ("/view/folding", test_folding);
  return g_test_run ();
}
