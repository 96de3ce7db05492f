/* The rows, columns and cells. A cell is a plain inscription, since a column view makes a few
 * thousand; one editor floats over the cell at the cursor. */
#include "app/tow-style.h"
#include "app/tow-table-private.h"

#define ROWS_MEASURED 60
#define WIDEST_GROWN 20 /* characters */
#define CELL_KEY "tow-cell"
#define COLUMN_KEY "tow-column"
#define NUMBER_KEY "tow-number"

G_DEFINE_FINAL_TYPE (TowTable, tow_table, GTK_TYPE_WIDGET)

typedef struct
{
  TowTable *table;
  int column;
} Ordering;

static const TowColumn *
get_column (TowTable *self, guint column)
{
  return &g_array_index (self->columns, TowColumn, column);
}

static void
fill_cell (TowCell *cell)
{
  TowTable *self = cell->table;
  TowSheet sheet;
  int row = tow_table_read_item (self, gtk_list_item_get_item (cell->item), &sheet);
  int column = get_column (self, cell->column)->id;
  g_autofree char *text = row != TOW_NONE ? self->source->dup_text (&sheet, row, column) : NULL;
  const char *style = row != TOW_NONE && self->source->get_style != NULL
                          ? self->source->get_style (&sheet, row, column)
                          : NULL;

  gtk_inscription_set_min_chars (GTK_INSCRIPTION (cell->widget),
                                 get_column (self, cell->column)->chars);
  /* An inscription has room for one line. */
  gtk_inscription_set_text (GTK_INSCRIPTION (cell->widget),
                            text != NULL ? g_strdelimit (text, "\r\n", ' ') : NULL);
  if (cell->style != NULL && cell->style != style)
    gtk_widget_remove_css_class (cell->widget, cell->style);
  if (style != NULL)
    gtk_widget_add_css_class (cell->widget, style);
  cell->style = style;
}

static void
mark_cell (TowCell *cell)
{
  tow_style_set_class (cell->widget, "cursor",
                       cell->column == cell->table->column
                           && gtk_list_item_get_position (cell->item) == cell->table->position);
}

static void
on_setup (TowTable *self, GtkListItem *item, GObject *factory)
{
  TowCell *cell = g_new (TowCell, 1);
  guint column = GPOINTER_TO_UINT (g_object_get_data (factory, COLUMN_KEY));

  *cell = (TowCell){ self, item,
                     g_object_new (GTK_TYPE_INSCRIPTION, "text-overflow",
                                   GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL),
                     column };
  g_object_set_data_full (G_OBJECT (cell->widget), CELL_KEY, cell, g_free);
  gtk_list_item_set_child (item, cell->widget);
}

static void
on_bind (TowTable *self, GtkListItem *item)
{
  TowCell *cell = g_object_get_data (G_OBJECT (gtk_list_item_get_child (item)), CELL_KEY);

  g_hash_table_add (self->cells, cell);
  fill_cell (cell);
  mark_cell (cell);
}

static void
on_unbind (TowTable *self, GtkListItem *item)
{
  g_hash_table_remove (self->cells,
                       g_object_get_data (G_OBJECT (gtk_list_item_get_child (item)), CELL_KEY));
}

static int
compare_items (gconstpointer a, gconstpointer b, gpointer data)
{
  const Ordering *ordering = data;
  TowSheet sheet;
  int x = tow_table_read_item (ordering->table, (GObject *) a, &sheet);
  int y = tow_table_read_item (ordering->table, (GObject *) b, &sheet);

  return x == TOW_NONE || y == TOW_NONE
             ? x - y
             : ordering->table->source->compare (&sheet, x, y, ordering->column);
}

static void
append_column (TowTable *self, const TowColumn *column)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkColumnViewColumn) added = gtk_column_view_column_new (column->title, factory);

  g_object_set_data (G_OBJECT (factory), COLUMN_KEY, GUINT_TO_POINTER (self->columns->len));
  g_array_append_val (self->columns, *column);
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (on_setup), self);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (on_bind), self);
  g_signal_connect_swapped (factory, "unbind", G_CALLBACK (on_unbind), self);
  gtk_column_view_column_set_expand (added, column->expands);
  gtk_column_view_column_set_resizable (added, TRUE);
  if (self->source->compare != NULL)
    {
      Ordering ordering = { self, column->id };
      g_autoptr (GtkCustomSorter) sorter =
          gtk_custom_sorter_new (compare_items, g_memdup2 (&ordering, sizeof ordering), g_free);

      gtk_column_view_column_set_sorter (added, GTK_SORTER (sorter));
    }
  gtk_column_view_append_column (self->view, added);
}

