#include "config.h"

#include "engine/problem/tow-calls.h"
#include "engine/problem/tow-details.h"
#include "engine/problem/tow-flight.h"
#include "engine/problem/tow-rules.h"
#include "engine/util/tow-order.h"
#include "model/fields/tow-cell.h"
#include "model/fields/tow-field.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

/* The job's duration on its tanker, or without a slot its shortest; 0 if no tanker can take it. */
static TowTime
get_duration (const TowProblem *problem, int job)
{
  const int tanker = problem->slots[job].tanker;
  const TowTime duration =
      tanker != TOW_NONE
          ? tow_flight_get_duration (problem, &problem->jobs[job], &problem->tankers[tanker])
          : tow_flight_get_shortest (problem, &problem->jobs[job]);

  return duration != TOW_NEVER ? duration : 0;
}

TowCellValue
tow_job_field_get (TowJobField field, const TowResult *result, int job)
{
  const TowProblem *problem = result->problem;
  const TowSlot slot = problem->slots[job];
  const gboolean served = slot.tanker != TOW_NONE;

  if (field >= TOW_N_JOB_FIELDS)
    return tow_detail_field_get ((int) field, problem->jobs[job].details);
  if (field == TOW_JOB_FIELD_DURATION || field == TOW_JOB_FIELD_LATE)
    {
      const TowTime time = field == TOW_JOB_FIELD_DURATION ? get_duration (problem, job)
                           : served                        ? tow_problem_get_lateness (problem, job)
                                                           : 0;

      return (TowCellValue){ time > 0, TOW_KIND_DURATION, { .time = time } };
    }
  if (field < TOW_N_OWN_JOB_FIELDS)
    return tow_cell_get (&tow_job_fields.fields[field], &problem->jobs[job]);
  if (field == TOW_JOB_FIELD_STATE || field == TOW_JOB_FIELD_TANKER)
    {
      const char *name = field == TOW_JOB_FIELD_STATE ? tow_word_state (result, job)
                         : served                     ? problem->tankers[slot.tanker].id
                                                      : NULL;

      return (TowCellValue){ name != NULL, TOW_KIND_NAME, { .name = name } };
    }

  const TowTime time = slot.start + (field == TOW_JOB_FIELD_END ? get_duration (problem, job) : 0);
  return (TowCellValue){ served, TOW_KIND_TIME, { .time = served ? time : TOW_NEVER } };
}

/* Runs of digits by their value, and letters whatever their case. */
static int
compare_naturally (const char *a, const char *b)
{
  while (*a != '\0' && *b != '\0')
    {
      const gsize digits_a = strspn (a, "0123456789");
      const gsize digits_b = strspn (b, "0123456789");

      if (digits_a > 0 && digits_b > 0)
        {
          const int order =
              digits_a != digits_b ? TOW_ORDER (digits_a, digits_b) : strncmp (a, b, digits_a);

          if (order != 0)
            return CLAMP (order, -1, 1);
          a += digits_a;
          b += digits_b;
          continue;
        }

      const gunichar letter_a = g_unichar_tolower (g_utf8_get_char (a));
      const gunichar letter_b = g_unichar_tolower (g_utf8_get_char (b));
      if (letter_a != letter_b)
        return TOW_ORDER (letter_a, letter_b);
      a = g_utf8_next_char (a);
      b = g_utf8_next_char (b);
    }
  return (*a != '\0') - (*b != '\0');
}

static gboolean
is_asked_by_tankers (TowJobField field, const TowProblem *problem)
{
  if (problem->types->len > 0
      && (field == TOW_JOB_FIELD_TYPE || field == TOW_JOB_FIELD_AIRCRAFT
          || field == TOW_JOB_FIELD_FUEL))
    return TRUE;
  /* Where there are types, those say which system a job needs. */
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    if ((field == TOW_JOB_FIELD_SYSTEM && problem->tankers[tanker].systems != NULL
         && problem->types->len == 0)
        || (field == TOW_JOB_FIELD_TRACK && problem->tankers[tanker].track != NULL)
        || (field == TOW_JOB_FIELD_FUEL && isfinite (problem->tankers[tanker].fuel)))
      return TRUE;
  return field == TOW_JOB_FIELD_TYPE && problem->setups->len > 0;
}

gboolean
tow_job_field_is_used (TowJobField field, const TowProblem *problem)
{
  if (field >= TOW_N_JOB_FIELDS || tow_job_field_info (field)->kind != TOW_COLUMN_OPTIONAL)
    return TRUE;
  for (int job = 0; job < problem->n_jobs; job++)
    if (tow_cell_get (&tow_job_fields.fields[field], &problem->jobs[job]).filled)
      return TRUE;
  return is_asked_by_tankers (field, problem);
}

