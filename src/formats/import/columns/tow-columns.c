#include "formats/import/columns/tow-columns.h"

#include "engine/problem/tow-details.h"
#include "formats/import/cells/tow-words.h"
#include "formats/tow-text.h"

/* Dates are looked for in the first so many columns. */
#define MOST_DATED 200
/* A title over several columns reaches no further. */
#define WIDEST_GROUP 8

TowColumns
tow_columns_none (TowSheetKind kind)
{
  TowColumns self = { tow_schema_get (kind), kind, TOW_NONE, TOW_NONE, TOW_NONE };

  for (int meaning = 0; meaning < TOW_MOST_MEANINGS; meaning++)
    self.of[meaning] = self.twin[meaning] = self.date[meaning] = TOW_NONE;
  return self;
}

/* The time whose dates a key such as "readydate" names, or TOW_NONE. */
static int
find_dated (const TowSchema *schema, const char *key)
{
  g_autofree char *stem =
      g_str_has_suffix (key, "date") ? g_strndup (key, strlen (key) - strlen ("date")) : NULL;

  for (int meaning = 0; stem != NULL && meaning < schema->n; meaning++)
    if (schema->meanings[meaning].field.kind == TOW_KIND_TIME
        && tow_schema_rank (schema, meaning, stem) != TOW_NONE)
      return meaning;
  return TOW_NONE;
}

int
tow_columns_rank (const TowSchema *schema, int meaning, const char *key)
{
  const int rank = tow_schema_rank (schema, meaning, key);

  if (rank != TOW_NONE || schema->meanings[meaning].field.kind != TOW_KIND_TIME
      || !g_str_has_suffix (key, "time"))
    return rank;

  g_autofree char *stem = g_strndup (key, strlen (key) - strlen ("time"));
  const int stem_rank = tow_schema_rank (schema, meaning, stem);
  return stem_rank != TOW_NONE ? G_MAXINT16 + stem_rank : TOW_NONE;
}

int
tow_columns_find_meaning (const TowSchema *schema, const char *key)
{
  for (int meaning = 0; meaning < schema->n; meaning++)
    if (tow_columns_rank (schema, meaning, key) != TOW_NONE)
      return meaning;
  return TOW_NONE;
}

static gboolean
is_known (const TowSchema *schema, const char *key)
{
  return tow_columns_find_meaning (schema, key) != TOW_NONE || find_dated (schema, key) != TOW_NONE;
}

/* The text above a column's title, which may begin further left. */
static const char *
find_upper (const TowColumns *self, const TowGrid *sheet, int column)
{
  int left = column;

  while (left > 0 && left > column - WIDEST_GROUP
         && *tow_grid_get (sheet, self->upper, left).text == '\0')
    left--;
  return tow_grid_get (sheet, self->upper, left).text;
}

TowTitle
tow_columns_get_title (const TowColumns *self, const TowGrid *sheet, int column)
{
  const char *text = tow_grid_get (sheet, self->header, column).text;
  const char *above = tow_grid_get (sheet, self->upper, column).text;
  TowTitle lower = tow_title_parse (*text != '\0' ? text : above);

  if (self->upper == TOW_NONE || *text == '\0' || g_str_equal (text, above))
    return lower;

  g_auto (TowTitle) upper = tow_title_parse (find_upper (self, sheet, column));
  g_autofree char *both = g_strconcat (upper.key, lower.key, NULL);
  if (*above == '\0' && *lower.key == '\0')
    return lower;
  /* "Type" under "Tanker" is not the receiver's. */
  if (is_known (self->schema, both)
      || (g_str_equal (upper.key, "tanker") && self->kind == TOW_SHEET_JOBS
          && (*above != '\0' || g_str_equal (lower.key, "type"))))
    {
      g_free (lower.key);
      lower.key = g_steal_pointer (&both);
    }
  if (*above != '\0' && !is_known (self->schema, lower.key) && is_known (self->schema, upper.key))
    {
      /* Then the lower row holds units. */
      g_autofree char *joined = g_strconcat (above, " (", text, ")", NULL);
      g_auto (TowTitle) whole = tow_title_parse (joined);

      if (tow_title_says_more (&whole) || *whole.rest == '\0' || !g_str_equal (upper.key, "tanker"))
        {
          tow_title_clear (&lower);
          return tow_title_parse (joined);
        }
    }
  tow_title_complete (&lower, &upper);
  return lower;
}

