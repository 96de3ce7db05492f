#include "config.h"

#include "formats/import/cells/tow-words.h"
#include "formats/import/values/tow-reading-numbers.h"
#include "model/fields/tow-cell.h"
#include <glib/gi18n.h>
#include <math.h>

#define LIGHTEST_AIRCRAFT 5000

enum
{
  SEEN_POINT = 1 << 0,
  SEEN_COMMA = 1 << 1,
  SEEN_OPEN_COMMA = 1 << 2, /* "8,000" */
  SEEN_OPEN_POINT = 1 << 3,
};

static guint
look_for_marks (const TowReading *self, int meaning)
{
  const TowKind kind = self->schema->meanings[meaning].field.kind;
  guint seen = 0;

  if (kind == TOW_KIND_NAME || kind == TOW_KIND_NAMES || self->columns.of[meaning] == TOW_NONE)
    return 0;
  for (int record = 0; record < self->n; record++)
    {
      const TowGridCell cell = tow_reading_get_cell (self, record, meaning);
      g_autofree char *text = cell.kind == TOW_CELL_TEXT && strpbrk (cell.text, ".,") != NULL
                                  ? tow_value_fold (cell.text)
                                  : NULL;
      const char *unit;
      double value;

      if (text == NULL)
        continue;
      if (tow_value_find_mark (text) != '\0')
        seen |= tow_value_find_mark (text) == '.' ? SEEN_POINT : SEEN_COMMA;
      else if (strchr (text, ',') != NULL
               && tow_value_read_number (text, '\0', &value, &unit) == TOW_READ_AMBIGUOUS)
        seen |= SEEN_OPEN_COMMA;
      else if (strchr (text, '.') != NULL
               && tow_value_read_number (text, '\0', &value, &unit) == TOW_READ_AMBIGUOUS)
        seen |= SEEN_OPEN_POINT;
    }
  return seen;
}

/* A column's own numbers count first, then the table's, then the separator. */
void
tow_reading_find_marks (TowReading *self)
{
  static const TowDecimal by_evidence[] = { [SEEN_POINT] = TOW_DECIMAL_POINT,
                                            [SEEN_COMMA] = TOW_DECIMAL_COMMA,
                                            [SEEN_POINT | SEEN_COMMA] = TOW_DECIMAL_AUTO };
  const guint evidence = SEEN_POINT | SEEN_COMMA;
  const TowDecimal given = self->importer->options->answers[TOW_CHOICE_DECIMAL];
  guint seen[TOW_MOST_MEANINGS] = { 0 };
  guint all = 0;

  for (int meaning = 0; meaning < self->schema->n; meaning++)
    all |= seen[meaning] = look_for_marks (self, meaning);
  if ((all & evidence) == 0 && tow_grid_get_separator (self->sheet) == ',')
    {
      if (all & SEEN_OPEN_COMMA && given == TOW_DECIMAL_AUTO)
        tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_DECIMAL,
                          _ ("a comma in a number is read as a mark between thousands"));
      all = SEEN_POINT;
    }
  for (int meaning = 0; meaning < self->schema->n; meaning++)
    {
      const TowDecimal decimal =
          given ?: by_evidence[(seen[meaning] & evidence) ?: (all & evidence)];

      self->marks[meaning] = "\0.,"[decimal];
      if (seen[meaning] & ~evidence)
        tow_reading_assume (self, TOW_CHOICE_DECIMAL, (int) decimal);
    }
}

gboolean
tow_reading_check_number (TowReading *self, int record, int meaning, double value)
{
  const TowField *field = &self->schema->meanings[meaning].field;
  const int column = self->columns.of[meaning];
  g_autoptr (GError) cause = NULL;

  if (field->kind == TOW_KIND_COUNT || field->flags & TOW_FIELD_WHOLE)
    {
      g_autofree char *excerpt =
          tow_text_excerpt (tow_reading_get_cell (self, record, meaning).text);

      if (tow_cell_check_count (value, excerpt, &cause))
        return TRUE;
      tow_reading_fail (self, record, column, TOW_CHOICE_NONE, "%s", cause->message);
    }
  else if (value <= 0 && field->flags & TOW_FIELD_POSITIVE)
    tow_reading_fail_cell (self, record, column, TOW_CHOICE_NONE, _ ("must be above 0, got %s"));
  else if (value < 0)
    tow_reading_fail_cell (self, record, column, TOW_CHOICE_NONE,
                           _ ("must not be negative, got %s"));
  else if (value > TOW_MAX_AMOUNT)
    tow_reading_fail (self, record, column, TOW_CHOICE_NONE, _ ("past the limit of %g"),
                      TOW_MAX_AMOUNT);
  else
    return TRUE;
  return FALSE;
}

