/* GtkFileDialog where GTK has it, else GtkFileChooserNative, which it replaces. */
#include "config.h"

#include "app/state/tow-document.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-file-chooser.h"
#include <glib/gi18n.h>

/* The parent keeps what is open under this key, and closes it by letting go. */
#define CHOOSER_KEY "tow-file-chooser"

typedef struct
{
  const char *title;
  GListModel *filters;
  GFile *folder;    /* or NULL */
  const char *name; /* NULL to open */
} Question;

typedef struct
{
  GtkWindow *parent;
  TowFileChosen chosen;
  const char *suffix; /* interned; NULL to open */
} Request;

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

/* Open would not list a file without its suffix. But the portal allows no other name than the one
 * chosen, and the chooser has asked about overwriting only that one. */
static GFile *
add_suffix (GFile *file, const char *suffix)
{
  const char *path = g_file_peek_path (file);
  g_autofree char *name = g_file_get_basename (file);
  g_autofree char *longer = g_strconcat (path, ".", suffix, NULL);

  if (suffix == NULL || strchr (name, '.') != NULL || tow_path_is_from_portal (path)
      || g_file_test (path, G_FILE_TEST_EXISTS) || g_file_test (longer, G_FILE_TEST_EXISTS))
    return g_object_ref (file);
  return g_file_new_for_path (longer);
}

static void
answer (Request request, GFile *file)
{
  g_object_set_data (G_OBJECT (request.parent), CHOOSER_KEY, NULL);

  g_autoptr (GFile) chosen = file != NULL && tow_check_local (GTK_WIDGET (request.parent), file)
                                 ? add_suffix (file, request.suffix)
                                 : NULL;
  request.chosen (request.parent, chosen);
}

#if GTK_CHECK_VERSION(4, 10, 0)
/* The build warns of all that is newer than GTK 4.8. */
G_GNUC_BEGIN_IGNORE_DEPRECATIONS

#define SLOWEST_FOLDER_SECONDS 300

typedef struct
{
  Request request;
  GCancellable *cancellable;
  gboolean saves;
} Pending;

static void
close_dialog (gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
  g_object_unref (cancellable);
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree Pending *pending = data;
  g_autoptr (GtkWindow) parent = pending->request.parent;
  g_autoptr (GCancellable) cancellable = pending->cancellable;
  g_autoptr (GFile) file =
      (pending->saves ? gtk_file_dialog_save_finish
                      : gtk_file_dialog_open_finish) (GTK_FILE_DIALOG (source), result, NULL);

  if (g_cancellable_is_cancelled (cancellable))
    return;
  g_signal_handlers_disconnect_by_data (parent, cancellable);
  g_object_unref (g_object_steal_data (G_OBJECT (parent), CHOOSER_KEY));
  answer (pending->request, file);
}

static gboolean
release_path_bar (gpointer bar)
{
  g_object_unref (bar);
  return G_SOURCE_REMOVE;
}

/* Without a portal GTK shows a chooser of its own. Its path bar may still be asking about a folder
 * when that closes, and GTK 4.22 crashes if the answer finds the bar freed. */
static gboolean
keep_path_bar (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GObject *widget = g_value_get_object (&values[0]);

  if (!GTK_IS_DIALOG (widget))
    return TRUE;

  g_autoptr (GPtrArray) open = g_ptr_array_new ();
  for (g_ptr_array_add (open, widget); open->len > 0;)
    {
      GtkWidget *part = g_ptr_array_steal_index (open, open->len - 1);

      if (g_str_equal (G_OBJECT_TYPE_NAME (part), "GtkPathBar"))
        g_timeout_add_seconds (SLOWEST_FOLDER_SECONDS, release_path_bar, g_object_ref (part));
      for (part = gtk_widget_get_first_child (part); part != NULL;
           part = gtk_widget_get_next_sibling (part))
        g_ptr_array_add (open, part);
    }
  return TRUE;
}

