#include "config.h"

#include "engine/problem/tow-flight.h"
#include "formats/import/cells/tow-words.h"
#include "formats/import/times/tow-times.h"
#include "formats/import/tow-import-jobs.h"
#include "formats/import/tow-import-slots.h"
#include "formats/import/values/tow-values.h"
#include "model/commands/tow-starter.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>
#include <math.h>

/* Below this, a number under "Bingo" is minutes. */
#define LEAST_BINGO_FUEL 500

static TowJobLine *
get_row (const TowReading *self, int record)
{
  return tow_reading_get_record (self, record);
}

static gboolean
has_column (const TowReading *self, TowMeaning meaning)
{
  return self->columns.of[meaning] != TOW_NONE;
}

static void
find_origin (TowReading *self)
{
  for (int record = 0;
       record < self->n && has_column (self, TOW_MEANING_ORIGIN) && !self->importer->frame.is_given;
       record++)
    {
      const char *text = tow_reading_get_cell (self, record, TOW_MEANING_ORIGIN).text;
      g_autoptr (GError) error = NULL;
      TowOrigin origin = { TOW_ORIGIN_NONE };

      if (*text == '\0')
        continue;
      if (!tow_origin_parse (text, &origin, &error))
        tow_reading_fail (self, record, self->columns.of[TOW_MEANING_ORIGIN], TOW_CHOICE_NONE, "%s",
                          error->message);
      tow_importer_set_origin (self->importer, origin);
    }
}

/* "Bingo" is a time to some, and to others the fuel at which a receiver must go home. Returns a
 * record whose cell leaves that open, or TOW_NONE; where it is fuel, the column is dropped. */
static int
settle_bingo (TowReading *self)
{
  const TowTitle *title = &self->titles[TOW_MEANING_DEADLINE];
  gboolean is_fuel = FALSE;
  gboolean is_round = TRUE;
  int sample = TOW_NONE;

  if (!g_str_equal (title->key, "bingo") || tow_title_says_more (title)
      || self->columns.chosen >> TOW_MEANING_DEADLINE & 1)
    return TOW_NONE;
  for (int record = 0; record < self->n; record++)
    {
      g_autofree char *text =
          tow_value_fold (tow_reading_get_cell (self, record, TOW_MEANING_DEADLINE).text);
      const char *rest = "";
      double value = 0;

      if (*text == '\0')
        continue;
      if (tow_value_read_number (text, '.', &value, &rest) != TOW_READ_OK || *text == '0')
        return TOW_NONE;

      const gboolean has_unit = *rest == 'k' || *rest == '#' || g_str_has_prefix (rest, "lb");
      const gboolean has_decimal = strlen (strchr (text, '.') ?: "") == 2 && value < 30;
      if (!has_unit && !has_decimal && (*rest != '\0' || value < LEAST_BINGO_FUEL))
        return TOW_NONE;
      is_fuel |= has_unit || has_decimal || (value > 2400 && fmod (value, 50) == 0);
      is_round &= fmod (value, 50) == 0;
      sample = record;
    }
  if (sample == TOW_NONE || !is_fuel)
    return is_round ? sample : TOW_NONE;
  tow_reading_note_cell (self, sample, self->columns.of[TOW_MEANING_DEADLINE], TOW_CHOICE_NONE,
                         _ ("“%s” is taken for fuel, and not for a deadline"));
  self->columns.of[TOW_MEANING_DEADLINE] =
      self->importer->layout->of[TOW_SHEET_JOBS].columns.of[TOW_MEANING_DEADLINE] = TOW_NONE;
  return TOW_NONE;
}

static gboolean
is_refuelled_twice (TowReading *self, int record, int earlier)
{
  const char *key = self->titles[TOW_MEANING_ID].key;
  const TowJobLine *rows[] = { get_row (self, record), get_row (self, earlier) };
  TowTime ready[2];

  for (int i = 0; i < 2; i++)
    ready[i] = !tow_reading_is_empty (self, i == 0 ? record : earlier, TOW_MEANING_RELEASE)
                   ? rows[i]->job.release
                   : rows[i]->start;
  return *key != '\0' && !tow_words_has (TOW_WORDS_UNIQUE_TITLES, key) && ready[0] != ready[1]
         && ready[0] != TOW_NEVER && ready[1] != TOW_NEVER;
}

