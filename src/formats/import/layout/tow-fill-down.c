#include "config.h"

#include "formats/import/cells/tow-words.h"
#include "formats/import/layout/tow-fill-down.h"
#include <glib/gi18n.h>

typedef enum
{
  FILL_NO,
  FILL_OFFERED, /* an empty cell is allowed, so only the planner can tell */
  FILL_ASKED,   /* it is an error, and as likely a slip */
  FILL_NEEDED,
} Fill;

/* A column's cells in the rows that have times. */
typedef struct
{
  int n_filled;
  int n_empty;
  int first_empty;
  gboolean is_written_once; /* the first is filled, and none repeats the one above it */
} Survey;

static gboolean
is_record (const TowLayoutStep *step, int row)
{
  const TowColumns *columns = step->columns;
  const char *first =
      tow_grid_get (step->grid, row, tow_grid_get_cell_column (step->grid, row, 0)).text;

  return row > columns->header && tow_layout_step_has_values (step, row, TRUE)
         && (strpbrk (first, "0123456789") != NULL || !tow_words_is_total (first));
}

static Survey
survey (const TowLayoutStep *step, int column)
{
  Survey found = { .first_empty = TOW_NONE, .is_written_once = TRUE };
  const char *above = "";

  for (int row = 0; row < tow_grid_get_n_rows (step->grid) && found.is_written_once; row++)
    {
      const char *text = tow_grid_get (step->grid, row, column).text;

      if (!is_record (step, row))
        continue;
      found.is_written_once = *text != '\0' ? !g_str_equal (text, above) : found.n_filled > 0;
      found.first_empty = *text == '\0' && found.n_empty == 0 ? row : found.first_empty;
      *(*text != '\0' ? &found.n_filled : &found.n_empty) += 1;
      above = text;
    }
  return found;
}

/* Whether a column has a gap, which is far quicker to tell than its survey. */
static gboolean
has_gap (const TowLayoutStep *step, int column)
{
  for (int row = step->columns->header + 1; row < tow_grid_get_n_rows (step->grid); row++)
    if (*tow_grid_get (step->grid, row, column).text == '\0' && is_record (step, row))
      return TRUE;
  return FALSE;
}

/* A further refuelling of a flight has no more of its other names than of its callsign. */
static Fill
judge_callsign (const TowLayoutStep *step, Survey found)
{
  g_auto (TowTitle) title =
      tow_columns_get_title (step->columns, step->grid, step->columns->of[TOW_MEANING_ID]);
  const gboolean has_type = step->columns->of[TOW_MEANING_TYPE] != TOW_NONE;

  if (tow_words_has (TOW_WORDS_UNIQUE_TITLES, title.key))
    return FILL_NO;
  return found.n_empty > 1
                 || (has_type
                     && *tow_layout_step_get_text (step, found.first_empty, TOW_MEANING_TYPE)
                            == '\0')
             ? FILL_NEEDED
             : FILL_ASKED;
}

static Fill
judge (const TowLayoutStep *step, int column, int *first_empty)
{
  const int meaning = tow_columns_get_meaning (step->columns, column);
  const gboolean is_told = step->options->answers[TOW_CHOICE_FILL] == TOW_SWITCH_ON;
  const gboolean may_group = meaning == TOW_MEANING_ID || meaning == TOW_MEANING_TANKER
                             || meaning == TOW_MEANING_DATE || meaning == TOW_MEANING_TRACK;

  if ((!may_group && !(is_told && meaning == TOW_NONE)) || !has_gap (step, column))
    return FILL_NO;

  const Survey found = survey (step, column);
  if (!found.is_written_once || (meaning == TOW_NONE && found.n_filled > found.n_empty))
    return FILL_NO;
  *first_empty = found.first_empty;
  if (meaning == TOW_MEANING_ID)
    return judge_callsign (step, found);
  return meaning == TOW_MEANING_DATE
                 || (meaning == TOW_MEANING_TANKER
                     && strpbrk (
                         tow_layout_step_get_text (step, found.first_empty, TOW_MEANING_START),
                         "0123456789"))
             ? FILL_NEEDED
             : FILL_OFFERED;
}