double
tow_reading_parse_number (TowReading *self, int record, int meaning, const char *text,
                          const char **rest)
{
  double value = NAN;
  const TowRead read =
      tow_value_read_number (text, tow_reading_get_mark (self, record, meaning), &value, rest);

  return tow_reading_check (self, record, self->columns.of[meaning], read,
                            N_ ("“%s” is not a number"))
             ? value
             : NAN;
}

/* 3, 2 or 1; 0 for any other text. */
static double
read_level (const char *text)
{
  static const char *const levels[][8] = { { "low", "lo", "l", "niedrig", "basse", "faible" },
                                           { "medium", "med", "m", "normal", "mittel", "moyenne" },
                                           { "high", "hi", "h", "hoch", "haute" } };

  for (gsize i = 0; i < G_N_ELEMENTS (levels); i++)
    if (g_strv_contains (levels[i], text))
      return (double) i + 1;
  return 0;
}

/* "1A1" comes before "1A2", "1B1" and "2A1": its first figure is its rank, and the rest a fraction
 * that keeps that order. A letter alone counts from A. 0 for any other text. */
static double
read_code (const char *text)
{
  if (*text >= 'a' && *text <= 'f' && text[1] == '\0')
    return *text - 'a' + 1;
  if (*text < '1' || *text > '9' || !g_ascii_islower (text[1]) || strlen (text) > 3
      || (text[2] != '\0' && !g_ascii_isdigit (text[2]))
      || (text[2] == '\0' && read_level (text + 1) > 0))
    return 0;
  return *text - '0' + (text[1] - 'a') * 0.03 + MAX (text[2] - '1', 0) * 0.003;
}

/* "P1" and "1st" are ranks; "1 - High" and "1 (low)" show which end is which. */
static double
read_priority (TowReading *self, int record, int meaning, const char *text, TowPriorities *shown)
{
  if (read_code (text) > 0)
    {
      *shown = TOW_PRIORITIES_RANK;
      return read_code (text);
    }

  const gsize prefix = strspn (text, "prio#");
  const char *rest = "";
  const double value = tow_reading_parse_number (
      self, record, meaning, text + prefix + strspn (text + prefix, " "), &rest);
  g_autofree char *word = g_strstrip (g_strdelimit (g_strdup (rest), "-=:()", ' '));

  if (prefix > 0 || g_strv_contains ((const char *[]){ "st", "nd", "rd", "th", NULL }, rest))
    *shown = TOW_PRIORITIES_RANK;
  else if (read_level (word) > 0 && read_level (word) != 2)
    *shown = (value <= 1) == (read_level (word) == 3) ? TOW_PRIORITIES_RANK : TOW_PRIORITIES_WEIGHT;
  else if (*rest != '\0' && read_level (word) == 0 && !isnan (value))
    {
      tow_reading_fail_cell (self, record, self->columns.of[meaning], TOW_CHOICE_NONE,
                             _ ("“%s” is not a number"));
      return NAN;
    }
  return value;
}

/* The last rank has the weight 1. A revised sheet keeps the weights of the one before it, so that a
 * rank past that one's last gets a fraction. */
static void
turn_ranks (TowReading *self, int meaning, const gboolean *is_number, double last,
            gboolean are_codes)
{
  TowImporter *importer = self->importer;

  last = importer->last_rank > 0 ? importer->last_rank : are_codes ? floor (last) : last;
  importer->last_rank = last == floor (last) && last < G_MAXINT ? (int) last : 0;
  for (int record = 0; record < self->n; record++)
    {
      const double rank = tow_reading_get_value (self, record, meaning).number;
      const double weight = rank <= last ? last + 1 - rank : 1 / (rank - last + 1);

      if (is_number[record])
        tow_reading_set_value (self, record, meaning,
                               (TowValue){ .number = are_codes ? round (weight * 1e4) / 1e4
                                                               : fmin (weight, TOW_MAX_AMOUNT) });
    }
}