/* A callsign that stands twice is one flight, whose jobs are numbered. */
static void
settle_ids (TowReading *self)
{
  const int column = self->columns.of[TOW_MEANING_ID];
  g_autoptr (GHashTable) last = g_hash_table_new (NULL, NULL);    /* to its latest record */
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL); /* of flights, so far */

  for (int record = 0; record < self->n; record++)
    {
      const TowName id = get_row (self, record)->job.id;
      const int earlier = id != NULL ? tow_index_get (last, id) : TOW_NONE;
      g_autofree char *excerpt = earlier != TOW_NONE ? tow_text_excerpt (id) : NULL;

      if (tow_reading_is_empty (self, record, TOW_MEANING_ID))
        tow_reading_fail (self, record, column, TOW_CHOICE_NONE, _ ("must not be empty"));
      else if (earlier != TOW_NONE && !is_refuelled_twice (self, record, earlier)
               && !(self->asked & 1U << TOW_CHOICE_TIMES))
        tow_reading_fail (self, record, column, TOW_CHOICE_NONE, _ ("“%s” is in row %d too"),
                          excerpt, tow_reading_get_number (self, earlier));
      else if (earlier != TOW_NONE && !g_hash_table_contains (numbers, id))
        {
          tow_index_set (numbers, id, 0);
          if (tow_reading_get_number (self, earlier) != tow_reading_get_number (self, record))
            tow_reading_note (
                self, record, column, TOW_CHOICE_NONE,
                _ ("“%s” is in row %d too, so it is one flight that refuels more than once"),
                excerpt, tow_reading_get_number (self, earlier));
        }
      tow_index_set (last, id, record);
    }
  for (int record = 0; record < self->n && g_hash_table_size (numbers) > 0; record++)
    {
      TowJob *job = &get_row (self, record)->job;
      const TowName callsign = job->id;
      int number = tow_index_get (numbers, callsign);

      if (number == TOW_NONE)
        continue;
      while (g_hash_table_contains (last, job->id))
        {
          g_autofree char *id = g_strdup_printf ("%s/%d", callsign, ++number);

          job->id = tow_name (id);
        }
      job->flight = job->flight ?: callsign;
      tow_index_set (numbers, callsign, number);
      self->importer->given |= 1U << TOW_MEANING_FLIGHT;
      self->importer->is_numbered = TRUE;
    }
}

static gboolean
can_derive (const TowReading *self, int record, const TowJob *job)
{
  const char *key = NULL;
  g_autofree char *doubt = tow_job_dup_doubt (self->importer->problem, job, &key);

  return !tow_reading_is_empty (self, record, tow_schema_find (self->schema, "fuel"))
         && (doubt == NULL || !g_str_equal (key, "duration"));
}

/* The types, each once, whose jobs have fuel and yet no duration. */
static GPtrArray *
dup_unrated (const TowReading *self)
{
  GPtrArray *types = g_ptr_array_new ();
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (int record = 0; record < self->n && types->len < TOW_MAX_TYPES; record++)
    {
      const TowJob *job = &get_row (self, record)->job;

      if (job->fuel > 0 && job->type != NULL && !g_hash_table_contains (seen, job->type)
          && !can_derive (self, record, job) && g_hash_table_add (seen, (gpointer) job->type))
        g_ptr_array_add (types, (gpointer) job->type);
    }
  return types;
}

/* Gives a type the rate that was typed for it, else that of the starter list if that is wanted.
 * Returns whether it has one then. */
static gboolean
give_rate (TowReading *self, TowName id, gboolean *is_listed)
{
  TowProblem *problem = self->importer->problem;
  const TowName typed = tow_options_get_rate (self->importer->options, id);
  const TowType *known = tow_problem_find_type (problem, id);
  g_autoptr (GError) error = NULL;
  TowType listed = { id };

  *is_listed = tow_starter_find_type (problem, id, &listed);

  const gboolean takes_list =
      *is_listed && self->importer->options->answers[TOW_CHOICE_RATES] == TOW_RATES_STARTER;
  TowType type = known != NULL ? *known : takes_list ? listed : (TowType){ id };
  type.rate = takes_list ? listed.rate : 0;
  if (typed != NULL
      && !tow_cell_parse (problem, &tow_type_fields, TOW_TYPE_FIELD_RATE, typed, &type, &error))
    tow_remarks_say (self->importer->remarks, TRUE, TOW_CHOICE_NONE, _ ("the rate of %s: %s"), id,
                     error->message);
  else if (type.rate > 0 && known != NULL)
    *(TowType *) known = type;
  else if (type.rate > 0 && problem->types->len < TOW_MAX_TYPES)
    g_array_append_val (problem->types, type);
  return type.rate > 0;
}

