#include "config.h"

#include "formats/import/cells/tow-words.h"
#include "formats/import/values/tow-reading-rows.h"
#include <glib/gi18n.h>

#define MOST_NAMED_ROWS 20

static const char *
get_text (const TowReading *self, int row, int meaning)
{
  return tow_grid_get (self->sheet, row, self->columns.of[meaning]).text;
}

static const char *
get_first_text (const TowReading *self, int row)
{
  return tow_grid_get (self->sheet, row, tow_grid_get_cell_column (self->sheet, row, 0)).text;
}

static gboolean
holds_values (const TowReading *self, int meaning)
{
  const TowKind kind = self->schema->meanings[meaning].field.kind;

  return kind == TOW_KIND_TIME || kind == TOW_KIND_DURATION || kind == TOW_KIND_NUMBER
         || kind == TOW_KIND_FUEL;
}

static gboolean
follows_gap (const TowReading *self, int row)
{
  return row > 0
         && tow_grid_get_row_number (self->sheet, row)
                > tow_grid_get_row_number (self->sheet, row - 1) + 1;
}

/* Nothing but dashes, or the rule under a Markdown header. */
static gboolean
is_blank (const TowReading *self, int row)
{
  for (int i = 0; i < tow_grid_count_cells (self->sheet, row); i++)
    {
      const int column = tow_grid_get_cell_column (self->sheet, row, i);
      const char *text = tow_grid_get (self->sheet, row, column).text;

      if (text[strspn (text, "-:")] != '\0' && !tow_value_is_dash (text)
          && !(self->kind == TOW_SHEET_JOBS && column == self->columns.of[TOW_MEANING_ORIGIN]))
        return FALSE;
    }
  return TRUE;
}

/* Whether the row repeats the header, as one does after a page break. */
static gboolean
repeats (const TowReading *self, int row, int header)
{
  for (int meaning = 0; header != TOW_NONE && meaning < self->schema->n; meaning++)
    if (g_ascii_strcasecmp (get_text (self, row, meaning), get_text (self, header, meaning)) != 0)
      return FALSE;
  return header != TOW_NONE;
}

static int
count_filled (const TowReading *self, int row, TowKind kind)
{
  int n = 0;

  for (int meaning = 0; meaning < self->schema->n; meaning++)
    n += self->schema->meanings[meaning].field.kind == kind
         && strpbrk (get_text (self, row, meaning), "0123456789") != NULL;
  return n;
}

/* Whether the columns in use hold nothing, or only a remark that runs on. */
static gboolean
has_no_field (const TowReading *self, int row)
{
  for (int meaning = 0; meaning < self->schema->n; meaning++)
    {
      const char *text = get_text (self, row, meaning);

      if (*text != '\0' && !tow_value_is_dash (text) && !tow_reading_means (self, meaning, "note"))
        return FALSE;
    }
  return TRUE;
}

/* Whether a row adds up a column of the records above it. */
static gboolean
is_sum (const TowReading *self, int row)
{
  for (int meaning = 0; meaning < self->schema->n && self->rows->len > 1; meaning++)
    {
      double sum = 0;

      for (guint i = 0; holds_values (self, meaning) && i < self->rows->len; i++)
        sum += g_ascii_strtod (get_text (self, g_array_index (self->rows, int, i), meaning), NULL);
      if (sum > 0
          && G_APPROX_VALUE (sum, g_ascii_strtod (get_text (self, row, meaning), NULL), sum * 1e-6))
        return TRUE;
    }
  return FALSE;
}

/* Whether the sheet is one below which people write totals and markings. */
static gboolean
is_hand_list (const TowReading *self)
{
  return self->kind == TOW_SHEET_JOBS
         || (tow_reading_means (self, 0, "id") && !self->importer->is_export);
}

