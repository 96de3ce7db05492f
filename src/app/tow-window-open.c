/* Opening files, examples and recovery drafts. A file is read before the open scenario is given
 * up, so a broken one costs nothing. */
#include "config.h"

#include "app/dialogs/tow-delays-row.h"
#include "app/dialogs/tow-import-dialog.h"
#include "app/state/tow-settings.h"
#include "app/tow-window-private.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-file-chooser.h"
#include "formats/scenario/tow-file.h"
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define DRAFT_KEY "tow-draft"
#define MOST_NOTES_SHOWN 8
#define USUAL_NOTICE (30 * TOW_MINUTE)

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
on_loaded (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (TowWork) work = data;
  TowWindow *self = tow_work_end (work);

  if (self == NULL)
    return;

  g_autoptr (GFile) file = g_steal_pointer (&self->loading_file);
  g_autoptr (GPtrArray) notes = NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (TowDocument) document = tow_document_load_finish (result, &notes, &error);

  g_clear_object (&self->loading);
  if (tow_work_is_cancelled (work))
    return;
  if (file != NULL
      && (document != NULL || g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND)
          || g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NOT_DIRECTORY)))
    tow_settings_note_recent (file, document != NULL);
  if (document == NULL)
    {
      tow_alert (GTK_WIDGET (self), _ ("Could Not Open the File"), error->message);
      return;
    }
  tow_window_leave (self, document);
  if (notes->len > 0)
    show_notes (self, notes);
}

/* Reads the file or, for NULL, the draft, which it takes. */
static void
load (TowWindow *self, GFile *file, TowRecovery *draft)
{
  g_clear_pointer (&self->loading, tow_work_abandon);
  g_set_object (&self->loading_file, file);
  self->loading = tow_work_begin (self);

  GCancellable *cancellable = tow_work_get_cancellable (self->loading);
  if (file != NULL)
    tow_document_load_async (file, cancellable, on_loaded, g_object_ref (self->loading));
  else
    tow_document_recover_async (draft, cancellable, on_loaded, g_object_ref (self->loading));
  tow_show_progress (GTK_WIDGET (self), self->loading, _ ("Opening…"));
}

static void
open_fileless (TowWindow *self, const TowProblem *problem, gboolean modified)
{
  g_autoptr (TowScenario) scenario = tow_scenario_new (problem);
  g_autoptr (TowDocument) document = NULL;

  if (modified)
    tow_scenario_mark_saved (scenario, NULL);
  document = tow_document_new (scenario);
  g_clear_pointer (&self->loading, tow_work_abandon);
  tow_window_leave (self, document);
}

static void
begin_draft (TowProblem *problem)
{
  problem->draft = TRUE;
  tow_delays_fill_in (&problem->settings.delays);
  if (problem->settings.notice == TOW_NEVER)
    problem->settings.notice = USUAL_NOTICE;
}

/* A workbook of a day that is under way is no new scenario. */
static void
on_imported (GtkWindow *window, const TowProblem *problem)
{
  g_autoptr (TowProblem) imported = tow_problem_copy (problem);

  if (problem->now == 0 && problem->pending->len == 0)
    begin_draft (imported);
  open_fileless (TOW_WINDOW (window), imported, TRUE);
}

static void
on_file_chosen (GtkWindow *window, GFile *file)
{
  if (file != NULL)
    tow_window_open_file (TOW_WINDOW (window), file);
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
      load (self, NULL, draft);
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

/* `other` may be NULL. */
static gboolean
is_same_file (GFile *file, GFile *other)
{
  GStatBuf a, b;

  return other != NULL && g_file_peek_path (file) != NULL
         && g_stat (g_file_peek_path (file), &a) == 0 && g_stat (g_file_peek_path (other), &b) == 0
         && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

gboolean
tow_window_present_holder (GtkApplication *application, GFile *file, TowWindow *except)
{
  for (const GList *all = gtk_application_get_windows (application); all != NULL; all = all->next)
    {
      TowWindow *window = all->data;

      if (TOW_IS_WINDOW (window) && window != except
          && ((window->loading != NULL && is_same_file (file, window->loading_file))
              || (window->document != NULL
                  && is_same_file (file, tow_document_get_file (window->document)))))
        {
          gtk_window_present (GTK_WINDOW (window));
          return TRUE;
        }
    }
  return FALSE;
}

void
tow_window_open_file (TowWindow *self, GFile *file)
{
  if (!tow_check_local (GTK_WIDGET (self), file)
      || tow_window_present_holder (gtk_window_get_application (GTK_WINDOW (self)), file, self))
    return;
  if (tow_import_dialog_takes (file))
    tow_import_dialog_present (GTK_WINDOW (self), file, on_imported);
  else
    load (self, file, NULL);
}

void
tow_window_choose_file (TowWindow *self)
{
  static const char *const suffixes[] = { "towline", TOW_TABLE_SUFFIXES, NULL };

  tow_choose_file (GTK_WINDOW (self), _ ("Open"), NULL, _ ("Scenarios and Tables"), suffixes,
                   on_file_chosen);
}

static void
on_table_chosen (GtkWindow *window, GFile *file)
{
  if (file != NULL)
    tow_import_dialog_present (window, file, on_imported);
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
  begin_draft (problem);
  tow_problem_add_tanker (problem, &tanker);
  open_fileless (self, problem, FALSE);
}
