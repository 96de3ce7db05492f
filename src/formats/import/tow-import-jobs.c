/* The jobs, tankers and slots of a table's rows. */
#include "config.h"

#include "formats/import/tow-import-private.h"
#include "formats/tow-text.h"
#include <glib/gi18n.h>
#include <math.h>

#define LONGEST_TEXT 100000
#define MOST_NOTES 20

typedef struct
{
  TowReading *reading;
  TowProblem *problem;
  GHashTable *jobs;      /* id to the number of its row */
  GHashTable *tankers;   /* id to its index */
  GHashTable *spellings; /* likewise, by the folded id */
} Build;

static gboolean
has_column (const Build *self, TowMeaning meaning)
{
  return self->reading->import->columns.of[meaning] != TOW_NONE;
}

static gboolean
is_empty (const Build *self, int job, TowMeaning meaning)
{
  return *tow_reading_get (self->reading, job, meaning) == '\0';
}

static TowName
read_name (Build *self, int job, TowMeaning meaning)
{
  const TowImport *import = self->reading->import;
  const char *text = tow_reading_get (self->reading, job, meaning);

  if (tow_grid_get (import->sheet, g_array_index (import->rows, int, job),
                    import->columns.of[meaning])
          .kind
      == TOW_CELL_BROKEN)
    tow_reading_fail_cell (self->reading, job, meaning, TOW_REMEDY_NONE, NULL);
  else if (strnlen (text, LONGEST_TEXT + 1) > LONGEST_TEXT)
    tow_reading_fail (self->reading, job, meaning, TOW_REMEDY_NONE,
                      _ ("longer than the limit of %d bytes"), LONGEST_TEXT);
  else if (*text != '\0')
    return tow_name (text);
  return NULL;
}

static TowName
read_id (Build *self, int job)
{
  const TowImport *import = self->reading->import;
  TowName id = read_name (self, job, TOW_MEANING_ID);
  int earlier = tow_index_get (self->jobs, id);

  if (is_empty (self, job, TOW_MEANING_ID))
    tow_reading_fail (self->reading, job, TOW_MEANING_ID, TOW_REMEDY_NONE, _ ("must not be empty"));
  else if (earlier != TOW_NONE)
    {
      g_autofree char *excerpt = tow_text_excerpt (id);

      tow_reading_fail (self->reading, job, TOW_MEANING_ID, TOW_REMEDY_NONE,
                        _ ("“%s” is in row %d too"), excerpt, earlier);
    }
  else if (id != NULL)
    tow_index_set (self->jobs, id,
                   tow_grid_get_row_number (import->sheet, g_array_index (import->rows, int, job)));
  return id != NULL ? id : tow_name ("");
}

static TowTime
measure_slot (Build *self, int job, const TowJobTimes *times)
{
  TowMeaning meaning =
      is_empty (self, job, TOW_MEANING_START) ? TOW_MEANING_START : TOW_MEANING_END;

  if (is_empty (self, job, meaning))
    tow_reading_fail (self->reading, job, meaning, TOW_REMEDY_NONE, _ ("must not be empty"));
  else if (times->start == TOW_NEVER || times->end == TOW_NEVER)
    return TOW_NEVER;
  else if (times->end <= times->start)
    tow_reading_fail_cell (self->reading, job, meaning, TOW_REMEDY_NONE,
                           _ ("“%s” is not after the start"));
  else
    return tow_reading_to_time (self->reading, job, meaning,
                                tow_time_to_minutes (times->end - times->start));
  return TOW_NEVER;
}

