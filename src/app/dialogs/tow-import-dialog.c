#include "config.h"

#include "app/dialogs/tow-import-dialog.h"
#include "app/dialogs/tow-import-preview.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-file-chooser.h"
#include "formats/export/tow-spreadsheet-export.h"
#include "formats/import/tow-sheet-kinds.h"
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

/* One reading of the file. It starts from what earlier ones found, as far as that still holds. */
typedef struct
{
  char *path;
  TowImportOptions options;
  GPtrArray *sheets;    /* TowGrid */
  GPtrArray *notes;     /* on reading those */
  const TowGrid *sheet; /* that of the jobs */
  TowColumns columns;
} Attempt;

struct _TowImportDialog
{
  AdwWindow parent_instance;

  AdwWindowTitle *heading;
  GtkWidget *import_button;
  GtkSpinButton *tankers;
  GtkWidget *sheet_box;
  GtkDropDown *sheet;
  GtkWidget *encoding_box;
  GtkDropDown *encoding;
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
  Attempt last; /* its path is not used */
  gboolean has_settings;
  gboolean is_zulu;
  TowProblem *problem; /* if there is no fault */
};

G_DEFINE_FINAL_TYPE (TowImportDialog, tow_import_dialog, ADW_TYPE_WINDOW)

static void
forget_sheets (Attempt *attempt)
{
  g_clear_pointer (&attempt->sheets, g_ptr_array_unref);
  g_clear_pointer (&attempt->notes, g_ptr_array_unref);
  attempt->sheet = NULL;
}

static void
copy_sheets (Attempt *to, const Attempt *from)
{
  to->sheets = from->sheets != NULL ? g_ptr_array_ref (from->sheets) : NULL;
  to->notes = from->notes != NULL ? g_ptr_array_ref (from->notes) : NULL;
  to->sheet = from->sheet;
  to->columns = from->columns;
}

static void
attempt_free (gpointer data)
{
  Attempt *attempt = data;

  g_free (attempt->path);
  forget_sheets (attempt);
  g_free (attempt);
}

static gpointer
work (TowWork *work, gpointer input, GError **error)
{
  Attempt *attempt = input;

  if (attempt->sheets == NULL)
    {
      g_autoptr (GBytes) bytes = tow_file_read (attempt->path, error);
      g_autofree char *name = g_filename_display_basename (attempt->path);

      forget_sheets (attempt);
      attempt->notes = g_ptr_array_new_with_free_func (g_free);
      attempt->sheets = bytes != NULL ? tow_spreadsheet_read (bytes, name, &attempt->options,
                                                              attempt->notes, error)
                                      : NULL;
    }
  if (attempt->sheets != NULL && attempt->sheet == NULL)
    {
      attempt->sheet = tow_sheets_find_jobs (attempt->sheets, &attempt->options, error);
      if (attempt->sheet != NULL)
        attempt->columns = tow_columns_find (attempt->sheet, TOW_SHEET_JOBS, NULL);
    }
  if (attempt->sheet == NULL || tow_work_is_cancelled (work))
    return NULL;
  return tow_import_new (attempt->sheets, attempt->sheet, &attempt->columns, &attempt->options);
}

static void
show_lines (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), *text != '\0');
}

