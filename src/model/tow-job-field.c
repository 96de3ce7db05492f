#include "config.h"

#include "engine/problem/tow-rules.h"
#include "engine/util/tow-order.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include "model/tow-cell.h"
#include "model/tow-error.h"
#include "model/tow-field.h"
#include <glib/gi18n.h>
#include <math.h>

static const TowFieldInfo infos[TOW_N_JOB_FIELDS] = {
  [TOW_JOB_FIELD_ID] = { N_ ("Job"), N_ ("The receiver’s call sign"), TRUE, FALSE },
  [TOW_JOB_FIELD_RELEASE] = { N_ ("Ready"), N_ ("When the receiver can start"), TRUE, FALSE },
  [TOW_JOB_FIELD_DURATION] = { N_ ("Duration"), N_ ("Minutes on the tanker"), TRUE, FALSE },
  [TOW_JOB_FIELD_WEIGHT] = { N_ ("Weight"), N_ ("The cost of each minute late"), TRUE, FALSE },
  [TOW_JOB_FIELD_DUE] = { N_ ("Due"), N_ ("When it should have finished"), TRUE, FALSE },
  [TOW_JOB_FIELD_DEADLINE] = { N_ ("Deadline"), N_ ("When it must have finished"), TRUE, TRUE },
  [TOW_JOB_FIELD_TYPE] = { N_ ("Type"), N_ ("The aircraft type, which decides the setups"), TRUE,
                           TRUE },
  [TOW_JOB_FIELD_SYSTEM] = { N_ ("System"), N_ ("What it needs, such as boom or drogue"), TRUE,
                             TRUE },
  [TOW_JOB_FIELD_TANKERS] = { N_ ("Allowed"), N_ ("The only tankers that may serve it"), TRUE,
                              TRUE },
  [TOW_JOB_FIELD_FUEL] = { N_ ("Fuel"), N_ ("How much it takes"), TRUE, TRUE },
  [TOW_JOB_FIELD_TANKER] = { N_ ("Tanker"), N_ ("The tanker of its slot"), TRUE, FALSE },
  [TOW_JOB_FIELD_START] = { N_ ("Start"), N_ ("When its slot starts"), TRUE, FALSE },
  [TOW_JOB_FIELD_END] = { N_ ("End"), N_ ("When its slot ends"), FALSE, FALSE },
  [TOW_JOB_FIELD_LATE] = { N_ ("Late by"), N_ ("Minutes past its due time"), FALSE, FALSE },
  [TOW_JOB_FIELD_STATE] = { N_ ("State"), N_ ("Whether it has started, is pinned or breaks a rule"),
                            FALSE, FALSE },
  [TOW_JOB_FIELD_NOTE] = { N_ ("Note"), N_ ("A remark of your own"), TRUE, TRUE },
};

/* A field holds one of these, or neither. */
typedef struct
{
  const char *text;
  double number; /* NAN for none; a time in milliseconds */
} Value;

static Value
own_value (TowJobField field, const TowJob *job)
{
  switch (field)
    {
    case TOW_JOB_FIELD_ID:
      return (Value){ job->id, NAN };
    case TOW_JOB_FIELD_RELEASE:
      return (Value){ NULL, (double) job->release };
    case TOW_JOB_FIELD_DURATION:
      return (Value){ NULL, (double) job->duration };
    case TOW_JOB_FIELD_WEIGHT:
      return (Value){ NULL, job->weight };
    case TOW_JOB_FIELD_DUE:
      return (Value){ NULL, (double) job->due };
    case TOW_JOB_FIELD_DEADLINE:
      return (Value){ NULL, job->deadline != TOW_NEVER ? (double) job->deadline : NAN };
    case TOW_JOB_FIELD_TYPE:
      return (Value){ job->type, NAN };
    case TOW_JOB_FIELD_SYSTEM:
      return (Value){ job->system, NAN };
    case TOW_JOB_FIELD_TANKERS:
      return (Value){ job->tankers == NULL    ? NULL
                      : *job->tankers != NULL ? *job->tankers
                                              : "",
                      NAN };
    case TOW_JOB_FIELD_FUEL:
      return (Value){ NULL, job->fuel > 0 ? job->fuel : NAN };
    case TOW_JOB_FIELD_NOTE:
      return (Value){ job->note, NAN };
    default:
      return (Value){ NULL, NAN };
    }
}