/* Keeps the columns up to the first that differs, and with them their widths and the sorting. */
static void
set_columns (TowTable *self, const GArray *columns)
{
  GListModel *shown = gtk_column_view_get_columns (self->view);
  guint same = 0;

  while (same < MIN (columns->len, self->columns->len)
         && get_column (self, same)->title == g_array_index (columns, TowColumn, same).title)
    same++;
  while (self->columns->len > same)
    {
      g_autoptr (GtkColumnViewColumn) last = g_list_model_get_item (shown, self->columns->len - 1);

      gtk_column_view_remove_column (self->view, last);
      g_array_set_size (self->columns, self->columns->len - 1);
    }
  for (guint i = same; i < columns->len; i++)
    append_column (self, &g_array_index (columns, TowColumn, i));
}

/* In the widths of a digit. */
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
static void
widen_columns (TowTable *self)
{
  for (guint i = 0; i < self->columns->len; i++)
    for (int row = 0; row < MIN (self->n_rows, ROWS_MEASURED); row++)
      {
        TowColumn *column = &g_array_index (self->columns, TowColumn, i);
        g_autofree char *text = column->chars < WIDEST_GROWN
                                    ? self->source->dup_text (&self->sheet, row, column->id)
                                    : NULL;
        double chars = 0;

        for (const char *c = text; c != NULL && *c != '\0'; c = g_utf8_next_char (c))
          chars += estimate_width (g_utf8_get_char (c));
        column->chars = MAX (column->chars, (int) MIN (chars + 0.5, WIDEST_GROWN));
      }
}

static GListModel *
number_rows (TowTable *self, guint n)
{
  guint had = g_list_model_get_n_items (G_LIST_MODEL (self->numbered));
  g_autoptr (GPtrArray) added = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = had; i < n; i++)
    {
      GObject *item = g_object_new (G_TYPE_OBJECT, NULL);

      g_object_set_data (item, NUMBER_KEY, GUINT_TO_POINTER (i));
      g_ptr_array_add (added, item);
    }
  g_list_store_splice (self->numbered, MIN (had, n), had - MIN (had, n), added->pdata, added->len);
  return G_LIST_MODEL (self->numbered);
}

static void
refresh (TowTable *self)
{
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (TowColumn));
  g_autoptr (TowScenario) old_scenario = self->sheet.scenario;

  GHashTableIter iter;
  gpointer cell;

  self->sheet.scenario = self->next_scenario != NULL ? g_object_ref (self->next_scenario) : NULL;
  g_clear_pointer (&self->result, tow_result_unref);
  self->sheet.result = self->result =
      self->next_result != NULL ? tow_result_ref (self->next_result) : NULL;
  self->n_rows = 0;
  if (self->sheet.scenario != old_scenario || self->sheet.result == NULL)
    {
      gtk_sort_list_model_set_model (self->sorted, NULL);
      self->position = self->column = self->anchor = 0;
      set_columns (self, columns);
    }
  gtk_widget_set_child_visible (self->scroller, self->sheet.result != NULL || self->study != NULL);
  if (self->sheet.result == NULL && self->study == NULL)
    return;

  g_array_set_size (self->sheet.keys, 0);
  self->n_rows = self->source->prepare (&self->sheet, columns);
  set_columns (self, columns);
  widen_columns (self);
  gtk_sort_list_model_set_model (self->sorted, self->source->get_rows != NULL
                                                   ? self->source->get_rows (self->sheet.scenario)
                                                   : number_rows (self, self->n_rows));
  g_hash_table_iter_init (&iter, self->cells);
  while (g_hash_table_iter_next (&iter, &cell, NULL))
    fill_cell (cell);

  self->stale = FALSE;
  self->position = MIN (self->position, MAX (tow_table_count (self), 1) - 1);
  self->column = MIN (self->column, self->columns->len - 1);
  if (self->selection != NULL && !self->committing)
    tow_table_follow_selection (self);
  tow_table_mark_cursor (self);
}

static void
invalidate (TowTable *self)
{
  if (!self->committing)
    tow_table_end_edit (self);
  self->stale = TRUE;
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    refresh (self);
}

