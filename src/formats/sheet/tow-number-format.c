#include "config.h"

#include "engine/problem/tow-types.h"
#include "formats/sheet/tow-number-format.h"
#include "formats/tow-text.h"
#include <math.h>

#define DAYS_1900_TO_1904 1462
#define LAST_DAY 2958465
/* A smaller value is a time that has run past midnight, not a day in 1900. */
#define FIRST_DAY 367
#define MOST_PADDING 15

TowNumberFormat
tow_number_format_builtin (int id)
{
  if (id == 46)
    return (TowNumberFormat){ TOW_SHOWN_ELAPSED, .has_seconds = TRUE };
  if ((id >= 18 && id <= 21) || id == 45 || id == 47 || (id >= 32 && id <= 35))
    return (TowNumberFormat){ TOW_SHOWN_TIME, .has_seconds = id != 18 && id != 20 };
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58))
    return (TowNumberFormat){ TOW_SHOWN_DATE };
  return (TowNumberFormat){ TOW_SHOWN_PLAIN };
}

/* Parts the format's first section into its placeholders and its literal text. */
static gboolean
split_code (const char *code, GString *places, GString *literal)
{
  gboolean elapsed = FALSE;

  for (const char *c = code; *c != '\0' && *c != ';'; c++)
    if (*c == '"' || *c == '[')
      {
        gsize length = strcspn (c + 1, *c == '"' ? "\"" : "]");

        if (*c == '"')
          g_string_append_len (literal, c + 1, (gssize) length);
        else
          elapsed |= length > 0 && strspn (c + 1, "hms") == length;
        c += length + (c[length + 1] != '\0');
      }
    else if (strchr ("\\_*", *c) != NULL && c[1] != '\0')
      g_string_append_c (literal, *++c);
    else
      g_string_append_c (strchr (":zl", *c) != NULL ? literal : places, *c);
  return elapsed;
}

/* The last word of a format's literal text, if it is among `words`, which start with a space. */
static const char *
find_suffix (const char *literal, const char *const *words)
{
  g_autofree char *text = g_strchomp (g_strdelimit (g_ascii_strdown (literal, -1), ".", ' '));
  const char *word = text + strlen (text);

  while (word > text && g_ascii_isalpha (word[-1]))
    word--;
  for (; *words != NULL; words++)
    if (g_str_equal (*words + 1, word))
      return *words;
  return NULL;
}

static const char *
find_zone (const char *literal)
{
  static const char *const zones[] = { " z", " l", " utc", " zulu", " local", " lt", NULL };

  return find_suffix (literal, zones);
}

static const char *
find_unit (const char *literal)
{
  static const char *const units[] = { " h",    " hr",      " hrs",  " hours", " std", " min",
                                       " mins", " minutes", " s",    " sec",   " d",   " days",
                                       " lb",   " lbs",     " klb",  " klbs",  " kg",  " t",
                                       " k",    " ea",      " each", NULL };

  return strchr (literal, '/') == NULL ? find_suffix (literal, units) : NULL;
}

TowNumberFormat
tow_number_format_parse (const char *code)
{
  g_autofree char *lower = g_ascii_strdown (code, -1);
  g_autoptr (GString) places = g_string_new (NULL);
  g_autoptr (GString) literal = g_string_new (NULL);
  const gboolean elapsed = split_code (lower, places, literal);
  const gsize length = strlen (g_strstrip (places->str));
  TowNumberFormat self = { .has_seconds = strchr (places->str, 's') != NULL
                                          || strchr (places->str, 'h') == NULL,
                           .suffix = find_zone (literal->str) };

  if (g_str_has_prefix (lower, "general"))
    return (TowNumberFormat){ .suffix = find_unit (literal->str) };
  if (elapsed)
    self.shown = TOW_SHOWN_ELAPSED;
  else if (strpbrk (places->str, "dy") != NULL)
    self.shown = TOW_SHOWN_DATE;
  else if (strpbrk (places->str, "hms") != NULL)
    self.shown = TOW_SHOWN_TIME;
  else if (length >= 3 && length <= 4 && strspn (places->str, "0#") == length
           && (*literal->str == ':' || self.suffix != NULL))
    self.shown = TOW_SHOWN_HHMM;
  else if (length > 1 && length <= MOST_PADDING && strspn (places->str, "0") == length
           && find_unit (literal->str) == NULL)
    self = (TowNumberFormat){ TOW_SHOWN_PADDED, (guint8) length, .suffix = self.suffix };
  else /* A last comma divides by a thousand what is shown, so its unit is not the value's. */
    self.suffix = g_str_has_suffix (places->str, ",") ? NULL : find_unit (literal->str);
  return self;
}

