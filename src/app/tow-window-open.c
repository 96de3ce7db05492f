/* Opening files, examples and recovery drafts. A file is read before the open scenario is given
 * up, so a broken one costs nothing. */
#include "config.h"

#include "app/dialogs/tow-import-dialog.h"
#include "app/state/tow-settings.h"
#include "app/tow-window-private.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-file-chooser.h"
#include "formats/scenario/tow-file.h"
#include <glib/gi18n.h>

#define DRAFT_KEY "tow-draft"
#define MOST_NOTES_SHOWN 8

typedef struct
{
  char *path;
  TowRecovery *draft; /* if the path is a draft's */
  GPtrArray *notes;
  char *stamp;
} Loading;

static void
loading_free (gpointer data)
{
  Loading *loading = data;

  g_clear_pointer (&loading->draft, tow_recovery_release);
  g_ptr_array_unref (loading->notes);
  g_free (loading->path);
  g_free (loading->stamp);
  g_free (loading);
}

static gpointer
work_load (TowOperation *operation, gpointer input, GError **error)
{
  Loading *loading = input;
  g_autoptr (TowProblem) problem = NULL;

  /* First, so that a change during the reading shows later. */
  loading->stamp = tow_document_read_stamp (loading->path);
  problem = tow_file_load (loading->path, loading->notes, error);
  return problem != NULL && !tow_operation_is_cancelled (operation) ? tow_scenario_new (problem)
                                                                    : NULL;
}

static void
show_notes (TowWindow *self, GPtrArray *notes)
{
  g_autofree char *body = NULL;

  if (notes->len > MOST_NOTES_SHOWN)
    {
      g_ptr_array_set_size (notes, MOST_NOTES_SHOWN);
      g_ptr_array_add (notes, g_strdup ("…"));
    }
  g_ptr_array_add (notes, NULL);
  body = g_strjoinv ("\n", (char **) notes->pdata);
  tow_alert (GTK_WIDGET (self), _ ("Opened With Warnings"), body);
}

static void
on_loaded (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  TowWindow *self = owner;
  Loading *loading = input;
  g_autoptr (TowDocument) document = NULL;
  g_autoptr (TowOperation) operation = g_steal_pointer (&self->loading);

  if (tow_operation_is_cancelled (operation))
    return;
  if (loading->draft == NULL && (output != NULL || loading->stamp == NULL))
    tow_settings_note_recent (loading->path, output != NULL);
  if (error != NULL)
    tow_alert (GTK_WIDGET (self), _ ("Could Not Open the File"), error->message);
  if (output == NULL)
    return;

  if (loading->draft != NULL)
    document = tow_document_new_recovered (output, g_steal_pointer (&loading->draft));
  else
    document = tow_document_new (output, loading->path, loading->stamp);
  tow_window_leave (self, document);
  if (loading->notes->len > 0)
    show_notes (self, loading->notes);
}

/* Takes `draft`, which may be NULL. */
static void
load (TowWindow *self, const char *path, TowRecovery *draft)
{
  static const TowOperationFuncs funcs = { work_load, on_loaded, NULL, loading_free,
                                           g_object_unref };
  Loading *loading = g_new (Loading, 1);

  *loading = (Loading){ g_canonicalize_filename (path, NULL), draft,
                        g_ptr_array_new_with_free_func (g_free) };
  g_clear_pointer (&self->loading, tow_operation_abandon);
  self->loading = tow_operation_start (&funcs, self, loading);
  tow_show_progress (GTK_WIDGET (self), self->loading, _ ("Opening…"));
}

static void
open_fileless (TowWindow *self, const TowProblem *problem, gboolean modified)
{
  g_autoptr (TowScenario) scenario = tow_scenario_new (problem);
  g_autoptr (TowDocument) document = NULL;

  if (modified)
    tow_scenario_mark_saved (scenario, NULL);
  document = tow_document_new (scenario, NULL, NULL);
  g_clear_pointer (&self->loading, tow_operation_abandon);
  tow_window_leave (self, document);
}

static void
on_imported (GtkWindow *window, const TowProblem *problem)
{
  open_fileless (TOW_WINDOW (window), problem, TRUE);
}