static GString *
dup_whole_name (const TowColumns *self, const TowGrid *sheet, int column)
{
  const char *above = tow_grid_get (sheet, self->upper, column).text;
  const char *text = tow_grid_get (sheet, self->header, column).text;
  GString *name = g_string_new (!g_str_equal (above, text) ? above : "");

  g_string_append_printf (name, "%s%s", name->len > 0 && *text != '\0' ? " " : "", text);
  if (name->len == 0)
    tow_grid_append_letters (name, column);
  return name;
}

TowName
tow_columns_get_label (const TowColumns *self, const TowGrid *sheet, int column)
{
  g_autoptr (GString) name = dup_whole_name (self, sheet, column);
  gboolean is_twice = column > TOW_MAX_DETAILS;

  for (int earlier = 0; earlier < column && !is_twice; earlier++)
    {
      g_autoptr (GString) other = dup_whole_name (self, sheet, earlier);

      is_twice = g_string_equal (name, other);
    }
  if (is_twice)
    tow_grid_append_letters (g_string_append_c (name, ' '), column);
  return tow_name (name->str);
}

char *
tow_columns_dup_name (const TowColumns *self, const TowGrid *sheet, int column)
{
  g_autoptr (GString) name = dup_whole_name (self, sheet, column);

  return tow_text_excerpt (name->str);
}

/* Finds a column by its whole title, or else by the title without its unit. */
static int
find_title (const TowGrid *sheet, int row, const char *name)
{
  g_autofree char *whole = tow_value_fold (name);
  g_auto (TowTitle) wanted = tow_title_parse (name);
  int found = TOW_NONE;

  for (int i = 0; i < tow_grid_count_cells (sheet, row); i++)
    {
      int column = tow_grid_get_cell_column (sheet, row, i);
      g_autofree char *text = tow_value_fold (tow_grid_get (sheet, row, column).text);
      g_auto (TowTitle) title = tow_title_parse (text);

      if (g_str_equal (text, whole))
        return column;
      if (found == TOW_NONE && *title.key != '\0' && g_str_equal (title.key, wanted.key))
        found = column;
    }
  return found;
}

typedef struct
{
  int column;
  char *key;
  gboolean is_hidden;
} Key;

static void
clear_key (gpointer key)
{
  g_free (((Key *) key)->key);
}

/* Whether the planner has said what the column's title means. */
static gboolean
take_named (TowColumns *self, const TowGrid *sheet, int column, const TowImportOptions *options)
{
  const TowName key = options != NULL && options->said != NULL && column < TOW_MAX_DETAILS
                          ? tow_options_get_meaning (options, self->kind,
                                                     tow_columns_get_label (self, sheet, column))
                          : NULL;
  const int meaning = key != NULL ? tow_schema_find (self->schema, key) : TOW_NONE;

  if (meaning != TOW_NONE && self->of[meaning] != TOW_NONE)
    self->twin[meaning] = column;
  else if (meaning != TOW_NONE)
    tow_columns_assign (self, column, meaning);
  return key != NULL;
}

