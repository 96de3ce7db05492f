#include "config.h"

#include "app/dialogs/tow-import-dialog.h"
#include "app/dialogs/tow-import-preview.h"
#include "app/dialogs/tow-import-questions.h"
#include "app/dialogs/tow-update-dialog.h"
#include "app/state/tow-readings.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-file-chooser.h"
#include "formats/export/tow-spreadsheet-export.h"
#include "formats/import/tow-import-words.h"
#include "formats/import/tow-spreadsheet.h"
#include "formats/scenario/tow-file.h"
#include "model/tow-work.h"
#include <glib/gi18n.h>

#define MOST_FAULTS_SHOWN 100

static const char *const encodings[] = { "UTF-8",        "Windows-1252",
                                         "Windows-1250", "Windows-1251",
                                         "Windows-1253", "Windows-1254",
                                         "Windows-1256", "Macintosh",
                                         "CP850",        "CP932",
                                         "GB18030",      "Big5",
                                         "CP949",        NULL };

/* One reading of the file. It starts from the sheets that an earlier one read, if those still hold.
 */
typedef struct
{
  char *path;
  TowImportOptions options;
  TowProblem *revised; /* or NULL for a new scenario */
  GBytes *bytes;
  GPtrArray *sheets; /* TowGrid */
  GPtrArray *notes;  /* on reading those */
  TowImport *import;
  TowRevision revision; /* if that has no faults */
  TowUpdate *update;
} Attempt;

struct _TowImportDialog
{
  AdwWindow parent_instance;

  AdwWindowTitle *heading;
  GtkButton *import_button;
  GtkWidget *question_box;
  TowImportQuestions *questions;
  TowImportQuestions *assumptions;
  GtkWidget *tabs;
  GtkWidget *tanker_box;
  GtkSpinButton *tankers;
  GtkWidget *sheet_box;
  GtkDropDown *sheet;
  GtkDropDown *tanker_sheet;
  GtkWidget *encoding_box;
  GtkDropDown *encoding;
  GtkStringList *encoding_names;
  GtkToggleButton *shows_aside;
  TowImportPreview *preview;
  GtkSpinner *spinner;
  GtkLabel *summary;
  GtkLabel *faults;
  GtkLabel *notes;

  TowImportFunc imported; /* or else: */
  TowScenario *scenario;
  char *path;
  TowImportOptions options;
  TowImportOptions general; /* those of its answers that hold for any sheet */
  TowName signature;        /* of the sheet as it was first read */
  gboolean filling;
  TowWork *work;
  Attempt last;
};

G_DEFINE_FINAL_TYPE (TowImportDialog, tow_import_dialog, ADW_TYPE_WINDOW)

static void read_again (TowImportDialog *self);

static void
attempt_clear (Attempt *attempt)
{
  g_free (attempt->path);
  g_clear_pointer (&attempt->revised, tow_problem_unref);
  g_clear_pointer (&attempt->bytes, g_bytes_unref);
  g_clear_pointer (&attempt->sheets, g_ptr_array_unref);
  g_clear_pointer (&attempt->notes, g_ptr_array_unref);
  g_clear_pointer (&attempt->import, tow_import_free);
  g_clear_pointer (&attempt->update, tow_update_free);
  tow_revision_clear (&attempt->revision);
  *attempt = (Attempt){ NULL };
}

static void
attempt_free (gpointer attempt)
{
  attempt_clear (attempt);
  g_free (attempt);
}

/* What it finds stays in the attempt. */
static gpointer
work (TowWork *work, gpointer input, GError **error)
{
  Attempt *attempt = input;
  g_autofree char *name = g_filename_display_basename (attempt->path);

  if (attempt->sheets == NULL)
    {
      attempt->notes = g_ptr_array_new_with_free_func (g_free);
      attempt->bytes = tow_file_read (attempt->path, error);
      if (attempt->bytes != NULL)
        attempt->sheets =
            tow_spreadsheet_read (attempt->bytes, name, &attempt->options, attempt->notes, error);
    }
  if (attempt->sheets != NULL && !tow_work_is_cancelled (work))
    attempt->import = tow_import_new (attempt->sheets, &attempt->options, error);
  if (attempt->import == NULL || attempt->import->problem == NULL || tow_work_is_cancelled (work))
    return NULL;
  attempt->revision = tow_revision_make (attempt->import, attempt->path, attempt->bytes);
  if (attempt->revised != NULL)
    attempt->update = tow_update_new (attempt->revised, &attempt->revision, error);
  return NULL;
}

static gboolean
is_ready (const TowImportDialog *self)
{
  return self->work == NULL && self->last.revision.sheet != NULL
         && (self->scenario == NULL || self->last.update != NULL);
}

