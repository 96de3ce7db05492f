#include "config.h"

#include "engine/problem/tow-types.h"
#include "formats/sheet/tow-number-format.h"
#include "formats/sheet/tow-workbook.h"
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
    return (TowNumberFormat){ TOW_SHOWN_ELAPSED };
  if ((id >= 18 && id <= 21) || id == 45 || id == 47 || (id >= 32 && id <= 35))
    return (TowNumberFormat){ TOW_SHOWN_TIME };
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
      g_string_append_c (*c == ':' || *c == 'z' ? literal : places, *c);
  return elapsed;
}

TowNumberFormat
tow_number_format_parse (const char *code)
{
  g_autofree char *lower = g_ascii_strdown (code, -1);
  g_autoptr (GString) places = g_string_new (NULL);
  g_autoptr (GString) literal = g_string_new (NULL);

  if (split_code (lower, places, literal))
    return (TowNumberFormat){ TOW_SHOWN_ELAPSED };
  if (strpbrk (places->str, "dy") != NULL)
    return (TowNumberFormat){ TOW_SHOWN_DATE };
  if (strpbrk (places->str, "hs") != NULL)
    return (TowNumberFormat){ TOW_SHOWN_TIME };
  if (places->len >= 3 && places->len <= 4 && strspn (places->str, "0#") == places->len
      && (g_str_equal (literal->str, ":") || g_str_equal (literal->str, "z")))
    return (TowNumberFormat){ TOW_SHOWN_HHMM };
  if (places->len > 1 && places->len <= MOST_PADDING && strspn (places->str, "0") == places->len)
    return (TowNumberFormat){ TOW_SHOWN_PADDED, (guint8) places->len };
  return (TowNumberFormat){ TOW_SHOWN_PLAIN };
}

static void
append_moment (TowShown shown, double value, gboolean from_1904, GString *text)
{
  TowTime time = llround (value * (double) TOW_DAY);

  if (value >= FIRST_DAY && shown != TOW_SHOWN_ELAPSED)
    {
      GDate date;

      g_date_clear (&date, 1);
      g_date_set_julian (&date, (guint32) (time / TOW_DAY + TOW_SERIAL_EPOCH
                                           + (from_1904 ? DAYS_1900_TO_1904 : 0)));
      g_string_append_printf (text, "%04d-%02d-%02d ", g_date_get_year (&date),
                              (int) g_date_get_month (&date), g_date_get_day (&date));
      time %= TOW_DAY;
    }
  g_string_append_printf (text, "%02d:%02d:%02d", (int) (time / TOW_HOUR),
                          (int) (time / TOW_MINUTE % 60), (int) (time / TOW_SECOND % 60));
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
      append_moment (self.shown, value, from_1904, text);
      return TOW_CELL_TEXT;
    }
  if (whole && self.shown == TOW_SHOWN_HHMM)
    g_string_append_printf (text, "%02.0f:%02.0f", floor (value / 100), fmod (value, 100));
  else if (whole)
    g_string_append_printf (text, "%0*" G_GINT64_FORMAT, self.digits, (gint64) value);
  else
    tow_text_append_number (text, value);
  return whole && self.shown != TOW_SHOWN_PLAIN ? TOW_CELL_TEXT : TOW_CELL_NUMBER;
}