gboolean
tow_job_field_is_expected (TowJobField field, const TowProblem *problem)
{
  for (int job = 0; job < problem->n_jobs; job++)
    if (!tow_cell_get (&tow_job_fields.fields[field], &problem->jobs[job]).filled)
      return FALSE;
  return problem->n_jobs > 0 && is_asked_by_tankers (field, problem);
}

gboolean
tow_problem_types_give_systems (const TowProblem *problem)
{
  gboolean asked = FALSE;

  for (int tanker = 0; tanker < problem->n_tankers && problem->types->len > 0; tanker++)
    asked |= problem->tankers[tanker].systems != NULL;
  for (int job = 0; asked && job < problem->n_jobs; job++)
    asked = tow_flight_get_system (problem, &problem->jobs[job]) != NULL;
  return asked;
}

char *
tow_job_field_dup_text (TowJobField field, const TowResult *result, int job)
{
  return tow_cell_dup_text (&result->problem->origin, tow_job_field_get (field, result, job));
}

int
tow_job_field_compare (TowJobField field, const TowResult *result, int a, int b)
{
  const TowCellValue left = tow_job_field_get (field, result, a);
  const TowCellValue right = tow_job_field_get (field, result, b);

  if (!left.filled || !right.filled)
    return right.filled - left.filled;
  switch (left.kind)
    {
    case TOW_KIND_NAME:
      return compare_naturally (left.value.name, right.value.name);
    case TOW_KIND_NAMES:
      return compare_naturally (*left.value.names ?: "", *right.value.names ?: "");
    case TOW_KIND_TIME:
    case TOW_KIND_DURATION:
      return TOW_ORDER (left.value.time, right.value.time);
    case TOW_KIND_NUMBER:
    case TOW_KIND_FUEL:
      return TOW_ORDER (left.value.number, right.value.number);
    case TOW_KIND_COUNT:
      return TOW_ORDER (left.value.count, right.value.count);
    case TOW_KIND_FLAG:
    case TOW_KIND_AMOUNTS:
    case TOW_KIND_OUTAGES:
    case TOW_KIND_RULE:
    case TOW_KIND_DETAILS:
      break;
    }
  return 0;
}

/* Spells the allowed tankers as the problem does. */
static gboolean
match_allowed (const TowProblem *problem, TowNames *allowed, GError **error)
{
  const int n = tow_names_length (*allowed);
  g_autofree const char **ids = g_new0 (const char *, n + 1);

  for (int i = 0; i < n; i++)
    {
      ids[i] = (*allowed)[i];
      if (tow_tanker_id_is_taken (problem, ids[i]))
        continue;

      const int tanker = tow_cell_parse_tanker (problem, ids[i], error);
      if (tanker == TOW_NONE)
        return FALSE;
      ids[i] = problem->tankers[tanker].id;
    }
  if (n > 0)
    *allowed = tow_names (ids, n);
  return TRUE;
}

gboolean
tow_job_can_derive (const TowProblem *problem, const TowJob *job)
{
  const TowType *type = tow_problem_find_type (problem, job->type);
  TowJob derived = *job;

  derived.duration = TOW_DERIVED;
  return job->fuel > 0
         && ((type != NULL && type->rate > 0) || tow_flight_get_shortest (problem, &derived) > 0);
}

gboolean
tow_job_field_parse (TowJobField field, const TowProblem *problem, TowJob *job, const char *text,
                     GError **error)
{
  g_autofree char *typed = g_strstrip (g_utf8_make_valid (text, -1));
  TowJob edited = *job;

  g_return_val_if_fail (field < TOW_N_OWN_JOB_FIELDS, FALSE);
  if (field == TOW_JOB_FIELD_DURATION && tow_text_is_change (typed))
    edited.duration = tow_flight_get_shortest (problem, job);
  if (field == TOW_JOB_FIELD_DUE && *typed == '\0')
    edited.due = tow_flight_get_usual_due (problem, job);
  else if (!tow_cell_parse (problem, &tow_job_fields, (int) field, typed, &edited, error)
           || (field == TOW_JOB_FIELD_TANKERS && !match_allowed (problem, &edited.tankers, error)))
    return FALSE;
  if (edited.duration == TOW_DERIVED
      && (field == TOW_JOB_FIELD_DURATION ? !tow_job_can_derive (problem, &edited)
                                          : field == TOW_JOB_FIELD_FUEL && edited.fuel == 0))
    return tow_fail (
        error, TOW_ERROR_INVALID, "%s",
        _ ("a duration is needed, unless the job has fuel and its type or a tanker has a rate"));
  *job = edited;
  return TRUE;
}

/* Any track will do while no tanker has one. */
static gboolean
is_known_track (const TowProblem *problem, TowName track)
{
  gboolean any = FALSE;

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      if (problem->tankers[tanker].track == track)
        return TRUE;
      any |= problem->tankers[tanker].track != NULL;
    }
  for (guint i = 0; i < problem->transit->len; i++)
    if (g_array_index (problem->transit, TowTransit, i).from == track
        || g_array_index (problem->transit, TowTransit, i).to == track)
      return TRUE;
  return !any;
}