/* A table of types and offloads has durations only once there are rates. */
static void
settle_rates (TowReading *self)
{
  const TowImportOptions *options = self->importer->options;

  if (tow_columns_give_duration (&self->columns) || options->into != NULL)
    return;

  g_autoptr (GPtrArray) types = dup_unrated (self);
  g_autoptr (GPtrArray) lacking = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  gboolean offers_list = FALSE;
  gboolean uses_list = FALSE;
  for (guint i = 0; i < types->len; i++)
    {
      gboolean is_listed = FALSE;
      const gboolean has_rate = give_rate (self, types->pdata[i], &is_listed);
      const gboolean is_typed = tow_options_get_rate (options, types->pdata[i]) != NULL;

      offers_list |= is_listed && !has_rate;
      uses_list |= has_rate && !is_typed;
      if (!has_rate)
        g_ptr_array_add (lacking, types->pdata[i]);
      if (has_rate && !is_typed)
        g_ptr_array_remove_index (types, i--);
    }
  self->importer->unrated =
      types->len > 0 ? tow_names ((const char *const *) types->pdata, (int) types->len) : NULL;

  g_autofree char *list = g_strjoinv (", ", (char **) lacking->pdata);
  if (uses_list)
    tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                      _ ("the starter list’s rates are illustrative, and no flight data"));
  if (options->revises || lacking->len == 0)
    return;
  /* The window shows the columns, and the command line has to name them. */
  if (!options->asks && self->importer->problem->types->len == 0)
    tow_reading_lack_column (self, TOW_MEANING_DURATION, "duration");
  if (offers_list && tow_reading_assume (self, TOW_CHOICE_RATES, TOW_RATES_AUTO) == TOW_RATES_AUTO)
    tow_reading_fail (
        self, TOW_NONE, self->columns.of[TOW_MEANING_TYPE], TOW_CHOICE_RATES,
        _ ("where no column has the durations, they can come from the starter list’s rates"));
  else
    tow_reading_fail (self, TOW_NONE, TOW_NONE, TOW_CHOICE_RATE,
                      _ ("no column has the durations, and these types have no rate, in fuel a "
                         "minute for one aircraft: %s"),
                      list);
}

/* What counts as late, for a job with a deadline in a table without due times. */
static void
settle_due (TowReading *self, TowJob *job)
{
  const TowImportOptions *options = self->importer->options;
  const TowLate late = options->answers[TOW_CHOICE_LATE];

  if (late == TOW_LATE_AUTO && options->asks)
    tow_reading_fail (self, TOW_NONE, self->columns.of[TOW_MEANING_DEADLINE], TOW_CHOICE_LATE,
                      _ ("there are deadlines, and no due times; when is a receiver late?"));
  else if (late == TOW_LATE_AUTO && job->due > job->deadline
           && !(self->asked & 1U << TOW_CHOICE_LATE))
    {
      self->asked |= 1U << TOW_CHOICE_LATE;
      tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_LATE,
                        _ ("no column has due times, so the usual ones are taken, some of which "
                           "are past the deadline"));
    }
  else if (late == TOW_LATE_WAITING)
    job->due = job->release + tow_flight_get_shortest (self->importer->problem, job);
  if (late != TOW_LATE_AUTO && job->deadline != TOW_NEVER)
    job->due = late == TOW_LATE_DEADLINE ? job->deadline : MIN (job->due, job->deadline);
}

