#include "config.h"

#include "app/dialogs/tow-import-dialog.h"
#include "app/dialogs/tow-import-preview.h"
#include "app/widgets/tow-style.h"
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

/* One reading of the file. Where it starts with a sheet, only the meaning has changed. */
typedef struct
{
  char *path;
  TowImportOptions options;
  TowGrid *sheet;
  TowColumns columns;
  GStrv sheet_names;
  GPtrArray *notes; /* on reading the sheet */
} Attempt;

struct _TowImportDialog
{
  AdwWindow parent_instance;

  AdwWindowTitle *heading;
  GtkWidget *import_button;
  GtkSpinButton *tankers;
  AdwComboRow *sheets;
  AdwComboRow *times;
  AdwComboRow *dates;
  AdwComboRow *decimal;
  AdwComboRow *priority;
  AdwComboRow *encoding;
  GtkStringList *encoding_names;
  TowImportPreview *preview;
  GtkSpinner *spinner;
  GtkLabel *summary;
  GtkLabel *faults;
  GtkLabel *notes;

  TowImportFunc imported;
  char *path;
  gboolean filling;
  gboolean has_tankers_chosen;
  TowWork *work;
  TowGrid *sheet; /* these three once it is read */
  TowColumns columns;
  GPtrArray *sheet_notes;
  TowProblem *problem; /* if there is no fault */
};

G_DEFINE_FINAL_TYPE (TowImportDialog, tow_import_dialog, ADW_TYPE_WINDOW)

static void
attempt_free (gpointer data)
{
  Attempt *attempt = data;

  g_free (attempt->path);
  g_clear_pointer (&attempt->sheet, tow_grid_unref);
  g_strfreev (attempt->sheet_names);
  g_ptr_array_unref (attempt->notes);
  g_free (attempt);
}

static gpointer
work (TowWork *work, gpointer input, GError **error)
{
  Attempt *attempt = input;

  if (attempt->sheet == NULL)
    {
      g_autoptr (GBytes) bytes = tow_file_read (attempt->path, error);
      g_autofree char *name = g_filename_display_basename (attempt->path);

      attempt->sheet = bytes != NULL
                           ? tow_spreadsheet_read (bytes, name, &attempt->options,
                                                   &attempt->sheet_names, attempt->notes, error)
                           : NULL;
      if (attempt->sheet == NULL)
        return NULL;
      attempt->columns = tow_columns_find (attempt->sheet, NULL);
    }
  return tow_work_is_cancelled (work)
             ? NULL
             : tow_import_new (attempt->sheet, &attempt->columns, &attempt->options);
}

static void
show_lines (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), *text != '\0');
}

static void
show_sheets (TowImportDialog *self, const Attempt *attempt)
{
  g_autoptr (GtkStringList) names = NULL;

  if (attempt->sheet_names == NULL || adw_combo_row_get_model (self->sheets) != NULL)
    return;
  names = gtk_string_list_new ((const char *const *) attempt->sheet_names);
  adw_combo_row_set_model (self->sheets, G_LIST_MODEL (names));
  for (guint i = 0; attempt->sheet_names[i] != NULL && attempt->sheet != NULL; i++)
    if (g_strcmp0 (attempt->sheet_names[i], tow_grid_get_name (attempt->sheet)) == 0)
      adw_combo_row_set_selected (self->sheets, i);
  gtk_widget_set_visible (GTK_WIDGET (self->sheets), g_strv_length (attempt->sheet_names) > 1);
  gtk_widget_set_visible (GTK_WIDGET (self->encoding), FALSE);
}

/* Marks the choice that settles a question. */
static void
show_remedies (TowImportDialog *self, const TowImport *import)
{
  AdwComboRow *const rows[] = { [TOW_REMEDY_TIMES] = self->times,
                                [TOW_REMEDY_DATES] = self->dates,
                                [TOW_REMEDY_DECIMAL] = self->decimal };

  for (TowRemedy remedy = TOW_REMEDY_TIMES; remedy <= TOW_REMEDY_DECIMAL; remedy++)
    {
      gboolean asked = import != NULL && tow_import_find_question (import, remedy) != NULL;

      tow_style_set_class (GTK_WIDGET (rows[remedy]), "error", asked);
      adw_action_row_set_subtitle (ADW_ACTION_ROW (rows[remedy]), asked ? _ ("Please choose") : "");
    }
}

