/* The table's cursor and selected rows, by pointer and by keyboard. */
#include "app/table/tow-table-private.h"

/* The action is the list's, and so is found from any cell. */
static void
scroll_to_row (TowTable *self)
{
  GHashTableIter iter;
  TowTableCell *cell;

  g_hash_table_iter_init (&iter, self->cells);
  if (g_hash_table_iter_next (&iter, (gpointer *) &cell, NULL))
    gtk_widget_activate_action (cell->widget, "list.scroll-to-item", "u", self->position);
}

static void
scroll_to_column (TowTable *self)
{
  GtkAdjustment *across =
      gtk_scrolled_window_get_hadjustment (GTK_SCROLLED_WINDOW (self->scroller));
  TowTableCell *cell = tow_table_get_cell (self, self->position, self->column);
  graphene_rect_t bounds;

  if (cell != NULL && gtk_widget_get_width (cell->widget) > 0
      && gtk_widget_compute_bounds (cell->widget, GTK_WIDGET (self), &bounds))
    {
      double left = gtk_adjustment_get_value (across) + bounds.origin.x;

      gtk_adjustment_clamp_page (across, left, left + bounds.size.width);
    }
}

static TowName
get_job (TowTable *self, guint position)
{
  TowTableData data;
  int row = tow_table_read_position (self, position, &data);

  return row != TOW_NONE ? self->model->get_job (&data, row) : NULL;
}

static void
publish (TowTable *self)
{
  if (self->selection != NULL)
    {
      g_autoptr (GtkBitset) picked = gtk_selection_model_get_selection (self->picked);
      g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (TowName));
      GtkBitsetIter iter;
      guint position;

      for (gboolean more = gtk_bitset_iter_init_first (&iter, picked, &position); more;
           more = gtk_bitset_iter_next (&iter, &position))
        {
          TowName id = get_job (self, position);

          g_array_append_val (ids, id);
        }
      self->publishing = TRUE;
      tow_selection_set (self->selection, (const TowName *) (gpointer) ids->data, ids->len,
                         get_job (self, self->position));
      self->publishing = FALSE;
    }
  g_signal_emit_by_name (self, "picked");
}

void
tow_table_go (TowTable *self, gint64 position, gint64 column, GdkModifierType modifiers)
{
  if (tow_table_count (self) == 0)
    return;
  self->position = CLAMP (position, 0, (gint64) tow_table_count (self) - 1);
  self->column = CLAMP (column, 0, (gint64) self->columns->len - 1);
  if (!(modifiers & GDK_SHIFT_MASK) || self->anchor >= tow_table_count (self))
    self->anchor = self->position;

  if (modifiers & GDK_CONTROL_MASK
      && gtk_selection_model_is_selected (self->picked, self->position))
    gtk_selection_model_unselect_item (self->picked, self->position);
  else
    gtk_selection_model_select_range (self->picked, MIN (self->anchor, self->position),
                                      MAX (self->anchor, self->position)
                                          - MIN (self->anchor, self->position) + 1,
                                      !(modifiers & GDK_CONTROL_MASK));
  scroll_to_row (self);
  scroll_to_column (self);
  tow_table_mark_cursor (self);
  publish (self);
}

void
tow_table_follow_selection (TowTable *self)
{
  g_autoptr (GtkBitset) picked = gtk_bitset_new_empty ();
  g_autoptr (GtkBitset) all = gtk_bitset_new_range (0, tow_table_count (self));
  TowName current = tow_selection_get_current (self->selection);
  guint wanted = tow_selection_count (self->selection);
  guint n = wanted > 0 ? tow_table_count (self) : 0;

  if (self->publishing || self->stale)
    return;
  for (guint position = 0; position < n; position++)
    {
      TowName id = get_job (self, position);

      if (tow_selection_contains (self->selection, id))
        gtk_bitset_add (picked, position);
      if (id == current && self->edited == NULL && get_job (self, self->position) != current)
        self->position = self->anchor = position;
    }
  gtk_selection_model_set_selection (self->picked, picked, all);
  if (gtk_bitset_contains (picked, self->position) && self->edited == NULL)
    scroll_to_row (self);
  tow_table_mark_cursor (self);
}

GArray *
tow_table_dup_selected (TowTable *self)
{
  g_autoptr (GtkBitset) picked = gtk_selection_model_get_selection (self->picked);
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (int));
  GtkBitsetIter iter;
  TowTableData data;
  guint position;

  for (gboolean more = gtk_bitset_iter_init_first (&iter, picked, &position); more;
       more = gtk_bitset_iter_next (&iter, &position))
    {
      int row = tow_table_read_position (self, position, &data);

      g_array_append_val (rows, row);
    }
  return rows;
}

