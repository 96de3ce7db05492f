/* A repair's working, in the steps of the paper. */
#include "config.h"

#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>
#include <math.h>

static char *
word_index (double logarithm)
{
  /* Far below this the index underflows, and only its logarithm tells the jobs apart. */
  if (logarithm > -12 || isinf (logarithm))
    return tow_format_number (exp (logarithm));

  g_autofree char *exponent = tow_format_number (logarithm);
  return g_strdup_printf ("exp(%s)", exponent);
}

/* Trace lines of one kind that follow each other make one list. */
static char *
word_list (const TowProblem *problem, const TowTrace *lines, guint n)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < n; i++)
    {
      if (lines[i].kind == TOW_TRACE_FREE)
        {
          g_autofree char *time = tow_format_time (&problem->origin, lines[i].time);

          g_string_append_printf (text, "%s%s %s", i > 0 ? ", " : "",
                                  tow_word_name (lines[i].tanker), *time != '\0' ? time : "–");
        }
      else if (lines[i].kind == TOW_TRACE_INDEX)
        {
          g_autofree char *index = word_index (lines[i].value);

          g_string_append_printf (text, "%s%s (%s)", i > 0 ? ", " : "",
                                  tow_word_name (lines[i].job), index);
        }
      else if (lines[i].job != NULL)
        g_string_append_printf (text, "%s%s", i > 0 ? ", " : "", tow_word_name (lines[i].job));
    }
  return g_string_free (text, FALSE);
}

static char *
word_news (const TowResult *result, const TowTrace *line)
{
  g_autoptr (GArray) news = g_array_new (FALSE, FALSE, sizeof (TowDisruption));
  g_autofree char *time = tow_format_time (&result->problem->origin, line->time);

  if (line->number == TOW_NONE)
    return g_strdup_printf (_ ("At %s, with no disruption"), time);
  g_array_append_val (news, g_array_index (result->applied, TowDisruption, line->number));
  return tow_word_disruptions (result->problem, news);
}

static char *
word_lines (const TowResult *result, const TowTrace *lines, guint n)
{
  g_autofree char *list = word_list (result->problem, lines, n);
  g_autofree char *time = tow_format_time (&result->problem->origin, lines->time);

  switch (lines->kind)
    {
    case TOW_TRACE_DISRUPTION:
      return word_news (result, lines);
    case TOW_TRACE_FREE:
      return g_strdup_printf (_ ("Free times: %s"), list);
    case TOW_TRACE_TIME:
      return g_strdup_printf ("t = %s", time);
    case TOW_TRACE_WAITING:
      return g_strdup_printf ("U = {%s}", list);
    case TOW_TRACE_INDEX:
      return g_strdup_printf (_ ("Index at %s: %s"), time, list);
    case TOW_TRACE_PRESSING:
      return g_strdup_printf ("C = {%s}", list);
    case TOW_TRACE_CUT:
      return g_strdup_printf (_ ("Keep the jobs that start before %s"), time);
    case TOW_TRACE_GUARD:
      return g_strdup (_ ("This is no better, so the old slots stay"));
    case TOW_TRACE_PLACED:
      if (lines->tanker == NULL)
        return g_strdup_printf (_ ("%s fits behind no tanker’s jobs"), tow_word_name (lines->job));
      return g_strdup_printf (_ ("Place %s on %s at %s"), tow_word_name (lines->job),
                              tow_word_name (lines->tanker), time);
    }
  g_return_val_if_reached (NULL);
}

char *
tow_word_trace (const TowResult *result)
{
  const TowTrace *lines = (const TowTrace *) result->trace->data;
  GString *text = g_string_new (NULL);

  for (guint i = 0, n = 1; i < result->trace->len; i += n, n = 1)
    {
      const TowTraceKind kind = lines[i].kind;
      const gboolean is_list = kind == TOW_TRACE_FREE || kind == TOW_TRACE_WAITING
                               || kind == TOW_TRACE_INDEX || kind == TOW_TRACE_PRESSING;

      while (is_list && i + n < result->trace->len && lines[i + n].kind == kind)
        n++;

      g_autofree char *line = word_lines (result, &lines[i], n);
      g_string_append_printf (text, "%s%s\n", kind == TOW_TRACE_DISRUPTION ? "" : "  ", line);
    }
  return g_string_free (text, FALSE);
}
