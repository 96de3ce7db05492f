#include "config.h"

#include "app/dialogs/tow-import-preview.h"
#include "formats/tow-text.h"
#include <glib/gi18n.h>

#define MOST_COLUMNS 60
#define FIRST_ROWS 10
#define MOST_BAD_ROWS 20
#define CELL_CHARS 16
/* In the grid: the drop-downs, the table's own titles, then its rows. */
#define CHOOSER_LINE 0
#define TITLE_LINE 1

struct _TowImportPreview
{
  GtkGrid parent_instance;

  int n_choosers;
  int n_lines;
  gboolean showing;
};

G_DEFINE_FINAL_TYPE (TowImportPreview, tow_import_preview, GTK_TYPE_GRID)

static guint assigned_signal;

/* A drop-down's first item is "not used". */
static void
on_chosen (TowImportPreview *self, GParamSpec *property, GtkDropDown *chooser)
{
  guint item = gtk_drop_down_get_selected (chooser);
  int place = 0;

  gtk_grid_query_child (GTK_GRID (self), GTK_WIDGET (chooser), &place, NULL, NULL, NULL);
  if (!self->showing)
    g_signal_emit (self, assigned_signal, 0, place - 1, item > 0 ? (int) item - 1 : TOW_N_MEANINGS);
}

static void
add_chooser (TowImportPreview *self)
{
  const char *labels[TOW_N_MEANINGS + 2] = { _ ("Not used") };
  GtkWidget *chooser;

  for (TowMeaning meaning = 0; meaning < TOW_N_MEANINGS; meaning++)
    labels[meaning + 1] = tow_meaning_label (meaning);
  chooser = gtk_drop_down_new_from_strings (labels);
  gtk_widget_set_hexpand (chooser, TRUE);
  g_signal_connect_swapped (chooser, "notify::selected", G_CALLBACK (on_chosen), self);
  gtk_grid_attach (GTK_GRID (self), chooser, ++self->n_choosers, CHOOSER_LINE, 1, 1);
}

/* They stay while the columns do, so that one that is in use keeps the focus. */
static void
show_choosers (TowImportPreview *self, const TowImport *import, int n)
{
  for (; self->n_choosers > n; self->n_choosers--)
    gtk_grid_remove_column (GTK_GRID (self), self->n_choosers);
  while (self->n_choosers < n)
    add_chooser (self);
  for (int column = 0; column < n; column++)
    {
      GtkWidget *chooser = gtk_grid_get_child_at (GTK_GRID (self), column + 1, CHOOSER_LINE);
      TowMeaning meaning = tow_columns_get_meaning (&import->columns, column);

      gtk_drop_down_set_selected (GTK_DROP_DOWN (chooser),
                                  meaning < TOW_N_MEANINGS ? meaning + 1 : 0);
      gtk_accessible_update_property (
          GTK_ACCESSIBLE (chooser), GTK_ACCESSIBLE_PROPERTY_LABEL,
          tow_grid_get (import->sheet, import->columns.header, column).text, -1);
    }
}

static const char *
find_cause (const TowImport *import, int row, TowMeaning meaning)
{
  for (guint i = 0; i < import->faults->len; i++)
    {
      const TowImportFault *fault = &g_array_index (import->faults, TowImportFault, i);

      if (fault->row == row && fault->meaning == meaning)
        return fault->cause;
    }
  return NULL;
}

static void
add_cell (TowImportPreview *self, int place, const char *text, const char *style, const char *cause)
{
  g_autofree char *excerpt = tow_text_excerpt (text);
  g_autofree char *marked = g_strconcat (cause != NULL ? "⚠ " : "", excerpt, NULL);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", marked, "xalign", 0.0, "tooltip-text", cause, NULL);

  if (place > 0)
    g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", CELL_CHARS,
                  "width-chars", (int) MIN (g_utf8_strlen (marked, -1), CELL_CHARS), NULL);
  if (cause != NULL || style != NULL)
    gtk_widget_add_css_class (label, cause != NULL ? "error" : style);
  gtk_grid_attach (GTK_GRID (self), label, place, TITLE_LINE + self->n_lines, 1, 1);
}

static void
add_line (TowImportPreview *self, const TowImport *import, int row)
{
  g_autofree char *number = g_strdup_printf ("%d", tow_grid_get_row_number (import->sheet, row));

  add_cell (self, 0, number, "dim-label", find_cause (import, row, TOW_N_MEANINGS));
  for (int column = 0; column < self->n_choosers; column++)
    {
      TowMeaning meaning = tow_columns_get_meaning (&import->columns, column);
      const char *style = row == import->columns.header ? "heading"
                          : meaning == TOW_N_MEANINGS   ? "dim-label"
                                                        : NULL;

      add_cell (self, column + 1, tow_grid_get (import->sheet, row, column).text, style,
                meaning < TOW_N_MEANINGS ? find_cause (import, row, meaning) : NULL);
    }
  self->n_lines++;
}

static void
tow_import_preview_class_init (TowImportPreviewClass *klass)
{
  assigned_signal = g_signal_new ("assigned", TOW_TYPE_IMPORT_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
}

static void
tow_import_preview_init (TowImportPreview *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "import-preview");
  g_object_set (self, "column-spacing", 6, "row-spacing", 2, NULL);
}

void
tow_import_preview_show (TowImportPreview *self, const TowImport *import)
{
  int row;

  for (; self->n_lines > 0; self->n_lines--)
    gtk_grid_remove_row (GTK_GRID (self), TITLE_LINE);
  self->showing = TRUE;
  show_choosers (self, import,
                 import != NULL ? MIN (tow_grid_get_n_columns (import->sheet), MOST_COLUMNS) : 0);
  self->showing = FALSE;
  if (import == NULL || import->columns.header == TOW_NONE)
    return;

  for (row = import->columns.header;
       row < tow_grid_get_n_rows (import->sheet) && self->n_lines <= FIRST_ROWS; row++)
    add_line (self, import, row);
  for (guint i = 0; i < import->faults->len && self->n_lines <= FIRST_ROWS + MOST_BAD_ROWS; i++)
    if (g_array_index (import->faults, TowImportFault, i).row >= row)
      {
        row = g_array_index (import->faults, TowImportFault, i).row;
        add_line (self, import, row++);
      }
}
