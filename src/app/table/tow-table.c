#include "app/table/tow-table-private.h"

#include "model/fields/tow-field.h"

#define NUMBER_KEY "tow-number"

G_DEFINE_FINAL_TYPE (TowTable, tow_table, GTK_TYPE_WIDGET)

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

/* The editor stays on its cell when rows are sorted anew, or columns come and go. */
static void
follow_edit (TowTable *self, int column)
{
  self->position = self->anchor = tow_table_find_item (self, self->edited, self->position);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
  for (guint i = 0; i < self->columns->len; i++)
    if (tow_table_get_column (self, i)->id == column)
      {
        self->column = i;
        return;
      }
  tow_table_end_edit (self);
}

/* What is being typed outlasts a change from elsewhere, such as a plan that has just finished. */
static gboolean
can_keep_edit (TowTable *self)
{
  return TOW_IS_ROW (self->edited) && tow_row_get_index (TOW_ROW (self->edited)) != TOW_NONE
         && self->next_scenario == self->data.scenario && gtk_widget_get_mapped (GTK_WIDGET (self));
}

static void
refresh (TowTable *self)
{
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (TowTableColumn));
  g_autoptr (TowScenario) old_scenario = self->data.scenario;
  int edited_column =
      self->edited != NULL ? tow_table_get_column (self, self->column)->id : TOW_NONE;

  self->data.scenario = self->next_scenario != NULL ? g_object_ref (self->next_scenario) : NULL;
  g_clear_pointer (&self->result, tow_result_unref);
  self->data.result = self->result =
      self->next_result != NULL ? tow_result_ref (self->next_result) : NULL;
  self->n_rows = 0;
  if (self->data.scenario != old_scenario || self->data.result == NULL)
    {
      gtk_sort_list_model_set_model (self->sorted, NULL);
      self->position = self->column = self->anchor = 0;
      self->data.new_detail = NULL;
      tow_table_set_columns (self, columns);
    }
  const gboolean has_data =
      self->data.result != NULL || self->study != NULL || self->answer != NULL;
  gtk_widget_set_child_visible (self->scroller, has_data);
  /* GTK 4.8 leaves a child blank that was hidden while it waited to be drawn. */
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (!has_data)
    return;

  g_array_set_size (self->data.keys, 0);
  self->n_rows = self->model->prepare (&self->data, columns);
  tow_table_set_columns (self, columns);
  tow_table_widen_columns (self);
  gtk_sort_list_model_set_model (self->sorted, self->model->get_rows != NULL
                                                   ? self->model->get_rows (self->data.scenario)
                                                   : number_rows (self, self->n_rows));
  if (self->model->compare != NULL)
    gtk_sorter_changed (gtk_column_view_get_sorter (self->view), GTK_SORTER_CHANGE_DIFFERENT);
  tow_table_fill_cells (self);
  self->stale = FALSE;
  if (self->edited != NULL)
    follow_edit (self, edited_column);
  self->position = MIN (self->position, MAX (tow_table_count (self), 1) - 1);
  self->column = MIN (self->column, self->columns->len - 1);
  if (self->selection != NULL && !self->committing)
    tow_table_follow_selection (self);
  tow_table_mark_cursor (self);
}

static void
invalidate (TowTable *self)
{
  if (!self->committing && !can_keep_edit (self))
    tow_table_end_edit (self);
  self->stale = TRUE;
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    refresh (self);
}