static TowProblem *
dup_imported (const TowImportDialog *self, char *name)
{
  TowProblem *problem = tow_problem_copy (self->last.revision.sheet);
  char *dot = strrchr (name, '.');

  if (dot != NULL && dot > name)
    *dot = '\0';
  problem->name = problem->name ?: tow_name (name);
  if (self->last.import->layout.of[TOW_SHEET_SETTINGS].grid == NULL)
    problem->settings.rule = TOW_RULE_ATCR;
  /* Without a date, only a zone tells Zulu from this computer's clock. */
  if (self->last.import->is_zulu && problem->origin.kind == TOW_ORIGIN_CLOCK)
    problem->zone = problem->zone ?: tow_name ("UTC");
  return problem;
}

static void
on_import (TowImportDialog *self)
{
  if (!is_ready (self))
    return;

  g_autofree char *name = g_filename_display_basename (self->path);
  g_autoptr (TowProblem) problem = self->scenario == NULL ? dup_imported (self, name) : NULL;
  GtkWindow *parent = gtk_window_get_transient_for (GTK_WINDOW (self));
  const TowImportFunc imported = self->imported;

  if (problem != NULL)
    tow_readings_remember (self->signature, &self->options);
  else
    tow_update_dialog_present (parent, self->scenario, name, &self->last.revision,
                               g_steal_pointer (&self->last.update));
  tow_readings_remember (TOW_ANY_SHEET, &self->general);
  gtk_window_destroy (GTK_WINDOW (self));
  if (problem != NULL)
    imported (parent, problem);
}

/* The tabs are those of the jobs, the tankers and the types. */
static void
show_preview (TowImportDialog *self)
{
  const TowImport *import = self->last.import;
  TowSheetKind shown = TOW_SHEET_JOBS;
  TowSheetKind kind = TOW_SHEET_JOBS;
  int n = 0;

  for (GtkWidget *tab = gtk_widget_get_first_child (self->tabs); tab != NULL;
       tab = gtk_widget_get_next_sibling (tab), kind++)
    {
      gtk_widget_set_visible (tab, import != NULL && import->layout.of[kind].grid != NULL);
      n += gtk_widget_get_visible (tab);
      shown = gtk_widget_get_visible (tab) && gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (tab))
                  ? kind
                  : shown;
    }
  gtk_widget_set_visible (self->tabs, n > 1);
  tow_import_preview_show (self->preview, import, shown);
}

/* A drop-down's first item is "Automatic". */
static void
show_sheets (TowImportDialog *self)
{
  const GPtrArray *sheets = self->last.sheets;
  g_autoptr (GtkStringList) names = gtk_string_list_new ((const char *[]){ _ ("Automatic"), NULL });

  if (sheets == NULL || tow_grid_get_name (sheets->pdata[0]) == NULL
      || gtk_drop_down_get_model (self->sheet) != NULL)
    return;
  for (guint i = 0; i < sheets->len; i++)
    gtk_string_list_append (names, tow_grid_get_name (sheets->pdata[i]));
  gtk_drop_down_set_model (self->sheet, G_LIST_MODEL (names));
  gtk_drop_down_set_model (self->tanker_sheet, G_LIST_MODEL (names));
  gtk_widget_set_visible (self->sheet_box, sheets->len > 1);
  gtk_widget_set_visible (self->encoding_box, FALSE);
}

static void
show_text (GtkLabel *label, char *text)
{
  gtk_label_set_text (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), *text != '\0');
  g_free (text);
}

static void
show_attempt (TowImportDialog *self, const GError *error)
{
  const TowImport *import = self->last.import;
  const TowProblem *problem = import != NULL ? import->problem : NULL;

  self->filling = TRUE;
  show_sheets (self);
  show_preview (self);
  gtk_widget_set_visible (self->question_box,
                          tow_import_questions_show (self->questions, import, &self->options, FALSE)
                              > 0);
  tow_import_questions_show (self->assumptions, import, &self->options, TRUE);
  show_text (self->summary, error != NULL ? g_strdup (_ ("Could Not Open the File"))
                                          : tow_import_word_summary (import));
  show_text (self->faults, error != NULL ? g_strdup (error->message)
                                         : tow_import_word_errors (import, MOST_FAULTS_SHOWN));
  show_text (self->notes, tow_import_word_notes (import, self->last.notes));
  gtk_widget_set_visible (self->tanker_box,
                          self->scenario == NULL && import != NULL
                              && import->layout.of[TOW_SHEET_TANKERS].grid == NULL);
  if (problem != NULL)
    gtk_spin_button_set_value (self->tankers, problem->n_tankers);
  if (error != NULL)
    gtk_toggle_button_set_active (self->shows_aside, TRUE);
  self->filling = FALSE;
  gtk_widget_set_sensitive (GTK_WIDGET (self->import_button), is_ready (self));
}