static gboolean
is_total (const TowReading *self, int row)
{
  const char *id = get_text (self, row, 0);

  if (self->rows->len == 0 || !is_hand_list (self))
    return FALSE;
  if (tow_words_is_total (*id != '\0' ? id : get_first_text (self, row)))
    return count_filled (self, row, TOW_KIND_TIME) == 0
           || (!self->importer->is_export && strchr (id, ' ') == NULL
               && row + 1 == tow_grid_get_n_rows (self->sheet)
               && g_ascii_strncasecmp (id, "m", 1) != 0);
  return (*id == '\0'
          || count_filled (self, g_array_index (self->rows, int, self->rows->len - 1),
                           TOW_KIND_TIME)
                 > 0)
         && (row + 1 == tow_grid_get_n_rows (self->sheet) || follows_gap (self, row + 1))
         && count_filled (self, row, TOW_KIND_TIME) == 0 && is_sum (self, row);
}

/* Whether the row has words, and no number, where the table has its values. */
static gboolean
is_other_header (const TowReading *self, int row)
{
  gboolean has_word = FALSE;

  if (tow_grid_count_cells (self->sheet, row) < 2
      || strpbrk (get_first_text (self, row), "0123456789") != NULL)
    return FALSE;
  for (int meaning = 0; meaning < self->schema->n; meaning++)
    {
      const char *text = holds_values (self, meaning) ? get_text (self, row, meaning) : "";

      if (strpbrk (text, "0123456789") != NULL || tow_words_classify (text) != TOW_WORD_OTHER)
        return FALSE;
      has_word |= *text != '\0';
    }
  return has_word || count_filled (self, row, TOW_KIND_NAME) == 0;
}

/* Where the rows that begin behind a gap end, if they are no records: another table, or lines of
 * text with nothing below them. Else `first`. */
static int
skip_other (const TowReading *self, int first, gboolean was_other)
{
  const int n = tow_grid_get_n_rows (self->sheet);
  int row = first;

  while (row < n && tow_grid_count_cells (self->sheet, row) == 1)
    row++;
  if (row == n)
    return self->rows->len > 0 && self->kind == TOW_SHEET_JOBS ? n : first;
  if (repeats (self, row, self->columns.header) || repeats (self, row, self->columns.upper))
    return row;
  if (self->rows->len == 0
      || (!was_other && (is_total (self, row) || !is_other_header (self, row))))
    return first;
  for (row++; row < n && !follows_gap (self, row);)
    row++;
  return row;
}

static void
note_left_out (TowReading *self, int first, int last)
{
  g_autofree char *excerpt = tow_text_excerpt (get_first_text (self, first));
  const int number = tow_grid_get_row_number (self->sheet, first);

  if (first == last)
    tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                      _ ("row %d (“%s”) is not part of the table, and is left out"), number,
                      excerpt);
  else
    tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                      _ ("rows %d to %d (“%s”) are not part of the table, and are left out"),
                      number, tow_grid_get_row_number (self->sheet, last), excerpt);
}

static void
note_marked (TowReading *self, TowRowMarks mark, const char *format)
{
  g_autoptr (GString) list = g_string_new (NULL);
  int n = 0;

  for (int record = 0; record < self->n && n <= MOST_NAMED_ROWS; record++)
    if (tow_grid_get_row_marks (self->sheet, g_array_index (self->rows, int, record)) & mark)
      g_string_append_printf (list, ++n > MOST_NAMED_ROWS ? "%s…" : "%s%d",
                              list->len > 0 ? ", " : "", tow_reading_get_number (self, record));
  if (n > 0)
    tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE, format, list->str);
}

/* A separator inside a cell without quotes moves every later value into the wrong column. */
static void
check_widths (TowReading *self)
{
  const TowGrid *sheet = self->sheet;

  if (tow_grid_get_separator (sheet) == '\0' || self->columns.header == TOW_NONE)
    return;

  const int width = MAX (
      tow_grid_get_row_width (sheet, self->columns.header),
      self->columns.upper != TOW_NONE ? tow_grid_get_row_width (sheet, self->columns.upper) : 0);
  for (int record = 0; record < self->n; record++)
    {
      const int row = g_array_index (self->rows, int, record);

      if (tow_grid_get_cell_column (sheet, row, tow_grid_count_cells (sheet, row) - 1) >= width)
        tow_reading_fail (self, record, TOW_NONE, TOW_CHOICE_NONE,
                          _ ("more cells than the header has; a cell with “%c” in it needs quotes"),
                          tow_grid_get_separator (sheet));
    }
}