void
tow_table_edit_row (TowTable *self, int row)
{
  TowTableData data;

  for (guint position = 0; position < tow_table_count (self); position++)
    if (tow_table_read_position (self, position, &data) == row)
      {
        tow_table_go (self, position, 0, 0);
        tow_table_begin_edit (self, NULL);
        return;
      }
}

/* Ends an edit, and finds the row that was at `position` before the edit sorted the table anew. */
static gboolean
commit_and_find (TowTable *self, guint *position)
{
  g_autoptr (GObject) item = g_list_model_get_item (G_LIST_MODEL (self->sorted), *position);

  if (!tow_table_commit (self))
    return FALSE;
  *position = tow_table_find_item (self, item, *position);
  return TRUE;
}

static void
on_pressed (TowTable *self, int n_presses, double x, double y, GtkGesture *gesture)
{
  GdkModifierType modifiers =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));
  gboolean menu =
      gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture)) == GDK_BUTTON_SECONDARY;
  TowTableCell *cell = tow_table_pick_cell (self, x, y);
  guint position, column;

  if (cell == NULL)
    return;
  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  position = gtk_list_item_get_position (cell->item);
  column = cell->column;
  if (!commit_and_find (self, &position))
    return;

  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (menu && gtk_selection_model_is_selected (self->picked, position))
    {
      /* The selection stays, and what the menu does to one job, it does to this one. */
      self->position = position;
      self->column = column;
      tow_table_mark_cursor (self);
      publish (self);
    }
  else
    tow_table_go (self, position, column, modifiers);
  if (!menu && n_presses == 2)
    tow_table_begin_edit (self, NULL);
}

static void
open_cursor (TowTable *self)
{
  TowTableData data;
  int row = tow_table_read_position (self, self->position, &data);

  if (row != TOW_NONE && self->model->set_text == NULL)
    g_signal_emit_by_name (self, "opened", row,
                           g_array_index (self->columns, TowTableColumn, self->column).id);
}

static void
on_released (TowTable *self, int n_presses, double x, double y, GtkGestureSingle *gesture)
{
  if (gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_PRIMARY
      && tow_table_pick_cell (self, x, y) != NULL
      && !(gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture))
           & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)))
    open_cursor (self);
  if (gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_SECONDARY
      && self->edited == NULL && tow_table_pick_cell (self, x, y) != NULL)
    g_signal_emit_by_name (self, "menu", x, y);
}

/* To the next cell that can be edited, row by row. FALSE at the end of the table. */
static gboolean
tab (TowTable *self, int direction)
{
  gint64 width = self->columns->len;

  for (gint64 i = self->position * width + self->column + direction;
       i >= 0 && i < tow_table_count (self) * width && self->model->set_text != NULL;
       i += direction)
    if (g_array_index (self->columns, TowTableColumn, i % width).editable)
      {
        tow_table_go (self, i / width, i % width, 0);
        return TRUE;
      }
  return FALSE;
}

static gboolean
press_in_editor (TowTable *self, guint key, GdkModifierType modifiers)
{
  int direction = modifiers & GDK_SHIFT_MASK || key == GDK_KEY_Up ? -1 : 1;
  guint next = CLAMP ((gint64) self->position + direction, 0, (gint64) tow_table_count (self) - 1);

  switch (key)
    {
    case GDK_KEY_Escape:
      tow_table_end_edit (self);
      return GDK_EVENT_STOP;
    case GDK_KEY_Tab:
    case GDK_KEY_ISO_Left_Tab:
      if (tow_table_commit (self) && !tab (self, direction))
        tow_table_go (self, self->position, self->column, 0);
      return GDK_EVENT_STOP;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
    case GDK_KEY_Up:
    case GDK_KEY_Down:
      if (commit_and_find (self, &next))
        tow_table_go (self, next, self->column, 0);
      return GDK_EVENT_STOP;
    default:
      return GDK_EVENT_PROPAGATE;
    }
}

