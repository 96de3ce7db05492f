/* The window is for everyone: descriptions for screen readers, a small screen, and every style. */
#include "app/driver.h"
#include "app/scenario.h"
#include "app/widgets/tow-style.h"

static void
test_small_screen (void)
{
  driver_click_text ("A Refuelling Day");
  driver_get ("chart");
  driver_do ("key Right Delete");
  driver_assert_fits ();
  driver_do ("key ctrl+r");
  WAIT_FOR (tow_window_get_shown (driver_window ()).sides[0] != NULL);
  driver_assert_fits ();
  driver_click (driver_get ("advanced"));
  driver_click (driver_get ("stacked"));
  driver_assert_fits ();
  driver_click (driver_get ("stacked"));
  driver_do ("key Escape");
  driver_click (driver_get ("best_page"));
  driver_assert_fits ();
}

static void
assert_description (gpointer widget, const char *expected)
{
  g_assert_null (
      gtk_test_accessible_check_property (widget, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, expected));
}

static void
test_descriptions (void)
{
  driver_open (DESK);
  driver_do ("key Right Right shift+Down");
  assert_description (driver_get ("chart"), "T2, 40 to 50\nWeighted tardiness ±0, jobs moved +1");
  driver_do ("key Escape F6 Right Right");
  assert_description (driver_get ("jobs"), "A, Duration, 10");
}

static void
test_styles (void)
{
  GtkWidget *chart;
  double names;

  driver_open (DESK);
  chart = driver_get ("chart");
  names = tow_gantt_view_get_layout (TOW_GANTT_VIEW (chart)).plot.x;
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      ADW_COLOR_SCHEME_FORCE_DARK);
  g_object_set (gtk_settings_get_default (), "gtk-font-name", "Cantarell 15", NULL);
  driver_settle ();
  g_assert_true (tow_style_get_canvas (chart)->palette == tow_palette_get (TRUE, FALSE));
  g_assert_cmpfloat (tow_gantt_view_get_layout (TOW_GANTT_VIEW (chart)).plot.x, >, 1.25 * names);

  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), ADW_COLOR_SCHEME_DEFAULT);
  gtk_settings_reset_property (gtk_settings_get_default (), "gtk-font-name");
}

static void
test_help (void)
{
  driver_do ("key ctrl+question");
  driver_get_text ("Compare Repairs");
  driver_wait_for_keyboard (TRUE);
  driver_do ("key Escape");
  driver_wait_for_keyboard (FALSE);
}

/* Markup that is wrong on any page would be a fatal warning. */
static void
test_manual (void)
{
  driver_do ("key F1");
  driver_wait_for_keyboard (TRUE);

  GtkListBox *contents = driver_get ("contents");
  for (int i = 1; gtk_list_box_get_row_at_index (contents, i) != NULL; i++)
    driver_click (gtk_list_box_get_row_at_index (contents, i));
  gtk_widget_activate_action (GTK_WIDGET (contents), "help.open", "s", "methods.md#remedies");
  driver_get_text ("A remedy is news that the planner could bring about*");
  WAIT_FOR (gtk_adjustment_get_value (gtk_scrolled_window_get_vadjustment (driver_get ("scroller")))
            > 0);
  driver_do ("key Escape");
  driver_wait_for_keyboard (FALSE);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  driver_add ("/access/small-screen", test_small_screen);
  driver_add ("/access/descriptions", test_descriptions);
  driver_add ("/access/help", test_help);
  driver_add ("/access/styles", test_styles);
  driver_add ("/access/manual", test_manual);
  return g_test_run ();
}
