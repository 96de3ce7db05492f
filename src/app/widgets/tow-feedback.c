#include "config.h"

#include "app/widgets/tow-feedback.h"
#include "model/commands/tow-commands.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

#define TOAST_KEY "tow-toast"
#define PROGRESS_KEY "tow-progress"

/* NULL in a dialog, and once the widget has left its window. */
static gpointer
find (GtkWidget *widget, const char *key)
{
  GtkRoot *root = gtk_widget_get_root (widget);

  return root != NULL ? g_object_get_data (G_OBJECT (root), key) : NULL;
}

void
tow_feedback_attach (GtkWindow *window, TowToast *toast, TowProgress *progress)
{
  g_object_set_data (G_OBJECT (window), TOAST_KEY, toast);
  g_object_set_data (G_OBJECT (window), PROGRESS_KEY, progress);
}

void
tow_show_progress (GtkWidget *widget, TowWork *work, const char *text)
{
  if (find (widget, PROGRESS_KEY) != NULL)
    tow_progress_watch (find (widget, PROGRESS_KEY), work, text);
}

void
tow_toast_dismiss (GtkWidget *widget)
{
  if (find (widget, TOAST_KEY) != NULL)
    tow_toast_hide (find (widget, TOAST_KEY));
}

void
tow_toast (GtkWidget *widget, const char *text)
{
  if (find (widget, TOAST_KEY) != NULL)
    tow_toast_show (find (widget, TOAST_KEY), text, NULL, NULL);
}

void
tow_toast_offer (GtkWidget *widget, const char *text, const char *button, GClosure *clicked)
{
  tow_toast_show (find (widget, TOAST_KEY), text, button, clicked);
}

static void
undo (GtkWidget *toast)
{
  gtk_widget_activate_action (toast, "win.undo", NULL);
}

void
tow_toast_undoable (GtkWidget *widget, const char *text)
{
  tow_toast_offer (widget, text, _ ("_Undo"), g_cclosure_new (G_CALLBACK (undo), NULL, NULL));
}

/* A message dialog keeps a pointer to its parent, and outlives a parent that its answer closes. */
static void
on_parent_closed (GtkWindow *dialog)
{
  gtk_window_set_transient_for (dialog, NULL);
  gtk_window_destroy (dialog);
}

static AdwMessageDialog *
dialog_new (GtkWidget *widget, const char *heading, const char *body)
{
  GtkRoot *parent = gtk_widget_get_root (widget);
  AdwMessageDialog *dialog =
      g_object_new (ADW_TYPE_MESSAGE_DIALOG, "transient-for", parent, "title", heading, "heading",
                    heading, "body", body, NULL);

  g_signal_connect_object (parent, "unrealize", G_CALLBACK (on_parent_closed), dialog,
                           G_CONNECT_SWAPPED);
  return dialog;
}

void
tow_alert (GtkWidget *widget, const char *heading, const char *body)
{
  AdwMessageDialog *dialog = dialog_new (widget, heading, body);

  adw_message_dialog_add_response (dialog, "close", _ ("_Close"));
  adw_message_dialog_set_default_response (dialog, "close");
  gtk_window_present (GTK_WINDOW (dialog));
}

AdwMessageDialog *
tow_question_new (GtkWidget *widget, const char *heading, const char *body)
{
  AdwMessageDialog *dialog = dialog_new (widget, heading, body);

  adw_message_dialog_add_response (dialog, "cancel", _ ("_Cancel"));
  adw_message_dialog_set_close_response (dialog, "cancel");
  return dialog;
}

void
tow_question_add (AdwMessageDialog *question, const char *id, const char *label,
                  AdwResponseAppearance appearance)
{
  adw_message_dialog_add_response (question, id, label);
  adw_message_dialog_set_response_appearance (question, id, appearance);
  if (appearance == ADW_RESPONSE_SUGGESTED)
    adw_message_dialog_set_default_response (question, id);
}

void
tow_take_plan (GtkWidget *widget, TowScenario *scenario, const TowResult *plan)
{
  const int moved = plan->measures.moved;
  const gboolean replaces = tow_problem_has_schedule (plan->before);
  g_autofree char *text = g_strdup_printf (
      ngettext ("The new plan moves %d job.", "The new plan moves %d jobs.", moved), moved);

  if (replaces && tow_problem_equal (plan->before, plan->problem))
    {
      tow_toast (widget, _ ("No better plan was found, so this one stays."));
      return;
    }
  tow_command_accept (scenario, plan);
  if (!tow_problem_has_schedule (plan->problem))
    tow_toast (widget, _ ("No job fits on any tanker"));
  else if (replaces)
    tow_toast_undoable (widget, text);
}

void
tow_copy_calls (GtkWidget *widget, const TowProblem *problem, TowTime present)
{
  g_autofree char *calls = tow_word_calls (problem, present);

  if (*calls != '\0')
    gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), calls);
  tow_toast (widget,
             *calls != '\0' ? _ ("Copied the calls to make") : _ ("There are no calls to make"));
}