static Value
value_of (TowJobField field, const TowResult *result, int job)
{
  const TowJob *data = &result->problem->jobs[job];
  const TowSlot slot = result->problem->slots[job];

  if (field == TOW_JOB_FIELD_STATE)
    return (Value){ tow_word_state (result, job), NAN };
  if (slot.tanker == TOW_NONE)
    return own_value (field, data);
  switch (field)
    {
    case TOW_JOB_FIELD_TANKER:
      return (Value){ result->problem->tankers[slot.tanker].id, NAN };
    case TOW_JOB_FIELD_START:
      return (Value){ NULL, (double) slot.start };
    case TOW_JOB_FIELD_END:
      return (Value){ NULL, (double) (slot.start + data->duration) };
    case TOW_JOB_FIELD_LATE:
      return (Value){ NULL, tow_job_lateness (data, slot.start) > 0
                                ? (double) tow_job_lateness (data, slot.start)
                                : NAN };
    default:
      return own_value (field, data);
    }
}

static gboolean
is_empty (Value value)
{
  return value.text == NULL && isnan (value.number);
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
            return order;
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

const TowFieldInfo *
tow_job_field_info (TowJobField field)
{
  return &infos[field];
}

static gboolean
is_asked_by_tankers (TowJobField field, const TowProblem *problem)
{
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    if ((field == TOW_JOB_FIELD_SYSTEM && problem->tankers[tanker].systems != NULL)
        || (field == TOW_JOB_FIELD_FUEL && isfinite (problem->tankers[tanker].fuel)))
      return TRUE;
  return field == TOW_JOB_FIELD_TYPE && problem->setups->len > 0;
}

gboolean
tow_job_field_is_used (TowJobField field, const TowProblem *problem)
{
  for (int job = 0; infos[field].optional && job < problem->n_jobs; job++)
    if (!is_empty (own_value (field, &problem->jobs[job])))
      return TRUE;
  return !infos[field].optional || is_asked_by_tankers (field, problem);
}

gboolean
tow_job_field_is_expected (TowJobField field, const TowProblem *problem)
{
  for (int job = 0; job < problem->n_jobs; job++)
    if (is_empty (own_value (field, &problem->jobs[job])))
      return FALSE;
  return problem->n_jobs > 0 && is_asked_by_tankers (field, problem);
}

char *
tow_job_field_dup_text (TowJobField field, const TowResult *result, int job)
{
  const Value value = value_of (field, result, job);

  if (field == TOW_JOB_FIELD_TANKERS)
    return tow_cell_format_names (result->problem->jobs[job].tankers);
  if (isnan (value.number))
    return g_strdup (value.text != NULL ? value.text : "");
  if (field == TOW_JOB_FIELD_FUEL)
    return tow_format_fuel (&(TowSettings){ 0 }, value.number);
  if (field == TOW_JOB_FIELD_WEIGHT)
    return tow_format_number (value.number);
  if (field == TOW_JOB_FIELD_DURATION || field == TOW_JOB_FIELD_LATE)
    return tow_format_duration ((TowTime) value.number);
  return tow_format_time (&result->problem->origin, (TowTime) value.number);
}

int
tow_job_field_compare (TowJobField field, const TowResult *result, int a, int b)
{
  const Value left = value_of (field, result, a);
  const Value right = value_of (field, result, b);

  if (is_empty (left) || is_empty (right))
    return is_empty (left) - is_empty (right);
  if (left.text != NULL && right.text != NULL)
    return CLAMP (compare_naturally (left.text, right.text), -1, 1);
  return TOW_ORDER (left.number, right.number);
}

static gboolean
parse_allowed (const TowProblem *problem, const char *text, TowNames *allowed, GError **error)
{
  const TowNames typed = tow_cell_parse_names (text);
  const int n = tow_names_length (typed);
  g_autofree const char **ids = g_new0 (const char *, n + 1);

  for (int i = 0; i < n; i++)
    {
      const int tanker = tow_cell_parse_tanker (problem, typed[i], error);

      if (tanker == TOW_NONE)
        return FALSE;
      ids[i] = problem->tankers[tanker].id;
    }
  *allowed = typed != NULL ? tow_names (ids, n) : NULL;
  return TRUE;
}

static gboolean
parse_duration (const char *text, TowTime *duration, GError **error)
{
  TowTime typed = 0;

  if (tow_text_is_change (text) ? !tow_parse_change (text, *duration, &typed, error)
                                : !tow_parse_duration (text, &typed, error))
    return FALSE;
  if (typed <= 0)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("must be above 0, got %s"), text);
  *duration = typed;
  return TRUE;
}