static gboolean
tow_table_query_tooltip (GtkWidget *widget, int x, int y, gboolean keyboard, GtkTooltip *tooltip)
{
  TowTable *self = TOW_TABLE (widget);
  TowCell *cell = tow_table_pick_cell (self, x, y);
  g_autofree char *text = NULL;
  TowSheet sheet;

  if (cell != NULL)
    {
      int row = tow_table_read_item (self, gtk_list_item_get_item (cell->item), &sheet);
      const char *shown = gtk_inscription_get_text (GTK_INSCRIPTION (cell->widget));

      if (self->source->dup_tooltip != NULL)
        text = self->source->dup_tooltip (&sheet, row, get_column (self, cell->column)->id);
      if (text == NULL && shown != NULL
          && g_utf8_strlen (shown, -1) > get_column (self, cell->column)->chars)
        text = g_strdup (shown);
    }
  else
    {
      /* Over a title: the cell below it tells the column. */
      GtkWidget *header = gtk_widget_get_first_child (GTK_WIDGET (self->view));
      int height = gtk_widget_get_height (header);

      cell = y < height ? tow_table_pick_cell (self, x, height + 4) : NULL;
      text = cell != NULL ? g_strdup (get_column (self, cell->column)->help) : NULL;
    }
  gtk_tooltip_set_text (tooltip, text);
  return text != NULL;
}

static void
tow_table_map (GtkWidget *widget)
{
  if (TOW_TABLE (widget)->stale)
    refresh (TOW_TABLE (widget));
  GTK_WIDGET_CLASS (tow_table_parent_class)->map (widget);
}

static void
tow_table_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                   int *natural, int *minimum_baseline, int *natural_baseline)
{
  gtk_widget_measure (TOW_TABLE (widget)->scroller, orientation, for_size, minimum, natural, NULL,
                      NULL);
}

static void
tow_table_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  gtk_widget_allocate (TOW_TABLE (widget)->scroller, width, height, -1, NULL);
  tow_table_allocate_editor (TOW_TABLE (widget));
}

static void
tow_table_dispose (GObject *object)
{
  TowTable *self = TOW_TABLE (object);

  g_clear_object (&self->edited);
  g_clear_pointer (&self->editor, gtk_widget_unparent);
  g_clear_pointer (&self->complaint, gtk_widget_unparent);
  g_clear_pointer (&self->scroller, gtk_widget_unparent);
  G_OBJECT_CLASS (tow_table_parent_class)->dispose (object);
}

static void
tow_table_finalize (GObject *object)
{
  TowTable *self = TOW_TABLE (object);

  g_clear_pointer (&self->result, tow_result_unref);

  g_clear_pointer (&self->study, tow_study_unref);
  g_clear_object (&self->sheet.scenario);
  g_clear_object (&self->next_scenario);
  g_clear_pointer (&self->next_result, tow_result_unref);
  g_clear_object (&self->selection);
  g_object_unref (self->numbered);
  g_array_unref (self->sheet.keys);
  g_array_unref (self->columns);
  g_hash_table_unref (self->cells);
  G_OBJECT_CLASS (tow_table_parent_class)->finalize (object);
}

static void
tow_table_class_init (TowTableClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_table_dispose;
  G_OBJECT_CLASS (klass)->finalize = tow_table_finalize;
  widget_class->map = tow_table_map;
  widget_class->measure = tow_table_measure;
  widget_class->size_allocate = tow_table_size_allocate;
  widget_class->query_tooltip = tow_table_query_tooltip;
  gtk_widget_class_set_css_name (widget_class, "sheet");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GRID);

  g_signal_new ("picked", TOW_TYPE_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("opened", TOW_TYPE_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                G_TYPE_INT, G_TYPE_INT);
  g_signal_new ("menu", TOW_TYPE_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                G_TYPE_DOUBLE, G_TYPE_DOUBLE);
}

static void
tow_table_init (TowTable *self)
{
  self->columns = g_array_new (FALSE, FALSE, sizeof (TowColumn));
  self->cells = g_hash_table_new (NULL, NULL);
  self->sheet.keys = g_array_new (FALSE, FALSE, sizeof (gconstpointer));
  self->numbered = g_list_store_new (G_TYPE_OBJECT);

  self->sorted = gtk_sort_list_model_new (NULL, NULL);
  self->picked = GTK_SELECTION_MODEL (gtk_multi_selection_new (G_LIST_MODEL (self->sorted)));
  self->view = GTK_COLUMN_VIEW (gtk_column_view_new (self->picked));
  gtk_sort_list_model_set_sorter (self->sorted, gtk_column_view_get_sorter (self->view));
  gtk_column_view_set_reorderable (self->view, FALSE);
  gtk_column_view_set_show_row_separators (self->view, TRUE);
  self->scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->view, "can-focus", FALSE,
                                 "min-content-height", 64, NULL);
  gtk_widget_set_parent (self->scroller, GTK_WIDGET (self));

  g_object_set (self, "focusable", TRUE, "has-tooltip", TRUE, "overflow", GTK_OVERFLOW_HIDDEN,
                NULL);
  tow_table_add_cursor (self);
  tow_table_add_editor (self);
}

