#include "model/tables/tow-table-model.h"

TowTableText
tow_table_text_make (const TowTableModel *model, TowTableData data)
{
  TowTableText self = { model, data, g_array_new (FALSE, FALSE, sizeof (TowTableColumn)) };

  self.data.keys = g_array_new (FALSE, FALSE, sizeof (gconstpointer));
  self.n_rows = model->prepare (&self.data, self.columns);
  return self;
}

void
tow_table_text_clear (TowTableText *self)
{
  g_clear_pointer (&self->columns, g_array_unref);
  g_clear_pointer (&self->data.keys, g_array_unref);
}

char *
tow_table_text_dup (const TowTableText *self, int row, int place)
{
  const TowTableColumn *column = tow_table_text_get_column (self, place);

  return row < 0 ? g_strdup (column->title) : self->model->dup_text (&self->data, row, column->id);
}
