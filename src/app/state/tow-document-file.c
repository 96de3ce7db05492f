/* Reading and writing a document. The bytes go through tow_file_save(), since
 * g_file_replace_contents() can lose the old file on a full disk. */
#include "app/state/tow-document-private.h"
#include "formats/scenario/tow-file.h"

#define ETAG_ATTRIBUTES G_FILE_ATTRIBUTE_ETAG_VALUE "," G_FILE_ATTRIBUTE_STANDARD_SIZE

/* What a thread reads or writes. */
typedef struct
{
  GFile *file;
  char *etag; /* before a save, what the file must still have, or NULL; after the work, its own */
  TowProblem *problem; /* to save */
  TowRecovery *draft;  /* if the file is a draft's */
  GPtrArray *notes;
} Transfer;

static void
transfer_free (gpointer data)
{
  Transfer *transfer = data;

  g_object_unref (transfer->file);
  g_free (transfer->etag);
  g_clear_pointer (&transfer->problem, tow_problem_unref);
  g_clear_pointer (&transfer->draft, tow_recovery_release);
  g_clear_pointer (&transfer->notes, g_ptr_array_unref);
  g_free (transfer);
}

/* Takes what `transfer` points to. */
static void
start (Transfer transfer, GTaskThreadFunc work, GCancellable *cancellable,
       GAsyncReadyCallback callback, gpointer data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, data);

  g_task_set_task_data (task, g_memdup2 (&transfer, sizeof transfer), transfer_free);
  g_task_run_in_thread (task, work);
}

/* NULL if there is no such file. A local tag is only a time, which some file systems keep to two
 * seconds, so the size is added. */
static char *
query_etag (GFile *file)
{
  g_autoptr (GFileInfo) info =
      g_file_query_info (file, ETAG_ATTRIBUTES, G_FILE_QUERY_INFO_NONE, NULL, NULL);

  if (info == NULL || !g_file_info_has_attribute (info, G_FILE_ATTRIBUTE_ETAG_VALUE))
    return NULL;
  return g_strdup_printf ("%s %" G_GOFFSET_FORMAT, g_file_info_get_etag (info),
                          g_file_info_get_size (info));
}

static void
load (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Transfer *transfer = data;
  GError *error = NULL;

  /* First, so that a change during the reading shows later. */
  transfer->etag = query_etag (transfer->file);
  transfer->notes = g_ptr_array_new_with_free_func (g_free);

  g_autoptr (TowProblem) problem =
      tow_file_load (g_file_peek_path (transfer->file), transfer->notes, &error);
  if (problem == NULL)
    g_task_return_error (task, error);
  else if (!g_task_return_error_if_cancelled (task))
    g_task_return_pointer (task, tow_scenario_new (problem), g_object_unref);
}

static void
save (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Transfer *transfer = data;
  g_autofree char *expected = g_steal_pointer (&transfer->etag);
  g_autofree char *found = query_etag (transfer->file);
  GError *error = NULL;

  if (expected != NULL && found != NULL && !g_str_equal (found, expected))
    g_task_return_new_error (task, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG, "The file has changed");
  else if (!tow_file_save (transfer->problem, g_file_peek_path (transfer->file), &error))
    g_task_return_error (task, error);
  else
    {
      transfer->etag = query_etag (transfer->file);
      g_task_return_boolean (task, TRUE);
    }
}

/* The thread has a task of its own, so that the document is never freed there. */
static void
on_saved (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GTask) task = data;
  TowDocument *self = g_task_get_source_object (task);
  const Transfer *transfer = g_task_get_task_data (G_TASK (result));
  GError *error = NULL;

  if (!g_task_propagate_boolean (G_TASK (result), &error))
    {
      g_task_return_error (task, error);
      return;
    }
  if (!self->closed)
    tow_document_set_file (self, transfer->file, transfer->etag, transfer->problem);
  g_task_return_boolean (task, TRUE);
}

void
tow_document_load_async (GFile *file, GCancellable *cancellable, GAsyncReadyCallback callback,
                         gpointer data)
{
  g_return_if_fail (G_IS_FILE (file) && g_file_peek_path (file) != NULL);

  start ((Transfer){ .file = g_object_ref (file) }, load, cancellable, callback, data);
}

void
tow_document_recover_async (TowRecovery *draft, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer data)
{
  g_return_if_fail (draft != NULL);

  start ((Transfer){ .file = g_file_new_for_path (draft->file), .draft = draft }, load, cancellable,
         callback, data);
}

TowDocument *
tow_document_load_finish (GAsyncResult *result, GPtrArray **notes, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, NULL) && notes != NULL, NULL);

  Transfer *transfer = g_task_get_task_data (G_TASK (result));
  g_autoptr (TowScenario) scenario = g_task_propagate_pointer (G_TASK (result), error);

  if (scenario == NULL)
    return NULL;

  TowDocument *self = tow_document_new (scenario);
  if (transfer->draft != NULL)
    tow_document_set_file (self, transfer->draft->original, transfer->draft->etag, NULL);
  else
    tow_document_set_file (self, transfer->file, transfer->etag,
                           tow_scenario_get_problem (scenario));
  self->draft = g_steal_pointer (&transfer->draft);
  *notes = g_steal_pointer (&transfer->notes);
  return self;
}

void
tow_document_save_async (TowDocument *self, GFile *file, GCancellable *cancellable,
                         GAsyncReadyCallback callback, gpointer data)
{
  g_return_if_fail (TOW_IS_DOCUMENT (self));
  g_return_if_fail (file != NULL ? g_file_peek_path (file) != NULL : self->file != NULL);

  start ((Transfer){ .file = g_object_ref (file != NULL ? file : self->file),
                     .etag = g_strdup (file != NULL ? NULL : self->etag),
                     .problem = tow_problem_ref (tow_scenario_get_problem (self->scenario)) },
         save, cancellable, on_saved, g_task_new (self, cancellable, callback, data));
}

gboolean
tow_document_save_finish (TowDocument *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, self), FALSE);

  return g_task_propagate_boolean (G_TASK (result), error);
}