char *
tow_job_dup_doubt (const TowProblem *problem, const TowJob *job, const char **key)
{
  gboolean timed =
      job->duration != TOW_DERIVED || tow_flight_get_rate (problem, job, &(TowTanker){ NULL }) > 0;

  for (int tanker = 0; !timed && tanker < problem->n_tankers; tanker++)
    timed = tow_flight_get_rate (problem, job, &problem->tankers[tanker]) > 0;
  *key = timed ? "track" : "duration";
  if (!timed)
    return g_strdup (
        _ ("is not given, and neither the job’s type nor any tanker has a rate for it"));
  if (job->track != NULL && !is_known_track (problem, job->track))
    return g_strdup_printf (
        _ ("unknown track “%s”: no tanker flies there, and no transit leads there"), job->track);
  return NULL;
}

gboolean
tow_job_id_is_taken (const TowProblem *problem, TowName id)
{
  for (guint i = 0; i < problem->pending->len; i++)
    if (g_array_index (problem->pending, TowDisruption, i).job.id == id)
      return TRUE;
  return tow_problem_find_job (problem, id) != TOW_NONE;
}

/* The row of a job that has gone gives up its id. */
static void
rename_sheet_row (TowProblem *problem, TowName id, TowName new_id)
{
  GArray *rows = problem->requests != NULL ? tow_problem_edit_requests (problem)->rows : NULL;

  for (guint i = 0; rows != NULL && i < rows->len; i++)
    {
      TowName *job = &g_array_index (rows, TowSheetRow, i).job;

      *job = *job == id ? new_id : *job == new_id ? id : *job;
    }
}

static gboolean
rename_job (TowProblem *problem, TowName id, TowName new_id, GError **error)
{
  if (tow_job_id_is_taken (problem, new_id))
    return tow_fail (error, TOW_ERROR_INVALID, _ ("there is already a job “%s”"), new_id);

  rename_sheet_row (problem, id, new_id);

  for (guint i = 0; i < problem->pending->len; i++)
    {
      TowDisruption *news = &g_array_index (problem->pending, TowDisruption, i);

      news->job.id = news->job.id == id ? new_id : news->job.id;
      news->slip.jobs = tow_names_replace (news->slip.jobs, id, new_id);
    }
  return TRUE;
}

/* Half a slot is completed: a tanker with the ready time, a start with the first fitting tanker. */
static gboolean
set_slot (TowJobField field, TowProblem *problem, int job, const char *text, GError **error)
{
  const TowJob *data = &problem->jobs[job];
  TowSlot slot = problem->slots[job];

  if (slot.tanker == TOW_NONE)
    slot.start = MAX (data->release, problem->now);
  if (*text == '\0')
    slot = TOW_NO_SLOT;
  else if (field == TOW_JOB_FIELD_TANKER)
    {
      slot.tanker = tow_cell_parse_tanker (problem, text, error);
      if (slot.tanker == TOW_NONE)
        return FALSE;
    }
  else
    {
      if (!tow_parse_time_or_change (&problem->origin, text, slot.start, slot.start, &slot.start,
                                     error))
        return FALSE;
      for (int tanker = 0; slot.tanker == TOW_NONE && tanker < problem->n_tankers; tanker++)
        if (tow_flight_match (problem, data, &problem->tankers[tanker]) == TOW_BREACH_NONE)
          slot.tanker = tanker;
      if (slot.tanker == TOW_NONE)
        return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("give it a tanker first"));
    }
  problem->slots[job] = slot;
  return TRUE;
}

gboolean
tow_job_field_set (TowJobField field, TowProblem *problem, int job, const char *text,
                   GError **error)
{
  g_autofree char *typed = g_strstrip (g_utf8_make_valid (text, -1));
  const TowJob was = problem->jobs[job];
  TowJob edited = was;

  if (field >= TOW_N_JOB_FIELDS)
    {
      problem->jobs[job].details =
          tow_details_set (was.details, tow_detail_field_get_title ((int) field), tow_name (typed));
      return TRUE;
    }
  if (field == TOW_JOB_FIELD_TANKER || field == TOW_JOB_FIELD_START)
    return set_slot (field, problem, job, typed, error);
  if (!tow_job_field_parse (field, problem, &edited, typed, error)
      || (edited.id != was.id && !rename_job (problem, was.id, edited.id, error)))
    return FALSE;

  /* While a job is being typed in, a due date that is still the default follows the others. */
  if (field != TOW_JOB_FIELD_DUE && problem->slots[job].tanker == TOW_NONE
      && was.due == tow_flight_get_usual_due (problem, &was))
    edited.due = tow_flight_get_usual_due (problem, &edited);
  problem->jobs[job] = edited;
  return TRUE;
}