gboolean
tow_job_field_parse (TowJobField field, const TowProblem *problem, TowJob *job, const char *text,
                     GError **error)
{
  g_autofree char *typed = g_strstrip (g_utf8_make_valid (text, -1));
  const TowName name = *typed != '\0' ? tow_name (typed) : NULL;

  switch (field)
    {
    case TOW_JOB_FIELD_ID:
      if (name == NULL)
        return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("a name is needed"));
      job->id = name;
      return TRUE;
    case TOW_JOB_FIELD_RELEASE:
      return tow_parse_time_or_change (&problem->origin, typed, job->release, job->release,
                                       &job->release, error);
    case TOW_JOB_FIELD_DURATION:
      return parse_duration (typed, &job->duration, error);
    case TOW_JOB_FIELD_WEIGHT:
      if (name == NULL)
        return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("a number is needed"));
      return tow_cell_parse_amount (problem, typed, 0, &job->weight, error);
    case TOW_JOB_FIELD_DUE:
      return tow_cell_parse_time (
          problem, typed, job->release, job->release,
          tow_job_make (NULL, job->release, job->duration, problem->settings.tightness).due,
          &job->due, error);
    case TOW_JOB_FIELD_DEADLINE:
      return tow_cell_parse_time (problem, typed, job->due, job->release, TOW_NEVER, &job->deadline,
                                  error);
    case TOW_JOB_FIELD_TYPE:
      job->type = name;
      return TRUE;
    case TOW_JOB_FIELD_SYSTEM:
      job->system = name;
      return TRUE;
    case TOW_JOB_FIELD_TANKERS:
      return parse_allowed (problem, typed, &job->tankers, error);
    case TOW_JOB_FIELD_FUEL:
      return tow_cell_parse_amount (problem, typed, 0, &job->fuel, error);
    case TOW_JOB_FIELD_NOTE:
      job->note = name;
      return TRUE;
    default:
      g_return_val_if_reached (FALSE);
    }
}

gboolean
tow_job_id_is_taken (const TowProblem *problem, TowName id)
{
  for (guint i = 0; i < problem->pending->len; i++)
    if (g_array_index (problem->pending, TowDisruption, i).job.id == id)
      return TRUE;
  return tow_problem_find_job (problem, id) != TOW_NONE;
}

static gboolean
rename_job (TowProblem *problem, TowName id, TowName new_id, GError **error)
{
  if (tow_job_id_is_taken (problem, new_id))
    return tow_fail (error, TOW_ERROR_INVALID, _ ("there is already a job “%s”"), new_id);

  for (guint i = 0; i < problem->pending->len; i++)
    if (g_array_index (problem->pending, TowDisruption, i).job.id == id)
      g_array_index (problem->pending, TowDisruption, i).job.id = new_id;
  /* A call about a job of that name that has left gives way to this one's. */
  for (guint i = problem->told->len; i-- > 0;)
    if (g_array_index (problem->told, TowRecord, i).job == new_id)
      g_array_remove_index (problem->told, i);
    else if (g_array_index (problem->told, TowRecord, i).job == id)
      g_array_index (problem->told, TowRecord, i).job = new_id;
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
        if (tow_rules_match (data, &problem->tankers[tanker]) == TOW_BREACH_NONE)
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

  if (field == TOW_JOB_FIELD_TANKER || field == TOW_JOB_FIELD_START)
    return set_slot (field, problem, job, typed, error);
  if (!tow_job_field_parse (field, problem, &edited, typed, error)
      || (edited.id != was.id && !rename_job (problem, was.id, edited.id, error)))
    return FALSE;

  /* While a job is being typed in, a due date that is still the default follows the others. */
  if (field != TOW_JOB_FIELD_DUE && problem->slots[job].tanker == TOW_NONE
      && was.due == tow_job_make (NULL, was.release, was.duration, problem->settings.tightness).due)
    edited.due =
        tow_job_make (NULL, edited.release, edited.duration, problem->settings.tightness).due;
  problem->jobs[job] = edited;
  return TRUE;
}