/* Of the columns whose meanings are still to be found. */
static GArray *
dup_keys (TowColumns *self, const TowGrid *sheet, const TowImportOptions *options)
{
  GArray *keys = g_array_new (FALSE, FALSE, sizeof (Key));

  g_array_set_clear_func (keys, clear_key);
  for (int column = 0; column < tow_grid_get_n_columns (sheet) && self->details == TOW_NONE;
       column++)
    if (g_str_equal (tow_grid_get (sheet, self->header, column).text, TOW_DETAILS_TITLE))
      self->details = column;
    else if (!take_named (self, sheet, column, options)
             && (*tow_grid_get (sheet, self->header, column).text != '\0'
                 || *tow_grid_get (sheet, self->upper, column).text != '\0'))
      {
        g_auto (TowTitle) title = tow_columns_get_title (self, sheet, column);

        /* "Weight (lb)" is the aircraft's, and "Bingo (lb)" no time. */
        if (title.fuel_unit == NULL || title.zone.kind != TOW_ZONE_NONE
            || !(tow_words_has (TOW_WORDS_WEIGHT_TITLES, title.key)
                 || g_str_equal (title.key, "bingo")))
          g_array_append_vals (keys,
                               &(Key){ column, g_steal_pointer (&title.key),
                                       tow_grid_is_column_hidden (sheet, column) },
                               1);
      }
  return keys;
}

static gboolean
is_free (const TowColumns *self, int column)
{
  return tow_columns_get_meaning (self, column) == TOW_NONE;
}

static void
match_meaning (TowColumns *self, const GArray *keys, int meaning)
{
  int best = G_MAXINT;

  for (guint i = 0; i < keys->len; i++)
    {
      const Key *key = &g_array_index (keys, Key, i);
      const int fit = tow_columns_rank (self->schema, meaning, key->key);
      const int rank = fit + (key->is_hidden ? 2 * G_MAXINT16 : 0);

      if (fit == TOW_NONE || rank > best || !is_free (self, key->column))
        continue;
      self->twin[meaning] = rank == best ? key->column : TOW_NONE;
      if (rank < best)
        self->of[meaning] = key->column;
      best = rank;
    }
}

/* "Planned offload" is the offload, where no title says so plainly. */
static void
match_qualified (TowColumns *self, const Key *key)
{
  g_autofree char *stem = is_free (self, key->column) && !is_known (self->schema, key->key)
                              ? tow_words_extract (TOW_PATTERN_QUALIFIER, key->key)
                              : NULL;
  const int meaning = stem != NULL ? tow_columns_find_meaning (self->schema, stem) : TOW_NONE;
  const TowKind kind = self->schema->meanings[MAX (meaning, 0)].field.kind;

  if (meaning != TOW_NONE && self->of[meaning] == TOW_NONE && !(self->chosen >> meaning & 1)
      && (kind == TOW_KIND_TIME || kind == TOW_KIND_DURATION || kind == TOW_KIND_FUEL)
      && !tow_schema_is_loose (self->schema, meaning,
                               tow_columns_rank (self->schema, meaning, stem)))
    self->of[meaning] = key->column;
}

/* "Due date" holds only the dates where another column, such as "Due time" or a "Time" behind it,
 * holds the rest. */
static void
match_date (TowColumns *self, const GArray *keys, guint index)
{
  const Key *key = &g_array_index (keys, Key, index);
  const int meaning = find_dated (self->schema, key->key);

  if (meaning == TOW_NONE || self->date[meaning] != TOW_NONE || !is_free (self, key->column))
    return;
  for (guint i = 0; i < keys->len; i++)
    {
      const Key *other = &g_array_index (keys, Key, i);

      if (!g_str_has_suffix (other->key, "date")
          && tow_columns_rank (self->schema, meaning, other->key) != TOW_NONE)
        self->date[meaning] = key->column;
    }
  if (self->date[meaning] == TOW_NONE && index + 1 < keys->len && self->of[meaning] == TOW_NONE
      && g_str_equal (key[1].key, "time"))
    {
      self->date[meaning] = key->column;
      self->of[meaning] = key[1].column;
    }
}