static char *
dup_summary (const TowImport *import)
{
  const TowProblem *problem = import->problem;
  g_autofree char *jobs = NULL;
  g_autofree char *tankers = NULL;

  if (problem == NULL)
    return g_strdup_printf (ngettext ("%d problem", "%d problems", (gulong) import->n_faults),
                            import->n_faults);
  jobs =
      g_strdup_printf (ngettext ("%d job", "%d jobs", (gulong) problem->n_jobs), problem->n_jobs);
  tankers = g_strdup_printf (ngettext ("%d tanker", "%d tankers", (gulong) problem->n_tankers),
                             problem->n_tankers);
  return g_strjoin (" · ", jobs, tankers,
                    problem->origin.kind != TOW_ORIGIN_NONE ? _ ("Clock times") : _ ("Minutes"),
                    NULL);
}

static void
show_import (TowImportDialog *self, const TowImport *import)
{
  g_autofree char *summary = dup_summary (import);
  g_autofree char *faults = tow_import_word_faults (import, MOST_FAULTS_SHOWN);
  g_autoptr (GString) notes = g_string_new (NULL);
  const GPtrArray *const lists[] = { self->sheet_notes, import->notes };

  for (gsize list = 0; list < G_N_ELEMENTS (lists); list++)
    for (guint i = 0; i < lists[list]->len; i++)
      g_string_append_printf (notes, "%s%s", notes->len > 0 ? "\n" : "",
                              (const char *) lists[list]->pdata[i]);
  gtk_label_set_text (self->summary, summary);
  show_lines (self->faults, faults);
  show_lines (self->notes, notes->str);
  gtk_widget_set_visible (GTK_WIDGET (self->priority),
                          import->columns.of[TOW_MEANING_WEIGHT] != TOW_NONE);
  if (import->problem == NULL)
    return;
  self->problem = tow_problem_ref (import->problem);
  gtk_spin_button_set_value (self->tankers, self->problem->n_tankers);
}

static void
on_read (gpointer owner, gpointer input, gpointer import, const GError *error)
{
  TowImportDialog *self = owner;
  const Attempt *attempt = input;

  g_clear_object (&self->work);
  gtk_widget_set_visible (GTK_WIDGET (self->spinner), FALSE);
  self->filling = TRUE;
  if (self->sheet == NULL && attempt->sheet != NULL)
    {
      self->sheet = tow_grid_ref (attempt->sheet);
      self->columns = attempt->columns;
      g_clear_pointer (&self->sheet_notes, g_ptr_array_unref);
      self->sheet_notes = g_ptr_array_ref (attempt->notes);
    }
  show_sheets (self, attempt);
  show_remedies (self, import);
  tow_import_preview_show (self->preview, import);
  if (import != NULL)
    show_import (self, import);
  else
    {
      gtk_label_set_text (self->summary, _ ("Could Not Open the File"));
      show_lines (self->faults, error->message);
      show_lines (self->notes, "");
    }
  self->filling = FALSE;
  gtk_widget_set_sensitive (self->import_button, self->problem != NULL);
}

