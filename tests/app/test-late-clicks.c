/* GTK clicks a button a quarter of a second after its key, even if it has since been hidden or
 * greyed. Such a click must do nothing, and no event that comes late may cost the window its input.
 */
#include "app/driver.h"
#include "app/scenario.h"
#include "app/widgets/tow-progress.h"
#include "support/two-tracks.h"

static void
click_late (GtkWidget *button)
{
  g_signal_emit_by_name (button, "clicked");
  driver_settle ();
}

static void
test_remedy (void)
{
  GtkWidget *other;

  driver_open (TOO_SHORT_A_STAY);
  driver_click_text ("What Would Help?");
  driver_get_text ("A spare like*");
  other = g_object_ref (driver_get ("preview"));
  driver_click (driver_get ("take"));
  driver_wait_for_keyboard (FALSE);
  click_late (other);
  g_object_unref (other);
  driver_assert_saved ("V:S1@10 X:S1@115");
}

/* The test is named after the button. Accepting drops the comparison that it belongs to. */
static void
test_after_accept (void)
{
  const char *const name = strrchr (g_test_get_path (), '/') + 1;
  const TowProblem *accepted;
  GtkWidget *button;

  driver_open (NULL);
  driver_do ("key alt+2");
  driver_get_text ("Proven best*");
  driver_click (driver_get (g_str_equal (name, "accept") ? "pair_page" : "best_page"));
  button = driver_get (name);
  driver_accept_best ();
  accepted = driver_problem ();
  g_assert_cmpuint (accepted->pending->len, ==, 0);
  click_late (button);
  g_assert_true (driver_problem () == accepted);
}

static void
test_cancel (void)
{
  g_autoptr (GtkWidget) progress = g_object_ref_sink (g_object_new (TOW_TYPE_PROGRESS, NULL));

  click_late (GTK_WIDGET (gtk_widget_get_template_child (progress, TOW_TYPE_PROGRESS, "cancel")));
  g_assert_false (gtk_widget_get_visible (progress));
}

/* Print is greyed while the pages are laid out anew, and works again afterwards. */
static void
test_print (void)
{
  driver_open (NULL);
  driver_do ("key ctrl+e");
  driver_wait_for_keyboard (TRUE);

  GtkWidget *print = driver_get ("print_button");
  WAIT_FOR (gtk_widget_is_sensitive (print));
  adw_combo_row_set_selected (driver_get ("paper"), 1);
  click_late (print);
  WAIT_FOR (gtk_widget_is_sensitive (driver_get ("print_button")));
  g_assert_cmpuint (g_signal_handler_find (print, G_SIGNAL_MATCH_ID | G_SIGNAL_MATCH_UNBLOCKED,
                                           g_signal_lookup ("clicked", GTK_TYPE_BUTTON), 0, NULL,
                                           NULL, NULL),
                    !=, 0);
  driver_do ("key Escape");
  driver_wait_for_keyboard (FALSE);
}

/* The dialog closes when its button is clicked at last, with the menu of its entry open. */
static void
test_menu_in_closing_dialog (void)
{
  driver_open (DESK);
  driver_do ("key Right Right ctrl+d");
  driver_wait_for_keyboard (TRUE);
  driver_do ("key --delay 0 Return Menu");
  WAIT_FOR (driver_problem ()->pending->len == 1);
  driver_wait_for_keyboard (FALSE);

  g_autoptr (TowProblem) saved = driver_save ();
  g_assert_cmpuint (saved->pending->len, ==, 1);
  driver_click_text ("Plan");
  driver_click_text ("Tankers");
  driver_get ("tankers");
}

/* An event that was on its way as a menu closed can give the focus back to one of its items. */
static void
test_focus_in_closed_menu (void)
{
  driver_open (DESK);
  driver_do ("key F10");

  GtkWidget *item = gtk_widget_get_parent (driver_get_text ("Keyboard Shortcuts"));
  driver_do ("key Escape");
  WAIT_FOR (!gtk_widget_get_mapped (item));
  driver_settle ();
  gtk_window_set_focus (GTK_WINDOW (driver_window ()), item);
  driver_settle ();
  driver_do ("key ctrl+d");
  driver_wait_for_keyboard (TRUE);
  driver_do ("key Escape");
  driver_wait_for_keyboard (FALSE);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  driver_add ("/late-clicks/remedy", test_remedy);
  driver_add ("/late-clicks/accept", test_after_accept);
  driver_add ("/late-clicks/accept_advice", test_after_accept);
  driver_add ("/late-clicks/pair_page", test_after_accept);
  driver_add ("/late-clicks/copy", test_after_accept);
  driver_add ("/late-clicks/print", test_print);
  driver_add ("/late-clicks/cancel", test_cancel);
  driver_add ("/late-clicks/menu-in-closing-dialog", test_menu_in_closing_dialog);
  driver_add ("/late-clicks/focus-in-closed-menu", test_focus_in_closed_menu);
  return g_test_run ();
}
