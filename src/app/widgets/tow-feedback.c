#include "config.h"

#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-toast.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

/* NULL once the widget has left its window. */
static TowToast *
find_toast (GtkWidget *widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);

  return ADW_IS_APPLICATION_WINDOW (root) ? TOW_TOAST (gtk_widget_get_last_child (
             adw_application_window_get_content (ADW_APPLICATION_WINDOW (root))))
                                          : NULL;
}

void
tow_toast_dismiss (GtkWidget *widget)
{
  if (find_toast (widget) != NULL)
    tow_toast_hide (find_toast (widget));
}

void
tow_toast (GtkWidget *widget, const char *text)
{
  if (find_toast (widget) != NULL)
    tow_toast_show (find_toast (widget), text, NULL, NULL);
}

void
tow_toast_offer (GtkWidget *widget, const char *text, const char *button, GClosure *clicked)
{
  tow_toast_show (find_toast (widget), text, button, clicked);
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
tow_copy_calls (GtkWidget *widget, const TowProblem *problem)
{
  g_autofree char *calls = tow_word_calls (problem);

  if (*calls != '\0')
    gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), calls);
  tow_toast (widget,
             *calls != '\0' ? _ ("Copied the calls to make") : _ ("There are no calls to make"));
}
