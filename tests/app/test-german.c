/* The window under a German locale. */
#include "app/driver.h"
#include "app/scenario.h"
#include "model/fields/tow-field.h"
#include "model/text/tow-locale.h"
#include "support/programs.h"

#include <glib/gi18n.h>

static void
test_decimal_comma (void)
{
  g_autoptr (TowProblem) saved = NULL;
  g_autofree char *text = NULL;
  GtkWidget *cell;

  driver_open (DESK);
  driver_get_text ("Aufträge");
  driver_click_cell ("jobs", 1, TOW_JOB_FIELD_DURATION);
  driver_do ("type '7,5\t1,25\r'");
  saved = driver_save ();
  g_assert_cmpint (saved->jobs[1].duration, ==, 15 * TOW_MINUTE / 2);
  g_assert_cmpfloat (saved->jobs[1].weight, ==, 1.25);

  cell = driver_find_cell ("jobs", 1, TOW_JOB_FIELD_WEIGHT);
  g_assert_cmpstr (gtk_inscription_get_text (GTK_INSCRIPTION (cell)), ==, "1,25");
  g_assert_true (g_file_get_contents (driver_path (), &text, NULL, NULL));
  assert_contains (text, "\"duration\": 7.5", "\"weight\": 1.25");
}

/* With calls to make, an unserved job and every table. */
static void
test_small_screen (void)
{
  GtkStack *tables;
  g_autoptr (GListModel) pages = NULL;

  gtk_widget_activate_action (GTK_WIDGET (driver_window ()), "win.open-example", "s", "two-tracks");
  tables = GTK_STACK (gtk_widget_get_ancestor (driver_get ("jobs"), GTK_TYPE_STACK));
  driver_do ("key ctrl+r");
  driver_get_text (_ ("What Would Help?"));
  driver_assert_fits ();
  driver_accept_best ();
  driver_get ("unable");
  pages = G_LIST_MODEL (gtk_stack_get_pages (tables));
  for (guint i = 0; i < g_list_model_get_n_items (pages); i++)
    {
      gtk_selection_model_select_item (GTK_SELECTION_MODEL (pages), i, TRUE);
      driver_assert_fits ();
    }
}

/* French is longer still. The locale's numbers stay German. */
static void
test_small_screen_in_french (void)
{
  gtk_window_close (GTK_WINDOW (driver_window ()));
  WAIT_FOR (driver_window () == NULL);
  g_setenv ("LANGUAGE", "fr", TRUE);
  tow_locale_init ();
  driver_new_window ();
  driver_get_text ("Ouvrir");
  test_small_screen ();
}

int
main (int argc, char **argv)
{
  tow_locale_init ();
  driver_init (&argc, &argv);
  driver_add ("/german/decimal-comma", test_decimal_comma);
  driver_add ("/german/small-screen", test_small_screen);
  driver_add ("/german/small-screen-in-french", test_small_screen_in_french);
  return g_test_run ();
}