/* TOW_NEVER on a fault. */
static TowTime
read_duration (Build *self, int job)
{
  TowReading *reading = self->reading;
  const char *unit = reading->units[TOW_MEANING_DURATION];
  g_autofree char *text = tow_value_fold (tow_reading_get (reading, job, TOW_MEANING_DURATION));
  gboolean one_colon = strchr (text, ':') != NULL && strchr (text, ':') == strrchr (text, ':');
  double scale = tow_value_find_unit (unit);
  double minutes = 0;

  if (*text == '\0')
    tow_reading_fail (reading, job, TOW_MEANING_DURATION, TOW_REMEDY_NONE, _ ("must not be empty"));
  else if (!tow_reading_check (reading, job, TOW_MEANING_DURATION,
                               tow_value_read_minutes (
                                   text, tow_reading_get_mark (reading, job, TOW_MEANING_DURATION),
                                   scale > 0 ? scale : 1, &minutes),
                               _ ("“%s” is not a duration, such as 12 or 0:12")))
    return TOW_NEVER;
  /* Under "(min)", "12:30" may be minutes and seconds; "0:12" is hardly twelve seconds. */
  else if (one_colon && scale > 0 && scale < 60 && minutes >= 60)
    tow_reading_fail_cell (reading, job, TOW_MEANING_DURATION, TOW_REMEDY_NONE,
                           _ ("“%s” does not fit the unit in the column’s title"));
  else if (!(minutes * (double) TOW_MINUTE >= 0.5))
    tow_reading_fail_cell (reading, job, TOW_MEANING_DURATION, TOW_REMEDY_NONE,
                           _ ("must be above 0, got %s"));
  else if (one_colon && (g_str_equal (unit, "mm:ss") || g_str_equal (unit, "m:ss")))
    minutes /= 60;
  if (!(minutes * (double) TOW_MINUTE >= 0.5))
    return TOW_NEVER;
  return tow_reading_to_time (reading, job, TOW_MEANING_DURATION, minutes);
}

/* All cells and the title must agree on the unit: nothing is converted. */
static gboolean
take_fuel_unit (Build *self, const char *unit)
{
  TowName *known = &self->problem->settings.fuel_unit;
  TowName name = tow_name (g_str_equal (unit, "lbs") ? "lb" : unit);

  if (*unit != '\0' && *known == NULL)
    *known = name;
  return *unit == '\0' || g_ascii_strcasecmp (*known, name) == 0;
}

static double
read_amount (Build *self, int job, TowMeaning meaning, double fallback)
{
  TowReading *reading = self->reading;
  g_autofree char *text = is_empty (self, job, meaning)
                              ? NULL
                              : tow_value_fold (tow_reading_get (reading, job, meaning));
  const char *unit = "";
  double value = fallback;
  TowRead read;

  if (text == NULL)
    return fallback;
  read = tow_value_read_number (text, tow_reading_get_mark (reading, job, meaning), &value,
                                meaning == TOW_MEANING_FUEL ? &unit : NULL);
  if (!tow_reading_check (reading, job, meaning,
                          unit[strspn (unit, "abcdefghijklmnopqrstuvwxyz")] == '\0' ? read
                                                                                    : TOW_READ_BAD,
                          _ ("“%s” is not a number")))
    return fallback;
  if (!take_fuel_unit (self, unit))
    tow_reading_fail_cell (reading, job, meaning, TOW_REMEDY_NONE,
                           _ ("“%s” has another unit than the rest of the fuel"));
  else if (value < 0)
    tow_reading_fail_cell (reading, job, meaning, TOW_REMEDY_NONE,
                           _ ("must not be negative, got %s"));
  else if (value > TOW_MAX_AMOUNT)
    tow_reading_fail (reading, job, meaning, TOW_REMEDY_NONE, _ ("past the limit of %g"),
                      TOW_MAX_AMOUNT);
  return value;
}

/* Such a table was exported, so its tankers are spelt as a scenario has them. */
static gboolean
has_own_titles (const TowImport *import)
{
  static const char *const titles[] = { "id", "release", "duration (min)", "weight", "due" };

  for (int column = 0; column < (int) G_N_ELEMENTS (titles); column++)
    if (!g_str_has_prefix (tow_grid_get (import->sheet, import->columns.header, column).text,
                           titles[column]))
      return FALSE;
  return TRUE;
}

