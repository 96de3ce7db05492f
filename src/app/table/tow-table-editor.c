/* The entry that floats over a table's cell, and the cause under it when its text is refused. */
#include "app/table/tow-table-private.h"
#include "app/widgets/tow-form.h"

static void
clear_error (TowTable *self)
{
  tow_form_mark (NULL, GTK_LABEL (self->error_label), NULL);
}

void
tow_table_begin_edit (TowTable *self, const char *text)
{
  TowTableData data;
  int row;

  if (self->edited != NULL)
    return;
  if (self->model->set_text == NULL || tow_table_count (self) == 0
      || !tow_table_get_column (self, self->column)->editable)
    {
      gtk_widget_error_bell (GTK_WIDGET (self));
      return;
    }
  tow_table_go (self, self->position, self->column, 0);
  self->edited = g_list_model_get_item (G_LIST_MODEL (self->sorted), self->position);
  row = tow_table_read_item (self, self->edited, &data);
  g_free (self->original);
  self->original =
      self->model->dup_text (&data, row, tow_table_get_column (self, self->column)->id);
  gtk_editable_set_text (GTK_EDITABLE (self->editor), text != NULL ? text : self->original);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->editor), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  tow_table_get_column (self, self->column)->title, -1);
  gtk_widget_set_visible (self->editor, TRUE);
  gtk_widget_grab_focus (self->editor);
  if (text != NULL)
    gtk_editable_set_position (GTK_EDITABLE (self->editor), -1);
}

void
tow_table_end_edit (TowTable *self)
{
  if (self->edited == NULL)
    return;
  g_clear_object (&self->edited);
  self->composing = FALSE;
  if (gtk_widget_get_focus_child (GTK_WIDGET (self)) == self->editor)
    gtk_widget_grab_focus (GTK_WIDGET (self));
  gtk_widget_set_visible (self->editor, FALSE);
  clear_error (self);
}

gboolean
tow_table_commit (TowTable *self)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  TowTableData data;
  int row;

  if (self->edited == NULL || self->committing)
    return TRUE;
  row = tow_table_read_item (self, self->edited, &data);
  text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->editor)));

  /* Text that is shown rounded must not round the value by being looked at. */
  self->committing = TRUE;
  if (!g_str_equal (text, self->original)
      && !self->model->set_text (&data, row, tow_table_get_column (self, self->column)->id, text,
                                 &error))
    tow_form_mark (self->editor, GTK_LABEL (self->error_label), error->message);
  else
    tow_table_end_edit (self);
  self->committing = FALSE;
  return error == NULL;
}

void
tow_table_focus (TowTable *self)
{
  gtk_widget_grab_focus (self->edited != NULL ? self->editor : GTK_WIDGET (self));
}

gboolean
tow_table_type_over (TowTable *self, GdkEvent *event)
{
  TowTableCell *cell = tow_table_get_cell (self, self->position, self->column);
  graphene_rect_t bounds;

  if (self->model->set_text == NULL)
    return FALSE;
  if (cell != NULL && gtk_widget_compute_bounds (cell->widget, GTK_WIDGET (self), &bounds))
    gtk_im_context_set_cursor_location (self->input, &(GdkRectangle){ (int) bounds.origin.x,
                                                                      (int) bounds.origin.y, 1,
                                                                      (int) bounds.size.height });
  return gtk_im_context_filter_keypress (self->input, event);
}

static void
on_typed (TowTable *self, const char *text)
{
  int end = -1;

  /* An input method in another process may still be answering keys from before the editor. */
  if (self->edited != NULL)
    {
      gtk_editable_insert_text (GTK_EDITABLE (self->editor), text, -1, &end);
      gtk_editable_set_position (GTK_EDITABLE (self->editor), -1);
    }
  else if (g_unichar_isgraph (g_utf8_get_char (text)))
    tow_table_begin_edit (self, text);
}

static void
on_preedit_changed (TowTable *self, const char *preedit)
{
  self->composing = *preedit != '\0';
}

static void
on_focus_changed (TowTable *self)
{
  if (self->input == NULL || self->model == NULL || self->model->set_text == NULL)
    return;
  if (gtk_widget_has_focus (GTK_WIDGET (self)))
    gtk_im_context_focus_in (self->input);
  else
    gtk_im_context_focus_out (self->input);
}

