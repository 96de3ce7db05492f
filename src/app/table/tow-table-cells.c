/* A table's columns and cells. A cell is a plain inscription, since a column view makes a few
 * thousand; one editor floats over the cell at the cursor. */
#include "app/table/tow-table-private.h"
#include "app/widgets/tow-style.h"
#include <math.h>

#define ROWS_MEASURED 60
#define WIDEST_GROWN 20 /* characters */
#define CELL_KEY "tow-cell"
#define COLUMN_KEY "tow-column"

typedef struct
{
  TowTable *table;
  int column;
} Ordering;

/* An inscription has room for one line. */
static char *
dup_line (const TowTableCell *cell)
{
  TowTableData data;
  const int row = tow_table_read_item (cell->table, gtk_list_item_get_item (cell->item), &data);
  const int column = tow_table_get_column (cell->table, cell->column)->id;
  char *text = row != TOW_NONE ? cell->table->model->dup_text (&data, row, column) : NULL;

  return text != NULL ? g_strdelimit (text, "\r\n", ' ') : NULL;
}

static gboolean
word_property (GBinding *binding, const GValue *from, GValue *to, gpointer cell)
{
  g_value_take_string (to, dup_line (cell));
  return TRUE;
}

static void
fill_cell (TowTableCell *cell)
{
  TowTable *self = cell->table;
  TowTableData data;
  int row = tow_table_read_item (self, gtk_list_item_get_item (cell->item), &data);
  int column = tow_table_get_column (self, cell->column)->id;
  g_autofree char *text = cell->binding == NULL ? dup_line (cell) : NULL;
  const char *style = row != TOW_NONE && self->model->get_style != NULL
                          ? self->model->get_style (&data, row, column)
                          : NULL;

  gtk_inscription_set_min_chars (GTK_INSCRIPTION (cell->widget),
                                 tow_table_get_column (self, cell->column)->chars);
  if (cell->binding == NULL)
    gtk_inscription_set_text (GTK_INSCRIPTION (cell->widget), text);
  if (cell->style != NULL && cell->style != style)
    gtk_widget_remove_css_class (cell->widget, cell->style);
  if (style != NULL)
    gtk_widget_add_css_class (cell->widget, style);
  cell->style = style;
}

static void
mark_cell (TowTableCell *cell)
{
  tow_style_set_class (cell->widget, "cursor",
                       cell->column == cell->table->column
                           && gtk_list_item_get_position (cell->item) == cell->table->position);
}

static void
on_setup (TowTable *self, GtkListItem *item, GObject *factory)
{
  TowTableCell *cell = g_new (TowTableCell, 1);
  guint column = GPOINTER_TO_UINT (g_object_get_data (factory, COLUMN_KEY));

  *cell = (TowTableCell){ self, item,
                          g_object_new (GTK_TYPE_INSCRIPTION, "text-overflow",
                                        GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL),
                          column };
  g_object_set_data_full (G_OBJECT (cell->widget), CELL_KEY, cell, g_free);
  gtk_list_item_set_child (item, cell->widget);
}

static void
on_bind (TowTable *self, GtkListItem *item)
{
  TowTableCell *cell = g_object_get_data (G_OBJECT (gtk_list_item_get_child (item)), CELL_KEY);
  GObject *row = gtk_list_item_get_item (item);

  g_hash_table_add (self->cells, cell);
  if (TOW_IS_ROW (row))
    cell->binding = g_object_bind_property_full (
        row, tow_row_get_field_name (TOW_ROW (row), tow_table_get_column (self, cell->column)->id),
        cell->widget, "text", G_BINDING_SYNC_CREATE, word_property, NULL, cell, NULL);
  fill_cell (cell);
  mark_cell (cell);
}

static void
on_unbind (TowTable *self, GtkListItem *item)
{
  TowTableCell *cell = g_object_get_data (G_OBJECT (gtk_list_item_get_child (item)), CELL_KEY);

  g_clear_pointer (&cell->binding, g_binding_unbind);
  g_hash_table_remove (self->cells, cell);
}

static int
compare_items (gconstpointer a, gconstpointer b, gpointer user_data)
{
  const Ordering *ordering = user_data;
  TowTableData data;
  int x = tow_table_read_item (ordering->table, (GObject *) a, &data);
  int y = tow_table_read_item (ordering->table, (GObject *) b, &data);

  return x == TOW_NONE || y == TOW_NONE
             ? x - y
             : ordering->table->model->compare (&data, x, y, ordering->column);
}

