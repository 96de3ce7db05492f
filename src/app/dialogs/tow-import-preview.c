#include "config.h"

#include "app/dialogs/tow-import-preview.h"
#include "formats/tow-text.h"
#include <glib/gi18n.h>

#define MOST_COLUMNS 60
#define MOST_CELLS 1000
#define FEWEST_ROWS 20
#define MOST_BAD_ROWS 20
#define CELL_CHARS 16
/* In the grid: the meanings, the table's own titles, then its rows. */
#define CHOOSER_LINE 0
#define TITLE_LINE 1

struct _TowImportPreview
{
  GtkGrid parent_instance;

  TowSheetKind sheet;
  int n_choosers;
  int n_lines;
  gboolean showing;
};

G_DEFINE_FINAL_TYPE (TowImportPreview, tow_import_preview, GTK_TYPE_GRID)

static guint assigned_signal;

/* A drop-down's first item is for no meaning. Details are no meaning of one column, so the meanings
 * behind that one move up. */
static int
get_gap (TowSheetKind sheet)
{
  const int details = tow_schema_find (tow_schema_get (sheet), "details");

  return details != TOW_NONE ? details : G_MAXINT;
}

static void
on_chosen (TowImportPreview *self, GParamSpec *property, GtkDropDown *chooser)
{
  const int item = (int) gtk_drop_down_get_selected (chooser) - 1;
  int place = 0;

  gtk_grid_query_child (GTK_GRID (self), GTK_WIDGET (chooser), &place, NULL, NULL, NULL);
  if (!self->showing)
    g_signal_emit (self, assigned_signal, 0, self->sheet, place - 1,
                   item + (item >= get_gap (self->sheet)));
}

static void
add_chooser (TowImportPreview *self)
{
  const TowSchema *schema = tow_schema_get (self->sheet);
  GtkStringList *labels = gtk_string_list_new (
      (const char *[]){ self->sheet == TOW_SHEET_TYPES ? _ ("Not used") : _ ("Detail"), NULL });

  for (int meaning = 0; meaning < schema->n; meaning++)
    if (meaning != get_gap (self->sheet))
      gtk_string_list_append (labels, _ (schema->meanings[meaning].label));

  GtkWidget *chooser = gtk_drop_down_new (G_LIST_MODEL (labels), NULL);
  gtk_widget_set_hexpand (chooser, TRUE);
  g_signal_connect_swapped (chooser, "notify::selected", G_CALLBACK (on_chosen), self);
  gtk_grid_attach (GTK_GRID (self), chooser, ++self->n_choosers, CHOOSER_LINE, 1, 1);
}

/* They stay while the columns do, so that one that is in use keeps the focus. */
static void
show_choosers (TowImportPreview *self, const TowSheetList *list, TowSheetKind sheet)
{
  const int n = list != NULL ? MIN (tow_grid_get_n_columns (list->grid), MOST_COLUMNS) : 0;

  for (; self->n_choosers > (sheet == self->sheet ? n : 0); self->n_choosers--)
    gtk_grid_remove_column (GTK_GRID (self), self->n_choosers);
  self->sheet = sheet;
  while (self->n_choosers < n)
    add_chooser (self);
  for (int column = 0; column < n; column++)
    {
      GtkWidget *chooser = gtk_grid_get_child_at (GTK_GRID (self), column + 1, CHOOSER_LINE);
      g_autofree char *name = tow_columns_dup_name (&list->columns, list->grid, column);
      const int meaning = tow_columns_get_meaning (&list->columns, column);

      gtk_drop_down_set_selected (GTK_DROP_DOWN (chooser), meaning + (meaning < get_gap (sheet)));
      gtk_accessible_update_property (GTK_ACCESSIBLE (chooser), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                      -1);
    }
}

static const char *
find_cause (const GArray *remarks, TowSheetKind sheet, int row, int column)
{
  for (guint i = 0; i < remarks->len; i++)
    {
      const TowImportRemark *remark = &g_array_index (remarks, TowImportRemark, i);

      if (remark->sheet == sheet && remark->row == row && remark->column == column)
        return remark->cause;
    }
  return NULL;
}

