/* The first look at a table: which rows are jobs, and how its numbers are meant. */
#include "config.h"

#include "formats/import/tow-import-private.h"
#include "formats/tow-text.h"
#include <glib/gi18n.h>

static const TowMeaning number_columns[] = { TOW_MEANING_RELEASE,  TOW_MEANING_DURATION,
                                             TOW_MEANING_WEIGHT,   TOW_MEANING_DUE,
                                             TOW_MEANING_DEADLINE, TOW_MEANING_FUEL,
                                             TOW_MEANING_START,    TOW_MEANING_END };

static const char *
get_text (const TowImport *import, int row, TowMeaning meaning)
{
  return tow_grid_get (import->sheet, row, import->columns.of[meaning]).text;
}

static char *
dup_unit (const char *text)
{
  g_autofree char *title = g_strconcat ("(", text + (*text == '(' || *text == '['), NULL);
  g_auto (TowTitle) parts = tow_title_parse (title);

  return g_strdup (tow_value_is_dash (parts.unit) ? "" : parts.unit);
}

/* A row such as ", min, h, , lb" below the header. */
static gboolean
take_units_row (TowReading *self, int row)
{
  gboolean any = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (number_columns); i++)
    {
      g_autofree char *unit = dup_unit (get_text (self->import, row, number_columns[i]));

      if (strpbrk (unit, "0123456789") != NULL && number_columns[i] != TOW_MEANING_FUEL
          && number_columns[i] != TOW_MEANING_WEIGHT)
        return FALSE;
      any |= tow_value_find_unit (unit) > 0 || tow_unit_is_clock (unit);
    }
  for (gsize i = 0; any && i < G_N_ELEMENTS (number_columns); i++)
    if (*self->units[number_columns[i]] == '\0')
      {
        g_free (self->units[number_columns[i]]);
        self->units[number_columns[i]] = dup_unit (get_text (self->import, row, number_columns[i]));
      }
  return any;
}

/* Rows that are empty in the columns in use, or repeat the header, as after a page break. */
static gboolean
is_filler (const TowImport *import, int row)
{
  gboolean empty = TRUE;
  gboolean header = import->columns.header != TOW_NONE;

  for (TowMeaning meaning = 0; meaning < TOW_N_MEANINGS && (empty || header); meaning++)
    {
      const char *text = get_text (import, row, meaning);

      empty &= *text == '\0' || tow_value_is_dash (text) || meaning == TOW_MEANING_ORIGIN;
      header &= g_str_equal (text, get_text (import, import->columns.header, meaning));
    }
  return empty || header;
}

static gboolean
is_total (const TowImport *import, int row)
{
  static const char *const words[] = { "total", "totals", "grandtotal", "sum",
                                       "summe", "gesamt", "somme",      NULL };
  const char *id = get_text (import, row, TOW_MEANING_ID);
  const char *first =
      tow_grid_get (import->sheet, row, tow_grid_get_cell_column (import->sheet, row, 0)).text;
  g_auto (TowTitle) title = tow_title_parse (*id != '\0' ? id : first);

  return g_strv_contains (words, title.key) && *get_text (import, row, TOW_MEANING_TANKER) == '\0';
}

static void
find_rows (TowReading *self)
{
  TowImport *import = self->import;
  int first = import->columns.header + 1;
  int end = tow_grid_get_n_rows (import->sheet);

  if (first > 0 && take_units_row (self, first))
    first++;
  if (end - first > 1 && is_total (import, end - 1))
    tow_notes_add (import->notes, _ ("row %d holds totals, and is left out"),
                   tow_grid_get_row_number (import->sheet, --end));
  for (int row = first; row < end; row++)
    if (!is_filler (import, row))
      g_array_append_val (import->rows, row);

  self->n_jobs = (int) import->rows->len;
  if (self->n_jobs == 0)
    tow_reading_fail (self, TOW_NONE, TOW_N_MEANINGS, TOW_REMEDY_NONE,
                      _ ("the table has no jobs below its header"));
  if (self->n_jobs > TOW_MAX_JOBS)
    {
      import->past_limit = TRUE;
      tow_reading_fail (self, TOW_MAX_JOBS, TOW_N_MEANINGS, TOW_REMEDY_NONE,
                        _ ("more than the limit of %d jobs"), TOW_MAX_JOBS);
      self->n_jobs = 0;
    }
}