/* An end gives the duration, or is held against it. */
static void
take_end (TowReading *self, int record)
{
  TowJobLine *row = get_row (self, record);
  const TowTime from = row->start != TOW_NEVER || has_column (self, TOW_MEANING_START)
                               || tow_reading_is_empty (self, record, TOW_MEANING_RELEASE)
                           ? row->start
                           : row->job.release;
  const int column =
      self->columns.of[has_column (self, TOW_MEANING_END) ? TOW_MEANING_END : TOW_MEANING_START];

  if (from == TOW_NEVER || row->end == TOW_NEVER)
    return;
  if (!tow_reading_is_empty (self, record, TOW_MEANING_DURATION))
    {
      if (row->job.duration != TOW_DERIVED
          && ABS (row->end - from - row->job.duration) >= TOW_MINUTE)
        tow_reading_note_cell (self, record, column, TOW_CHOICE_NONE,
                               _ ("the end, “%s”, contradicts the duration, which holds"));
    }
  else if (has_column (self, TOW_MEANING_DURATION) && can_derive (self, record, &row->job))
    return;
  else if (row->end <= from)
    {
      tow_reading_fail_cell (self, record, column, TOW_CHOICE_NONE,
                             _ ("“%s” is not after the start"));
      row->job.duration = TOW_NEVER;
    }
  else
    {
      row->job.duration =
          tow_reading_to_time (self, record, column, tow_time_to_minutes (row->end - from));
      if (row->job.duration >= TOW_DAY / 2 && row->job.duration != TOW_NEVER
          && self->importer->problem->origin.kind != TOW_ORIGIN_NONE)
        tow_reading_doubt (self, record, column,
                           _ ("“%s” is twelve hours or more after the start"));
      self->importer->given |= 1U << TOW_MEANING_DURATION;
    }
}

void
tow_reading_complete_job (TowReading *self, int record, TowJob *job)
{
  const TowProblem *problem = self->importer->problem;
  const int duration = tow_schema_find (self->schema, "duration");
  const gboolean is_pasted = self->importer->options->into != NULL;
  const gboolean is_needed = job->duration == TOW_DERIVED
                             && tow_reading_is_empty (self, record, duration)
                             && !can_derive (self, record, job);
  const char *key = NULL;
  g_autofree char *doubt = job->track != NULL || job->duration == TOW_DERIVED
                               ? tow_job_dup_doubt (problem, job, &key)
                               : NULL;

  if (is_needed && self->importer->is_export
      && !tow_reading_is_empty (self, record, tow_schema_find (self->schema, "fuel"))
      && job->due != TOW_NEVER)
    tow_reading_note (self, record, self->columns.of[duration], TOW_CHOICE_NONE, "%s", doubt);
  else if (is_needed && self->columns.of[duration] != TOW_NONE)
    tow_reading_fail (self, record, self->columns.of[duration], TOW_CHOICE_NONE,
                      _ ("must not be empty"));
  else if (is_needed && !is_pasted && !(self->importer->options->revises && job->fuel > 0)
           && tow_remarks_find_question (self->importer->remarks) == NULL)
    tow_reading_fail (self, record, TOW_NONE, TOW_CHOICE_NONE,
                      _ ("it needs a duration, or a start and an end, or fuel and a rate"));
  else if (doubt != NULL && g_str_equal (key, "track"))
    tow_reading_note (self, record, self->columns.of[tow_schema_find (self->schema, key)],
                      TOW_CHOICE_NONE, "%s", doubt);
  /* A pasted row may be only part of its job. */
  if (job->due == TOW_NEVER && job->duration != TOW_NEVER && !is_pasted)
    job->due = tow_reading_to_time (
        self, record, TOW_NONE,
        tow_time_to_minutes (job->release)
            + problem->settings.tightness
                  * tow_time_to_minutes (tow_flight_get_shortest (problem, job)));
}

static void
note_defaults (TowReading *self)
{
  static const TowMeaning defaulted[] = { TOW_MEANING_RELEASE, TOW_MEANING_WEIGHT,
                                          TOW_MEANING_DUE };

  for (gsize i = 0; i < G_N_ELEMENTS (defaulted); i++)
    {
      int first = 0;
      int n = 0;

      for (int record = self->n - 1; record >= 0 && has_column (self, defaulted[i]); record--)
        if (tow_reading_is_empty (self, record, defaulted[i])
            && !tow_field_is_set (&self->schema->meanings[defaulted[i]].field,
                                  get_row (self, record)))
          {
            first = tow_reading_get_number (self, record);
            n++;
          }
      if (n > 0)
        tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                          ngettext ("%d empty cell of “%s” takes the default, in row %d",
                                    "%d empty cells of “%s” take the default, first in row %d",
                                    (gulong) n),
                          n, tow_meaning_name (defaulted[i]), first);
    }
  if (!has_column (self, TOW_MEANING_TANKER) && has_column (self, TOW_MEANING_START) && self->n > 0)
    tow_reading_note (
        self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
        _ ("a schedule needs both a tanker and a start column, so the jobs have no slots"));
}

