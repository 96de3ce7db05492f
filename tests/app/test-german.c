/* The window under a German locale. */
#include "app/driver.h"
#include "app/scenario.h"
#include "model/text/tow-locale.h"
#include "model/tow-field.h"
#include "support/programs.h"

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

  cell = tow_table_find_cell (driver_get ("jobs"), 1, TOW_JOB_FIELD_WEIGHT);
  g_assert_cmpstr (gtk_inscription_get_text (GTK_INSCRIPTION (cell)), ==, "1,25");
  g_assert_true (g_file_get_contents (driver_path (), &text, NULL, NULL));
  assert_contains (text, "\"duration\": 7.5", "\"weight\": 1.25");
}

int
main (int argc, char **argv)
{
  tow_locale_init ();
  driver_init (&argc, &argv);
  driver_add ("/german/decimal-comma", test_decimal_comma);
  return g_test_run ();
}
