#include "config.h"

#include "app/tow-feedback.h"
#include "model/tow-wording.h"
#include <glib/gi18n.h>

#define TOAST_KEY "tow-toast"

static GtkWidget *
find_overlay (GtkWidget *widget)
{
  return adw_application_window_get_content (ADW_APPLICATION_WINDOW (gtk_widget_get_root (widget)));
}

static void
on_toast_dismissed (GObject *overlay, AdwToast *toast)
{
  if (g_object_get_data (overlay, TOAST_KEY) == toast)
    g_object_set_data (overlay, TOAST_KEY, NULL);
}

void
tow_toast_dismiss (GtkWidget *widget)
{
  AdwToast *toast = g_object_get_data (G_OBJECT (find_overlay (widget)), TOAST_KEY);

  if (toast != NULL)
    adw_toast_dismiss (toast);
}

AdwToast *
tow_toast (GtkWidget *widget, const char *text)
{
  GtkWidget *overlay = find_overlay (widget);
  g_autofree char *markup = g_markup_escape_text (text, -1);
  AdwToast *toast = adw_toast_new (markup);

  tow_toast_dismiss (widget);
  g_object_set_data (G_OBJECT (overlay), TOAST_KEY, toast);
  g_signal_connect_object (toast, "dismissed", G_CALLBACK (on_toast_dismissed), overlay,
                           G_CONNECT_SWAPPED);
  adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (overlay), toast);
  return toast;
}

void
tow_toast_undoable (GtkWidget *widget, const char *text)
{
  AdwToast *toast = tow_toast (widget, text);

  adw_toast_set_button_label (toast, _ ("_Undo"));
  adw_toast_set_action_name (toast, "win.undo");
}

static AdwMessageDialog *
dialog_new (GtkWidget *widget, const char *heading, const char *body)
{
  return g_object_new (ADW_TYPE_MESSAGE_DIALOG, "transient-for", gtk_widget_get_root (widget),
                       "title", heading, "heading", heading, "body", body, NULL);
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