static void
on_changed (TowImportDialog *self)
{
  static const TowWorkFuncs funcs = { work, on_read, NULL, attempt_free,
                                      (GDestroyNotify) tow_import_free };
  GtkStringObject *sheet;
  Attempt *attempt;
  guint encoding;

  if (self->filling || self->path == NULL)
    return;
  sheet = adw_combo_row_get_selected_item (self->sheets);
  encoding = adw_combo_row_get_selected (self->encoding);
  attempt = g_new (Attempt, 1);
  *attempt = (Attempt){ .path = g_strdup (self->path),
                        .sheet = self->sheet != NULL ? tow_grid_ref (self->sheet) : NULL,
                        .columns = self->columns,
                        .notes = g_ptr_array_new_with_free_func (g_free) };
  attempt->options = (TowImportOptions){
    .encoding = encoding > 0 ? encodings[encoding - 1] : NULL,
    .sheet = sheet != NULL ? tow_name (gtk_string_object_get_string (sheet)) : NULL,
    .tankers = self->has_tankers_chosen ? gtk_spin_button_get_value_as_int (self->tankers) : 0,
    .needs_tanker = TRUE,
    .times = adw_combo_row_get_selected (self->times),
    .dates = adw_combo_row_get_selected (self->dates),
    .decimal = adw_combo_row_get_selected (self->decimal),
    .rank = adw_combo_row_get_selected (self->priority) == 1,
  };
  g_clear_pointer (&self->problem, tow_problem_unref);
  g_clear_pointer (&self->work, tow_work_abandon);
  gtk_widget_set_sensitive (self->import_button, FALSE);
  gtk_widget_set_visible (GTK_WIDGET (self->spinner), TRUE);
  self->work = tow_work_start (&funcs, self, attempt);
}

static void
on_tankers_changed (TowImportDialog *self)
{
  self->has_tankers_chosen |= !self->filling && self->path != NULL;
  on_changed (self);
}

static void
on_source_changed (TowImportDialog *self)
{
  if (!self->filling)
    g_clear_pointer (&self->sheet, tow_grid_unref);
  on_changed (self);
}

static void
on_assigned (TowImportDialog *self, int column, int meaning)
{
  tow_columns_assign (&self->columns, column, meaning);
  on_changed (self);
}

static void
on_import (TowImportDialog *self)
{
  g_autoptr (TowProblem) problem = tow_problem_copy (self->problem);
  g_autofree char *name = g_filename_display_basename (self->path);
  GtkWindow *parent = gtk_window_get_transient_for (GTK_WINDOW (self));
  const TowImportFunc imported = self->imported;
  char *dot = strrchr (name, '.');

  if (dot != NULL && dot > name)
    *dot = '\0';
  problem->name = tow_name (name);
  problem->settings.rule = TOW_RULE_ATCR;
  gtk_window_destroy (GTK_WINDOW (self));
  imported (parent, problem);
}

static void
tow_import_dialog_dispose (GObject *object)
{
  TowImportDialog *self = TOW_IMPORT_DIALOG (object);

  g_clear_pointer (&self->path, g_free);
  g_clear_pointer (&self->work, tow_work_abandon);
  g_clear_pointer (&self->sheet, tow_grid_unref);
  g_clear_pointer (&self->sheet_notes, g_ptr_array_unref);
  g_clear_pointer (&self->problem, tow_problem_unref);
  G_OBJECT_CLASS (tow_import_dialog_parent_class)->dispose (object);
}

static void
tow_import_dialog_class_init (TowImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_import_dialog_dispose;
  g_type_ensure (TOW_TYPE_IMPORT_PREVIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-import-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, import_button);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, tankers);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, sheets);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, times);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, dates);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, decimal);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, priority);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, encoding);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, encoding_names);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, faults);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, notes);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_tankers_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_source_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_assigned);
  gtk_widget_class_bind_template_callback (widget_class, on_import);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
tow_import_dialog_init (TowImportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_string_list_splice (self->encoding_names, 1, 0, encodings);
}

gboolean
tow_import_dialog_takes (GFile *file)
{
  g_autofree char *suffix = g_ascii_strdown (strrchr (g_file_peek_path (file), '.') ?: ".", -1);

  return g_strv_contains ((const char *[]){ TOW_TABLE_SUFFIXES, "xls", "ods", NULL }, suffix + 1);
}

void
tow_import_dialog_present (GtkWindow *parent, GFile *file, TowImportFunc imported)
{
  TowImportDialog *self = g_object_new (TOW_TYPE_IMPORT_DIALOG, "transient-for", parent, NULL);
  g_autofree char *name = g_filename_display_basename (g_file_peek_path (file));

  self->imported = imported;
  self->path = g_file_get_path (file);
  adw_window_title_set_subtitle (self->heading, name);
  on_changed (self);
  gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (self->tankers));
  gtk_window_present (GTK_WINDOW (self));
}
