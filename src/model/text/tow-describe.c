#include "config.h"

#include "model/text/tow-describe.h"
#include "model/text/tow-wording.h"
#include "model/tow-field.h"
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
  add_sentence (text, tow_word_reason (result, job));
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
