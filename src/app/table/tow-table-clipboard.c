#include "config.h"

#include "app/table/tow-table-clipboard.h"
#include "app/table/tow-table-private.h"
#include "app/table/tow-table.h"
#include "app/widgets/tow-feedback.h"
#include "formats/export/tow-spreadsheet-export.h"
#include "formats/import/tow-paste.h"
#include "model/commands/tow-commands.h"
#include <glib/gi18n.h>

#define PASTE_KEY "tow-paste"
#define MOST_FAULTS_SHOWN 8
#define MOST_ANSWERS 5

typedef struct
{
  char *text;
  TowProblem *into;
  TowImportOptions options;
  TowImport *import;
  TowChoice asked;
} Paste;

static void start (TowTable *self, const char *text, TowImportOptions options);

static void
paste_free (gpointer data)
{
  Paste *paste = data;

  g_free (paste->text);
  g_clear_pointer (&paste->into, tow_problem_unref);
  g_clear_pointer (&paste->import, tow_import_free);
  g_free (paste);
}

static gpointer
work (TowWork *work, gpointer input, GError **error)
{
  Paste *paste = input;

  paste->import = tow_paste_read (paste->text, &paste->options, error);
  if (paste->import == NULL || paste->import->problem == NULL || tow_work_is_cancelled (work))
    return NULL;
  return tow_paste_merge (paste->import, paste->into, error);
}

static void
on_answered (TowTable *self, const char *response, GObject *question)
{
  const Paste *paste = g_object_get_data (question, PASTE_KEY);
  TowImportOptions options = paste->options;

  options.answers[paste->asked] = (int) g_ascii_strtoll (response, NULL, 10);
  if (options.answers[paste->asked] != 0)
    start (self, paste->text, options);
}

static void
ask (TowTable *self, const Paste *paste, const TowImportRemark *fault)
{
  const gboolean is_doubt = fault->choice == TOW_CHOICE_DOUBTS;
  g_autofree char *text = is_doubt
                              ? tow_remarks_word_faults (&paste->import->remarks, MOST_FAULTS_SHOWN)
                              : g_strdup (fault->text);
  AdwMessageDialog *question = tow_question_new (GTK_WIDGET (self), _ ("How Is This Meant?"), text);
  Paste *again = g_new (Paste, 1);

  *again =
      (Paste){ .text = g_strdup (paste->text), .options = paste->options, .asked = fault->choice };
  /* To refuse an unlikely value is to cancel. */
  for (int answer = is_doubt ? TOW_DOUBTS_ACCEPT : 1;
       answer <= tow_choice_count_answers (fault->choice); answer++)
    {
      g_autofree char *id = g_strdup_printf ("%d", answer);
      g_autofree char *label = tow_choice_dup_answer (fault->choice, answer);

      tow_question_add (question, id, label, ADW_RESPONSE_DEFAULT);
    }
  g_object_set_data_full (G_OBJECT (question), PASTE_KEY, again, paste_free);
  g_signal_connect_object (question, "response", G_CALLBACK (on_answered), self, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (question));
}

static void
show_faults (TowTable *self, const Paste *paste)
{
  g_autofree char *text = tow_remarks_word_faults (&paste->import->remarks, MOST_FAULTS_SHOWN);
  const TowImportRemark *question = tow_remarks_find_question (&paste->import->remarks);

  if (question != NULL && tow_choice_count_answers (question->choice) <= MOST_ANSWERS)
    ask (self, paste, question);
  else
    tow_alert (GTK_WIDGET (self), _ ("Could Not Paste"), text);
}

static void
show_success (TowTable *self, const TowImport *import)
{
  const guint n = (guint) import->problem->n_jobs;
  g_autofree char *count = g_strdup_printf (ngettext ("Pasted %u job", "Pasted %u jobs", n), n);
  g_autoptr (GString) text = g_string_new (count);

  for (guint i = 0; i < import->remarks.notes->len; i++)
    g_string_append_printf (text, "; %s",
                            g_array_index (import->remarks.notes, TowImportRemark, i).text);
  tow_toast_undoable (GTK_WIDGET (self), text->str);
}

static void
on_done (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  TowTable *self = owner;
  const Paste *paste = input;
  g_autoptr (GError) refusal = NULL;

  if (error != NULL)
    tow_alert (owner, _ ("Could Not Paste"), error->message);
  else if (paste->import->remarks.n_faults > 0)
    show_faults (self, paste);
  else if (output == NULL || self->data.scenario == NULL)
    return;
  else if (tow_scenario_get_problem (self->data.scenario) != paste->into)
    tow_alert (owner, _ ("Could Not Paste"), _ ("The scenario changed in the meantime."));
  else if (tow_command_edit (self->data.scenario, _ ("Paste Jobs"), output, &refusal))
    show_success (self, paste->import);
  else
    tow_alert (owner, _ ("Could Not Paste"), refusal->message);
}