static void
allocate (GtkWidget *child, GtkAllocation place, int width, int height)
{
  place.x = MAX (MIN (place.x, width - place.width), 0);
  place.y = MAX (MIN (place.y, height - place.height), 0);
  gtk_widget_size_allocate (child, &place, -1);
}

void
tow_table_allocate_editor (TowTable *self)
{
  int width = gtk_widget_get_width (GTK_WIDGET (self));
  int height = gtk_widget_get_height (GTK_WIDGET (self));
  TowTableCell *cell =
      self->edited != NULL ? tow_table_get_cell (self, self->position, self->column) : NULL;
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (0, 0, 0, 0);
  GtkRequisition least;
  GtkAllocation place;
  int top;

  if (self->edited == NULL)
    return;
  if (cell != NULL && !gtk_widget_compute_bounds (cell->widget, GTK_WIDGET (self), &bounds))
    bounds = *graphene_rect_zero ();
  gtk_widget_get_preferred_size (self->editor, &least, NULL);
  place = (GtkAllocation){ (int) bounds.origin.x, (int) bounds.origin.y,
                           MAX ((int) bounds.size.width, least.width),
                           MAX ((int) bounds.size.height, least.height) };
  allocate (self->editor, place, width, height);
  if (!gtk_widget_get_visible (self->error_label))
    return;

  top = place.y;
  place.y += place.height;
  gtk_widget_measure (self->error_label, GTK_ORIENTATION_HORIZONTAL, -1, &least.width, &place.width,
                      NULL, NULL);
  place.width = MAX (MIN (place.width, width), least.width);
  gtk_widget_measure (self->error_label, GTK_ORIENTATION_VERTICAL, place.width, &place.height, NULL,
                      NULL, NULL);
  if (place.y + place.height > height)
    place.y = top - place.height;
  allocate (self->error_label, place, width, height);
}

/* Not when the whole window loses the focus, or to the entry's own menu. */
static void
on_focus_moved (TowTable *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;

  if (self->edited != NULL && focus != NULL && !gtk_widget_is_ancestor (focus, self->editor)
      && !gtk_widget_get_visible (self->error_label))
    tow_table_commit (self);
}

static void
on_root_changed (TowTable *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));

  if (root != NULL)
    g_signal_connect_object (root, "notify::focus-widget", G_CALLBACK (on_focus_moved), self,
                             G_CONNECT_SWAPPED);
}

void
tow_table_add_editor (TowTable *self)
{
  GtkScrolledWindow *scroller = GTK_SCROLLED_WINDOW (self->scroller);

  self->editor = g_object_new (GTK_TYPE_ENTRY, "visible", FALSE, "width-chars", 6, NULL);
  self->error_label = g_object_new (GTK_TYPE_LABEL, "visible", FALSE, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "max-width-chars", 60,
                                    "accessible-role", GTK_ACCESSIBLE_ROLE_ALERT, NULL);
  gtk_widget_add_css_class (self->error_label, "cell-error");
  gtk_widget_set_parent (self->editor, GTK_WIDGET (self));
  gtk_widget_set_parent (self->error_label, GTK_WIDGET (self));

  g_signal_connect_swapped (self->editor, "changed", G_CALLBACK (clear_error), self);
  g_signal_connect_swapped (gtk_editable_get_delegate (GTK_EDITABLE (self->editor)),
                            "preedit-changed", G_CALLBACK (on_preedit_changed), self);

  self->input = gtk_im_multicontext_new ();
  gtk_im_context_set_client_widget (self->input, GTK_WIDGET (self));
  gtk_im_context_set_use_preedit (self->input, FALSE);
  g_signal_connect_object (self->input, "commit", G_CALLBACK (on_typed), self, G_CONNECT_SWAPPED);
  g_signal_connect (self, "notify::has-focus", G_CALLBACK (on_focus_changed), NULL);
  g_signal_connect (self, "notify::root", G_CALLBACK (on_root_changed), NULL);
  g_signal_connect_object (gtk_scrolled_window_get_hadjustment (scroller), "value-changed",
                           G_CALLBACK (gtk_widget_queue_allocate), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (gtk_scrolled_window_get_vadjustment (scroller), "value-changed",
                           G_CALLBACK (gtk_widget_queue_allocate), self, G_CONNECT_SWAPPED);
}
