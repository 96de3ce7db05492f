/* The values of options: numbers, choices and lists. */
#include "config.h"

#include "cli/tow-cli.h"
#include "formats/tow-text.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <langinfo.h>

gboolean
tow_cli_parse_number (const char *option, const char *text, double least, double most,
                      double *value, GError **error)
{
  g_autoptr (GString) low = g_string_new (NULL);
  g_autoptr (GString) high = g_string_new (NULL);
  g_autofree char *plain = g_strdup (text);

  /* A point works in every locale, so that scripts do. */
  if (*nl_langinfo (RADIXCHAR) == ',')
    g_strdelimit (plain, ",", '.');
  if (tow_text_to_number (plain, value) && *value >= least && *value <= most)
    return TRUE;
  tow_text_append_number (low, least);
  tow_text_append_number (high, most);
  return tow_fail (error, TOW_ERROR_INVALID, _ ("%s: must be a number from %s to %s, got “%s”"),
                   option, low->str, high->str, text);
}

gboolean
tow_cli_parse_count (const char *option, const char *text, int least, int most, int *value,
                     GError **error)
{
  gint64 count;

  if (!g_ascii_string_to_signed (text, 10, least, most, &count, NULL))
    return tow_fail (error, TOW_ERROR_INVALID,
                     _ ("%s: must be a whole number from %d to %d, got “%s”"), option, least, most,
                     text);
  *value = (int) count;
  return TRUE;
}

gboolean
tow_cli_parse_choice (const char *option, const char *text, const char *choices, int *index,
                      GError **error)
{
  g_auto (GStrv) words = g_strsplit (choices, "|", -1);
  g_autofree char *list = g_strjoinv (", ", words);

  for (*index = 0; words[*index] != NULL; ++*index)
    if (g_ascii_strcasecmp (words[*index], text) == 0)
      return TRUE;
  return tow_fail (error, TOW_ERROR_INVALID, _ ("%s: “%s” is not one of: %s"), option, text, list);
}

gboolean
tow_cli_parse_kinds (const char *option, const char *text, guint *kinds, GError **error)
{
  g_auto (GStrv) names = g_strsplit (*text != '\0' ? text : ",", ",", -1);
  g_autoptr (GString) choices = g_string_new (NULL);
  int kind;

  for (kind = 0; kind < TOW_N_DISRUPTIONS; kind++)
    g_string_append_printf (choices, "%s%s", kind > 0 ? "|" : "", tow_disruption_kind_name (kind));
  *kinds = 0;
  for (char **name = names; *name != NULL; name++)
    {
      if (!tow_cli_parse_choice (option, g_strstrip (*name), choices->str, &kind, error))
        return FALSE;
      *kinds |= 1U << kind;
    }
  return TRUE;
}