static void
show_sheets (TowImportDialog *self)
{
  const GPtrArray *sheets = self->last.sheets;
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  guint selected = GTK_INVALID_LIST_POSITION;

  if (sheets == NULL || tow_grid_get_name (sheets->pdata[0]) == NULL
      || gtk_drop_down_get_model (self->sheet) != NULL)
    return;
  for (guint i = 0; i < sheets->len; i++)
    {
      gtk_string_list_append (names, tow_grid_get_name (sheets->pdata[i]));
      selected = sheets->pdata[i] == self->last.sheet ? i : selected;
    }
  gtk_drop_down_set_model (self->sheet, G_LIST_MODEL (names));
  gtk_drop_down_set_selected (self->sheet, selected);
  gtk_widget_set_visible (self->sheet_box, sheets->len > 1);
  gtk_widget_set_visible (self->encoding_box, FALSE);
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

  for (guint i = 0; self->last.notes != NULL && i < self->last.notes->len; i++)
    g_string_append_printf (notes, "%s\n", (const char *) self->last.notes->pdata[i]);
  for (guint i = 0; i < import->notes->len; i++)
    g_string_append_printf (notes, "%s\n", g_array_index (import->notes, TowImportRemark, i).text);
  gtk_label_set_text (self->summary, summary);
  show_lines (self->faults, faults);
  show_lines (self->notes, g_strchomp (notes->str));
  self->last.columns = import->columns;
  self->has_settings = import->has_settings;
  self->is_zulu = import->is_zulu;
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
  forget_sheets (&self->last);
  copy_sheets (&self->last, attempt);
  show_sheets (self);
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
  if (self->filling || self->path == NULL)
    return;

  const guint encoding = gtk_drop_down_get_selected (self->encoding);
  Attempt *attempt = g_new (Attempt, 1);
  *attempt = (Attempt){ g_strdup (self->path), self->last.options };
  copy_sheets (attempt, &self->last);
  attempt->options.encoding = encoding > 0 ? encodings[encoding - 1] : NULL;
  attempt->options.tankers =
      self->has_tankers_chosen ? gtk_spin_button_get_value_as_int (self->tankers) : 0;
  attempt->options.needs_tanker = attempt->options.keep = TRUE;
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
on_encoding_changed (TowImportDialog *self)
{
  forget_sheets (&self->last);
  on_changed (self);
}

static void
on_sheet_changed (TowImportDialog *self)
{
  GtkStringObject *item = gtk_drop_down_get_selected_item (self->sheet);

  if (self->filling || item == NULL)
    return;
  self->last.options =
      (TowImportOptions){ .sheet = tow_name (gtk_string_object_get_string (item)) };
  self->last.sheet = NULL;
  on_changed (self);
}

static void
on_assigned (TowImportDialog *self, int column, int meaning)
{
  if (self->last.sheet != NULL)
    tow_columns_assign (&self->last.columns, column, meaning);
  on_changed (self);
}

static void
on_answered (TowImportDialog *self, int choice, int answer)
{
  self->last.options.answers[choice] = answer;
  on_changed (self);
}

static void
on_import (TowImportDialog *self)
{
  if (self->problem == NULL)
    return;

  g_autoptr (TowProblem) problem = tow_problem_copy (self->problem);
  g_autofree char *name = g_filename_display_basename (self->path);
  GtkWindow *parent = gtk_window_get_transient_for (GTK_WINDOW (self));
  const TowImportFunc imported = self->imported;
  char *dot = strrchr (name, '.');

  if (dot != NULL && dot > name)
    *dot = '\0';
  problem->name = problem->name ?: tow_name (name);
  if (!self->has_settings)
    problem->settings.rule = TOW_RULE_ATCR;
  /* Without a date, only a zone tells Zulu from this computer's clock. */
  if (self->is_zulu && problem->origin.kind == TOW_ORIGIN_CLOCK)
    problem->zone = problem->zone ?: tow_name ("UTC");
  gtk_window_destroy (GTK_WINDOW (self));
  imported (parent, problem);
}

static void
tow_import_dialog_dispose (GObject *object)
{
  TowImportDialog *self = TOW_IMPORT_DIALOG (object);

  g_clear_pointer (&self->path, g_free);
  g_clear_pointer (&self->work, tow_work_abandon);
  forget_sheets (&self->last);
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
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, sheet_box);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, sheet);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, encoding_box);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, encoding);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, encoding_names);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, faults);
  gtk_widget_class_bind_template_child (widget_class, TowImportDialog, notes);
  gtk_widget_class_bind_template_callback (widget_class, on_tankers_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_encoding_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_sheet_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_answered);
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

  return g_strv_contains ((const char *[]){ TOW_TABLE_SUFFIXES, "xls", NULL }, suffix + 1);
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
