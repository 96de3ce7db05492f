#include "config.h"

#include "cli/tow-cli-values.h"
#include "formats/tow-text.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-zone.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <langinfo.h>

#define MEMBER(type) G_STRUCT_MEMBER (type, cli, option->offset)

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

static gboolean
parse_number (const TowOption *option, const char *name, const char *text, double *value,
              GError **error)
{
  g_autoptr (GString) low = g_string_new (NULL);
  g_autoptr (GString) high = g_string_new (NULL);
  g_autofree char *plain = g_strdup (text);

  /* A point works in every locale, so that scripts do. */
  if (*nl_langinfo (RADIXCHAR) == ',')
    g_strdelimit (plain, ",", '.');
  if (tow_text_to_number (plain, value) && *value >= option->least && *value <= option->most)
    return TRUE;
  tow_text_append_number (low, option->least);
  tow_text_append_number (high, option->most);
  return tow_fail (error, TOW_ERROR_INVALID, _ ("%s: must be a number from %s to %s, got “%s”"),
                   name, low->str, high->str, text);
}

gboolean
tow_option_read_switch (const TowOption *option, const char *name, const char *text, TowCli *cli,
                        GError **error)
{
  MEMBER (gboolean) = TRUE;
  return TRUE;
}

gboolean
tow_option_read_text (const TowOption *option, const char *name, const char *text, TowCli *cli,
                      GError **error)
{
  MEMBER (TowName) = tow_name (text);
  return TRUE;
}

gboolean
tow_option_read_count (const TowOption *option, const char *name, const char *text, TowCli *cli,
                       GError **error)
{
  const int least = (int) option->least;
  const int most = (int) option->most;
  gint64 count;

  if (!g_ascii_string_to_signed (text, 10, least, most, &count, NULL))
    return tow_fail (error, TOW_ERROR_INVALID,
                     _ ("%s: must be a whole number from %d to %d, got “%s”"), name, least, most,
                     text);
  MEMBER (int) = (int) count;
  return TRUE;
}

gboolean
tow_option_read_number (const TowOption *option, const char *name, const char *text, TowCli *cli,
                        GError **error)
{
  return parse_number (option, name, text, &MEMBER (double), error);
}

gboolean
tow_option_read_minutes (const TowOption *option, const char *name, const char *text, TowCli *cli,
                         GError **error)
{
  double minutes;

  if (!parse_number (option, name, text, &minutes, error))
    return FALSE;
  MEMBER (TowTime) = tow_time_from_minutes (minutes);
  return TRUE;
}

gboolean
tow_option_read_choice (const TowOption *option, const char *name, const char *text, TowCli *cli,
                        GError **error)
{
  if (!tow_cli_parse_choice (name, text, option->value, &MEMBER (int), error))
    return FALSE;
  MEMBER (int) += (int) option->least;
  return TRUE;
}

gboolean
tow_option_read_kinds (const TowOption *option, const char *name, const char *text, TowCli *cli,
                       GError **error)
{
  g_auto (GStrv) words = g_strsplit (*text != '\0' ? text : ",", ",", -1);
  g_autoptr (GString) choices = g_string_new (NULL);
  int kind;

  for (kind = 0; kind < TOW_N_DRAWN_DISRUPTIONS; kind++)
    g_string_append_printf (choices, "%s%s", kind > 0 ? "|" : "", tow_disruption_kind_name (kind));
  MEMBER (guint) = 0;
  for (char **word = words; *word != NULL; word++)
    {
      if (!tow_cli_parse_choice (name, g_strstrip (*word), choices->str, &kind, error))
        return FALSE;
      MEMBER (guint) |= 1U << kind;
    }
  return TRUE;
}

gboolean
tow_option_read_output (const TowOption *option, const char *name, const char *text, TowCli *cli,
                        GError **error)
{
  g_ptr_array_add (cli->outputs, g_strdup (text));
  return TRUE;
}

gboolean
tow_option_read_seed (const TowOption *option, const char *name, const char *text, TowCli *cli,
                      GError **error)
{
  return g_ascii_string_to_unsigned (text, 10, 0, G_MAXUINT64, &cli->options.seed, NULL)
         || tow_fail (error, TOW_ERROR_INVALID,
                      _ ("%s: must be a whole number that is not negative, got “%s”"), name, text);
}

gboolean
tow_option_read_column (const TowOption *option, const char *name, const char *text, TowCli *cli,
                        GError **error)
{
  g_autoptr (GString) choices = g_string_new (NULL);
  const TowSheetKind kind =
      g_str_has_prefix (text, "tankers.") ? TOW_SHEET_TANKERS : TOW_SHEET_JOBS;
  const TowSchema *schema = tow_schema_get (kind);
  const char *key = kind == TOW_SHEET_TANKERS ? text + strlen ("tankers.") : text;
  g_autofree char *field = g_strndup (key, strcspn (key, "="));
  int column;

  if (strchr (text, '=') == NULL)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("%s: must be like duration=NAME, got “%s”"), name,
                     text);
  for (column = 0; column < schema->n; column++)
    if (schema->meanings[column].field.kind != TOW_KIND_DETAILS)
      g_string_append_printf (choices, "%s%s", column > 0 ? "|" : "",
                              schema->meanings[column].field.key);
  if (!tow_cli_parse_choice (name, field, choices->str, &column, error))
    return FALSE;
  column += column >= tow_schema_find (schema, "details");
  tow_options_set_column (&cli->import, kind, column, strchr (text, '=') + 1);
  return TRUE;
}

gboolean
tow_option_read_rate (const TowOption *option, const char *name, const char *text, TowCli *cli,
                      GError **error)
{
  const char *sign = strrchr (text, '=');
  g_autofree char *type = sign != NULL ? g_strndup (text, sign - text) : NULL;

  if (type == NULL || sign[1] == '\0')
    return tow_fail (error, TOW_ERROR_INVALID, _ ("%s: must be like F-16=2000, got “%s”"), name,
                     text);
  tow_options_set_rate (&cli->import, type, sign + 1);
  return TRUE;
}

gboolean
tow_option_read_day_start (const TowOption *option, const char *name, const char *text, TowCli *cli,
                           GError **error)
{
  TowTime time = 0;

  if (!tow_parse_time (&(TowOrigin){ TOW_ORIGIN_CLOCK }, text, TOW_DAY / 2, &time, error))
    {
      g_prefix_error (error, "%s: ", name);
      return FALSE;
    }
  time = (time % TOW_DAY + TOW_DAY) % TOW_DAY;
  cli->import.answers[TOW_CHOICE_DAY] = 1 + (int) (time / TOW_HOUR);
  cli->import.day_minute = (int) (time % TOW_HOUR / TOW_MINUTE);
  return TRUE;
}

gboolean
tow_option_read_zone (const TowOption *option, const char *name, const char *text, TowCli *cli,
                      GError **error)
{
  g_autoptr (GTimeZone) zone = tow_zone_parse (text, error);

  g_prefix_error (error, "%s: ", name);
  cli->import.zone = tow_name (text);
  return zone != NULL;
}
