/* The jobs of a sheet: their ids, durations and defaults. */
#include "config.h"

#include "engine/problem/tow-flight.h"
#include "formats/import/tow-import-private.h"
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
      self->importer->import->columns.of[TOW_MEANING_DEADLINE] = TOW_NONE;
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
  return *key != '\0' && !g_str_equal (key, "id") && !g_str_equal (key, "jobid")
         && ready[0] != ready[1] && ready[0] != TOW_NEVER && ready[1] != TOW_NEVER;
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
          tow_reading_note (
              self, record, column, TOW_CHOICE_NONE,
              _ ("“%s” is in row %d too, so it is one flight that refuels more than once"), excerpt,
              tow_reading_get_number (self, earlier));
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
      self->importer->import->given |= 1U << TOW_MEANING_FLIGHT;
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

void
tow_reading_offer_rates (TowReading *self)
{
  const int column = self->columns.of[tow_schema_find (self->schema, "type")];

  if (tow_reading_assume (self, column, TOW_CHOICE_RATES, TOW_RATES_AUTO) == TOW_RATES_AUTO)
    tow_reading_fail (
        self, TOW_NONE, column, TOW_CHOICE_RATES,
        _ ("where no column has the durations, they can come from the starter list’s rates"));
}

/* A table of types and offloads has durations only once there are rates. */
static void
settle_rates (TowReading *self)
{
  TowProblem *problem = self->importer->problem;
  const guint n_types = problem->types->len;
  TowType type;

  if (tow_columns_give_duration (&self->columns) || self->importer->options->into != NULL)
    return;
  for (int record = 0; record < self->n && problem->types->len < TOW_MAX_TYPES; record++)
    {
      const TowJob *job = &get_row (self, record)->job;

      if (job->fuel == 0 || tow_problem_find_type (problem, job->type) != NULL
          || !tow_starter_find_type (problem, job->type, &type) || can_derive (self, record, job))
        continue;
      tow_reading_offer_rates (self);
      if (self->importer->options->answers[TOW_CHOICE_RATES] != TOW_RATES_STARTER)
        return;
      g_array_append_val (problem->types, type);
    }
  if (problem->types->len > n_types)
    tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                      _ ("the starter list’s rates are illustrative, and no flight data"));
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
      self->importer->import->given |= 1U << TOW_MEANING_DURATION;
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
  else if (is_needed && !is_pasted && tow_import_find_question (self->importer->import) == NULL)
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
  if (has_column (self, TOW_MEANING_TANKER) != has_column (self, TOW_MEANING_START) && self->n > 0)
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
  self->importer->import->given |= (guint64) (row->job.due != TOW_NEVER) << TOW_MEANING_DUE
                                   | (guint64) (row->job.aircraft != 1) << TOW_MEANING_AIRCRAFT;
  tow_reading_complete_job (self, record, &row->job);
  tow_problem_add_job (problem, &row->job);
  problem->slots[record] = slot;
}

void
tow_import_jobs (TowImporter *importer)
{
  TowImport *import = importer->import;
  const int n_faults = import->n_faults;
  g_autoptr (TowReading) self = tow_reading_new (importer, import->sheet, &import->columns);

  if (self->n == 0 && import->n_faults == n_faults
      && (!importer->has_fleet || importer->options->into != NULL))
    tow_reading_fail (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                      _ ("the table has no jobs below its header"));
  g_array_append_vals (import->rows, self->rows->data, (guint) self->n);
  find_origin (self);

  const int bingo = settle_bingo (self);
  tow_reading_read_times (self);
  if (bingo != TOW_NONE)
    tow_reading_doubt (self, bingo, self->columns.of[TOW_MEANING_DEADLINE],
                       _ ("“%s” is read as a deadline, though a bingo may be fuel"));
  tow_reading_learn_tankers (self);
  tow_reading_read (self);
  settle_ids (self);
  settle_rates (self);
  note_defaults (self);
  for (TowMeaning meaning = 0; meaning < TOW_N_MEANINGS; meaning++)
    import->given |= (guint64) has_column (self, meaning) << meaning;
  for (int record = 0; record < self->n; record++)
    add_job (self, record);
  tow_reading_finish_tankers (self);
  note_idle_tracks (self);
}
