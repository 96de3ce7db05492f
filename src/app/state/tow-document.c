#include "config.h"

#include "app/state/tow-document.h"
#include "formats/scenario/tow-file.h"
#include "model/tow-operation.h"
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define DRAFT_DELAY_MILLISECONDS 1000

struct _TowDocument
{
  GObject parent_instance;

  TowScenario *scenario;
  char *path;
  char *stamp;

  TowRecovery *draft;
  guint draft_timer;
  TowOperation *draft_operation;
  gboolean draft_failed;
};

typedef struct
{
  TowProblem *problem;
  char *file;
} DraftWrite;

G_DEFINE_FINAL_TYPE (TowDocument, tow_document, G_TYPE_OBJECT)

static guint saved_signal;
static guint failed_signal;

static void
draft_write_free (gpointer data)
{
  DraftWrite *write = data;

  tow_problem_unref (write->problem);
  g_free (write->file);
  g_free (write);
}

static gpointer
work_draft (TowOperation *operation, gpointer input, GError **error)
{
  const DraftWrite *write = input;

  tow_file_save (write->problem, write->file, error);
  /* The draft was discarded meanwhile. */
  if (tow_operation_is_cancelled (operation))
    g_unlink (write->file);
  return NULL;
}

static void
report (TowDocument *self, const GError *error)
{
  if (error != NULL && !self->draft_failed)
    g_signal_emit (self, failed_signal, 0, error->message);
  self->draft_failed = error != NULL;
}

static void
on_draft_written (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  g_clear_object (&TOW_DOCUMENT (owner)->draft_operation);
  report (owner, error);
}

static gboolean
on_draft_due (gpointer data)
{
  static const TowOperationFuncs funcs = { work_draft, on_draft_written, NULL, draft_write_free };
  TowDocument *self = data;
  g_autofree char *title = tow_document_dup_title (self);
  g_autoptr (GError) error = NULL;
  DraftWrite *write;

  if (self->draft_operation != NULL)
    return G_SOURCE_CONTINUE;
  self->draft_timer = 0;
  if (self->draft == NULL)
    self->draft = tow_recovery_new (title, self->path, self->stamp, &error);
  if (self->draft == NULL)
    {
      report (self, error);
      return G_SOURCE_REMOVE;
    }
  write = g_new (DraftWrite, 1);
  *write = (DraftWrite){ tow_problem_ref (tow_scenario_get_problem (self->scenario)),
                         g_strdup (self->draft->file) };
  self->draft_operation = tow_operation_start (&funcs, self, write);
  return G_SOURCE_REMOVE;
}

static void
discard_draft (TowDocument *self)
{
  g_clear_handle_id (&self->draft_timer, g_source_remove);
  g_clear_pointer (&self->draft_operation, tow_operation_abandon);
  g_clear_pointer (&self->draft, tow_recovery_discard);
}

/* The timer is not put off by further changes, so steady work gets its drafts too. */
static void
update_draft (TowDocument *self)
{
  if (!tow_scenario_get_modified (self->scenario))
    discard_draft (self);
  else if (self->draft_timer == 0)
    self->draft_timer = g_timeout_add (DRAFT_DELAY_MILLISECONDS, on_draft_due, self);
}

static void
tow_document_finalize (GObject *object)
{
  TowDocument *self = TOW_DOCUMENT (object);

  g_clear_handle_id (&self->draft_timer, g_source_remove);
  g_clear_object (&self->draft_operation);
  g_clear_pointer (&self->draft, tow_recovery_release);
  g_object_unref (self->scenario);
  g_free (self->path);
  g_free (self->stamp);
  G_OBJECT_CLASS (tow_document_parent_class)->finalize (object);
}

static void
tow_document_class_init (TowDocumentClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tow_document_finalize;
  saved_signal = g_signal_new ("saved", TOW_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  failed_signal = g_signal_new ("draft-failed", TOW_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
tow_document_init (TowDocument *self)
{
}

TowDocument *
tow_document_new (TowScenario *scenario, const char *path, const char *stamp)
{
  TowDocument *self = g_object_new (TOW_TYPE_DOCUMENT, NULL);

  self->scenario = g_object_ref (scenario);
  self->path = g_strdup (path);
  self->stamp = g_strdup (stamp);
  g_signal_connect_object (scenario, "changed", G_CALLBACK (update_draft), self, G_CONNECT_SWAPPED);
  update_draft (self);
  return self;
}

TowDocument *
tow_document_new_recovered (TowScenario *scenario, TowRecovery *draft)
{
  TowDocument *self = tow_document_new (scenario, draft->path, draft->stamp);

  tow_scenario_mark_saved (scenario, NULL);
  self->draft = draft;
  return self;
}

TowScenario *
tow_document_get_scenario (TowDocument *self)
{
  return self->scenario;
}

const char *
tow_document_get_path (TowDocument *self)
{
  return self->path;
}

const char *
tow_document_get_stamp (TowDocument *self)
{
  return self->stamp;
}

char *
tow_document_dup_title (TowDocument *self)
{
  TowName name = tow_scenario_get_problem (self->scenario)->name;

  if (name != NULL && *name != '\0')
    return g_strdup (name);
  return self->path != NULL ? g_filename_display_basename (self->path)
                            : g_strdup (_ ("New Scenario"));
}

void
tow_document_mark_saved (TowDocument *self, const TowProblem *problem, const char *path,
                         const char *stamp)
{
  g_free (self->path);
  g_free (self->stamp);
  self->path = g_strdup (path);
  self->stamp = g_strdup (stamp);
  tow_scenario_mark_saved (self->scenario, problem);
  discard_draft (self);
  update_draft (self);
  g_signal_emit (self, saved_signal, 0);
}

void
tow_document_close (TowDocument *self)
{
  g_signal_handlers_disconnect_by_data (self->scenario, self);
  discard_draft (self);
}

char *
tow_document_read_stamp (const char *path)
{
  GStatBuf status;

  if (g_stat (path, &status) != 0)
    return NULL;
  return g_strdup_printf ("%" G_GINT64_FORMAT ".%09ld %" G_GINT64_FORMAT,
                          (gint64) status.st_mtim.tv_sec, status.st_mtim.tv_nsec,
                          (gint64) status.st_size);
}