static void
gather_rows (TowReading *self)
{
  const int first = self->columns.header + 1;
  gboolean was_other = FALSE;

  for (int row = first, text_end = 0; row < tow_grid_get_n_rows (self->sheet); row++)
    {
      if (row >= text_end && (follows_gap (self, row) || (row > first && is_blank (self, row - 1)))
          && !is_blank (self, row))
        {
          const int end = skip_other (self, row, was_other);

          was_other = end > row && tow_grid_count_cells (self->sheet, end - 1) > 1;
          if (end > row)
            {
              note_left_out (self, row, end - 1);
              row = end - 1;
              continue;
            }
          /* Single cells that were looked past once are not looked past again. */
          for (text_end = row; text_end < tow_grid_get_n_rows (self->sheet)
                               && tow_grid_count_cells (self->sheet, text_end) == 1;)
            text_end++;
        }
      if (tow_grid_get_row_marks (self->sheet, row) & TOW_ROW_LEFT_OUT || is_blank (self, row)
          || repeats (self, row, self->columns.header) || repeats (self, row, self->columns.upper))
        continue;
      if (is_total (self, row))
        tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                          _ ("row %d holds totals, and is left out"),
                          tow_grid_get_row_number (self->sheet, row));
      else if (has_no_field (self, row)
               || (tow_grid_count_cells (self->sheet, row) == 1
                   && tow_columns_count (&self->columns) > 1 && is_hand_list (self)
                   && tow_words_is_marking (get_first_text (self, row))))
        note_left_out (self, row, row);
      else
        g_array_append_val (self->rows, row);
    }
}

/* "All times Zulu" above the header speaks for the titles that name no zone. */
static void
take_caption (TowReading *self, int top)
{
  const TowDates dates = self->importer->options->answers[TOW_CHOICE_DATES];

  self->caption =
      tow_caption_read (self->sheet, top, dates == TOW_DATES_MONTH_FIRST ? -1 : (int) dates);
  if (self->caption.is_day_open && self->kind == TOW_SHEET_JOBS)
    {
      tow_remarks_assume (self->importer->remarks, self->importer->options, TOW_CHOICE_DATES, 0);
      tow_reading_note (
          self, TOW_NONE, TOW_NONE, TOW_CHOICE_DATES,
          _ ("the date above the header may have its day or its month first, and is not used"));
    }
  for (int meaning = 0; meaning < self->schema->n && self->caption.zone.kind != TOW_ZONE_NONE;
       meaning++)
    if (self->titles[meaning].zone.kind == TOW_ZONE_NONE
        && self->schema->meanings[meaning].field.kind == TOW_KIND_TIME
        && self->columns.of[meaning] != TOW_NONE && self->titles[meaning].minutes == 0)
      {
        self->titles[meaning].zone = self->caption.zone;
        self->titles[meaning].on_clock = TRUE;
      }
}

void
tow_reading_find_rows (TowReading *self)
{
  const int top = tow_columns_get_top (&self->columns);

  take_caption (self, top);
  if (self->kind != TOW_SHEET_JOBS)
    self->caption.day = 0;
  if (self->caption.day != 0 || self->caption.zone.kind != TOW_ZONE_NONE)
    {
      g_autofree char *excerpt = tow_text_excerpt (get_first_text (self, 0));

      tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                        _ ("of the lines above the header (“%s”), only a date and a zone count, "
                           "and the rest is left out"),
                        excerpt);
    }
  else if (top > 0)
    note_left_out (self, 0, top - 1);
  gather_rows (self);
  self->n = (int) self->rows->len;
  if (self->n > TOW_MAX_JOBS)
    {
      self->importer->remarks->past_limit = TRUE;
      tow_reading_fail (self, TOW_MAX_JOBS, TOW_NONE, TOW_CHOICE_NONE,
                        _ ("more than the limit of %d jobs"), TOW_MAX_JOBS);
      self->n = 0;
    }
  check_widths (self);
  note_marked (self, TOW_ROW_HIDDEN, _ ("hidden rows are read like the others: %s"));
  note_marked (self, TOW_ROW_STRUCK,
               _ ("rows with struck-through text are read like the others: %s"));
}
