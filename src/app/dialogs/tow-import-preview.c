#include "config.h"

#include "app/dialogs/tow-import-preview.h"
#include "app/widgets/tow-style.h"
#include "formats/tow-text.h"
#include <glib/gi18n.h>

#define MOST_COLUMNS 60
#define FIRST_ROWS 10
#define MOST_BAD_ROWS 20
#define CELL_CHARS 16
/* In the grid: the meanings, the assumptions, the table's own titles, then its rows. */
#define CHOOSER_LINE 0
#define ASSUMPTION_LINE 1
#define TITLE_LINE 2
#define CHOICE_KEY "tow-choice"

struct _TowImportPreview
{
  GtkGrid parent_instance;

  int n_choosers;
  int n_lines;
  gboolean showing;
};

G_DEFINE_FINAL_TYPE (TowImportPreview, tow_import_preview, GTK_TYPE_GRID)

static guint assigned_signal;
static guint answered_signal;

/* A drop-down's first item is "not used". */
static void
on_chosen (TowImportPreview *self, GParamSpec *property, GtkDropDown *chooser)
{
  guint item = gtk_drop_down_get_selected (chooser);
  int place = 0;

  gtk_grid_query_child (GTK_GRID (self), GTK_WIDGET (chooser), &place, NULL, NULL, NULL);
  if (!self->showing)
    g_signal_emit (self, assigned_signal, 0, place - 1, (int) item - 1);
}

static void
on_answered (TowImportPreview *self, GParamSpec *property, GtkDropDown *chooser)
{
  if (!self->showing)
    g_signal_emit (self, answered_signal, 0,
                   GPOINTER_TO_INT (g_object_get_data (G_OBJECT (chooser), CHOICE_KEY)),
                   (int) gtk_drop_down_get_selected (chooser));
}

static void
add_assumption_box (TowImportPreview *self, int place)
{
  gtk_grid_attach (GTK_GRID (self),
                   g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                 2, "margin-bottom", 4, NULL),
                   place, ASSUMPTION_LINE, 1, 1);
}

/* The drop-down for a choice, behind its caption; made when it is first needed. */
static GtkWidget *
get_assumption (TowImportPreview *self, GtkWidget *box, TowChoice choice)
{
  for (GtkWidget *child = gtk_widget_get_first_child (box); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (g_object_get_data (G_OBJECT (child), CHOICE_KEY) == GINT_TO_POINTER (choice))
      return child;

  GtkStringList *answers = gtk_string_list_new ((const char *[]){ _ ("Please choose"), NULL });
  for (int answer = 1; answer <= tow_choice_count_answers (choice); answer++)
    gtk_string_list_take (answers, tow_choice_dup_answer (choice, answer));

  GtkWidget *chooser = gtk_drop_down_new (G_LIST_MODEL (answers), NULL);
  GtkWidget *caption =
      g_object_new (GTK_TYPE_LABEL, "label", tow_choice_get_label (choice), "xalign", 0.0,
                    "margin-top", 4, "mnemonic-widget", chooser, NULL);
  gtk_widget_add_css_class (caption, "caption");
  g_object_bind_property (chooser, "visible", caption, "visible", G_BINDING_DEFAULT);
  g_object_set_data (G_OBJECT (chooser), CHOICE_KEY, GINT_TO_POINTER (choice));
  g_signal_connect_swapped (chooser, "notify::selected", G_CALLBACK (on_answered), self);
  gtk_box_append (GTK_BOX (box), caption);
  gtk_box_append (GTK_BOX (box), chooser);
  return chooser;
}

static gboolean
is_asked (const TowImport *import, TowChoice choice)
{
  for (guint i = 0; i < import->faults->len; i++)
    if (g_array_index (import->faults, TowImportRemark, i).choice == choice)
      return TRUE;
  return FALSE;
}

/* Those about no column in view stand above the numbers of the rows. */
static void
show_assumptions (TowImportPreview *self, const TowImport *import, int place)
{
  GtkWidget *box = gtk_grid_get_child_at (GTK_GRID (self), place, ASSUMPTION_LINE);
  guint shown = 0;

  for (guint i = 0; import != NULL && i < import->assumptions->len; i++)
    {
      const TowAssumption *assumption = &g_array_index (import->assumptions, TowAssumption, i);

      if ((assumption->column < self->n_choosers ? assumption->column + 1 : 0) != place)
        continue;

      GtkWidget *chooser = get_assumption (self, box, assumption->choice);
      gtk_drop_down_set_selected (GTK_DROP_DOWN (chooser), assumption->answer);
      tow_style_set_class (chooser, "error", is_asked (import, assumption->choice));
      shown |= 1U << assumption->choice;
    }
  for (GtkWidget *child = gtk_widget_get_first_child (box); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_DROP_DOWN (child))
      gtk_widget_set_visible (
          child,
          (shown >> GPOINTER_TO_INT (g_object_get_data (G_OBJECT (child), CHOICE_KEY)) & 1) != 0);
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
  add_assumption_box (self, self->n_choosers);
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
      g_autofree char *name = tow_columns_dup_name (&import->columns, import->sheet, column);

      gtk_drop_down_set_selected (GTK_DROP_DOWN (chooser),
                                  tow_columns_get_meaning (&import->columns, column) + 1);
      gtk_accessible_update_property (GTK_ACCESSIBLE (chooser), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                      -1);
    }
  for (int place = 0; place <= n; place++)
    show_assumptions (self, import, place);
}

