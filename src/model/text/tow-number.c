/* The numbers and durations of tow-clock.h. */
#include "config.h"

#include "model/text/tow-clock.h"
#include "model/text/tow-value.h"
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

/* A point is a decimal mark in every locale but those that group with it. */
static char
choose_mark (const char *text)
{
  return strchr (text, '.') != NULL && *group_mark () != '.' ? (char) '.' : *decimal_mark ();
}

gboolean
tow_parse_number (const char *text, double *value, GError **error)
{
  g_autofree char *typed = g_strstrip (g_utf8_make_valid (text, -1));
  g_autofree char *folded = tow_value_fold (typed);
  double number;

  if (*typed == '\0')
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("a number is needed"));
  if (tow_value_read_number (folded, choose_mark (folded), &number, NULL) != TOW_READ_OK)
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

gboolean
tow_parse_duration (const char *text, TowTime *duration, GError **error)
{
  g_autofree char *typed = g_strstrip (g_utf8_make_valid (text, -1));
  g_autofree char *folded = tow_value_fold (typed);
  double minutes = 0;

  if (*typed == '\0')
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("a number is needed"));
  if (tow_value_read_minutes (folded, choose_mark (folded), 1, &minutes) != TOW_READ_OK)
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
