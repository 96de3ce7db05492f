#include "config.h"

#include "model/fields/tow-describe.h"
#include "model/fields/tow-field.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

#define FULL_LINE 30 /* characters */

/* Takes `value`. Fields share a line while it is short. */
static void
add_field (GString *text, const char *title, char *value)
{
  const char *line = strrchr (text->str, '\n');

  if (*value != '\0')
    {
      g_string_append (text, line == NULL || g_utf8_strlen (line, -1) > FULL_LINE ? "\n" : "  ·  ");
      /* Translators: a column's title and its value. */
      g_string_append_printf (text, _ ("%s: %s"), title, value);
    }
  g_free (value);
}

/* Takes `sentence`, which may be NULL. */
static void
add_sentence (GString *text, char *sentence)
{
  if (sentence != NULL && *sentence != '\0')
    g_string_append_printf (text, "\n\n%s", sentence);
  g_free (sentence);
}

static GString *
list_fields (const TowResult *result, int job, TowJobField first, TowJobField last)
{
  GString *text = g_string_new (result->problem->jobs[job].id);

  for (TowJobField field = first; field <= last; field++)
    add_field (text, _ (tow_job_field_info (field)->title),
               tow_job_field_dup_text (field, result, job));
  return text;
}

/* Its own, else the first on which it is shortest; NULL if none can take it. */
static const TowTanker *
find_server (const TowProblem *problem, int job)
{
  const TowJob *data = &problem->jobs[job];
  const TowTime shortest = tow_flight_get_shortest (problem, data);

  if (problem->slots[job].tanker != TOW_NONE)
    return &problem->tankers[problem->slots[job].tanker];
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    if (tow_flight_match (problem, data, &problem->tankers[tanker]) == TOW_BREACH_NONE
        && tow_flight_get_duration (problem, data, &problem->tankers[tanker]) == shortest)
      return &problem->tankers[tanker];
  return NULL;
}

char *
tow_describe_duration (const TowProblem *problem, int job)
{
  const TowJob *data = &problem->jobs[job];
  const TowTanker *tanker = data->duration == TOW_DERIVED ? find_server (problem, job) : NULL;

  if (tanker == NULL || tow_flight_get_rate (problem, data, tanker) == 0)
    return NULL;

  const TowType *type = tow_problem_find_type (problem, data->type);
  const int points =
      (int) tow_amounts_get (tanker->points, tow_flight_get_system (problem, data), 1);
  const int turns = (data->aircraft + points - 1) / points;
  g_autofree char *contact = tow_format_duration (type != NULL ? type->contact : 0);
  g_autofree char *each = tow_format_fuel (&problem->settings, data->fuel / data->aircraft);
  g_autofree char *rate =
      tow_format_fuel (&problem->settings, tow_flight_get_rate (problem, data, tanker));
  g_autofree char *total = tow_format_duration (tow_flight_get_duration (problem, data, tanker));

  /* Translators: how a duration follows from the fuel. */
  return g_strdup_printf (_ ("On %s: %d aircraft, %d at a time.\n"
                             "%d × (%s min contact + %s at %s a minute), rounded up: %s min."),
                          tow_word_name (tanker->id), data->aircraft, MIN (points, data->aircraft),
                          turns, contact, each, rate, total);
}

static char *
describe_transit (const TowProblem *problem, int job)
{
  const TowTime transit = tow_problem_get_visit (problem, job).transit;
  g_autofree char *minutes = tow_format_duration (transit);

  return transit > 0 ? g_strdup_printf (_ ("%s min each way"), minutes) : g_strdup ("");
}

char *
tow_describe_slot (const TowResult *result, int job)
{
  return g_string_free (list_fields (result, job, TOW_JOB_FIELD_TANKER, TOW_JOB_FIELD_LATE), FALSE);
}

char *
tow_describe_job (const TowResult *result, int job)
{
  const TowProblem *problem = result->problem;
  GString *text = list_fields (result, job, TOW_JOB_FIELD_RELEASE, TOW_JOB_FIELD_STATE);

  if (result->marks[job] & TOW_MARK_MOVED)
    add_field (text, _ ("Was"), tow_word_slot (problem, result->old[job]));
  add_field (text, _ ("Transit"), describe_transit (problem, job));
  add_sentence (text, tow_describe_duration (problem, job));
  add_sentence (text, tow_word_reason (result, job));
  if (result->marks[job] & TOW_MARK_LATE)
    add_sentence (text, tow_word_lateness (result, job));
  for (guint i = 0; i < result->violations->len && result->marks[job] & TOW_MARK_INVALID; i++)
    if (g_array_index (result->violations, TowViolation, i).job == problem->jobs[job].id)
      add_sentence (
          text, tow_word_violation (problem, &g_array_index (result->violations, TowViolation, i)));
  return g_string_free (text, FALSE);
}

char *
tow_describe_tanker (const TowResult *result, int tanker)
{
  GString *text = g_string_new (result->problem->tankers[tanker].id);

  for (TowTankerField field = TOW_TANKER_FIELD_ID + 1; field < TOW_N_TANKER_FIELDS; field++)
    add_field (text, _ (tow_tanker_field_info (field)->title),
               tow_tanker_field_dup_text (field, result, tanker));
  return g_string_free (text, FALSE);
}