/* Returns whether the column is to be filled, and says so. */
static gboolean
settle (const TowLayoutStep *step, int column, Fill fill, int first_empty)
{
  g_autofree char *name = tow_columns_dup_name (step->columns, step->grid, column);
  const int number = tow_grid_get_row_number (step->grid, first_empty);
  const int told = step->options->answers[TOW_CHOICE_FILL];
  const int usual = fill == FILL_NEEDED ? TOW_SWITCH_ON : fill == FILL_ASKED ? 0 : TOW_SWITCH_OFF;
  const int answer = tow_remarks_assume (step->remarks, step->options, TOW_CHOICE_FILL, usual);

  if (answer == TOW_SWITCH_ON)
    tow_remarks_say (step->remarks, FALSE, TOW_CHOICE_FILL,
                     _ ("column %s: an empty cell takes the value above it, first in row %d"), name,
                     number);
  else if (answer == 0)
    tow_remarks_say (step->remarks, TRUE, TOW_CHOICE_FILL,
                     _ ("row %d, column %s: must not be empty, unless the name above it is meant"),
                     number, name);
  else if (told == 0)
    tow_remarks_say (
        step->remarks, FALSE, TOW_CHOICE_FILL,
        _ ("column %s: empty cells stay empty, first in row %d, though the value above "
           "may be meant"),
        name, number);
  return answer == TOW_SWITCH_ON;
}

/* What a flight is, it is in all its rows. */
static gboolean
describes_flight (int meaning)
{
  return meaning == TOW_MEANING_TYPE || meaning == TOW_MEANING_AIRCRAFT
         || meaning == TOW_MEANING_SYSTEM || meaning == TOW_MEANING_WEIGHT;
}

static TowGrid *
dup_filled (const TowLayoutStep *step, const gboolean *fills)
{
  TowGrid *filled = tow_grid_new_like (step->grid, NULL, TRUE);
  const int id = step->columns->of[TOW_MEANING_ID];
  const int start = step->columns->of[TOW_MEANING_START];
  TowLine above = { 0 };

  for (int row = 0; row < tow_grid_get_n_rows (step->grid); row++)
    {
      const gboolean takes = is_record (step, row);
      const gboolean is_further =
          id != TOW_NONE && fills[id] && *tow_grid_get (step->grid, row, id).text == '\0';
      TowLine line;

      tow_line_read (&line, step->grid, row);
      for (int column = 0; takes && column < tow_grid_get_n_columns (step->grid); column++)
        {
          const int meaning = tow_columns_get_meaning (step->columns, column);
          const gboolean is_unserved = meaning == TOW_MEANING_TANKER && start != TOW_NONE
                                       && *tow_grid_get (step->grid, row, start).text == '\0';

          if (*line.cells[column].text != '\0'
              || !(fills[column] || (is_further && describes_flight (meaning))))
            tow_line_set (&above, column, line.cells[column]);
          else if (!is_unserved && column < above.width)
            tow_line_set (&line, column, above.cells[column]);
        }
      tow_line_write (&line, filled);
    }
  return filled;
}

TowGrid *
tow_fill_down (const TowLayoutStep *step)
{
  gboolean fills[TOW_WIDEST_LAYOUT] = { FALSE };
  gboolean any = FALSE;

  for (int column = 0; column < tow_grid_get_n_columns (step->grid); column++)
    {
      int first_empty = TOW_NONE;
      const Fill fill = judge (step, column, &first_empty);

      fills[column] = fill != FILL_NO && settle (step, column, fill, first_empty);
      any |= fills[column];
    }
  if (any)
    tow_remarks_assume (step->remarks, step->options, TOW_CHOICE_FILL, TOW_SWITCH_ON);
  return any ? dup_filled (step, fills) : NULL;
}
