#include "config.h"

#include "formats/import/cells/tow-words.h"
#include "formats/import/layout/tow-cancelled.h"
#include "formats/tow-text.h"
#include <glib/gi18n.h>

#define MOST_NAMED_ROWS 20

/* The word that marks a row so, or NULL. `ticked` is a column whose title is that word. */
static const char *
find_mark (const TowLayoutStep *step, int row, int ticked)
{
  gboolean is_ticked = FALSE;

  if (ticked != TOW_NONE
      && tow_cell_parse_flag (tow_grid_get (step->grid, row, ticked).text, &is_ticked) && is_ticked)
    return tow_grid_get (step->grid, step->columns->header, ticked).text;
  for (int i = 0; i < tow_grid_count_cells (step->grid, row); i++)
    {
      const int column = tow_grid_get_cell_column (step->grid, row, i);
      const TowGridCell cell = tow_grid_get (step->grid, row, column);

      if (cell.kind == TOW_CELL_TEXT && tow_words_is_cancelled (cell.text)
          && (tow_grid_count_cells (step->grid, row) > 1 || column == step->columns->of[0]))
        return cell.text;
    }
  return NULL;
}

TowGrid *
tow_cancelled_leave_out (const TowLayoutStep *step)
{
  const int n_rows = tow_grid_get_n_rows (step->grid);
  g_autofree gboolean *is_marked = g_new0 (gboolean, n_rows);
  g_autoptr (GString) numbers = g_string_new (NULL);
  g_autofree char *word = NULL;
  int ticked = TOW_NONE;
  int n = 0;

  for (int column = 0; column < tow_grid_get_n_columns (step->grid); column++)
    if (tow_words_is_cancelled (tow_grid_get (step->grid, step->columns->header, column).text))
      ticked = column;
  for (int row = step->columns->header + 1; row < n_rows; row++)
    {
      const char *mark = find_mark (step, row, ticked);

      is_marked[row] = mark != NULL;
      if (mark != NULL && ++n <= MOST_NAMED_ROWS + 1)
        g_string_append_printf (numbers, n > MOST_NAMED_ROWS ? "%s…" : "%s%d", n > 1 ? ", " : "",
                                tow_grid_get_row_number (step->grid, row));
      if (mark != NULL && word == NULL)
        word = tow_text_excerpt (mark);
    }
  if (n == 0
      || tow_remarks_assume (step->remarks, step->options, TOW_CHOICE_CANCELLED, TOW_SWITCH_ON)
             == TOW_SWITCH_OFF)
    return NULL;

  TowGrid *marked = tow_grid_new_like (step->grid, NULL, TRUE);
  tow_remarks_say (
      step->remarks, FALSE, TOW_CHOICE_CANCELLED,
      step->columns->kind == TOW_SHEET_JOBS
          ? _ ("rows that are marked as cancelled (“%s”) are left out: %s")
          : _ ("tankers that are marked as cancelled (“%s”) are left out, in rows: %s"),
      word, numbers->str);
  for (int row = 0; row < n_rows; row++)
    {
      TowLine line;

      tow_line_read (&line, step->grid, row);
      line.marks |= is_marked[row] ? TOW_ROW_LEFT_OUT : 0;
      tow_line_write (&line, marked);
    }
  return marked;
}