static void
note_idle_tracks (TowReading *self)
{
  const TowProblem *problem = self->importer->problem;

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    if (problem->tankers[tanker].track != NULL)
      return;
  if (tow_job_field_is_used (TOW_JOB_FIELD_TRACK, problem) && !self->importer->is_export)
    tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                      _ ("the jobs’ tracks count only once the tankers have tracks too"));
}

TowName
tow_import_match_system (const TowProblem *fleet, TowName system)
{
  const TowSystem kind = system != NULL ? tow_words_find_system (system) : TOW_SYSTEM_OTHER;
  TowName word = NULL;

  for (int tanker = 0; tanker < fleet->n_tankers && kind != TOW_SYSTEM_OTHER; tanker++)
    for (TowNames own = fleet->tankers[tanker].systems; own != NULL && *own != NULL; own++)
      if (*own == system)
        return system;
      else if (word == NULL && tow_words_find_system (*own) == kind)
        word = *own;
  return word ?: system;
}

/* `words` has the tankers' word for each system so far. */
static void
match_system (TowReading *self, GHashTable *words, TowName *system)
{
  TowName word = g_hash_table_lookup (words, *system);

  if (word == NULL && *system != NULL)
    {
      word = tow_import_match_system (self->importer->problem, *system);
      g_hash_table_insert (words, (gpointer) *system, (gpointer) word);
      if (word != *system)
        tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                          _ ("“%s” is read as the tankers’ “%s”"), *system, word);
    }
  *system = word;
}

static void
match_systems (TowReading *self)
{
  GArray *types = self->importer->problem->types;
  g_autoptr (GHashTable) words = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < types->len && !self->importer->is_export; i++)
    match_system (self, words, &g_array_index (types, TowType, i).system);
  for (int record = 0; record < self->n && !self->importer->is_export; record++)
    match_system (self, words, &get_row (self, record)->job.system);
}

static void
add_job (TowReading *self, int record)
{
  TowProblem *problem = self->importer->problem;
  TowJobLine *row = get_row (self, record);
  const TowSlot slot = tow_reading_read_slot (self, record);

  if (problem->origin.kind != TOW_ORIGIN_NONE && row->start != TOW_NEVER
      && tow_reading_is_empty (self, record, TOW_MEANING_RELEASE))
    row->job.release = row->start;
  take_end (self, record);
  self->importer->given |= (guint64) (row->job.due != TOW_NEVER) << TOW_MEANING_DUE
                           | (guint64) (row->job.aircraft != 1) << TOW_MEANING_AIRCRAFT;
  const gboolean lacks_due = row->job.due == TOW_NEVER && !has_column (self, TOW_MEANING_DUE)
                             && has_column (self, TOW_MEANING_DEADLINE);
  tow_reading_complete_job (self, record, &row->job);
  if (lacks_due && row->job.due != TOW_NEVER)
    settle_due (self, &row->job);
  tow_problem_add_job (problem, &row->job);
  problem->slots[record] = slot;
}

void
tow_import_jobs (TowImporter *importer)
{
  const int n_faults = importer->remarks->n_faults;
  g_autoptr (TowReading) self = tow_reading_open_list (importer, TOW_SHEET_JOBS);

  if (self->n == 0 && importer->remarks->n_faults == n_faults
      && (!importer->has_fleet || importer->options->into != NULL))
    tow_reading_fail (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                      _ ("the table has no jobs below its header"));
  find_origin (self);

  const int bingo = settle_bingo (self);
  tow_reading_read_times (self);
  if (bingo != TOW_NONE)
    tow_reading_doubt (self, bingo, self->columns.of[TOW_MEANING_DEADLINE],
                       _ ("“%s” is read as a deadline, though a bingo may be fuel"));
  tow_reading_learn_tankers (self);
  tow_reading_read (self);
  settle_ids (self);
  match_systems (self);
  settle_rates (self);
  match_systems (self);
  note_defaults (self);
  for (TowMeaning meaning = 0; meaning < TOW_N_MEANINGS; meaning++)
    importer->given |= (guint64) has_column (self, meaning) << meaning;
  for (int record = 0; record < self->n; record++)
    add_job (self, record);
  tow_reading_finish_tankers (self);
  note_idle_tracks (self);
}