static void
on_read (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  TowImportDialog *self = owner;
  const gboolean is_cancelled = tow_work_is_cancelled (self->work);
  const gboolean is_first = self->signature == NULL;

  g_clear_object (&self->work);
  gtk_widget_set_visible (GTK_WIDGET (self->spinner), FALSE);
  attempt_clear (&self->last);
  self->last = *(Attempt *) input;
  *(Attempt *) input = (Attempt){ NULL };
  if (is_first && self->last.import != NULL)
    self->signature = tow_readings_sign (self->last.import);

  /* A revised sheet that raises no question needs no preview. */
  if (is_cancelled)
    gtk_window_destroy (GTK_WINDOW (self));
  else if (!gtk_widget_get_visible (GTK_WIDGET (self)) && is_ready (self))
    on_import (self);
  else if (is_first && self->signature != NULL && self->scenario == NULL
           && tow_readings_recall (self->signature, &self->options))
    read_again (self);
  else
    {
      show_attempt (self, error);
      if (!gtk_widget_get_visible (GTK_WIDGET (self)))
        gtk_window_present (GTK_WINDOW (self));
    }
}

static void
read_again (TowImportDialog *self)
{
  static const TowWorkFuncs funcs = { work, on_read, NULL, attempt_free };
  Attempt *attempt = g_new (Attempt, 1);

  *attempt = (Attempt){ g_strdup (self->path), self->options,
                        self->scenario != NULL
                            ? tow_problem_ref (tow_scenario_get_problem (self->scenario))
                            : NULL };
  if (self->last.sheets != NULL && self->last.options.encoding == self->options.encoding)
    {
      attempt->bytes = g_bytes_ref (self->last.bytes);
      attempt->sheets = g_ptr_array_ref (self->last.sheets);
      attempt->notes = g_ptr_array_ref (self->last.notes);
    }
  g_clear_pointer (&self->work, tow_work_abandon);
  gtk_widget_set_sensitive (GTK_WIDGET (self->import_button), FALSE);
  gtk_widget_set_visible (GTK_WIDGET (self->spinner), TRUE);
  self->work = tow_work_start (&funcs, self, attempt);
}

static TowName
get_chosen (GtkDropDown *chooser)
{
  GtkStringObject *item = gtk_drop_down_get_selected_item (chooser);

  return item != NULL && gtk_drop_down_get_selected (chooser) > 0
             ? tow_name (gtk_string_object_get_string (item))
             : NULL;
}

static void
on_source_changed (TowImportDialog *self)
{
  if (self->filling || self->path == NULL)
    return;
  self->options.encoding = get_chosen (self->encoding);
  self->options.sheet = get_chosen (self->sheet);
  self->options.tanker_sheet = get_chosen (self->tanker_sheet);
  read_again (self);
}

static void
on_tankers_changed (TowImportDialog *self)
{
  if (self->filling || self->path == NULL)
    return;
  self->options.tankers = gtk_spin_button_get_value_as_int (self->tankers);
  read_again (self);
}

static void
on_assigned (TowImportDialog *self, int sheet, int column, int meaning)
{
  const TowSheetList *list =
      self->last.import != NULL ? &self->last.import->layout.of[sheet] : NULL;

  if (list == NULL || list->grid == NULL)
    return;

  const TowColumns *columns = &list->columns;
  const TowName label = tow_columns_get_label (columns, list->grid, column);
  const char *key =
      meaning != TOW_NONE ? columns->schema->meanings[meaning].field.key : TOW_NO_MEANING;
  g_auto (TowTitle) title = tow_columns_get_title (columns, list->grid, column);
  for (int i = 0; i < 2 && meaning != TOW_NONE; i++)
    {
      const int other = i == 0 ? columns->of[meaning] : columns->twin[meaning];

      if (other != TOW_NONE)
        tow_options_set_meaning (&self->options, sheet,
                                 tow_columns_get_label (columns, list->grid, other),
                                 TOW_NO_MEANING);
      tow_options_set_column (&self->options, sheet, meaning, NULL);
    }
  tow_options_set_meaning (&self->options, sheet, label, key);
  /* A title that is known keeps its usual meaning in other sheets. */
  if (*title.key != '\0' && tow_columns_find_meaning (columns->schema, title.key) == TOW_NONE)
    tow_options_set_meaning (&self->general, sheet, label, meaning != TOW_NONE ? key : NULL);
  read_again (self);
}

static void
on_answered (TowImportDialog *self, int choice, int answer)
{
  self->options.answers[choice] = answer;
  read_again (self);
}

static void
on_rated (TowImportDialog *self, const char *type, const char *typed)
{
  g_autofree char *rate = g_strstrip (g_strdup (typed));

  tow_options_set_rate (&self->options, type, rate);
  read_again (self);
}

