/* tow_columns_find(): which row of a sheet, or which two, are its header. */
#include "formats/import/tow-columns.h"

#define HEADER_ROWS 50
#define SAMPLED_ROWS 200

static int
find_letters (const TowGrid *sheet, const char *name)
{
  int column = 0;

  if (strlen (name) > 2 || name[strspn (name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")] != '\0')
    return TOW_NONE;
  for (; *name != '\0'; name++)
    column = column * 26 + *name - 'A' + 1;
  return column <= tow_grid_get_n_columns (sheet) ? column - 1 : TOW_NONE;
}

/* Whether a row holds no values, but words under the titles; and whether any of those is a unit. */
static gboolean
has_only_words (const TowGrid *sheet, const TowColumns *columns, int row, gboolean *has_unit)
{
  for (int i = 0; i < tow_grid_count_cells (sheet, row); i++)
    {
      const int column = tow_grid_get_cell_column (sheet, row, i);
      const int meaning = tow_columns_get_meaning (columns, column);
      const char *text = tow_grid_get (sheet, row, column).text;
      g_autofree char *bracketed = g_strconcat ("(", text, NULL);
      g_auto (TowTitle) title = tow_title_parse (bracketed);
      const gboolean is_unit = tow_title_says_more (&title) && *title.rest == '\0'
                               && text[strspn (text, "0123456789.,")] != '\0';

      if (g_ascii_isdigit (*text)
          && (!is_unit || meaning == TOW_NONE
              || (title.priorities == TOW_PRIORITIES_AUTO && !g_str_has_prefix (text, "1000"))))
        return FALSE;
      *has_unit |= is_unit && meaning != TOW_NONE
                   && columns->schema->meanings[meaning].field.kind != TOW_KIND_NAME;
    }
  return TRUE;
}

/* Whether the row above the header has titles of groups, such as "Times (Z)". A title of the whole
 * sheet stands alone at the left. */
static gboolean
has_groups (const TowGrid *sheet, int row)
{
  gboolean says_more = FALSE;

  for (int i = 0; i < tow_grid_count_cells (sheet, row); i++)
    {
      g_auto (TowTitle) title = tow_title_parse (
          tow_grid_get (sheet, row, tow_grid_get_cell_column (sheet, row, i)).text);

      says_more |= (tow_title_says_more (&title) || g_str_equal (title.key, "tanker"))
                   && (i > 0 || tow_grid_count_cells (sheet, row) > 1
                       || tow_grid_get_cell_column (sheet, row, 0)
                              > tow_grid_get_cell_column (sheet, row + 1, 0));
    }
  return says_more;
}

static gboolean
is_adjacent (const TowGrid *sheet, int row)
{
  return row >= 0 && row + 1 < tow_grid_get_n_rows (sheet)
         && tow_grid_get_row_number (sheet, row + 1) == tow_grid_get_row_number (sheet, row) + 1;
}

static int
count_known (const TowColumns *self)
{
  int n = tow_columns_count (self);

  for (int meaning = 0; meaning < self->schema->n; meaning++)
    n += self->date[meaning] != TOW_NONE;
  return n;
}

/* The header with the row below or above it, where that says more. */
static TowColumns
widen (const TowGrid *sheet, TowSheetKind kind, const TowColumns *single, const char *const *names)
{
  const int row = single->header;
  gboolean has_unit = FALSE;

  if (is_adjacent (sheet, row) && has_only_words (sheet, single, row + 1, &has_unit))
    {
      const TowColumns both = tow_columns_match (sheet, kind, row, row + 1, names);

      if (count_known (&both) + has_unit > count_known (single))
        return both;
    }
  if (is_adjacent (sheet, row - 1) && has_only_words (sheet, single, row, &has_unit))
    {
      const TowColumns both = tow_columns_match (sheet, kind, row - 1, row, names);

      if (count_known (&both) + has_groups (sheet, row - 1) > count_known (single))
        return both;
    }
  return *single;
}

/* Whether the cells are numbers of aircraft: not types, and not the numbers of the rows. */
static gboolean
holds_counts (const TowColumns *self, const TowGrid *sheet, int column)
{
  g_auto (TowTitle) title = tow_columns_get_title (self, sheet, column);
  gboolean counts_rows = g_str_equal (title.key, "number");
  int n_filled = 0;
  int n_counts = 0;

  for (int row = self->header + 1; row < MIN (tow_grid_get_n_rows (sheet), SAMPLED_ROWS); row++)
    {
      const char *text = tow_grid_get (sheet, row, column).text;
      const gsize digits = strspn (text, "0123456789");

      n_filled += *text != '\0';
      n_counts += digits > 0 && (digits < 3 || g_str_equal (title.key, "aircraft"))
                  && (strlen (text + digits) < 3 || g_str_has_suffix (text, "ship"));
      counts_rows &= *text == '\0' || g_ascii_strtoll (text, NULL, 10) == n_filled;
    }
  return 2 * n_counts >= n_filled && !counts_rows;
}

/* "Aircraft" is their type or their number. */
static void
settle_aircraft (TowColumns *self, const TowGrid *sheet)
{
  const int type = tow_schema_find (self->schema, "type");
  const int count = tow_schema_find (self->schema, "aircraft");

  if (type == TOW_NONE || count == TOW_NONE || self->chosen >> count & 1)
    return;
  if (self->of[count] != TOW_NONE && !holds_counts (self, sheet, self->of[count]))
    self->of[count] = self->twin[count] = TOW_NONE;
  if (self->of[count] == TOW_NONE && self->of[type] != TOW_NONE && !(self->chosen >> type & 1))
    {
      g_auto (TowTitle) title = tow_columns_get_title (self, sheet, self->of[type]);

      if (tow_schema_rank (self->schema, count, title.key) != TOW_NONE
          && holds_counts (self, sheet, self->of[type]))
        tow_columns_assign (self, self->of[type], count);
    }
}

/* The first cell below the header; without a day and a clock if it is no time. */
static TowStamp
sample_time (const TowColumns *self, const TowGrid *sheet, int column)
{
  g_autofree char *text = tow_value_fold (tow_grid_get (sheet, self->header + 1, column).text);
  TowStamp stamp;

  return tow_value_read_stamp (text, &stamp) ? stamp : (TowStamp){ 0 };
}

static gboolean
is_beside (const TowColumns *self, const TowGrid *sheet, int column, const char *const *titles)
{
  g_auto (TowTitle) title = tow_columns_get_title (self, sheet, column);

  return column >= 0 && tow_columns_get_meaning (self, column) == TOW_NONE
         && g_strv_contains (titles, title.key);
}

/* A date and its time may stand side by side, one of them with no title of its own. */
static void
settle_neighbours (TowColumns *self, const TowGrid *sheet)
{
  static const char *const time_titles[] = { "", "time", "zeit", "uhrzeit", "heure", NULL };
  static const char *const date_titles[] = { "", "day", "tag", "jour", NULL };
  const int date = tow_schema_find (self->schema, "date");

  if (date != TOW_NONE && self->of[date] != TOW_NONE && self->of[TOW_MEANING_RELEASE] == TOW_NONE
      && !(self->chosen >> TOW_MEANING_RELEASE & 1)
      && is_beside (self, sheet, self->of[date] + 1, time_titles + 1))
    self->of[TOW_MEANING_RELEASE] = self->of[date] + 1;
  for (int meaning = 0; meaning < self->schema->n; meaning++)
    {
      const int column = self->of[meaning];

      if (column == TOW_NONE || self->schema->meanings[meaning].field.kind != TOW_KIND_TIME
          || self->date[meaning] != TOW_NONE)
        continue;

      const TowStamp own = sample_time (self, sheet, column);
      const TowStamp next = sample_time (self, sheet, column + 1);
      if (own.day != 0 && own.clock == 0 && next.day == 0 && next.has_clock
          && is_beside (self, sheet, column + 1, time_titles))
        {
          self->date[meaning] = column;
          self->of[meaning] = column + 1;
        }
      for (int side = -1; side <= 1 && own.day == 0 && own.has_clock; side += 2)
        if (sample_time (self, sheet, column + side).day != 0
            && is_beside (self, sheet, column + side, date_titles))
          self->date[meaning] = column + side;
    }
}

TowColumns
tow_columns_find (const TowGrid *sheet, TowSheetKind kind, const char *const *names)
{
  TowColumns best = tow_columns_none (kind);
  int fullest = 0;

  for (int row = 0; row < MIN (tow_grid_get_n_rows (sheet), HEADER_ROWS); row++)
    {
      TowColumns found = tow_columns_match (sheet, kind, TOW_NONE, row, names);

      if (tow_grid_count_cells (sheet, row) > tow_grid_count_cells (sheet, fullest))
        fullest = row;
      if (tow_columns_count (&found) > 0)
        found = widen (sheet, kind, &found, names);
      if (tow_columns_count (&found) > tow_columns_count (&best))
        best = found;
    }
  if (tow_columns_count (&best) < 2 && tow_grid_get_n_rows (sheet) > 0)
    {
      const TowColumns full = tow_columns_match (sheet, kind, TOW_NONE, fullest, names);

      best = kind == TOW_SHEET_JOBS || tow_columns_count (&best) == 0 ? full : best;
    }
  for (int meaning = 0; names != NULL && meaning < best.schema->n; meaning++)
    if (names[meaning] != NULL && best.of[meaning] == TOW_NONE
        && find_letters (sheet, names[meaning]) != TOW_NONE)
      tow_columns_assign (&best, find_letters (sheet, names[meaning]), meaning);
  settle_aircraft (&best, sheet);
  settle_neighbours (&best, sheet);
  return best;
}
