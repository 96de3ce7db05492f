#include "config.h"

#include "engine/problem/tow-types.h"
#include "formats/sheet/tow-number-format.h"
#include "formats/tow-text.h"
#include "model/text/tow-value.h"
#include <math.h>

#define DAYS_1900_TO_1904 1462
#define LAST_DAY 2958465
#define LONGEST_WORDS 40
#define DIGITS "0123456789"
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

/* Parts the format's first section into its placeholders, and the text before and behind the first
 * of them. Returns whether it counts hours past 24. */
static gboolean
split_code (const char *code, GString *places, GString *before, GString *behind)
{
  gboolean elapsed = FALSE;

  for (const char *c = code; *c != '\0' && *c != ';'; c++)
    {
      GString *literal = places->len > 0 || elapsed ? behind : before;
      const gsize length = *c == '"' || *c == '[' ? strcspn (c + 1, *c == '"' ? "\"" : "]") : 0;

      if (*c == '"')
        g_string_append_len (literal, c + 1, (gssize) length);
      elapsed |= *c == '[' && length > 0 && strspn (c + 1, "hmsHMS") == length;
      if (*c == '"' || *c == '[')
        c += length + (c[length + 1] != '\0');
      else if (strchr ("_*", *c) != NULL && c[1] != '\0')
        c = g_utf8_next_char (c + 1) - 1;
      else if (*c == '\\' && c[1] != '\0')
        g_string_append_c (literal, *++c);
      else if (g_ascii_strncasecmp (c, "general", strlen ("general")) == 0)
        {
          g_string_append_c (places, '@');
          c += strlen ("general") - 1;
        }
      else if (strchr (" :zZlL", *c) != NULL || (guchar) *c > 127)
        g_string_append_c (literal, *c);
      else
        {
          /* What stands between a date and its hours is no zone. */
          if ((*c | ' ') == 'h')
            g_string_truncate (behind, 0);
          g_string_append_c (places, g_ascii_tolower (*c));
        }
    }
  return elapsed;
}

/* The zone among the words of a time, behind a space; or NULL. A letter counts only as a capital,
 * since small ones are units; but H is hours, and Z and L count either way. */
static const char *
find_zone (const char *words)
{
  for (const char *c = words; *c != '\0'; c++)
    {
      if (!g_ascii_isalpha (*c) || (c > words && g_ascii_isalpha (c[-1])))
        continue;

      gsize length = 1;
      while (g_ascii_isalpha (c[length]))
        length++;

      g_autofree char *word = g_ascii_strdown (c, (gssize) length);
      g_autofree char *spaced = g_strconcat (" ", word, NULL);
      const gboolean is_letter = length == 1 && strchr ("zZlL", *c) == NULL;
      TowStampZone zone;
      if (!(is_letter
            && (g_ascii_islower (*c) || *c == 'H' || strchr (".+-", c[1] ?: ' ') != NULL
                || g_ascii_isdigit (c[1])))
          && tow_value_read_zone (word, &zone))
        return strchr ("+-", c[length] ?: ' ') != NULL ? NULL : tow_name (spaced);
    }
  return NULL;
}

/* The text if it has a letter, as no currency sign or bracket does; else NULL. */
static const char *
keep_words (const char *text, gsize length)
{
  g_autofree char *words = g_utf8_make_valid (text, (gssize) length);

  for (const char *c = words; *c != '\0' && length <= LONGEST_WORDS; c = g_utf8_next_char (c))
    if (g_unichar_isalpha (g_utf8_get_char (c)))
      return tow_name (words);
  return NULL;
}