static void
append_column (TowTable *self, const TowTableColumn *column)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autofree char *title =
      column->heading != NULL ? g_strconcat (column->heading, "\n", column->title, NULL)
      : column->unit != NULL  ? g_strdup_printf ("%s (%s)", column->title, column->unit)
                              : g_strdup (column->title);
  g_autoptr (GtkColumnViewColumn) added = gtk_column_view_column_new (title, factory);

  g_object_set_data (G_OBJECT (factory), COLUMN_KEY, GUINT_TO_POINTER (self->columns->len));
  g_array_append_val (self->columns, *column);
  /* A study, which may own the title, can go before its columns do. */
  g_array_index (self->columns, TowTableColumn, self->columns->len - 1).title =
      tow_name (column->title);
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (on_setup), self);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (on_bind), self);
  g_signal_connect_swapped (factory, "unbind", G_CALLBACK (on_unbind), self);
  gtk_column_view_column_set_expand (added, column->expands);
  gtk_column_view_column_set_resizable (added, TRUE);
  if (self->model->compare != NULL)
    {
      Ordering ordering = { self, column->id };
      g_autoptr (GtkCustomSorter) sorter =
          gtk_custom_sorter_new (compare_items, g_memdup2 (&ordering, sizeof ordering), g_free);

      gtk_column_view_column_set_sorter (added, GTK_SORTER (sorter));
    }
  gtk_column_view_append_column (self->view, added);
}

static gboolean
has_same_title (const TowTableColumn *a, const TowTableColumn *b)
{
  return g_str_equal (a->title, b->title) && a->unit == b->unit && a->heading == b->heading
         && a->id == b->id;
}

/* Keeps the columns up to the first that differs, and with them their widths and the sorting. */
void
tow_table_set_columns (TowTable *self, const GArray *columns)
{
  GListModel *shown = gtk_column_view_get_columns (self->view);
  guint same = 0;

  while (same < MIN (columns->len, self->columns->len)
         && has_same_title (tow_table_get_column (self, same),
                            &g_array_index (columns, TowTableColumn, same)))
    same++;
  while (self->columns->len > same)
    {
      g_autoptr (GtkColumnViewColumn) last = g_list_model_get_item (shown, self->columns->len - 1);

      gtk_column_view_remove_column (self->view, last);
      g_array_set_size (self->columns, self->columns->len - 1);
    }
  for (guint i = same; i < columns->len; i++)
    append_column (self, &g_array_index (columns, TowTableColumn, i));
}

/* A character's rough width, where a digit has 1. */
static double
estimate_width (gunichar character)
{
  if (g_unichar_iswide (character))
    return 2;
  if (g_unichar_isupper (character))
    return 1.15;
  return g_unichar_isalnum (character) ? 1 : 0.5;
}

/* Columns grow to the text of the first rows, and never shrink under the planner's hands. */
void
tow_table_widen_columns (TowTable *self)
{
  for (guint i = 0; i < self->columns->len; i++)
    for (int row = 0; row < MIN (self->n_rows, ROWS_MEASURED); row++)
      {
        TowTableColumn *column = &g_array_index (self->columns, TowTableColumn, i);
        g_autofree char *text = column->chars < WIDEST_GROWN
                                    ? self->model->dup_text (&self->data, row, column->id)
                                    : NULL;
        double chars = 0;

        for (const char *c = text; c != NULL && *c != '\0'; c = g_utf8_next_char (c))
          chars += estimate_width (g_utf8_get_char (c));
        column->chars = MAX (column->chars, (int) MIN (ceil (chars), WIDEST_GROWN));
      }
}

void
tow_table_fill_cells (TowTable *self)
{
  GHashTableIter iter;
  gpointer cell;

  g_hash_table_iter_init (&iter, self->cells);
  while (g_hash_table_iter_next (&iter, &cell, NULL))
    fill_cell (cell);
}

TowTableCell *
tow_table_get_cell (TowTable *self, guint position, guint column)
{
  GHashTableIter iter;
  TowTableCell *cell;

  g_hash_table_iter_init (&iter, self->cells);
  while (g_hash_table_iter_next (&iter, (gpointer *) &cell, NULL))
    if (cell->column == column && gtk_list_item_get_position (cell->item) == position)
      return cell;
  return NULL;
}

TowTableCell *
tow_table_pick_cell (TowTable *self, double x, double y)
{
  GtkWidget *widget = gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_DEFAULT);

  return widget != NULL ? g_object_get_data (G_OBJECT (widget), CELL_KEY) : NULL;
}

void
tow_table_mark_cursor (TowTable *self)
{
  TowTableCell *cursor = tow_table_get_cell (self, self->position, self->column);
  GHashTableIter iter;
  gpointer cell;

  g_hash_table_iter_init (&iter, self->cells);
  while (g_hash_table_iter_next (&iter, &cell, NULL))
    mark_cell (cell);
  if (cursor != NULL)
    {
      TowTableData data;
      int row = tow_table_read_position (self, self->position, &data);
      g_autofree char *name =
          self->model->dup_text (&data, row, tow_table_get_column (self, 0)->id);
      g_autofree char *text =
          g_strjoin (", ", name, tow_table_get_column (self, self->column)->title,
                     gtk_inscription_get_text (GTK_INSCRIPTION (cursor->widget)), NULL);

      gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                      text, -1);
    }
}