static void
ask (const Question *question, Request request)
{
  static gulong hook;
  g_autoptr (GtkFileDialog) dialog = gtk_file_dialog_new ();
  Pending *pending = g_new (Pending, 1);

  if (hook == 0)
    hook = g_signal_add_emission_hook (g_signal_lookup ("unmap", GTK_TYPE_WIDGET), 0, keep_path_bar,
                                       NULL, NULL);
  *pending = (Pending){ request, g_cancellable_new (), question->name != NULL };
  g_object_ref (request.parent);
  gtk_file_dialog_set_title (dialog, question->title);
  gtk_file_dialog_set_filters (dialog, question->filters);
  gtk_file_dialog_set_initial_folder (dialog, question->folder);
  gtk_file_dialog_set_initial_name (dialog, question->name);
  g_object_set_data_full (G_OBJECT (request.parent), CHOOSER_KEY,
                          g_object_ref (pending->cancellable), close_dialog);
  /* The dialog holds its parent, which is therefore not freed when it closes. */
  g_signal_connect_object (request.parent, "unrealize", G_CALLBACK (g_cancellable_cancel),
                           pending->cancellable, G_CONNECT_SWAPPED);
  (pending->saves ? gtk_file_dialog_save : gtk_file_dialog_open) (
      dialog, request.parent, pending->cancellable, on_finished, pending);
}

G_GNUC_END_IGNORE_DEPRECATIONS
#else

static void
close_dialog (gpointer dialog)
{
  gtk_native_dialog_destroy (dialog);
  g_object_unref (dialog);
}

static void
on_response (GtkFileChooser *chooser, int response, const Request *request)
{
  g_autoptr (GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;

  answer (*request, file);
}

static void
ask (const Question *question, Request request)
{
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (gtk_file_chooser_native_new (
      question->title, request.parent,
      question->name != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL,
      NULL));
  Request *kept = g_memdup2 (&request, sizeof request);

  for (guint i = 0; i < g_list_model_get_n_items (question->filters); i++)
    {
      g_autoptr (GtkFileFilter) filter = g_list_model_get_item (question->filters, i);

      gtk_file_chooser_add_filter (chooser, filter);
    }
  if (question->folder != NULL)
    gtk_file_chooser_set_current_folder (chooser, question->folder, NULL);
  if (question->name != NULL)
    gtk_file_chooser_set_current_name (chooser, question->name);
  g_object_set_data_full (G_OBJECT (chooser), CHOOSER_KEY, kept, g_free);
  g_object_set_data_full (G_OBJECT (request.parent), CHOOSER_KEY, chooser, close_dialog);
  g_signal_connect (chooser, "response", G_CALLBACK (on_response), kept);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}
#endif

void
tow_choose_file (GtkWindow *parent, const char *title, const char *name, const char *kind,
                 const char *const *suffixes, TowFileChosen chosen)
{
  g_autoptr (GListStore) filters = g_list_store_new (GTK_TYPE_FILE_FILTER);
  g_autoptr (GtkFileFilter) fitting = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();
  g_autofree char *base = name != NULL ? g_filename_display_basename (name) : NULL;
  g_autoptr (GFile) folder = NULL;

  gtk_file_filter_set_name (fitting, kind);
  for (int i = 0; suffixes[i] != NULL; i++)
    gtk_file_filter_add_suffix (fitting, suffixes[i]);
  gtk_file_filter_set_name (all, _ ("All Files"));
  gtk_file_filter_add_pattern (all, "*");
  g_list_store_append (filters, fitting);
  g_list_store_append (filters, all);
  if (name != NULL && g_path_is_absolute (name) && !tow_path_is_from_portal (name))
    {
      g_autofree char *path = g_path_get_dirname (name);

      folder = g_file_new_for_path (path);
    }
  ask (&(Question){ title, G_LIST_MODEL (filters), folder, base },
       (Request){ parent, chosen, name != NULL ? g_intern_string (suffixes[0]) : NULL });
}