/* "Shell 1" beside "SHELL 1" is a slip of the hand, not one more tanker, unless a scenario has
 * both. */
static int
find_other_spelling (Build *self, TowName id)
{
  g_autofree char *folded = tow_value_fold (id);
  TowName key = g_str_equal (folded, "?") ? id : tow_name (folded);
  int tanker = tow_index_get (self->spellings, key);
  const TowProblem *into = self->reading->options->into;
  gboolean distinct =
      tanker != TOW_NONE
      && (has_own_titles (self->reading->import)
          || (into != NULL && tow_problem_find_tanker (into, id) != TOW_NONE
              && tow_problem_find_tanker (into, self->problem->tankers[tanker].id) != TOW_NONE));

  if (tanker == TOW_NONE && self->problem->n_tankers < TOW_MAX_TANKERS)
    tow_index_set (self->spellings, key, self->problem->n_tankers);
  else if (tanker != TOW_NONE && self->reading->import->notes->len < MOST_NOTES)
    tow_notes_add (self->reading->import->notes,
                   distinct ? _ ("“%s” and “%s” are taken for two tankers")
                            : _ ("“%s” is taken for the tanker “%s”"),
                   id, self->problem->tankers[tanker].id);
  return distinct ? TOW_NONE : tanker;
}

/* Adds it if it is new. TOW_NONE past the limit. */
static int
find_tanker (Build *self, int job, TowName id)
{
  int index = tow_index_get (self->tankers, id);

  if (index == TOW_NONE)
    index = find_other_spelling (self, id);
  if (index == TOW_NONE && self->problem->n_tankers < TOW_MAX_TANKERS)
    {
      TowTanker tanker = tow_tanker_make (id);

      index = tow_problem_add_tanker (self->problem, &tanker);
    }
  if (index != TOW_NONE)
    tow_index_set (self->tankers, id, index);
  else if (!self->reading->import->past_limit)
    tow_reading_fail (self->reading, job, TOW_N_MEANINGS, TOW_REMEDY_NONE,
                      _ ("more than the limit of %d tankers"), TOW_MAX_TANKERS);
  self->reading->import->past_limit |= index == TOW_NONE;
  return index;
}

/* Ids between semicolons, or else commas. A backslash keeps the next character in the id. */
static TowNames
read_allowed (Build *self, int job)
{
  TowName list = read_name (self, job, TOW_MEANING_TANKERS);
  g_autoptr (GPtrArray) ids = NULL;
  g_autoptr (GString) id = NULL;
  const char *separators;

  if (list == NULL || g_ascii_strcasecmp (list, "any") == 0
      || g_ascii_strcasecmp (list, "all") == 0)
    return NULL;
  ids = g_ptr_array_sized_new (4);
  id = g_string_new (NULL);
  separators = strchr (list, ';') != NULL ? ";" : ",\n";
  for (const char *c = list; c == list || c[-1] != '\0'; c++)
    {
      if (*c == '\\' && c[1] != '\0')
        g_string_append_c (id, *++c);
      else if (*c != '\0' && strchr (separators, *c) == NULL)
        g_string_append_c (id, *c);
      else
        {
          int tanker = *tow_text_strip (id->str) != '\0' && !self->reading->import->past_limit
                           ? find_tanker (self, job, tow_name (id->str))
                           : TOW_NONE;

          if (tanker != TOW_NONE
              && !g_ptr_array_find (ids, self->problem->tankers[tanker].id, NULL))
            g_ptr_array_add (ids, (gpointer) self->problem->tankers[tanker].id);
          g_string_truncate (id, 0);
        }
    }
  return tow_names ((const char *const *) ids->pdata, (int) ids->len);
}