static void
start (TowTable *self, const char *text, TowImportOptions options)
{
  static const TowWorkFuncs funcs = { work, on_done, NULL, paste_free,
                                      (GDestroyNotify) tow_problem_unref };
  Paste *paste = g_new (Paste, 1);
  g_autoptr (TowWork) work = NULL;

  *paste = (Paste){ g_strdup (text),
                    tow_problem_ref (tow_scenario_get_problem (self->data.scenario)), options };
  paste->options.into = paste->into;
  work = tow_work_start (&funcs, self, paste);
  tow_show_progress (GTK_WIDGET (self), work, _ ("Pasting…"));
}

/* A single value goes into every selected row; several go down from the cursor. */
static GArray *
dup_target_rows (TowTable *self, guint n_values)
{
  GArray *rows = tow_table_dup_selected (self);
  TowTableData data;

  if (n_values == 1 && rows->len > 1)
    return rows;
  g_array_set_size (rows, 0);
  for (guint position = self->position; position < tow_table_count (self) && rows->len < n_values;
       position++)
    g_array_append_vals (rows, &(int){ tow_table_read_position (self, position, &data) }, 1);
  return rows;
}

static gboolean
paste_column (TowTable *self, const char *text, GError **error)
{
  const TowTableColumn *column =
      tow_table_get_column (self, tow_table_count (self) > 0 ? self->column : 0);
  g_auto (GStrv) values = tow_paste_read_column (text, column->title, error);
  g_autoptr (GArray) rows = NULL;
  g_autofree const char **cells = NULL;
  g_autofree char *count = NULL;
  guint n_values, n_cells;

  if (values == NULL || *values == NULL)
    return values != NULL;
  n_values = g_strv_length (values);
  rows = dup_target_rows (self, n_values);
  n_cells = MAX (n_values, rows->len);
  cells = g_new0 (const char *, n_cells + 1);
  for (guint i = 0; i < n_cells; i++)
    cells[i] = values[i % n_values];
  const TowProblem *before = tow_scenario_get_problem (self->data.scenario);
  if (!tow_command_paste_column (self->data.scenario,
                                 &(TowPasteTarget){ self->model == &tow_tanker_table, column->id,
                                                    (const int *) (gpointer) rows->data,
                                                    (int) rows->len },
                                 cells, error))
    return FALSE;
  count = g_strdup_printf (ngettext ("Pasted %u value", "Pasted %u values", n_cells), n_cells);
  if (tow_scenario_get_problem (self->data.scenario) != before)
    tow_toast_undoable (GTK_WIDGET (self), count);
  return TRUE;
}

static void
on_text (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (TowTable) self = data;
  g_autofree char *raw = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  g_autofree char *text = raw != NULL ? g_strchomp (g_utf8_make_valid (raw, -1)) : NULL;
  g_autoptr (GError) error = NULL;
  gboolean has_rows;

  if (text == NULL || *text == '\0' || !gtk_widget_get_mapped (GTK_WIDGET (self))
      || !tow_table_commit (self))
    return;
  has_rows = tow_paste_has_rows (text);
  if (has_rows && self->model == &tow_job_table)
    start (self, text, (TowImportOptions){ 0 });
  else if (has_rows)
    tow_toast (GTK_WIDGET (self), _ ("This table takes one column at a time"));
  else if (tow_table_count (self) > 0 && !gtk_widget_is_focus (GTK_WIDGET (self)))
    tow_toast (GTK_WIDGET (self), _ ("Click the cell to paste into first"));
  else if (!paste_column (self, text, &error))
    tow_alert (GTK_WIDGET (self), _ ("Could Not Paste"), error->message);
}

void
tow_table_paste (TowTable *self)
{
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (self)), NULL, on_text,
                                 g_object_ref (self));
}

void
tow_table_copy_jobs (TowTable *self)
{
  g_autoptr (GArray) rows = tow_table_dup_selected (self);
  g_autofree char *text = NULL;
  g_autofree char *count = NULL;

  if (rows->len == 0)
    return;
  text = tow_spreadsheet_format_jobs (self->data.result->problem, &g_array_index (rows, int, 0),
                                      (int) rows->len);
  count = g_strdup_printf (ngettext ("Copied %u job", "Copied %u jobs", rows->len), rows->len);
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), text);
  tow_toast (GTK_WIDGET (self), count);
}