static gboolean
tow_table_query_tooltip (GtkWidget *widget, int x, int y, gboolean keyboard, GtkTooltip *tooltip)
{
  TowTable *self = TOW_TABLE (widget);
  TowTableCell *cell = tow_table_pick_cell (self, x, y);
  g_autofree char *text = NULL;
  TowTableData data;

  if (cell != NULL)
    {
      int row = tow_table_read_item (self, gtk_list_item_get_item (cell->item), &data);
      const char *shown = gtk_inscription_get_text (GTK_INSCRIPTION (cell->widget));

      if (self->model->dup_tooltip != NULL)
        text = self->model->dup_tooltip (&data, row, tow_table_get_column (self, cell->column)->id);
      if (text == NULL && shown != NULL
          && g_utf8_strlen (shown, -1) > tow_table_get_column (self, cell->column)->chars)
        text = g_strdup (shown);
    }
  else
    {
      /* Over a title: the cell below it tells the column. */
      GtkAdjustment *rows = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->view));
      const double height =
          gtk_widget_get_height (GTK_WIDGET (self->view)) - gtk_adjustment_get_page_size (rows);

      cell = y < height ? tow_table_pick_cell (self, x, height + 4) : NULL;
      text = cell != NULL ? g_strdup (tow_table_get_column (self, cell->column)->help) : NULL;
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
  if (self->input != NULL)
    gtk_im_context_set_client_widget (self->input, NULL);
  g_clear_object (&self->input);
  g_clear_pointer (&self->editor, gtk_widget_unparent);
  g_clear_pointer (&self->error_label, gtk_widget_unparent);
  g_clear_pointer (&self->scroller, gtk_widget_unparent);
  G_OBJECT_CLASS (tow_table_parent_class)->dispose (object);
}

static void
tow_table_finalize (GObject *object)
{
  TowTable *self = TOW_TABLE (object);

  g_clear_pointer (&self->result, tow_result_unref);

  g_clear_pointer (&self->study, tow_study_unref);
  g_clear_pointer (&self->answer, tow_answer_unref);
  g_clear_object (&self->data.scenario);
  g_clear_object (&self->next_scenario);
  g_clear_pointer (&self->next_result, tow_result_unref);
  g_clear_object (&self->selection);
  g_object_unref (self->numbered);
  g_free (self->original);
  g_array_unref (self->data.keys);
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
  self->columns = g_array_new (FALSE, FALSE, sizeof (TowTableColumn));
  self->cells = g_hash_table_new (NULL, NULL);
  self->data.keys = g_array_new (FALSE, FALSE, sizeof (gconstpointer));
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
tow_table_connect (TowTable *self, const TowTableModel *model, const char *name,
                   TowSelection *selection)
{
  self->model = model;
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
  self->data.study = self->study = study != NULL ? tow_study_ref (study) : NULL;
  invalidate (self);
}

void
tow_table_show_answer (TowTable *self, const TowAnswer *answer)
{
  self->n_rows = 0;
  g_clear_pointer (&self->answer, tow_answer_unref);
  self->data.answer = self->answer = answer != NULL ? tow_answer_ref (answer) : NULL;
  invalidate (self);
}

void
tow_table_pick_row (TowTable *self, int position)
{
  if (!self->stale)
    tow_table_go (self, position, 0, 0);
}

void
tow_table_set_all_columns (TowTable *self, gboolean all_columns)
{
  self->data.all_columns = all_columns;
  invalidate (self);
}

void
tow_table_add_detail (TowTable *self, TowName title)
{
  self->data.new_detail = title;
  invalidate (self);
  for (guint i = 0; i < self->columns->len && title != NULL && tow_table_count (self) > 0; i++)
    if (tow_table_get_column (self, i)->id == tow_detail_field (title))
      {
        tow_table_go (self, self->position, i, 0);
        tow_table_focus (self);
      }
}

guint
tow_table_count (TowTable *self)
{
  return g_list_model_get_n_items (G_LIST_MODEL (self->sorted));
}

int
tow_table_read_item (TowTable *self, GObject *item, TowTableData *data)
{
  int number;

  *data = self->data;
  if (item == NULL)
    return TOW_NONE;
  if (TOW_IS_ROW (item))
    {
      data->result = tow_row_get_result (TOW_ROW (item));
      return tow_row_get_index (TOW_ROW (item));
    }
  number = GPOINTER_TO_INT (g_object_get_data (item, NUMBER_KEY));
  return number < self->n_rows ? number : TOW_NONE;
}

int
tow_table_read_position (TowTable *self, guint position, TowTableData *data)
{
  g_autoptr (GObject) item = g_list_model_get_item (G_LIST_MODEL (self->sorted), position);

  return tow_table_read_item (self, item, data);
}

guint
tow_table_find_item (TowTable *self, GObject *item, guint position)
{
  guint n = item != NULL ? tow_table_count (self) : 0;

  for (guint i = 0; i < n; i++)
    {
      g_autoptr (GObject) other =
          g_list_model_get_item (G_LIST_MODEL (self->sorted), (position + i) % n);

      if (other == item)
        return (position + i) % n;
    }
  return position;
}
