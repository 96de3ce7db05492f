#include "config.h"

#include "model/text/tow-clock.h"
#include "model/tow-cell.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

char *
tow_cell_format_names (TowNames names)
{
  if (names == NULL)
    return g_strdup ("");
  return *names != NULL ? g_strjoinv (", ", (char **) names) : g_strdup ("–");
}

TowNames
tow_cell_parse_names (const char *text)
{
  g_auto (GStrv) parts = g_strsplit_set (text, ",;", -1);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  if (g_str_equal (text, "–"))
    return tow_names (NULL, 0);
  for (int i = 0; parts[i] != NULL; i++)
    {
      const TowName name = tow_name (g_strstrip (parts[i]));

      if (*name != '\0' && !g_ptr_array_find (names, name, NULL))
        g_ptr_array_add (names, (gpointer) name);
    }
  return names->len > 0 ? tow_names ((const char *const *) names->pdata, (int) names->len) : NULL;
}

gboolean
tow_cell_parse_time (const TowProblem *problem, const char *text, TowTime start, TowTime near,
                     TowTime absent, TowTime *time, GError **error)
{
  if (*text != '\0')
    return tow_parse_time_or_change (&problem->origin, text, *time != TOW_NEVER ? *time : start,
                                     near, time, error);
  *time = absent;
  return TRUE;
}

gboolean
tow_cell_parse_amount (const TowProblem *problem, const char *text, double absent, double *amount,
                       GError **error)
{
  const char *unit = problem->settings.fuel_unit;
  g_autofree char *number = g_strndup (
      text, strlen (text) - (unit != NULL && g_str_has_suffix (text, unit) ? strlen (unit) : 0));
  double value = absent;

  if (*text != '\0')
    {
      if (!tow_parse_number (number, &value, error))
        return FALSE;
      if (value < 0)
        return tow_fail (error, TOW_ERROR_INVALID, _ ("must not be negative, got %s"), text);
      if (value > TOW_MAX_AMOUNT)
        return tow_fail (error, TOW_ERROR_LIMIT, _ ("%s is too large"), text);
    }
  *amount = value + 0.0; /* not -0 */
  return TRUE;
}

int
tow_cell_parse_tanker (const TowProblem *problem, const char *text, GError **error)
{
  g_autofree char *wanted = g_utf8_casefold (text, -1);
  int found = tow_problem_find_tanker (problem, tow_name (text));

  for (int tanker = 0; found == TOW_NONE && tanker < problem->n_tankers; tanker++)
    {
      g_autofree char *folded = g_utf8_casefold (problem->tankers[tanker].id, -1);

      if (g_str_equal (folded, wanted))
        found = tanker;
    }
  if (found == TOW_NONE)
    tow_fail (error, TOW_ERROR_INVALID, _ ("there is no tanker “%s”"), text);
  return found;
}