/* Marked if it has a fault or a note. */
static void
add_cell (TowImportPreview *self, const TowImport *import, int row, int column, const char *text,
          const char *style)
{
  const char *fault = find_cause (import->remarks.faults, self->sheet, row, column);
  const char *note = find_cause (import->remarks.notes, self->sheet, row, column);
  g_autofree char *excerpt = tow_text_excerpt (text);
  g_autofree char *marked = g_strconcat (fault != NULL ? "⚠ " : "", excerpt,
                                         fault == NULL && note != NULL ? " *" : "", NULL);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", marked, "xalign", 0.0, "tooltip-text",
                                   fault ?: note, NULL);

  if (g_utf8_strlen (marked, -1) > CELL_CHARS)
    g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", CELL_CHARS,
                  "width-chars", CELL_CHARS, NULL);
  if (fault != NULL || style != NULL)
    gtk_widget_add_css_class (label, fault != NULL ? "error" : style);
  gtk_grid_attach (GTK_GRID (self), label, column + 1, TITLE_LINE + self->n_lines, 1, 1);
}

static int
compare_rows (gconstpointer a, gconstpointer b)
{
  return *(const int *) a - *(const int *) b;
}

/* A row that is not read is struck through. */
static void
add_line (TowImportPreview *self, const TowImport *import, int row)
{
  const TowSheetList *list = &import->layout.of[self->sheet];
  g_autofree char *number = g_strdup_printf ("%d", tow_grid_get_row_number (list->grid, row));
  const gboolean is_read = list->rows == NULL || list->rows->len == 0
                           || g_array_binary_search (list->rows, &row, compare_rows, NULL);

  add_cell (self, import, row, TOW_NONE, number, "dim-label");
  for (int column = 0; column < self->n_choosers; column++)
    add_cell (self, import, row, column, tow_grid_get (list->grid, row, column).text,
              row <= list->columns.header ? "heading"
              : !is_read                  ? "left-out"
                                          : NULL);
  self->n_lines++;
}

static void
tow_import_preview_class_init (TowImportPreviewClass *klass)
{
  assigned_signal = g_signal_new ("assigned", TOW_TYPE_IMPORT_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 3, G_TYPE_INT, G_TYPE_INT, G_TYPE_INT);
}

static void
tow_import_preview_init (TowImportPreview *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "import-preview");
  g_object_set (self, "column-spacing", 3, "valign", GTK_ALIGN_START, NULL);
}

void
tow_import_preview_show (TowImportPreview *self, const TowImport *import, TowSheetKind sheet)
{
  const TowSheetList *list =
      import != NULL && import->layout.of[sheet].grid != NULL ? &import->layout.of[sheet] : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (self)), *next; child != NULL;
       child = next)
    {
      next = gtk_widget_get_next_sibling (child);
      if (GTK_IS_LABEL (child))
        gtk_grid_remove (GTK_GRID (self), child);
    }
  self->n_lines = 0;
  self->showing = TRUE;
  show_choosers (self, list, sheet);
  self->showing = FALSE;
  if (list == NULL || list->columns.header == TOW_NONE)
    return;

  const GArray *faults = import->remarks.faults;
  const int n_rows = tow_grid_get_n_rows (list->grid);
  const int most = MAX (MOST_CELLS / MAX (self->n_choosers, 10), FEWEST_ROWS);
  int row = tow_columns_get_top (&list->columns);
  for (; row < n_rows && self->n_lines <= most; row++)
    add_line (self, import, row);
  for (guint i = 0; i < faults->len && self->n_lines <= most + MOST_BAD_ROWS; i++)
    if (g_array_index (faults, TowImportRemark, i).sheet == sheet
        && g_array_index (faults, TowImportRemark, i).row >= row)
      {
        row = g_array_index (faults, TowImportRemark, i).row;
        add_line (self, import, row++);
      }
  if (row < n_rows)
    gtk_grid_attach (GTK_GRID (self),
                     g_object_new (GTK_TYPE_LABEL, "label",
                                   _ ("The rows below these are read too."), "xalign", 0.0, NULL),
                     1, TITLE_LINE + self->n_lines, MAX (self->n_choosers, 1), 1);
}
