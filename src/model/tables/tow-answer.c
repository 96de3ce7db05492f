#include "model/tables/tow-answer.h"

#include "model/text/tow-clock.h"

#define NUMBER_CHARS 4

static int
prepare (const TowTableData *data, GArray *columns)
{
  g_array_append_vals (columns, data->answer->columns->data, data->answer->columns->len);
  return (int) data->answer->rows->len;
}

static char *
dup_text (const TowTableData *data, int row, int column)
{
  return g_strdup (tow_answer_get_row (data->answer, row)->cells->pdata[column]);
}

const TowTableModel tow_answer_table = { prepare, dup_text };

static void
row_clear (gpointer data)
{
  TowAnswerRow *row = data;

  g_ptr_array_unref (row->cells);
  g_free (row->name);
  g_clear_pointer (&row->shown, tow_result_unref);
  g_clear_pointer (&row->compared, tow_result_unref);
  g_clear_pointer (&row->details, tow_answer_unref);
  g_clear_pointer (&row->marked, g_array_unref);
}

TowAnswer *
tow_answer_new (char *headline)
{
  TowAnswer *self = g_atomic_rc_box_new0 (TowAnswer);

  self->headline = headline;
  self->columns = g_array_new (FALSE, FALSE, sizeof (TowTableColumn));
  self->rows = g_array_new (FALSE, FALSE, sizeof (TowAnswerRow));
  g_array_set_clear_func (self->rows, row_clear);
  return self;
}

TowAnswer *
tow_answer_ref (const TowAnswer *self)
{
  return g_atomic_rc_box_acquire ((TowAnswer *) self);
}

static void
answer_clear (gpointer data)
{
  TowAnswer *self = data;

  g_free (self->headline);
  g_free (self->note);
  g_clear_pointer (&self->plan, tow_result_unref);
  g_array_unref (self->columns);
  g_array_unref (self->rows);
}

void
tow_answer_unref (TowAnswer *self)
{
  g_atomic_rc_box_release_full (self, answer_clear);
}

void
tow_answer_add_column (TowAnswer *self, const char *title, const char *help, int chars)
{
  const TowTableColumn column = { title,
                                  help,
                                  (int) self->columns->len,
                                  chars ?: NUMBER_CHARS,
                                  .expands = TRUE,
                                  .is_numeric = chars == 0 };

  g_array_append_val (self->columns, column);
}

TowAnswerRow *
tow_answer_add_row (TowAnswer *self)
{
  g_array_append_vals (self->rows, &(TowAnswerRow){ g_ptr_array_new_with_free_func (g_free) }, 1);
  return &g_array_index (self->rows, TowAnswerRow, self->rows->len - 1);
}

void
tow_answer_row_take (TowAnswerRow *row, char *text)
{
  g_ptr_array_add (row->cells, text);
}

char *
tow_format_tenths (double value)
{
  return isnan (value) ? g_strdup ("–") : tow_format_number (round (value * 10) / 10);
}

void
tow_answer_row_add_number (TowAnswerRow *row, double value)
{
  tow_answer_row_take (row, tow_format_tenths (value));
}