void
tow_table_connect (TowTable *self, const TowTableSource *source, const char *name,
                   TowSelection *selection)
{
  self->source = source;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  if (g_set_object (&self->selection, selection))
    g_signal_connect_object (selection, "changed", G_CALLBACK (tow_table_follow_selection), self,
                             G_CONNECT_SWAPPED);
}

void
tow_table_show (TowTable *self, TowScenario *scenario, const TowResult *result)
{
  g_autoptr (TowResult) old = self->next_result;

  self->next_result = result != NULL ? tow_result_ref (result) : NULL;
  if (g_set_object (&self->next_scenario, scenario) || result != old)
    invalidate (self);
}

void
tow_table_show_study (TowTable *self, const TowStudy *study)
{
  /* No cell may be filled from the new study by the old columns. */
  self->n_rows = 0;
  g_clear_pointer (&self->study, tow_study_unref);
  self->sheet.study = self->study = study != NULL ? tow_study_ref (study) : NULL;
  invalidate (self);
}

void
tow_table_set_all_columns (TowTable *self, gboolean all_columns)
{
  self->sheet.all_columns = all_columns;
  invalidate (self);
}

guint
tow_table_count (TowTable *self)
{
  return g_list_model_get_n_items (G_LIST_MODEL (self->sorted));
}

int
tow_table_read_item (TowTable *self, GObject *item, TowSheet *sheet)
{
  int number;

  *sheet = self->sheet;
  if (item == NULL)
    return TOW_NONE;
  if (TOW_IS_ROW (item))
    {
      sheet->result = tow_row_get_result (TOW_ROW (item));
      return tow_row_get_index (TOW_ROW (item));
    }
  number = GPOINTER_TO_INT (g_object_get_data (item, NUMBER_KEY));
  return number < self->n_rows ? number : TOW_NONE;
}

int
tow_table_read_position (TowTable *self, guint position, TowSheet *sheet)
{
  g_autoptr (GObject) item = g_list_model_get_item (G_LIST_MODEL (self->sorted), position);

  return tow_table_read_item (self, item, sheet);
}

TowCell *
tow_table_get_cell (TowTable *self, guint position, guint column)
{
  GHashTableIter iter;
  TowCell *cell;

  g_hash_table_iter_init (&iter, self->cells);
  while (g_hash_table_iter_next (&iter, (gpointer *) &cell, NULL))
    if (cell->column == column && gtk_list_item_get_position (cell->item) == position)
      return cell;
  return NULL;
}

TowCell *
tow_table_pick_cell (TowTable *self, double x, double y)
{
  GtkWidget *widget = gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_DEFAULT);

  return widget != NULL ? g_object_get_data (G_OBJECT (widget), CELL_KEY) : NULL;
}

void
tow_table_mark_cursor (TowTable *self)
{
  TowCell *cursor = tow_table_get_cell (self, self->position, self->column);
  GHashTableIter iter;
  gpointer cell;

  g_hash_table_iter_init (&iter, self->cells);
  while (g_hash_table_iter_next (&iter, &cell, NULL))
    mark_cell (cell);
  if (cursor != NULL)
    {
      TowSheet sheet;
      int row = tow_table_read_position (self, self->position, &sheet);
      g_autofree char *name = self->source->dup_text (&sheet, row, get_column (self, 0)->id);
      g_autofree char *text =
          g_strjoin (", ", name, get_column (self, self->column)->title,
                     gtk_inscription_get_text (GTK_INSCRIPTION (cursor->widget)), NULL);

      gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                      text, -1);
    }
}

GtkWidget *
tow_table_find_cell (TowTable *self, int row, int column)
{
  GHashTableIter iter;
  TowSheet sheet;
  TowCell *cell;

  g_hash_table_iter_init (&iter, self->cells);
  while (g_hash_table_iter_next (&iter, (gpointer *) &cell, NULL))
    if (get_column (self, cell->column)->id == column
        && tow_table_read_item (self, gtk_list_item_get_item (cell->item), &sheet) == row)
      return cell->widget;
  return NULL;
}