static void
read_priorities (TowReading *self, int meaning)
{
  const int column = self->columns.of[meaning];
  const TowTitle *title = &self->titles[meaning];
  TowPriorities shown =
      g_str_equal (title->key, "rank") ? TOW_PRIORITIES_RANK : TOW_PRIORITIES_AUTO;
  g_autofree gboolean *is_number = g_new0 (gboolean, self->n + 1);
  int worded = TOW_NONE;
  double last = -1;
  gboolean are_codes = FALSE;
  gboolean differ = FALSE;

  for (int record = 0; record < self->n; record++)
    {
      g_autofree char *text = tow_value_fold (tow_reading_get_cell (self, record, meaning).text);
      const double level = g_ascii_isdigit (*text) ? 0 : read_level (text);
      const double value = *text == '\0' ? NAN : level ?: read_priority (self, record, meaning, text, &shown);

      if (isnan (value) || !tow_reading_check_number (self, record, meaning, value))
        continue;
      tow_reading_set_value (self, record, meaning, (TowValue){ .number = value + 0.0 });
      is_number[record] = level == 0;
      worded = level > 0 ? record : worded;
      are_codes |= read_code (text) > 0;
      differ |= level == 0 && last >= 0 && value != last;
      last = level == 0 ? MAX (last, value) : last;
    }
  if (last < 0)
    return;
  if (last >= LIGHTEST_AIRCRAFT && g_str_equal (title->key, "weight") && !self->importer->is_export)
    tow_reading_note (
        self, TOW_NONE, column, TOW_CHOICE_NONE,
        _ ("it is read as the cost of a minute late, and not as the aircraft’s weight"));
  if (worded != TOW_NONE)
    tow_reading_doubt (self, worded, column,
                       _ ("“%s” stands among numbers, and high, medium and low are 3, 2 and 1"));

  const gboolean is_asked =
      self->importer->options->answers[TOW_CHOICE_PRIORITY] != TOW_PRIORITIES_AUTO;
  shown = title->priorities ?: shown;
  if (self->importer->options->asks && self->kind == TOW_SHEET_JOBS && !is_asked && differ
      && shown == TOW_PRIORITIES_AUTO && !tow_words_has (TOW_WORDS_WEIGHT_TITLES, title->key))
    {
      tow_reading_fail (self, TOW_NONE, column, TOW_CHOICE_PRIORITY,
                        _ ("is number 1 the most important, or the highest number?"));
      return;
    }
  if (tow_reading_assume (self, TOW_CHOICE_PRIORITY, (int) (shown ?: TOW_PRIORITIES_WEIGHT))
      == TOW_PRIORITIES_WEIGHT)
    {
      if (g_str_has_prefix (title->key, "pri") && shown == TOW_PRIORITIES_AUTO && !is_asked)
        tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_PRIORITY,
                          _ ("priority is read as weight: a larger number is more important"));
      return;
    }
  /* A rank means nothing apart from the jobs' own. */
  if (self->kind != TOW_SHEET_JOBS)
    tow_reading_fail (self, TOW_NONE, column, TOW_CHOICE_NONE,
                      _ ("ranks cannot be read here; give weights on all sheets"));
  else if (!is_asked)
    tow_reading_note (self, TOW_NONE, column, TOW_CHOICE_PRIORITY,
                      _ ("priority 1 is read as the most important, and gets the largest weight"));
  turn_ranks (self, meaning, is_number, last, are_codes);
}

static void
read_plain (TowReading *self, int record, int meaning)
{
  const gboolean is_count = self->schema->meanings[meaning].field.kind == TOW_KIND_COUNT;
  g_autofree char *text = tow_value_fold (tow_reading_get_cell (self, record, meaning).text);
  const char *rest = "";
  const double value =
      tow_reading_parse_number (self, record, meaning, text + (is_count && *text == 'x'), &rest);

  if (!isnan (value) && *rest != '\0'
      && !(is_count && g_strv_contains ((const char *[]){ "x", "-ship", "ship", NULL }, rest)))
    tow_reading_fail_cell (self, record, self->columns.of[meaning], TOW_CHOICE_NONE,
                           _ ("“%s” is not a number"));
  else if (!isnan (value) && tow_reading_check_number (self, record, meaning, value))
    tow_reading_set_value (self, record, meaning,
                           is_count ? (TowValue){ .count = (int) value }
                                    : (TowValue){ .number = value + 0.0 });
}

void
tow_reading_read_numbers (TowReading *self, int meaning)
{
  if (tow_reading_means (self, meaning, "weight"))
    read_priorities (self, meaning);
  else
    for (int record = 0; record < self->n; record++)
      if (!tow_reading_is_empty (self, record, meaning))
        read_plain (self, record, meaning);
}