static gboolean
read_pin (Build *self, int job)
{
  static const char *const yes[] = { "yes", "y",    "true", "x",    "1", "pinned",
                                     "ja",  "wahr", "oui",  "vrai", "✓", NULL };
  static const char *const no[] = { "",     "no",     "n",   "false", "0",
                                    "nein", "falsch", "non", "faux",  NULL };
  g_autofree char *text = tow_value_fold (tow_reading_get (self->reading, job, TOW_MEANING_PINNED));

  if (!g_strv_contains (yes, text) && !g_strv_contains (no, text))
    tow_reading_fail_cell (self->reading, job, TOW_MEANING_PINNED, TOW_REMEDY_NONE,
                           _ ("“%s” is neither yes nor no"));
  return g_strv_contains (yes, text);
}

static TowSlot
read_slot (Build *self, int job, TowTime start)
{
  TowName id = read_name (self, job, TOW_MEANING_TANKER);
  int tanker = id != NULL ? find_tanker (self, job, id) : TOW_NONE;
  gboolean pinned = read_pin (self, job);

  if (start != TOW_NEVER && has_column (self, TOW_MEANING_TANKER)
      && is_empty (self, job, TOW_MEANING_TANKER))
    tow_reading_fail (self->reading, job, TOW_MEANING_TANKER, TOW_REMEDY_NONE,
                      _ ("a job with a start needs a tanker"));
  return start != TOW_NEVER && tanker != TOW_NONE ? (TowSlot){ start, tanker, pinned }
                                                  : TOW_NO_SLOT;
}

static void
add_job (Build *self, int row, const TowJobTimes *times)
{
  TowJob job = { .id = read_id (self, row),
                 .aircraft = 1,
                 .duration = TOW_NEVER,
                 .due = times->due,
                 .deadline = times->deadline };
  TowSlot slot = read_slot (self, row, times->start);

  if (has_column (self, TOW_MEANING_DURATION))
    job.duration = read_duration (self, row);
  else if (tow_columns_suffice (&self->reading->import->columns))
    job.duration = measure_slot (self, row, times);
  job.release = times->release != TOW_NEVER ? times->release : 0;
  if (job.due == TOW_NEVER && job.duration != TOW_NEVER)
    job.due = tow_reading_to_time (self->reading, row, TOW_MEANING_DUE,
                                   tow_time_to_minutes (job.release)
                                       + self->problem->settings.tightness
                                             * tow_time_to_minutes (job.duration));
  job.weight = read_amount (self, row, TOW_MEANING_WEIGHT, 1);
  job.fuel = read_amount (self, row, TOW_MEANING_FUEL, 0);
  job.type = read_name (self, row, TOW_MEANING_TYPE);
  job.system = read_name (self, row, TOW_MEANING_SYSTEM);
  job.tankers = read_allowed (self, row);
  job.note = read_name (self, row, TOW_MEANING_NOTE);
  tow_problem_add_job (self->problem, &job);
  self->problem->slots[row] = slot;
}

static void
settle_priorities (Build *self)
{
  const TowImport *import = self->reading->import;
  g_auto (TowTitle) title = tow_title_parse (
      tow_grid_get (import->sheet, import->columns.header, import->columns.of[TOW_MEANING_WEIGHT])
          .text);
  TowJob *jobs = self->problem->jobs;
  double last = 0;

  if (!self->reading->options->rank)
    {
      if (g_str_has_prefix (title.key, "pri"))
        tow_notes_add (import->notes,
                       _ ("priority is read as weight: a larger number is more important"));
      return;
    }
  for (int job = 0; job < self->problem->n_jobs; job++)
    last = fmax (last, jobs[job].weight);
  for (int job = 0; job < self->problem->n_jobs; job++)
    if (!is_empty (self, job, TOW_MEANING_WEIGHT))
      jobs[job].weight = fmin (last + 1 - jobs[job].weight, TOW_MAX_AMOUNT);
}