static void
tow_import_dialog_dispose (GObject *object)
{
  TowImportDialog *self = TOW_IMPORT_DIALOG (object);

  g_clear_pointer (&self->path, g_free);
  g_clear_pointer (&self->work, tow_work_abandon);
  g_clear_object (&self->scenario);
  attempt_clear (&self->last);
  G_OBJECT_CLASS (tow_import_dialog_parent_class)->dispose (object);
}

static void
tow_import_dialog_class_init (TowImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_import_dialog_dispose;
  g_type_ensure (TOW_TYPE_IMPORT_PREVIEW);
  g_type_ensure (TOW_TYPE_IMPORT_QUESTIONS);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-import-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, import_button);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, question_box);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, questions);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, assumptions);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, tabs);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, tanker_box);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, tankers);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, sheet_box);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, sheet);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, tanker_sheet);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, encoding_box);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, encoding);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, encoding_names);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, shows_aside);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, faults);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, notes);
  gtk_widget_class_bind_template_callback (widget_class, show_preview);
  gtk_widget_class_bind_template_callback (widget_class, on_tankers_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_source_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_answered);
  gtk_widget_class_bind_template_callback (widget_class, on_assigned);
  gtk_widget_class_bind_template_callback (widget_class, on_rated);
  gtk_widget_class_bind_template_callback (widget_class, on_import);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
tow_import_dialog_init (TowImportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_string_list_splice (self->encoding_names, 1, 0, encodings);
}

/* It is as large as its parent. */
static TowImportDialog *
make_dialog (GtkWindow *parent, GFile *file)
{
  TowImportDialog *self = g_object_new (TOW_TYPE_IMPORT_DIALOG, "transient-for", parent, NULL);
  g_autofree char *name = g_filename_display_basename (g_file_peek_path (file));

  int width = gtk_widget_get_width (GTK_WIDGET (parent));
  int height = gtk_widget_get_height (GTK_WIDGET (parent));

  if (width == 0)
    gtk_window_get_default_size (parent, &width, &height);
  gtk_window_set_default_size (GTK_WINDOW (self), width, height);
  self->path = g_file_get_path (file);
  adw_window_title_set_subtitle (self->heading, name);
  tow_readings_recall (TOW_ANY_SHEET, &self->general);
  return self;
}

gboolean
tow_import_dialog_takes (GFile *file)
{
  g_autofree char *suffix = g_ascii_strdown (strrchr (g_file_peek_path (file), '.') ?: ".", -1);

  return g_strv_contains ((const char *[]){ TOW_TABLE_SUFFIXES, "xls", "fods", NULL }, suffix + 1);
}

void
tow_import_dialog_present (GtkWindow *parent, GFile *file, TowImportFunc imported)
{
  TowImportDialog *self = make_dialog (parent, file);

  self->imported = imported;
  self->options = (TowImportOptions){
    .said = self->general.said, .asks = TRUE, .needs_tanker = TRUE, .keep = TRUE
  };
  read_again (self);
  gtk_window_present (GTK_WINDOW (self));
}

void
tow_import_dialog_revise (GtkWindow *parent, GFile *file, TowScenario *scenario)
{
  TowImportDialog *self = make_dialog (parent, file);
  const TowProblem *problem = tow_scenario_get_problem (scenario);

  self->scenario = g_object_ref (scenario);
  self->options.asks = problem->requests == NULL;
  tow_revision_prepare (&self->options, problem);
  tow_readings_recall (TOW_ANY_SHEET, &self->options);
  gtk_window_set_title (GTK_WINDOW (self), _ ("Update From a Sheet"));
  adw_window_title_set_title (self->heading, _ ("Update From a Sheet"));
  gtk_button_set_label (self->import_button, _ ("_Next"));
  read_again (self);
  tow_show_progress (GTK_WIDGET (parent), self->work, _ ("Opening…"));
}

static void
on_template_chosen (GtkWindow *parent, GFile *file)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = file != NULL ? tow_spreadsheet_dup_template (&error) : NULL;

  if (bytes != NULL && tow_file_write (g_file_peek_path (file), bytes, &error))
    tow_toast (GTK_WIDGET (parent), _ ("Saved. Fill it in, and import it."));
  else if (error != NULL)
    tow_alert (GTK_WIDGET (parent), _ ("Could Not Save the File"), error->message);
}

void
tow_import_save_template (GtkWindow *parent)
{
  static const char *const suffixes[] = { "xlsx", NULL };

  /* Translators: the name of a file. */
  tow_choose_file (parent, _ ("Save a Blank Workbook"), _ ("plan.xlsx"), _ ("Tables"), suffixes,
                   on_template_chosen);
}
