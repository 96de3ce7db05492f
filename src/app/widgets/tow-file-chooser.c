/* Newer GTK deprecates GtkFileChooserNative, so it is used here alone. */
#include "config.h"

#include "app/state/tow-document.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-file-chooser.h"
#include <glib/gi18n.h>

#define CHOOSER_KEY "tow-file-chooser"

typedef struct
{
  GtkFileChooserNative *dialog;
  GtkWindow *parent;
  TowFileChosen chosen;
} Request;

static void
request_free (gpointer data)
{
  Request *request = data;

  gtk_native_dialog_destroy (GTK_NATIVE_DIALOG (request->dialog));
  g_object_unref (request->dialog);
  g_free (request);
}

static void
on_response (GtkFileChooser *chooser, int response, gpointer data)
{
  Request request = *(Request *) data;
  g_autoptr (GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;

  g_object_set_data (G_OBJECT (request.parent), CHOOSER_KEY, NULL);
  request.chosen (request.parent,
                  file != NULL && tow_check_local (GTK_WIDGET (request.parent), file) ? file
                                                                                      : NULL);
}

gboolean
tow_check_local (GtkWidget *widget, GFile *file)
{
  if (g_file_peek_path (file) == NULL)
    {
      g_autofree char *name = g_file_get_parse_name (file);
      g_autofree char *body =
          g_strdup_printf (_ ("Towline cannot read or write “%s”. Use a folder on this computer, "
                              "or a network folder that is mounted on it."),
                           name);

      tow_alert (widget, _ ("Not a Local File"), body);
    }
  return g_file_peek_path (file) != NULL;
}

static void
propose (GtkFileChooser *chooser, const char *name)
{
  g_autofree char *path = g_path_get_dirname (name);
  g_autofree char *base = g_filename_display_basename (name);
  g_autoptr (GFile) folder = g_file_new_for_path (path);

  if (g_path_is_absolute (name) && !tow_path_is_from_portal (name))
    gtk_file_chooser_set_current_folder (chooser, folder, NULL);
  gtk_file_chooser_set_current_name (chooser, base);
}

void
tow_choose_file (GtkWindow *parent, const char *title, const char *name, const char *kind,
                 const char *const *suffixes, TowFileChosen chosen)
{
  GtkFileChooserAction action =
      name != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN;
  g_autoptr (GtkFileFilter) fitting = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();
  Request *request = g_new (Request, 1);
  GtkFileChooser *chooser;

  *request =
      (Request){ gtk_file_chooser_native_new (title, parent, action, NULL, NULL), parent, chosen };
  chooser = GTK_FILE_CHOOSER (request->dialog);
  gtk_file_filter_set_name (fitting, kind);
  for (int i = 0; suffixes[i] != NULL; i++)
    gtk_file_filter_add_suffix (fitting, suffixes[i]);
  gtk_file_filter_set_name (all, _ ("All Files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, fitting);
  gtk_file_chooser_add_filter (chooser, all);
  if (name != NULL)
    propose (chooser, name);

  g_object_set_data_full (G_OBJECT (parent), CHOOSER_KEY, request, request_free);
  g_signal_connect (chooser, "response", G_CALLBACK (on_response), request);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}
