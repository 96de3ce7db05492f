#include "formats/import/layout/tow-layout-step.h"

void
tow_line_read (TowLine *self, const TowGrid *grid, int row)
{
  const int n_columns = tow_grid_get_n_columns (grid);

  self->number = tow_grid_get_row_number (grid, row);
  self->marks = tow_grid_get_row_marks (grid, row);
  self->width = MIN (tow_grid_get_row_width (grid, row), n_columns);
  for (int column = 0; column < n_columns; column++)
    {
      self->cells[column] = tow_grid_get (grid, row, column);
      if (*self->cells[column].text != '\0')
        self->width = MAX (self->width, column + 1);
    }
}

void
tow_line_set (TowLine *self, int column, TowGridCell cell)
{
  while (self->width <= column)
    self->cells[self->width++] = (TowGridCell){ "" };
  self->cells[column] = cell;
}

void
tow_line_write (const TowLine *self, TowGrid *grid)
{
  if (!tow_grid_check_limits (grid, NULL))
    return;
  tow_grid_begin_row (grid, self->number);
  tow_grid_mark_row (grid, self->marks);
  for (int column = 0; column < self->width; column++)
    tow_grid_put_cell (grid, column, self->cells[column]);
}

const char *
tow_layout_step_get_text (const TowLayoutStep *self, int row, int meaning)
{
  return tow_grid_get (self->grid, row, self->columns->of[meaning]).text;
}

gboolean
tow_layout_step_has_values (const TowLayoutStep *self, int row, gboolean only_times)
{
  for (int meaning = 0; meaning < self->columns->schema->n; meaning++)
    {
      const TowKind kind = self->columns->schema->meanings[meaning].field.kind;

      if ((kind == TOW_KIND_TIME
           || (!only_times && (kind == TOW_KIND_DURATION || kind == TOW_KIND_FUEL)))
          && strpbrk (tow_layout_step_get_text (self, row, meaning), "0123456789") != NULL)
        return TRUE;
    }
  return FALSE;
}
