/* tow_columns_find(): which row of a sheet, or which two, are its header. */
#include "formats/import/columns/tow-columns.h"

#include "formats/import/cells/tow-words.h"

#define HEADER_ROWS 50
#define MOST_RIVALS 200
#define SAMPLED_ROWS 200
#define ENOUGH_TITLES 8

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
widen (const TowGrid *sheet, TowSheetKind kind, const TowColumns *single,
       const TowImportOptions *options)
{
  const int row = single->header;
  gboolean has_unit = FALSE;

  if (is_adjacent (sheet, row) && has_only_words (sheet, single, row + 1, &has_unit))
    {
      const TowColumns both = tow_columns_match (sheet, kind, row, row + 1, options);

      if (count_known (&both) + has_unit > count_known (single))
        return both;
    }
  if (is_adjacent (sheet, row - 1) && has_only_words (sheet, single, row, &has_unit))
    {
      const TowColumns both = tow_columns_match (sheet, kind, row - 1, row, options);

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

static gboolean
has_same_cells (const TowColumns *self, const TowGrid *sheet, int a, int b)
{
  for (int row = self->header + 1; row < MIN (tow_grid_get_n_rows (sheet), SAMPLED_ROWS); row++)
    if (*tow_grid_get (sheet, row, b).text != '\0'
        && !g_str_equal (tow_grid_get (sheet, row, a).text, tow_grid_get (sheet, row, b).text))
      return FALSE;
  return TRUE;
}

/* Whether most of the first rows have a time there, that no mere number could be. */
static gboolean
holds_times (const TowColumns *self, const TowGrid *sheet, int column)
{
  int balance = 0;
  gboolean is_plain = FALSE;

  for (int row = self->header + 1;
       row < MIN (tow_grid_get_n_rows (sheet), self->header + HEADER_ROWS); row++)
    {
      g_autofree char *text = tow_value_fold (tow_grid_get (sheet, row, column).text);
      TowStamp stamp;
      const gboolean is_time = strlen (text) > 3 && strchr (text, '.') == NULL
                               && tow_value_read_stamp (text, &stamp) && stamp.has_clock;

      balance += is_time ? 1 : -(*text != '\0');
      is_plain |= is_time && (*text == '0' || strpbrk (text, ":z") != NULL);
    }
  return balance > 0 && is_plain;
}

/* Whether a column that is left over could be meant in place of the one that was taken. */
static gboolean
is_rival (const TowColumns *self, const TowGrid *sheet, int meaning, int column,
          const TowTitle *title)
{
  if (self->of[meaning] == TOW_NONE)
    return self->kind == TOW_SHEET_JOBS && meaning == TOW_MEANING_RELEASE
           && self->of[TOW_MEANING_START] == TOW_NONE && holds_times (self, sheet, column);

  g_auto (TowTitle) taken = tow_columns_get_title (self, sheet, self->of[meaning]);
  const int rank = tow_columns_rank (self->schema, meaning, title->key);
  if (rank != TOW_NONE)
    return !tow_schema_is_loose (self->schema, meaning, rank)
           && !tow_words_has (TOW_WORDS_UNIQUE_TITLES, taken.key)
           && !g_str_has_prefix (taken.key, "job")
           && !(meaning == 0
                && tow_words_match (TOW_PATTERN_TYPE,
                                    tow_grid_get (sheet, self->header + 1, column).text))
           && !has_same_cells (self, sheet, self->of[meaning], column);
  /* "Length" may be the aircraft's. */
  return g_str_equal (taken.key, "length")
         && (title->minutes > 0 || tow_words_match (TOW_PATTERN_DURATION_TITLE, title->key))
         && g_ascii_isdigit (*tow_grid_get (sheet, self->header + 1, column).text)
         && !holds_times (self, sheet, column);
}

static void
find_rivals (TowColumns *self, const TowGrid *sheet, const TowImportOptions *options)
{
  const int end = self->details != TOW_NONE ? self->details : tow_grid_get_n_columns (sheet);

  for (int column = 0; column < MIN (end, MOST_RIVALS); column++)
    {
      if (tow_columns_get_meaning (self, column) != TOW_NONE
          || tow_grid_is_column_hidden (sheet, column)
          || tow_options_get_meaning (options, self->kind,
                                      tow_columns_get_label (self, sheet, column))
                 != NULL)
        continue;

      g_auto (TowTitle) title = tow_columns_get_title (self, sheet, column);
      for (int meaning = 0; meaning < self->schema->n; meaning++)
        if (!(self->chosen >> meaning & 1) && self->twin[meaning] == TOW_NONE
            && (title.fuel_unit == NULL || title.zone.kind != TOW_ZONE_NONE
                || self->schema->meanings[meaning].field.kind == TOW_KIND_FUEL)
            && (options->into == NULL || self->of[meaning] != TOW_NONE)
            && is_rival (self, sheet, meaning, column, &title))
          self->twin[meaning] = column;
    }
}

TowColumns
tow_columns_find (const TowGrid *sheet, TowSheetKind kind, const TowImportOptions *options)
{
  TowColumns best = tow_columns_none (kind);
  int fullest = 0;

  for (int row = 0; row < MIN (tow_grid_get_n_rows (sheet), HEADER_ROWS); row++)
    {
      TowColumns found = tow_columns_match (sheet, kind, TOW_NONE, row, options);

      if (tow_grid_count_cells (sheet, row) > tow_grid_count_cells (sheet, fullest))
        fullest = row;
      if (tow_columns_count (&found) > 0)
        found = widen (sheet, kind, &found, options);
      if (tow_columns_count (&found) > tow_columns_count (&best))
        best = found;
      /* Below a row of known titles and then one of figures, no better header is to come. */
      if (tow_columns_count (&best) >= ENOUGH_TITLES && row > best.header + 1)
        break;
    }
  if (tow_columns_count (&best) < 2 && tow_grid_get_n_rows (sheet) > 0)
    {
      const TowColumns full = tow_columns_match (sheet, kind, TOW_NONE, fullest, options);

      best = kind == TOW_SHEET_JOBS || tow_columns_count (&best) == 0 ? full : best;
    }
  for (int meaning = 0; meaning < best.schema->n; meaning++)
    {
      const char *name = tow_options_get_column (options, kind, meaning);

      if (name != NULL && best.of[meaning] == TOW_NONE && find_letters (sheet, name) != TOW_NONE)
        tow_columns_assign (&best, find_letters (sheet, name), meaning);
    }
  settle_aircraft (&best, sheet);
  settle_neighbours (&best, sheet);
  if (options != NULL && kind <= TOW_SHEET_TANKERS && best.header != TOW_NONE)
    find_rivals (&best, sheet, options);
  return best;
}
