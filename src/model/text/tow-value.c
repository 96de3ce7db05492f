#include "config.h"

#include "model/text/tow-value.h"
#include <math.h>

#define DIGITS "0123456789"
#define LONGEST 200

/* The digits of a number with the marks between them. */
typedef struct
{
  const char *start; /* behind the sign */
  const char *end;   /* before the exponent */
  const char *rest;  /* behind it */
  const char *last;  /* the last point or comma, or NULL */
  int n_marks;       /* spaces and apostrophes too */
  int n_like_last;
} Digits;

char *
tow_value_fold (const char *text)
{
  g_autofree char *plain = NULL;
  g_autofree char *lower = NULL;
  GString *folded;

  if (strnlen (text, LONGEST + 1) > LONGEST)
    return g_strdup ("?");
  if (g_str_is_ascii (text))
    return g_ascii_strdown (text, -1);
  plain = g_utf8_normalize (text, -1, G_NORMALIZE_NFKC);
  lower = g_utf8_casefold (plain, -1);
  folded = g_string_new (lower);
  g_string_replace (folded, "\u2212", "-", 0);
  g_string_replace (folded, "×", "x", 0);
  g_string_replace (folded, "\u2019", "'", 0);
  return g_string_free (folded, FALSE);
}

gboolean
tow_value_is_dash (const char *text)
{
  return g_strv_contains ((const char *[]){ "-", "--", "–", "—", NULL }, text);
}

static Digits
scan_digits (const char *text)
{
  Digits digits = { .start = text + (*text == '-' || *text == '+') };
  const char *at = digits.start;

  for (; g_ascii_isdigit (*at)
         || (*at != '\0' && strchr (".,' ", *at) != NULL && g_ascii_isdigit (at[1]));
       at++)
    {
      digits.n_marks += !g_ascii_isdigit (*at);
      if (*at == '.' || *at == ',')
        {
          digits.n_like_last =
              digits.last != NULL && *digits.last == *at ? digits.n_like_last + 1 : 1;
          digits.last = at;
        }
    }
  digits.end = at;
  if (*at == 'e' && g_ascii_isdigit (at[1 + (at[1] == '-' || at[1] == '+')]))
    at += 2 + strspn (at + 2, DIGITS);
  digits.rest = at;
  return digits;
}

static gboolean
may_be_thousands (const Digits *digits)
{
  return digits->n_marks == 1 && digits->last != NULL && digits->end - digits->last == 4
         && digits->rest == digits->end && digits->last > digits->start
         && digits->last - digits->start <= 3 && *digits->start != '0';
}

static char
find_mark (const Digits *digits)
{
  if (digits->last == NULL || may_be_thousands (digits))
    return '\0';
  if (digits->n_like_last > 1)
    return *digits->last == '.' ? ',' : '.';
  return *digits->last;
}

/* `text` begins with a digit, a point or a sign, and has a point for its decimal mark. */
static gboolean
convert (const char *text, double *value)
{
  char *end;

  *value = g_ascii_strtod (text, &end);
  return *end == '\0' && strpbrk (text, "xp") == NULL && isfinite (*value);
}

TowRead
tow_value_read_number (const char *text, char mark, double *value, const char **unit)
{
  Digits digits = scan_digits (text);
  g_autofree char *plain = g_malloc0 (strlen (text) + 1);
  gboolean in_fraction = FALSE;
  gsize length = 0;

  if (digits.end == digits.start || (unit == NULL && *digits.rest != '\0'))
    return TOW_READ_BAD;
  if (!may_be_thousands (&digits))
    mark = find_mark (&digits);
  else if (mark == '\0')
    return TOW_READ_AMBIGUOUS;

  for (const char *at = text; at < digits.rest; at++)
    if (at < digits.start || at >= digits.end || g_ascii_isdigit (*at))
      plain[length++] = *at;
    else if (in_fraction
             || (*at != mark
                 && (strspn (at + 1, DIGITS) != 3 || at == digits.start
                     || strspn (digits.start, DIGITS) > 3)))
      return TOW_READ_BAD;
    else if (*at == mark)
      {
        plain[length++] = '.';
        in_fraction = TRUE;
      }
  if (unit != NULL)
    *unit = digits.rest + strspn (digits.rest, " ");
  return convert (plain, value) ? TOW_READ_OK : TOW_READ_BAD;
}

char
tow_value_find_mark (const char *text)
{
  Digits digits = scan_digits (text);
  const char *unit;
  double value;

  if (digits.last == NULL || tow_value_read_number (text, '\0', &value, &unit) != TOW_READ_OK)
    return '\0';
  return find_mark (&digits);
}

double
tow_value_find_unit (const char *text)
{
  static const struct
  {
    double minutes;
    const char *names[10];
  } units[] = {
    { 1, { "m", "min", "mins", "mn", "minute", "minutes", "minuten", "'" } },
    { 60, { "h", "hr", "hrs", "hour", "hours", "std", "stunden", "heure", "heures" } },
    { 1.0 / 60, { "s", "sec", "secs", "sek", "second", "seconds", "sekunden", "secondes" } },
    { 1.0 / 60000, { "ms", "milliseconds" } },
    { 1440, { "d", "day", "days", "tage", "jours" } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (g_strv_contains (units[i].names, text))
      return units[i].minutes;
  return 0;
}

/* H:MM, H:MM:SS or H:MM:SS.fff. */
static TowRead
read_colons (const char *text, double *minutes)
{
  g_auto (GStrv) parts = g_strsplit_set (text, ":+", 3);
  double scale = 60;

  *minutes = 0;
  for (int i = 0; parts[i] != NULL; i++)
    {
      gsize n_digits = strspn (parts[i], DIGITS);
      double value;

      if (n_digits == 0 || (i < 2 && parts[i][n_digits] != '\0')
          || !convert (g_strdelimit (parts[i], ",", '.'), &value)
          || (i > 0 && (n_digits != 2 || value >= 60)))
        return TOW_READ_BAD;
      *minutes += value * scale;
      scale /= 60;
    }
  return TOW_READ_OK;
}

TowRead
tow_value_read_minutes (const char *text, char mark, double scale, double *minutes)
{
  double previous = 0;

  if (strchr (text, ':') != NULL || (g_ascii_isdigit (*text) && text[strspn (text, DIGITS)] == '+'))
    return read_colons (text, minutes);
  if (g_str_has_prefix (text, "pt"))
    text += 2;
  *minutes = 0;
  do
    {
      double value;
      TowRead read = previous == 0 || g_ascii_isdigit (*text)
                         ? tow_value_read_number (text, mark, &value, &text)
                         : TOW_READ_BAD;
      gsize length = strcspn (text, DIGITS " .");
      g_autofree char *name = g_strndup (text, length);
      double unit = length > 0 ? tow_value_find_unit (name) : previous > 0 ? previous / 60 : scale;

      if (read != TOW_READ_OK)
        return read;
      text += length + (length > 0 && text[length] == '.');
      text += strspn (text, " ");
      if (unit == 0 || (previous > 0 && (unit >= previous || *minutes < 0))
          || (length == 0 && (*text != '\0' || previous > 60)))
        return TOW_READ_BAD;
      *minutes += value * unit;
      previous = unit;
    }
  while (*text != '\0');
  return TOW_READ_OK;
}
