/* Saving and exporting, and the questions that keep work from being lost. */
#include "config.h"

#include "app/state/tow-settings.h"
#include "app/tow-window-private.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-file-chooser.h"
#include <glib/gi18n.h>

static void save_to (TowWindow *self, GFile *file);

static void
stay (TowWindow *self)
{
  self->leaving = FALSE;
  self->closing_after_export = FALSE;
  g_clear_object (&self->successor);
}

static void
go (TowWindow *self)
{
  g_autoptr (TowDocument) successor = g_steal_pointer (&self->successor);

  self->leaving = FALSE;
  self->save_again = FALSE;
  if (self->document != NULL)
    tow_document_close (self->document);
  if (successor != NULL)
    tow_window_set_document (self, successor);
  else
    gtk_window_destroy (GTK_WINDOW (self));
}

static void
on_overwrite_answered (TowWindow *self, const char *response)
{
  if (g_str_equal (response, "overwrite"))
    save_to (self, tow_document_get_file (self->document));
  else if (g_str_equal (response, "save-as"))
    tow_window_save_as (self);
  else
    stay (self);
}

static void
ask_overwrite (TowWindow *self, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *body = g_strdup_printf (_ ("Another program has changed “%s” since it was "
                                              "opened. Overwriting it loses those changes."),
                                           name);
  AdwMessageDialog *question = tow_question_new (GTK_WIDGET (self), _ ("File Has Changed"), body);

  tow_question_add (question, "overwrite", _ ("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE);
  tow_question_add (question, "save-as", _ ("Save _As…"), ADW_RESPONSE_SUGGESTED);
  g_signal_connect_object (question, "response", G_CALLBACK (on_overwrite_answered), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (question));
}

static void
on_saved (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (TowWork) work = data;
  TowWindow *self = tow_work_end (work);
  TowDocument *document = TOW_DOCUMENT (source);
  g_autoptr (GError) error = NULL;

  g_application_release (g_application_get_default ());
  if (self == NULL)
    return;

  const gboolean again = self->save_again;
  g_clear_object (&self->saving);
  self->save_again = FALSE;
  if (!tow_document_save_finish (document, result, &error)
      && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG))
    {
      stay (self);
      tow_alert (GTK_WIDGET (self), _ ("Could Not Save the File"), error->message);
      return;
    }
  if (document != self->document)
    return;

  GFile *file = tow_document_get_file (document);
  if (error != NULL)
    {
      ask_overwrite (self, g_file_peek_path (file));
      return;
    }
  tow_settings_note_recent (file, TRUE);
  /* A successor read from this very file is older than what was just saved. */
  if (self->successor != NULL && tow_document_get_file (self->successor) != NULL
      && g_file_equal (tow_document_get_file (self->successor), file))
    stay (self);
  if (again && tow_scenario_get_modified (tow_window_get_scenario (self)))
    tow_window_save (self);
  else if (self->leaving)
    tow_window_leave (self, self->successor);
}

/* `file` is as for tow_document_save_async(). */
static void
save_to (TowWindow *self, GFile *file)
{
  g_application_hold (g_application_get_default ());
  g_clear_pointer (&self->saving, tow_work_abandon);
  self->saving = tow_work_begin (self);
  tow_document_save_async (self->document, file, tow_work_get_cancellable (self->saving), on_saved,
                           g_object_ref (self->saving));
}

static void
on_file_chosen (GtkWindow *window, GFile *file)
{
  if (file != NULL)
    save_to (TOW_WINDOW (window), file);
  else
    stay (TOW_WINDOW (window));
}

static void
on_leave_answered (TowWindow *self, const char *response)
{
  self->leaving = TRUE;
  if (g_str_equal (response, "save"))
    tow_window_save (self);
  else if (g_str_equal (response, "discard"))
    go (self);
  else
    stay (self);
}

static void
on_exported (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  TowWindow *self = owner;
  g_autofree char *name = g_filename_display_basename (((const TowExportRequest *) input)->path);
  g_autofree char *text = g_strdup_printf (_ ("Exported “%s”"), name);

  self->n_exports--;
  if (error != NULL && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    {
      stay (self);
      tow_alert (owner, _ ("Could Not Export"), error->message);
      return;
    }
  if (output != NULL)
    tow_toast (owner, text);
  if (self->closing_after_export)
    {
      self->closing_after_export = FALSE;
      tow_window_leave (self, NULL);
    }
}

void
tow_window_export (TowWindow *self, TowExportRequest *request)
{
  static const TowWorkFuncs funcs = { tow_export_request_write, on_exported, NULL,
                                      (GDestroyNotify) tow_export_request_free };
  g_autoptr (TowWork) work = tow_work_start (&funcs, self, request);

  self->n_exports++;
  tow_show_progress (GTK_WIDGET (self), work, _ ("Exporting…"));
}

void
tow_window_save (TowWindow *self)
{
  GFile *file = tow_document_get_file (self->document);

  if (self->saving != NULL)
    self->save_again = TRUE;
  else if (file == NULL || tow_path_has_expired (g_file_peek_path (file)))
    tow_window_save_as (self);
  else
    save_to (self, NULL);
}

void
tow_window_save_as (TowWindow *self)
{
  static const char *const suffixes[] = { "towline", NULL };
  GFile *file = tow_document_get_file (self->document);
  g_autofree char *stem = tow_window_dup_file_stem (self);
  g_autofree char *name = g_strconcat (stem, ".towline", NULL);

  tow_choose_file (GTK_WINDOW (self), _ ("Save As"), file != NULL ? g_file_peek_path (file) : name,
                   _ ("Scenarios"), suffixes, on_file_chosen);
}

void
tow_window_leave (TowWindow *self, TowDocument *successor)
{
  g_autofree char *title = NULL;
  g_autofree char *body = NULL;
  AdwMessageDialog *question;

  if (!tow_window_commit (self))
    {
      stay (self);
      return;
    }
  g_set_object (&self->successor, successor);
  /* What is being written is waited for, since it may fail. */
  self->leaving = self->saving != NULL;
  self->closing_after_export = successor == NULL && self->n_exports > 0;
  if (self->closing_after_export)
    tow_toast (GTK_WIDGET (self), _ ("The window will close when the export is done"));
  if (self->leaving || self->closing_after_export)
    return;
  if (self->document == NULL || !tow_scenario_get_modified (tow_window_get_scenario (self)))
    {
      go (self);
      return;
    }

  title = tow_document_dup_name (self->document);
  body = g_strdup_printf (_ ("“%s” has changes that are lost unless you save them."), title);
  question = tow_question_new (GTK_WIDGET (self), _ ("Save Changes?"), body);
  tow_question_add (question, "discard", _ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE);
  tow_question_add (question, "save", _ ("_Save"), ADW_RESPONSE_SUGGESTED);
  g_signal_connect_object (question, "response", G_CALLBACK (on_leave_answered), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (question));
}