static gboolean
navigate (TowTable *self, guint key, GdkModifierType modifiers)
{
  TowTableCell *cell = tow_table_get_cell (self, self->position, self->column);
  int page = cell != NULL ? gtk_widget_get_height (GTK_WIDGET (self))
                                / MAX (gtk_widget_get_allocated_height (cell->widget), 16)
                          : 10;
  gint64 far = modifiers & GDK_CONTROL_MASK ? G_MAXINT : 0;
  gint64 position = self->position;
  gint64 column = self->column;

  if (key == GDK_KEY_Up || key == GDK_KEY_Down)
    position += (key == GDK_KEY_Up ? -1 : 1) * (1 + far);
  else if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    column += (key == GDK_KEY_Left ? -1 : 1) * (1 + far);
  else if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down)
    position += (gint64) (key == GDK_KEY_Page_Up ? -1 : 1) * MAX (page - 2, 1);
  else if (key == GDK_KEY_Home || key == GDK_KEY_End)
    {
      column = key == GDK_KEY_Home ? 0 : G_MAXINT;
      position += key == GDK_KEY_Home ? -far : far;
    }
  else
    return FALSE;
  tow_table_go (self, position, column, modifiers & GDK_SHIFT_MASK);
  return TRUE;
}

static gboolean
open_menu (TowTable *self)
{
  TowTableCell *cell = tow_table_get_cell (self, self->position, self->column);
  graphene_rect_t bounds;

  if (cell == NULL || !gtk_widget_compute_bounds (cell->widget, GTK_WIDGET (self), &bounds))
    return FALSE;
  if (!gtk_selection_model_is_selected (self->picked, self->position))
    tow_table_go (self, self->position, self->column, 0);
  g_signal_emit_by_name (self, "menu", (double) bounds.origin.x,
                         (double) (bounds.origin.y + bounds.size.height));
  return TRUE;
}

static gboolean
sort_by_cursor (TowTable *self, GtkSortType order)
{
  g_autoptr (GtkColumnViewColumn) column =
      g_list_model_get_item (gtk_column_view_get_columns (self->view), self->column);

  if (self->model->compare != NULL)
    gtk_column_view_sort_by_column (self->view, column, order);
  return TRUE;
}

static gboolean
on_key_pressed (TowTable *self, guint key, guint code, GdkModifierType modifiers,
                GtkEventController *keys)
{
  GdkEvent *event = gtk_event_controller_get_current_event (keys);

  if (self->edited != NULL)
    return !self->composing && press_in_editor (self, key, modifiers);
  /* A table can keep the focus when it is hidden, and its rows are then those of before. */
  if (self->stale || tow_table_count (self) == 0)
    return GDK_EVENT_PROPAGATE;
  if (tow_table_type_over (self, event))
    return GDK_EVENT_STOP;
  if (modifiers & GDK_ALT_MASK && (key == GDK_KEY_Up || key == GDK_KEY_Down))
    return sort_by_cursor (self, key == GDK_KEY_Down ? GTK_SORT_ASCENDING : GTK_SORT_DESCENDING);
  if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && modifiers & GDK_SHIFT_MASK))
    return open_menu (self);
  if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab)
    return !(modifiers & GDK_CONTROL_MASK) && tab (self, modifiers & GDK_SHIFT_MASK ? -1 : 1);

  if (gdk_key_event_matches (event, GDK_KEY_a, GDK_CONTROL_MASK) != GDK_KEY_MATCH_NONE)
    {
      gtk_selection_model_select_all (self->picked);
      publish (self);
    }
  else if (key == GDK_KEY_BackSpace)
    tow_table_begin_edit (self, "");
  else if (self->model->set_text == NULL && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
           && !(modifiers & GDK_CONTROL_MASK))
    open_cursor (self);
  else if (key == GDK_KEY_F2
           || ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
               && !(modifiers & GDK_CONTROL_MASK)))
    tow_table_begin_edit (self, NULL);
  else
    return navigate (self, key, modifiers);
  return GDK_EVENT_STOP;
}

/* An open editor belongs to a place that sorting gives to another row. */
static void
on_sorted (TowTable *self)
{
  if (self->stale || self->committing)
    return;
  if (!tow_table_commit (self))
    tow_table_end_edit (self);
  self->position = self->anchor = 0;
  if (tow_table_count (self) > 0)
    scroll_to_row (self);
  if (self->selection != NULL)
    tow_table_follow_selection (self);
  tow_table_mark_cursor (self);
}

void
tow_table_add_cursor (TowTable *self)
{
  GtkEventController *click = GTK_EVENT_CONTROLLER (gtk_gesture_click_new ());
  GtkEventController *keys = gtk_event_controller_key_new ();

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (click), 0);
  gtk_event_controller_set_propagation_phase (click, GTK_PHASE_CAPTURE);
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_pressed), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect_object (gtk_column_view_get_sorter (self->view), "changed",
                           G_CALLBACK (on_sorted), self, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  gtk_widget_add_controller (GTK_WIDGET (self), click);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}