/* A separator inside a cell without quotes moves every later value into the wrong column. */
static void
check_widths (TowReading *self)
{
  const TowImport *import = self->import;

  if (tow_grid_get_separator (import->sheet) == '\0' || import->columns.header == TOW_NONE)
    return;
  for (int job = 0; job < self->n_jobs; job++)
    {
      int row = g_array_index (import->rows, int, job);

      if (tow_grid_get_cell_column (import->sheet, row,
                                    tow_grid_count_cells (import->sheet, row) - 1)
          >= tow_grid_get_row_width (import->sheet, import->columns.header))
        tow_reading_fail (self, job, TOW_N_MEANINGS, TOW_REMEDY_NONE,
                          _ ("more cells than the header has; a cell with “%c” in it needs quotes"),
                          tow_grid_get_separator (import->sheet));
    }
}

enum
{
  SEEN_POINT = 1 << 0,
  SEEN_COMMA = 1 << 1,
  SEEN_OPEN_COMMA = 1 << 2, /* "8,000" */
};

static guint
look_for_marks (const TowReading *self, TowMeaning meaning)
{
  guint seen = 0;

  for (int job = 0; job < self->n_jobs; job++)
    {
      TowGridCell cell =
          tow_grid_get (self->import->sheet, g_array_index (self->import->rows, int, job),
                        self->import->columns.of[meaning]);
      g_autofree char *text = cell.kind == TOW_CELL_TEXT && strpbrk (cell.text, ".,") != NULL
                                  ? tow_value_fold (cell.text)
                                  : NULL;
      double value;

      if (text == NULL)
        continue;
      if (tow_value_find_mark (text) != '\0')
        seen |= tow_value_find_mark (text) == '.' ? SEEN_POINT : SEEN_COMMA;
      else if (strchr (text, ',') != NULL
               && tow_value_read_number (text, '\0', &value, NULL) == TOW_READ_AMBIGUOUS)
        seen |= SEEN_OPEN_COMMA;
    }
  return seen;
}

/* A column's own numbers count first, then the table's, then the separator. */
static void
find_marks (TowReading *self)
{
  static const char by_evidence[] = {
    [SEEN_POINT] = '.', [SEEN_COMMA] = ',', [SEEN_POINT | SEEN_COMMA] = '\0'
  };
  const guint evidence = SEEN_POINT | SEEN_COMMA;
  guint seen[TOW_N_MEANINGS] = { 0 };
  guint all = 0;

  if (self->options->decimal != TOW_DECIMAL_AUTO)
    {
      memset (self->marks, self->options->decimal == TOW_DECIMAL_POINT ? '.' : ',',
              sizeof self->marks);
      return;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (number_columns); i++)
    all |= seen[number_columns[i]] = look_for_marks (self, number_columns[i]);
  if ((all & evidence) == 0 && tow_grid_get_separator (self->import->sheet) == ',')
    {
      if (all & SEEN_OPEN_COMMA)
        tow_notes_add (self->import->notes,
                       _ ("a comma in a number is read as a mark between thousands"));
      all = SEEN_POINT;
    }
  for (TowMeaning meaning = 0; meaning < TOW_N_MEANINGS; meaning++)
    self->marks[meaning] = by_evidence[(seen[meaning] & evidence) ?: (all & evidence)];
}

static void
note_unknown_units (TowReading *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (number_columns); i++)
    {
      TowMeaning meaning = number_columns[i];
      const char *unit = self->units[meaning];

      if (meaning != TOW_MEANING_WEIGHT && meaning != TOW_MEANING_FUEL && *unit != '\0'
          && !tow_value_is_dash (unit) && tow_value_find_unit (unit) == 0
          && !tow_unit_is_clock (unit) && !g_str_has_suffix (unit, "m:ss"))
        tow_notes_add (self->import->notes, _ ("“%s” is no known unit of time, and is ignored"),
                       unit);
    }
}

void
tow_reading_survey (TowReading *self)
{
  for (TowMeaning meaning = 0; meaning < TOW_N_MEANINGS; meaning++)
    {
      g_auto (TowTitle) title =
          tow_title_parse (get_text (self->import, self->import->columns.header, meaning));

      self->units[meaning] = g_steal_pointer (&title.unit);
    }
  find_rows (self);
  check_widths (self);
  find_marks (self);
  note_unknown_units (self);
}