static const char *
find_cause (const TowImport *import, const GArray *remarks, int row, int column)
{
  for (guint i = 0; i < remarks->len; i++)
    {
      const TowImportRemark *remark = &g_array_index (remarks, TowImportRemark, i);

      if (remark->sheet == import->sheet && remark->row == row && remark->column == column)
        return remark->cause;
    }
  return NULL;
}

/* Marked if it has a fault or a note. */
static void
add_cell (TowImportPreview *self, const TowImport *import, int row, int column, const char *text,
          const char *style)
{
  const char *fault = find_cause (import, import->faults, row, column);
  const char *note = find_cause (import, import->notes, row, column);
  g_autofree char *excerpt = tow_text_excerpt (text);
  g_autofree char *marked = g_strconcat (fault != NULL ? "⚠ " : "", excerpt,
                                         fault == NULL && note != NULL ? " *" : "", NULL);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", marked, "xalign", 0.0, "tooltip-text",
                                   fault ?: note, NULL);

  if (column != TOW_NONE)
    g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", CELL_CHARS,
                  "width-chars", (int) MIN (g_utf8_strlen (marked, -1), CELL_CHARS), NULL);
  if (fault != NULL || style != NULL)
    gtk_widget_add_css_class (label, fault != NULL ? "error" : style);
  gtk_grid_attach (GTK_GRID (self), label, column + 1, TITLE_LINE + self->n_lines, 1, 1);
}

static int
compare_rows (gconstpointer a, gconstpointer b)
{
  return *(const int *) a - *(const int *) b;
}

/* What is not read is dimmed. */
static void
add_line (TowImportPreview *self, const TowImport *import, int row)
{
  g_autofree char *number = g_strdup_printf ("%d", tow_grid_get_row_number (import->sheet, row));
  const gboolean is_job =
      import->rows->len == 0 || g_array_binary_search (import->rows, &row, compare_rows, NULL);

  add_cell (self, import, row, TOW_NONE, number, "dim-label");
  for (int column = 0; column < self->n_choosers; column++)
    add_cell (self, import, row, column, tow_grid_get (import->sheet, row, column).text,
              row <= import->columns.header ? "heading"
              : !is_job || tow_columns_get_meaning (&import->columns, column) == TOW_NONE
                  ? "dim-label"
                  : NULL);
  self->n_lines++;
}

static void
tow_import_preview_class_init (TowImportPreviewClass *klass)
{
  assigned_signal = g_signal_new ("assigned", TOW_TYPE_IMPORT_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
  answered_signal = g_signal_new ("answered", TOW_TYPE_IMPORT_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
}

static void
tow_import_preview_init (TowImportPreview *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "import-preview");
  g_object_set (self, "column-spacing", 6, "row-spacing", 2, NULL);
  add_assumption_box (self, 0);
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

  for (row = import->columns.upper != TOW_NONE ? import->columns.upper : import->columns.header;
       row < tow_grid_get_n_rows (import->sheet) && self->n_lines <= FIRST_ROWS; row++)
    add_line (self, import, row);
  for (guint i = 0; i < import->faults->len && self->n_lines <= FIRST_ROWS + MOST_BAD_ROWS; i++)
    if (g_array_index (import->faults, TowImportRemark, i).sheet != NULL
        && g_array_index (import->faults, TowImportRemark, i).row >= row)
      {
        row = g_array_index (import->faults, TowImportRemark, i).row;
        add_line (self, import, row++);
      }
}