static void
note_defaults (Build *self)
{
  static const TowMeaning defaulted[] = { TOW_MEANING_RELEASE, TOW_MEANING_WEIGHT,
                                          TOW_MEANING_DUE };
  const TowImport *import = self->reading->import;

  for (gsize i = 0; i < G_N_ELEMENTS (defaulted); i++)
    {
      int first = 0;
      int n = 0;

      for (int job = self->reading->n_jobs - 1; job >= 0 && has_column (self, defaulted[i]); job--)
        if (is_empty (self, job, defaulted[i]))
          {
            first = tow_grid_get_row_number (import->sheet, g_array_index (import->rows, int, job));
            n++;
          }
      if (n > 0)
        tow_notes_add (import->notes,
                       ngettext ("%d empty cell of “%s” takes the default, in row %d",
                                 "%d empty cells of “%s” take the default, first in row %d",
                                 (gulong) n),
                       n, tow_meaning_name (defaulted[i]), first);
    }
  if (has_column (self, TOW_MEANING_TANKER) != has_column (self, TOW_MEANING_START))
    tow_notes_add (
        import->notes,
        _ ("a schedule needs both a tanker and a start column, so the jobs have no slots"));
}

static int
compare_tankers (const void *a, const void *b)
{
  const char *first = ((const TowTanker *) a)->id;
  const char *second = ((const TowTanker *) b)->id;
  gsize same = 0;
  gsize digits[2];

  /* "T2" before "T10", the same in every locale. */
  while (first[same] != '\0' && first[same] == second[same] && !g_ascii_isdigit (first[same]))
    same++;
  digits[0] = strspn (first + same, "0123456789");
  digits[1] = strspn (second + same, "0123456789");
  if (digits[0] > 0 && digits[1] > 0 && digits[0] != digits[1])
    return digits[0] < digits[1] ? -1 : 1;
  return strcmp (first, second);
}

/* Fills up to the number asked for, in an order that does not depend on that of the rows. */
static void
finish_tankers (Build *self)
{
  const TowImportOptions *options = self->reading->options;
  TowProblem *problem = self->problem;
  g_autofree int *places = g_new (int, TOW_MAX_TANKERS);

  for (int number = 1; problem->n_tankers
                       < CLAMP (options->tankers, options->needs_tanker ? 1 : 0, TOW_MAX_TANKERS);
       number++)
    {
      g_autofree char *id = g_strdup_printf ("T%d", number);

      find_tanker (self, TOW_NONE, tow_name (id));
    }
  if (problem->n_tankers == 0)
    return;
  qsort (problem->tankers, (gsize) problem->n_tankers, sizeof (TowTanker), compare_tankers);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    places[tow_index_get (self->tankers, problem->tankers[tanker].id)] = tanker;
  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->slots[job].tanker != TOW_NONE)
      problem->slots[job].tanker = places[problem->slots[job].tanker];
}

TowProblem *
tow_reading_dup_problem (TowReading *reading)
{
  g_autoptr (GHashTable) jobs = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) tankers = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) spellings = g_hash_table_new (NULL, NULL);
  Build self = { reading, tow_problem_new (), jobs, tankers, spellings };
  g_autofree TowJobTimes *times = tow_reading_dup_times (reading, &self.problem->origin);

  if (reading->options->into != NULL)
    self.problem->settings = reading->options->into->settings;
  if (!take_fuel_unit (&self, reading->units[TOW_MEANING_FUEL]))
    tow_reading_fail (reading, TOW_NONE, TOW_MEANING_FUEL, TOW_REMEDY_NONE,
                      _ ("“%s” has another unit than the rest of the fuel"),
                      reading->units[TOW_MEANING_FUEL]);
  for (int job = 0; job < reading->n_jobs; job++)
    add_job (&self, job, &times[job]);
  settle_priorities (&self);
  note_defaults (&self);
  finish_tankers (&self);
  return self.problem;
}
