#include "model/fields/tow-lookup.h"

/* "viper11" is to find "VIPER 11". */
static char *
fold (const char *text)
{
  char *folded = g_str_is_ascii (text) ? g_ascii_strdown (text, -1) : g_utf8_casefold (text, -1);
  char *end = folded;

  for (const char *c = folded; *c != '\0'; c++)
    if (*c != ' ')
      *end++ = *c;
  *end = '\0';
  return folded;
}

static gboolean
holds (const char *text, const char *wanted)
{
  g_autofree char *folded = text != NULL ? fold (text) : NULL;

  return folded != NULL && strstr (folded, wanted) != NULL;
}

static gboolean
details_hold (TowDetails details, const char *wanted)
{
  for (; details != NULL && details->title != NULL; details++)
    if (holds (details->text, wanted))
      return TRUE;
  return FALSE;
}

GArray *
tow_lookup_jobs (const TowProblem *problem, const char *text)
{
  GArray *found = g_array_new (FALSE, FALSE, sizeof (int));
  g_autofree char *wanted = fold (text);

  for (int i = 0; i < problem->n_jobs && *wanted != '\0'; i++)
    {
      const TowJob *job = &problem->jobs[i];
      g_autofree char *id = fold (job->id);

      if (g_str_equal (id, wanted))
        g_array_prepend_val (found, i);
      else if (strstr (id, wanted) != NULL || holds (job->type, wanted) || holds (job->note, wanted)
               || details_hold (job->details, wanted))
        g_array_append_val (found, i);
    }
  return found;
}