TowNumberFormat
tow_number_format_parse (const char *code)
{
  g_autoptr (GString) places = g_string_new (NULL);
  g_autoptr (GString) before = g_string_new (NULL);
  g_autoptr (GString) behind = g_string_new (NULL);
  const gboolean elapsed = split_code (code, places, before, behind);
  const gsize length = places->len;
  TowNumberFormat self = { .has_seconds = strchr (places->str, 's') != NULL
                                          || strchr (places->str, 'h') == NULL,
                           .suffix = find_zone (behind->str) };

  if (elapsed)
    self.shown = TOW_SHOWN_ELAPSED;
  else if (strpbrk (places->str, "dy") != NULL)
    self.shown = TOW_SHOWN_DATE;
  else if (strpbrk (places->str, "hms") != NULL)
    self.shown = TOW_SHOWN_TIME;
  else if (length >= 3 && length <= 4 && strspn (places->str, "0#") == length
           && (*behind->str == ':' || g_strcmp0 (self.suffix, " z") == 0))
    self.shown = TOW_SHOWN_HHMM;
  else
    {
      const gboolean is_padded =
          length > 1 && length <= MOST_PADDING && strspn (places->str, "0") == length;

      /* A last comma divides by a thousand what is shown, so its unit is not the value's. */
      self = (TowNumberFormat){
        is_padded ? TOW_SHOWN_PADDED : TOW_SHOWN_PLAIN, is_padded ? (guint8) length : 0,
        .decimals = strchr (places->str, '.') != NULL && strpbrk (places->str, "%e") == NULL
                        ? (guint8) MIN (strspn (strchr (places->str, '.') + 1, "0"), MOST_PADDING)
                        : 0,
        .prefix = keep_words (before->str, before->len),
        .suffix = g_str_has_suffix (places->str, ",") ? NULL : keep_words (behind->str, behind->len)
      };
    }
  return self;
}

TowNumberFormat
tow_number_format_guess (const char *shown, double value, gboolean is_time)
{
  const char *number = shown + strcspn (shown, DIGITS);
  g_autofree char *digits =
      g_strdelimit (g_strndup (number, strspn (number, DIGITS ".,")), ",", '.');
  const gsize length = strlen (digits);
  const double first = g_ascii_strtod (digits, NULL);
  const char *colon = strchr (number, ':');
  const char *behind = number + strlen (number);

  while (behind > number && !g_ascii_isdigit (behind[-1]))
    behind--;
  if (is_time)
    return (TowNumberFormat){
      first >= 60 && first >= floor (value * 24 + 1e-9) ? TOW_SHOWN_ELAPSED : TOW_SHOWN_TIME,
      .has_seconds = colon != strrchr (number, ':') || first != floor (value * 24 + 1e-9),
      .suffix = find_zone (number)
    };
  if (colon != NULL
      || (g_strcmp0 (find_zone (behind), " z") == 0 && length >= 3 && length <= 4 && first == value
          && strchr (digits, '.') == NULL))
    return (TowNumberFormat){ TOW_SHOWN_HHMM, .suffix = find_zone (behind) };

  const gboolean is_padded =
      *number == '0' && length > 1 && length <= MOST_PADDING && strchr (digits, '.') == NULL;
  /* "12.5K" may be how 12500 is shown; "12,500 lb" is not. */
  const gboolean is_scaled = fabs (value) > 100 * first
                             && strchr ("kKtT", behind[strspn (behind, " ")] ?: ' ') != NULL
                             && g_ascii_strncasecmp (behind + strspn (behind, " "), "kg", 2) != 0;
  return (TowNumberFormat){ is_padded ? TOW_SHOWN_PADDED : TOW_SHOWN_PLAIN,
                            is_padded ? (guint8) length : 0,
                            .prefix = length > 0 ? keep_words (shown, number - shown) : NULL,
                            .suffix = is_scaled ? NULL : keep_words (behind, strlen (behind)) };
}

guint8
tow_number_format_count_decimals (const char *shown, const char *text)
{
  const gsize whole = strspn (shown, DIGITS);

  return whole > 0 && whole == strspn (text, DIGITS) && strchr (".,", shown[whole] ?: ' ') != NULL
             ? (guint8) MIN (strspn (shown + whole + 1, DIGITS), MOST_PADDING)
             : 0;
}

static void
append_moment (TowNumberFormat format, double value, gboolean from_1904, GString *text)
{
  TowTime time = llround (value * (double) TOW_DAY);

  if (value >= TOW_FIRST_SERIAL_DAY && format.shown != TOW_SHOWN_ELAPSED)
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
  g_string_append (text, self.prefix ?: "");
  if (whole && self.shown == TOW_SHOWN_HHMM)
    g_string_append_printf (text, "%02.0f:%02.0f", floor (value / 100), fmod (value, 100));
  else if (whole)
    g_string_append_printf (text, "%0*" G_GINT64_FORMAT, self.digits, (gint64) value);
  else
    tow_text_append_number (text, value);
  g_string_append (text, self.suffix ?: "");
  return whole && (self.shown != TOW_SHOWN_PLAIN || self.prefix != NULL) ? TOW_CELL_TEXT
                                                                         : TOW_CELL_NUMBER;
}