/* Of several columns "Date", each belongs to the time beside it. */
static void
share_dates (TowColumns *self, const GArray *keys, int date)
{
  TowColumns shared = *self;
  const int first = tow_columns_get_meaning (self, self->of[date] - 1);
  const int side =
      first != TOW_NONE && self->schema->meanings[first].field.kind == TOW_KIND_TIME ? -1 : 1;

  shared.of[date] = shared.twin[date] = TOW_NONE;
  for (guint i = 0; i < keys->len; i++)
    {
      const Key *key = &g_array_index (keys, Key, i);
      const int beside = tow_columns_get_meaning (self, key->column + side);

      if (tow_schema_rank (self->schema, date, key->key) == TOW_NONE)
        continue;
      if (beside == TOW_NONE || self->schema->meanings[beside].field.kind != TOW_KIND_TIME)
        return;
      shared.date[beside] = key->column;
    }
  *self = shared;
}

TowColumns
tow_columns_match (const TowGrid *sheet, TowSheetKind kind, int upper, int row,
                   const TowImportOptions *options)
{
  TowColumns self = tow_columns_none (kind);
  const int date = tow_schema_find (self.schema, "date");

  self.upper = upper;
  self.header = row;

  g_autoptr (GArray) keys = dup_keys (&self, sheet, options);
  for (int meaning = 0; meaning < self.schema->n; meaning++)
    {
      const char *name = tow_options_get_column (options, kind, meaning);

      if (name == NULL)
        continue;
      self.chosen |= G_GUINT64_CONSTANT (1) << meaning;
      self.of[meaning] = find_title (sheet, row, name);
      if (self.of[meaning] == TOW_NONE && upper != TOW_NONE)
        self.of[meaning] = find_title (sheet, upper, name);
    }
  for (guint i = 0; i < MIN (keys->len, MOST_DATED); i++)
    match_date (&self, keys, i);
  for (int meaning = 0; meaning < self.schema->n; meaning++)
    if (!(self.chosen >> meaning & 1) && self.of[meaning] == TOW_NONE)
      match_meaning (&self, keys, meaning);
  for (guint i = 0; i < MIN (keys->len, MOST_DATED) && tow_columns_count (&self) > 0; i++)
    match_qualified (&self, &g_array_index (keys, Key, i));
  if (date != TOW_NONE && self.twin[date] != TOW_NONE)
    share_dates (&self, keys, date);
  return self;
}

int
tow_columns_count (const TowColumns *self)
{
  int n = 0;

  for (int meaning = 0; meaning < self->schema->n; meaning++)
    n += self->of[meaning] != TOW_NONE;
  return n;
}

gboolean
tow_columns_give_duration (const TowColumns *self)
{
  return self->of[TOW_MEANING_DURATION] != TOW_NONE
         || (self->of[TOW_MEANING_END] != TOW_NONE
             && (self->of[TOW_MEANING_START] != TOW_NONE
                 || self->of[TOW_MEANING_RELEASE] != TOW_NONE));
}

int
tow_columns_get_meaning (const TowColumns *self, int column)
{
  for (int meaning = 0; column >= 0 && meaning < self->schema->n; meaning++)
    if (self->of[meaning] == column)
      return meaning;
    else if (self->date[meaning] == column)
      return self->kind == TOW_SHEET_JOBS ? TOW_MEANING_DATE : meaning;
  return TOW_NONE;
}

void
tow_columns_assign (TowColumns *self, int column, int meaning)
{
  for (int other = 0; other < self->schema->n; other++)
    {
      if (self->of[other] == column)
        self->of[other] = self->twin[other];
      if (self->date[other] == column || self->of[other] == TOW_NONE)
        self->date[other] = TOW_NONE;
      if (self->of[other] == self->twin[other] || self->twin[other] == column || other == meaning)
        self->twin[other] = TOW_NONE;
    }
  if (meaning == TOW_NONE)
    return;
  self->of[meaning] = column;
  self->chosen |= G_GUINT64_CONSTANT (1) << meaning;
}