TowNumberFormat
tow_number_format_guess (const char *shown, double value, gboolean is_time)
{
  g_autofree char *digits =
      g_strdelimit (g_strndup (shown, strspn (shown, "0123456789.,")), ",", '.');
  const gsize length = strlen (digits);
  const double first = g_ascii_strtod (digits, NULL);
  const char *colon = strchr (shown, ':');
  const char *zone = find_zone (shown);

  if (is_time)
    return (TowNumberFormat){ TOW_SHOWN_ELAPSED,
                              .has_seconds = colon != strrchr (shown, ':')
                                             || first != floor (value * 24 + 1e-9),
                              .suffix = zone };
  if (colon != NULL
      || (zone != NULL && length >= 3 && length <= 4 && first == value
          && strchr (digits, '.') == NULL))
    return (TowNumberFormat){ TOW_SHOWN_HHMM, .suffix = zone };
  if (*shown == '0' && length > 1 && length <= MOST_PADDING && strchr (digits, '.') == NULL)
    return (TowNumberFormat){ TOW_SHOWN_PADDED, (guint8) length, .suffix = zone };

  /* "12.5K" may be how 12500 is shown. */
  const char *unit = find_unit (shown);
  const gboolean is_scaled =
      unit != NULL && fabs (value) > 100 * first
      && g_strv_contains ((const char *[]){ " k", " klb", " klbs", " t", NULL }, unit);
  return (TowNumberFormat){ .suffix = is_scaled ? NULL : unit };
}

static void
append_moment (TowNumberFormat format, double value, gboolean from_1904, GString *text)
{
  TowTime time = llround (value * (double) TOW_DAY);

  if (value >= FIRST_DAY && format.shown != TOW_SHOWN_ELAPSED)
    {
      GDate date;

      g_date_clear (&date, 1);
      g_date_set_julian (&date, (guint32) (time / TOW_DAY + TOW_SERIAL_EPOCH
                                           + (from_1904 ? DAYS_1900_TO_1904 : 0)));
      g_string_append_printf (text, "%04d-%02d-%02d ", g_date_get_year (&date),
                              (int) g_date_get_month (&date), g_date_get_day (&date));
      time %= TOW_DAY;
    }
  g_string_append_printf (text, "%02d:%02d", (int) (time / TOW_HOUR),
                          (int) (time / TOW_MINUTE % 60));
  if (format.has_seconds || time % TOW_MINUTE != 0)
    g_string_append_printf (text, ":%02d", (int) (time / TOW_SECOND % 60));
  if (time % TOW_SECOND != 0)
    g_string_append_printf (text, ".%03d", (int) (time % TOW_SECOND));
}

TowCellKind
tow_number_format_apply (TowNumberFormat self, double value, gboolean from_1904, GString *text)
{
  gboolean whole = value == floor (value) && value >= 0 && value < 1e15;

  if (self.shown == TOW_SHOWN_TIME || self.shown == TOW_SHOWN_ELAPSED
      || self.shown == TOW_SHOWN_DATE)
    {
      if (value < 0 || value > LAST_DAY)
        {
          g_string_append (text, "########");
          return TOW_CELL_BROKEN;
        }
      append_moment (self, value, from_1904, text);
      g_string_append (text, self.suffix ?: "");
      return TOW_CELL_TIME;
    }
  if (whole && self.shown == TOW_SHOWN_HHMM)
    g_string_append_printf (text, "%02.0f:%02.0f", floor (value / 100), fmod (value, 100));
  else if (whole)
    g_string_append_printf (text, "%0*" G_GINT64_FORMAT, self.digits, (gint64) value);
  else
    tow_text_append_number (text, value);
  g_string_append (text, self.suffix ?: "");
  return whole && self.shown != TOW_SHOWN_PLAIN ? TOW_CELL_TEXT : TOW_CELL_NUMBER;
}