static void
on_file_chosen (GtkWindow *window, const char *path)
{
  if (path != NULL)
    tow_window_open_path (TOW_WINDOW (window), path);
}

/* Further drafts get windows of their own. */
static void
offer_next_draft (TowWindow *self)
{
  TowRecovery *next = tow_recovery_claim ();
  TowWindow *other;

  if (next == NULL)
    return;
  tow_recovery_release (next);
  other = tow_window_new (gtk_window_get_application (GTK_WINDOW (self)));
  gtk_window_present (GTK_WINDOW (other));
  tow_window_offer_recovery (other);
}

static void
on_recovery_answered (TowWindow *self, const char *response, GObject *question)
{
  TowRecovery *draft = g_object_steal_data (question, DRAFT_KEY);

  if (g_str_equal (response, "recover"))
    {
      load (self, draft->file, draft);
      offer_next_draft (self);
    }
  else if (g_str_equal (response, "discard"))
    {
      tow_recovery_discard (draft);
      tow_window_offer_recovery (self);
    }
  else
    g_clear_pointer (&draft, tow_recovery_release);
}

void
tow_window_offer_recovery (TowWindow *self)
{
  TowRecovery *draft = tow_recovery_claim ();
  g_autofree char *body = NULL;
  AdwMessageDialog *question;

  if (draft == NULL)
    return;
  body =
      g_strdup_printf (_ ("Towline stopped before the changes to “%s” were saved."), draft->title);
  question = tow_question_new (GTK_WIDGET (self), _ ("Recover Unsaved Work?"), body);
  adw_message_dialog_set_response_label (question, "cancel", _ ("_Later"));
  tow_question_add (question, "discard", _ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE);
  tow_question_add (question, "recover", _ ("_Recover"), ADW_RESPONSE_SUGGESTED);
  g_object_set_data_full (G_OBJECT (question), DRAFT_KEY, draft,
                          (GDestroyNotify) tow_recovery_release);
  g_signal_connect_object (question, "response", G_CALLBACK (on_recovery_answered), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (question));
}

void
tow_window_open_path (TowWindow *self, const char *path)
{
  if (tow_import_dialog_takes (path))
    tow_import_dialog_present (GTK_WINDOW (self), path, on_imported);
  else
    load (self, path, NULL);
}

void
tow_window_open_file (TowWindow *self, GFile *file)
{
  const char *path = tow_get_local_path (GTK_WIDGET (self), file);

  if (path != NULL)
    tow_window_open_path (self, path);
}

void
tow_window_choose_file (TowWindow *self)
{
  static const char *const suffixes[] = { "towline", TOW_TABLE_SUFFIXES, NULL };

  tow_choose_file (GTK_WINDOW (self), _ ("Open"), NULL, _ ("Scenarios and Tables"), suffixes,
                   on_file_chosen);
}

static void
on_table_chosen (GtkWindow *window, const char *path)
{
  if (path != NULL)
    tow_import_dialog_present (window, path, on_imported);
}

void
tow_window_choose_table (TowWindow *self)
{
  static const char *const suffixes[] = { TOW_TABLE_SUFFIXES, NULL };

  tow_choose_file (GTK_WINDOW (self), _ ("Import a Table"), NULL, _ ("Tables"), suffixes,
                   on_table_chosen);
}

void
tow_window_open_example (TowWindow *self, const char *name)
{
  g_autofree char *resource = g_strdup_printf ("/org/towline/Towline/examples/%s.towline", name);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes =
      g_resources_lookup_data (resource, G_RESOURCE_LOOKUP_FLAGS_NONE, &error);
  g_autoptr (TowProblem) problem =
      bytes != NULL ? tow_file_parse (bytes, name, NULL, &error) : NULL;

  if (problem != NULL)
    open_fileless (self, problem, FALSE);
  else
    tow_alert (GTK_WIDGET (self), _ ("Could Not Open the File"), error->message);
}

void
tow_window_open_new (TowWindow *self)
{
  g_autoptr (TowProblem) problem = tow_problem_new ();
  TowTanker tanker = tow_tanker_make ("T1");

  problem->origin.kind = TOW_ORIGIN_CLOCK;
  problem->settings.rule = TOW_RULE_ATCR;
  tow_problem_add_tanker (problem, &tanker);
  open_fileless (self, problem, FALSE);
}
