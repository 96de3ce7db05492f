/* The numbers and durations of tow-clock.h. */
#include "config.h"

#include "model/text/tow-clock.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <langinfo.h>
#include <math.h>

#define LEAST_WHOLE_FUEL 100

static const char *
decimal_mark (void)
{
  return nl_langinfo (RADIXCHAR);
}

/* Where the locale has none, the one that goes with its decimal mark. */
static const char *
group_mark (void)
{
  const char *mark = nl_langinfo (THOUSEP);

  if (*mark != '\0')
    return mark;
  return g_str_equal (decimal_mark (), ",") ? "." : ",";
}

static char *
format_decimals (double value, int decimals, gboolean grouped)
{
  char format[8];
  char plain[400];

  g_snprintf (format, sizeof format, "%%.%df", decimals);
  g_ascii_formatd (plain, sizeof plain, format, fabs (value));
  const gsize whole = strcspn (plain, ".");
  gsize end = strlen (plain);
  while (end > whole && (plain[end - 1] == '0' || plain[end - 1] == '.'))
    end--;

  GString *text = g_string_new (value < 0 && (end > 1 || plain[0] != '0') ? "-" : "");
  for (gsize i = 0; i < end; i++)
    {
      if (grouped && i > 0 && i < whole && (whole - i) % 3 == 0)
        g_string_append (text, group_mark ());
      if (i == whole)
        g_string_append (text, decimal_mark ());
      else
        g_string_append_c (text, plain[i]);
    }
  return g_string_free (text, FALSE);
}

char *
tow_format_number (double value)
{
  const double size = fabs (value);

  return format_decimals (value, size > 0 && size < 1 ? MIN (2 - (int) floor (log10 (size)), 9) : 2,
                          FALSE);
}

char *
tow_format_duration (TowTime duration)
{
  return tow_format_number (tow_time_to_minutes (duration));
}

double
tow_round_fuel_left (double left)
{
  return fabs (left) >= LEAST_WHOLE_FUEL ? floor (left) : left;
}

char *
tow_format_fuel (const TowSettings *settings, double fuel)
{
  g_autofree char *amount = format_decimals (fuel, 2, TRUE);

  if (settings->fuel_unit == NULL || *settings->fuel_unit == '\0')
    return g_steal_pointer (&amount);
  return g_strdup_printf ("%s %s", amount, settings->fuel_unit);
}

/* Takes the grouping out of "12,000" or "12 000", but leaves "1,5", which is no such thing. */
static void
remove_grouping (GString *text)
{
  const char *const marks[] = { group_mark (), " ", "\u00a0", "\u202f" };

  for (gsize i = 0; i < G_N_ELEMENTS (marks); i++)
    {
      g_autofree char *mark = g_regex_escape_string (marks[i], -1);
      g_autofree char *pattern =
          g_strdup_printf ("^[-+]?[1-9][0-9]{0,2}(%s[0-9]{3})+([.,][0-9]+)?$", mark);

      if (strstr (text->str, marks[i]) != NULL && g_regex_match_simple (pattern, text->str, 0, 0))
        {
          g_string_replace (text, marks[i], "", 0);
          return;
        }
    }
}

gboolean
tow_parse_number (const char *text, double *value, GError **error)
{
  g_autofree char *typed = g_strstrip (g_utf8_make_valid (text, -1));
  g_autoptr (GString) plain = g_string_new (typed);
  char *end = NULL;

  if (*typed == '\0')
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("a number is needed"));

  g_string_replace (plain, "\u2212", "-", 0);
  remove_grouping (plain);
  g_strdelimit (plain->str, ",", '.');
  const double number = g_ascii_strtod (plain->str, &end);
  if (*end != '\0' || strspn (plain->str, "+-.0123456789eE") != plain->len || !isfinite (number))
    return tow_fail (error, TOW_ERROR_INVALID, _ ("“%s” is not a number"), typed);
  *value = number;
  return TRUE;
}

gboolean
tow_time_from_typed (double minutes, TowTime *time, GError **error)
{
  if (fabs (minutes) > TOW_MAX_MINUTES)
    return tow_fail (error, TOW_ERROR_LIMIT, _ ("must be within %d minutes"), TOW_MAX_MINUTES);
  *time = tow_time_from_minutes (minutes);
  return TRUE;
}

static gboolean
read_minutes (const char *typed, double *minutes)
{
  static const struct
  {
    const char *name;
    double minutes;
  } units[] = {
    { "", 1 },
    { "m", 1 },
    { "min", 1 },
    { "mins", 1 },
    { "minute", 1 },
    { "minutes", 1 },
    { "h", 60 },
    { "hr", 60 },
    { "hour", 60 },
    { "hours", 60 },
    { "s", 1.0 / 60 },
    { "sec", 1.0 / 60 },
    { "seconds", 1.0 / 60 },
  };

  if (g_regex_match_simple ("^[0-9]{1,6}(:[0-5][0-9]){1,2}$", typed, 0, 0))
    {
      g_auto (GStrv) parts = g_strsplit (typed, ":", -1);

      *minutes = g_ascii_strtod (parts[0], NULL) * 60 + g_ascii_strtod (parts[1], NULL)
                 + (parts[2] != NULL ? g_ascii_strtod (parts[2], NULL) / 60 : 0);
      return TRUE;
    }

  gsize length = strlen (typed);
  while (length > 0 && g_ascii_isalpha (typed[length - 1]))
    length--;
  g_autofree char *number = g_strndup (typed, length);
  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (g_ascii_strcasecmp (typed + length, units[i].name) == 0
        && tow_parse_number (number, minutes, NULL))
      {
        *minutes *= units[i].minutes;
        return TRUE;
      }
  return FALSE;
}

gboolean
tow_parse_duration (const char *text, TowTime *duration, GError **error)
{
  g_autofree char *typed = g_strstrip (g_utf8_make_valid (text, -1));
  double minutes = 0;

  if (*typed == '\0')
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("a number is needed"));
  if (!read_minutes (typed, &minutes))
    return tow_fail (error, TOW_ERROR_INVALID, _ ("“%s” is not a duration, such as 12 or 0:12"),
                     typed);
  if (minutes < 0)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("must not be negative, got %s"), typed);
  return tow_time_from_typed (minutes, duration, error);
}

/* 1 or -1, or 0 without a sign. `rest` gets what follows it. */
static int
read_sign (const char *text, const char **rest)
{
  text += strspn (text, " ");
  const gunichar sign = g_utf8_get_char_validated (text, -1);
  if (sign != '+' && sign != '-' && sign != 0x2212)
    return 0;
  *rest = g_utf8_next_char (text);
  return sign == '+' ? 1 : -1;
}

gboolean
tow_text_is_change (const char *text)
{
  return read_sign (text, &text) != 0;
}

gboolean
tow_parse_change (const char *text, TowTime base, TowTime *changed, GError **error)
{
  const int sign = read_sign (text, &text);
  TowTime amount = 0;

  /* "+0020" is twenty minutes either way, but "+0130" is 90 to some and 130 to others. */
  if (g_regex_match_simple ("^ *0[1-9][0-5][0-9] *$", text, 0, 0))
    return tow_fail (error, TOW_ERROR_AMBIGUOUS, _ ("“%s” is not a duration, such as 12 or 0:12"),
                     text);
  return tow_parse_duration (text, &amount, error)
         && tow_time_from_typed (tow_time_to_minutes (base + sign * amount), changed, error);
}
