#include "config.h"

#include "app/state/tow-document-private.h"
#include "formats/scenario/tow-file.h"
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define DRAFT_DELAY_MILLISECONDS 1000

typedef struct
{
  TowProblem *problem;
  char *file;
} DraftWrite;

G_DEFINE_FINAL_TYPE (TowDocument, tow_document, G_TYPE_OBJECT)

typedef enum
{
  PROP_SCENARIO = 1,
  PROP_FILE,
  PROP_LOCATION,
  PROP_TITLE,
} Property;

static GParamSpec *properties[PROP_TITLE + 1];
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
work_draft (TowWork *work, gpointer input, GError **error)
{
  const DraftWrite *write = input;

  tow_file_save (write->problem, write->file, error);
  /* The draft was discarded meanwhile. */
  if (tow_work_is_cancelled (work))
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
  g_clear_object (&TOW_DOCUMENT (owner)->draft_work);
  report (owner, error);
}

static gboolean
on_draft_due (gpointer data)
{
  static const TowWorkFuncs funcs = { work_draft, on_draft_written, NULL, draft_write_free };
  TowDocument *self = data;
  g_autofree char *title = tow_document_dup_name (self);
  g_autoptr (GError) error = NULL;
  DraftWrite *write;

  if (self->draft_work != NULL)
    return G_SOURCE_CONTINUE;
  self->draft_timer = 0;
  if (self->draft == NULL)
    self->draft = tow_recovery_new (title, self->file, self->etag, &error);
  if (self->draft == NULL)
    {
      report (self, error);
      return G_SOURCE_REMOVE;
    }
  write = g_new (DraftWrite, 1);
  *write = (DraftWrite){ tow_problem_ref (tow_scenario_get_problem (self->scenario)),
                         g_strdup (self->draft->file) };
  self->draft_work = tow_work_start (&funcs, self, write);
  return G_SOURCE_REMOVE;
}

static void
discard_draft (TowDocument *self)
{
  g_clear_handle_id (&self->draft_timer, g_source_remove);
  g_clear_pointer (&self->draft_work, tow_work_abandon);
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
on_scenario_changed (TowDocument *self)
{
  update_draft (self);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_TITLE]);
}

static char *
dup_location (TowDocument *self)
{
  if (self->file == NULL)
    return g_strdup (_ ("Not saved to a file"));

  const char *path = g_file_peek_path (self->file);
  return tow_path_is_from_portal (path) ? g_filename_display_basename (path)
                                        : g_filename_display_name (path);
}

static char *
dup_title (TowDocument *self)
{
  g_autofree char *name = tow_document_dup_name (self);

  return g_strconcat (tow_scenario_get_modified (self->scenario) ? "• " : "", name, NULL);
}

static void
tow_document_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  TowDocument *self = TOW_DOCUMENT (object);

  switch ((Property) id)
    {
    case PROP_SCENARIO:
      g_value_set_object (value, self->scenario);
      break;
    case PROP_FILE:
      g_value_set_object (value, self->file);
      break;
    case PROP_LOCATION:
      g_value_take_string (value, dup_location (self));
      break;
    case PROP_TITLE:
      g_value_take_string (value, dup_title (self));
      break;
    }
}

static void
tow_document_finalize (GObject *object)
{
  TowDocument *self = TOW_DOCUMENT (object);

  g_clear_handle_id (&self->draft_timer, g_source_remove);
  g_clear_object (&self->draft_work);
  g_clear_pointer (&self->draft, tow_recovery_release);
  g_object_unref (self->scenario);
  g_clear_object (&self->file);
  g_free (self->etag);
  G_OBJECT_CLASS (tow_document_parent_class)->finalize (object);
}

static void
tow_document_class_init (TowDocumentClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tow_document_finalize;
  G_OBJECT_CLASS (klass)->get_property = tow_document_get_property;
  properties[PROP_SCENARIO] =
      g_param_spec_object ("scenario", NULL, NULL, TOW_TYPE_SCENARIO, TOW_PARAM_READABLE);
  properties[PROP_FILE] = g_param_spec_object ("file", NULL, NULL, G_TYPE_FILE, TOW_PARAM_READABLE);
  properties[PROP_LOCATION] =
      g_param_spec_string ("location", NULL, NULL, NULL, TOW_PARAM_READABLE);
  properties[PROP_TITLE] = g_param_spec_string ("title", NULL, NULL, NULL, TOW_PARAM_READABLE);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), G_N_ELEMENTS (properties), properties);
  failed_signal = g_signal_new ("draft-failed", TOW_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
tow_document_init (TowDocument *self)
{
}

TowDocument *
tow_document_new (TowScenario *scenario)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (scenario), NULL);

  TowDocument *self = g_object_new (TOW_TYPE_DOCUMENT, NULL);
  self->scenario = g_object_ref (scenario);
  g_signal_connect_object (scenario, "notify::standing", G_CALLBACK (on_scenario_changed), self,
                           G_CONNECT_SWAPPED);
  update_draft (self);
  return self;
}

TowScenario *
tow_document_get_scenario (TowDocument *self)
{
  return self->scenario;
}

GFile *
tow_document_get_file (TowDocument *self)
{
  return self->file;
}

char *
tow_document_dup_name (TowDocument *self)
{
  TowName name = tow_scenario_get_problem (self->scenario)->name;

  if (name != NULL && *name != '\0')
    return g_strdup (name);
  return self->file != NULL ? g_filename_display_basename (g_file_peek_path (self->file))
                            : g_strdup (_ ("New Scenario"));
}

void
tow_document_set_file (TowDocument *self, GFile *file, const char *etag, const TowProblem *saved)
{
  g_set_object (&self->file, file);
  g_free (self->etag);
  self->etag = g_strdup (etag);
  tow_scenario_mark_saved (self->scenario, saved);
  discard_draft (self);
  update_draft (self);
  for (Property id = PROP_FILE; id <= PROP_TITLE; id++)
    g_object_notify_by_pspec (G_OBJECT (self), properties[id]);
}

void
tow_document_close (TowDocument *self)
{
  g_return_if_fail (TOW_IS_DOCUMENT (self));

  self->closed = TRUE;
  g_signal_handlers_disconnect_by_data (self->scenario, self);
  discard_draft (self);
}

gboolean
tow_path_is_from_portal (const char *path)
{
  g_autofree char *documents = g_strconcat (g_get_user_runtime_dir (), "/doc/", NULL);

  return g_str_has_prefix (path, documents) || g_str_has_prefix (path, "/run/flatpak/doc/");
}

gboolean
tow_path_has_expired (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);

  return tow_path_is_from_portal (path) && !g_file_test (folder, G_FILE_TEST_IS_DIR);
}
