#include "config.h"

#include "model/text/tow-clock.h"
#include "model/text/tow-zone.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

#define TYPED_CLOCK                                                                                \
  "^(?<h>[0-9]{1,2}?)(?:[:.h ]?(?<m>[0-5][0-9])(?::(?<s>[0-5][0-9](?:[.,][0-9]+)?))?|h)?"          \
  " *(?:(?<half>[ap])\\.?(?:m\\.?)?)? *(?:(?<zone>[zl]|utc)"                                       \
  "|(?<sign>[-+])(?<zh>[01][0-9]):(?<zm>[0-5][0-9]))? *(?<day>[-+][0-9]{1,4})?$"
#define PADDED_CLOCK "^ *(?:0[0-9][0-5][0-9]|[0-9]{4} *[zl]) *$"
#define TYPED_ORIGIN                                                                               \
  "^(?<date>[0-9]{4}-[0-9]{2}-[0-9]{2}[T ])? *(?<clock>.+?) *(?<zone>[-+][0-9:]{2,5})?$"
#define ORIGIN                                                                                     \
  "^(?:(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})[T "                                   \
  "])?(?<h>[01]?[0-9]|2[0-3]):(?<m>[0-5][0-9])"                                                    \
  "(?::(?<s>[0-5][0-9](?:\\.[0-9]+)?))? "                                                          \
  "?(?:Z|(?<sign>[-+])(?<zh>[01][0-9]|2[0-3])(?::?(?<zm>[0-5][0-9]))?)?$"

static TowTime
day_of (TowTime time)
{
  return (time >= 0 ? time : time - TOW_DAY + 1) / TOW_DAY;
}

/* NULL if the text does not match. The text must outlive the match. */
static GMatchInfo *
match (const char *pattern, const char *text)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) found = NULL;

  return g_regex_match (regex, text, 0, &found) ? g_steal_pointer (&found) : NULL;
}

/* The first character of a group, in lower case; NUL if it is absent. */
static char
letter (const GMatchInfo *found, const char *group)
{
  g_autofree char *text = g_match_info_fetch_named (found, group);

  return text != NULL ? g_ascii_tolower (*text) : (char) 0;
}

static double
number (const GMatchInfo *found, const char *group)
{
  g_autofree char *text = g_match_info_fetch_named (found, group);

  return text != NULL ? g_ascii_strtod (g_strdelimit (text, ",", '.'), NULL) : 0;
}

static TowTime
clock_of (const GMatchInfo *found)
{
  return tow_time_from_minutes (number (found, "h") * 60 + number (found, "m")
                                + number (found, "s") / 60);
}

static void
append_clock (GString *text, TowTime clock, gboolean with_seconds)
{
  g_string_append_printf (text, "%02d:%02d", (int) (clock / TOW_HOUR),
                          (int) (clock / TOW_MINUTE % 60));
  if (with_seconds || clock % TOW_MINUTE != 0)
    g_string_append_printf (text, ":%02d", (int) (clock / TOW_SECOND % 60));
  if (clock % TOW_SECOND != 0)
    g_string_append_printf (text, ".%03d", (int) (clock % TOW_SECOND));
}

char *
tow_format_time (const TowOrigin *origin, TowTime time)
{
  if (time >= TOW_NEVER)
    return g_strdup ("");
  if (origin->kind == TOW_ORIGIN_NONE)
    return tow_format_duration (time);

  const TowTime clock =
      llround ((double) tow_zone_get_clock (origin, time) / (double) TOW_SECOND) * TOW_SECOND;
  g_autofree char *label = tow_zone_dup_label (origin, time);
  const TowTime day = day_of (clock);
  GString *text = g_string_new (NULL);
  append_clock (text, clock - day * TOW_DAY, FALSE);
  g_string_append (text, label);
  if (day != 0)
    g_string_append_printf (text, "%+d", (int) day);
  return g_string_free (text, FALSE);
}

char *
tow_format_spoken_time (const TowOrigin *origin, TowTime time)
{
  g_autofree char *shown = tow_format_time (origin, time);
  GString *text = g_string_new (shown);

  g_string_replace (text, ":", "", 1);
  return g_string_free (text, FALSE);
}

/* The time at which a typed clock reads `clock`, in the zone that the text names or else in the one
 * shown. */
static gboolean
place_clock (const TowOrigin *origin, const GMatchInfo *found, TowTime clock, TowTime near,
             TowTime *time, GError **error)
{
  const char zone = letter (found, "zone");
  const char sign = letter (found, "sign");
  const gboolean local = sign == '\0' && tow_zone_is_known (origin)
                         && (zone != '\0' ? zone == 'l' : tow_zone_shows_local (origin));
  const int offset =
      local ? tow_zone_get_local_offset (origin, near)
            : (int) (number (found, "zh") * 60 + number (found, "zm")) * (sign == '-' ? -1 : 1);
  const TowTime start = origin->clock + (offset - origin->utc_offset) * TOW_MINUTE;
  TowTime day = day_of (near - clock + start + TOW_DAY / 2);

  if (local ? !tow_zone_has_local (origin) : sign != '\0' && !tow_zone_is_known (origin))
    return tow_fail (error, TOW_ERROR_INVALID, "%s",
                     _ ("this scenario has no zone; give it one to type local times"));
  if (letter (found, "day") != '\0')
    day = (TowTime) number (found, "day");
  else if (start + near >= 0 && day < 0)
    day = 0; /* whoever types an evening time in the morning does not mean yesterday */
  *time = clock + day * TOW_DAY - start;
  return !local || tow_zone_find_local (origin, clock + day * TOW_DAY, time, error);
}

gboolean
tow_parse_time (const TowOrigin *origin, const char *text, TowTime near, TowTime *time,
                GError **error)
{
  double minutes = 0;

  if (origin->kind == TOW_ORIGIN_NONE)
    {
      if (strchr (text, ':') != NULL
          || g_regex_match_simple (PADDED_CLOCK, text, G_REGEX_CASELESS, 0))
        return tow_fail (
            error, TOW_ERROR_INVALID, "%s",
            _ ("this scenario counts minutes; give it a start of day to use clock times"));
      return tow_parse_number (text, &minutes, error) && tow_time_from_typed (minutes, time, error);
    }

  g_autofree char *typed = g_strstrip (g_utf8_make_valid (text, -1));
  if (*typed == '\0')
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("a time is needed"));

  g_autoptr (GMatchInfo) found = match (TYPED_CLOCK, typed);
  TowTime clock = found != NULL ? clock_of (found) : TOW_NEVER;
  const gboolean has_half = found != NULL && letter (found, "half") != '\0';
  if (clock > TOW_DAY || (has_half && (clock < TOW_HOUR || clock >= 13 * TOW_HOUR)))
    return tow_fail (error, TOW_ERROR_INVALID, _ ("“%s” is not a clock time, such as 14:35"),
                     typed);
  if (has_half)
    clock = clock % (12 * TOW_HOUR) + (letter (found, "half") == 'p' ? 12 * TOW_HOUR : 0);

  TowTime placed = 0;
  return place_clock (origin, found, clock, near < TOW_NEVER ? near : TOW_DAY / 2, &placed, error)
         && tow_time_from_typed (tow_time_to_minutes (placed), time, error);
}

gboolean
tow_parse_time_or_change (const TowOrigin *origin, const char *text, TowTime base, TowTime near,
                          TowTime *time, GError **error)
{
  /* Among negative minutes a minus is just the sign. */
  if (!tow_text_is_change (text)
      || (origin->kind == TOW_ORIGIN_NONE && base < 0 && strchr (text, '+') == NULL))
    return tow_parse_time (origin, text, near, time, error);
  return tow_parse_change (text, base, time, error);
}

gboolean
tow_time_shows_clock (const char *text)
{
  return g_regex_match_simple ("[:aphzlu]|^ *0[0-9]{3}", text, G_REGEX_CASELESS, 0);
}

gboolean
tow_origin_parse (const char *text, TowOrigin *origin, GError **error)
{
  g_autofree char *typed = g_strstrip (g_utf8_make_valid (text, -1));
  g_autoptr (GMatchInfo) found = match (ORIGIN, typed);

  if (*typed == '\0')
    {
      *origin = (TowOrigin){ TOW_ORIGIN_NONE };
      return TRUE;
    }
  if (found != NULL && letter (found, "year") == '\0')
    {
      *origin = (TowOrigin){ TOW_ORIGIN_CLOCK, clock_of (found) % TOW_DAY };
      return TRUE;
    }
  if (found != NULL)
    {
      const GDateDay day = (GDateDay) number (found, "day");
      const GDateMonth month = (GDateMonth) number (found, "month");
      const GDateYear year = (GDateYear) number (found, "year");
      const int offset = (int) (number (found, "zh") * 60 + number (found, "zm"));

      if (g_date_valid_dmy (day, month, year))
        {
          g_autoptr (GDate) date = g_date_new_dmy (day, month, year);

          *origin = (TowOrigin){ TOW_ORIGIN_DATE, MIN (clock_of (found), TOW_DAY - 1),
                                 g_date_get_julian (date),
                                 letter (found, "sign") == '-' ? -offset : offset };
          return TRUE;
        }
    }
  return tow_fail (error, TOW_ERROR_INVALID,
                   _ ("“%s” is not an origin, such as 06:00 or 2027-03-04T06:00:00Z"), typed);
}

gboolean
tow_origin_from_typed (const char *text, TowOrigin *origin, GError **error)
{
  g_autofree char *typed = g_strstrip (g_utf8_make_valid (text, -1));
  g_autoptr (GMatchInfo) found = match (TYPED_ORIGIN, typed);
  g_autofree char *clock = found != NULL ? g_match_info_fetch_named (found, "clock") : NULL;
  TowTime time = 0;

  if (clock != NULL && tow_parse_time (&(TowOrigin){ TOW_ORIGIN_CLOCK }, clock, 0, &time, NULL))
    {
      g_autofree char *date = g_match_info_fetch_named (found, "date");
      g_autofree char *zone = g_match_info_fetch_named (found, "zone");
      g_autofree char *digits = tow_origin_to_string (&(TowOrigin){ TOW_ORIGIN_CLOCK, time });
      g_autofree char *spelt = g_strconcat (date ?: "", digits, zone, NULL);

      if (tow_origin_parse (spelt, origin, NULL))
        return TRUE;
    }
  return tow_origin_parse (typed, origin, error);
}

char *
tow_origin_to_string (const TowOrigin *origin)
{
  GString *text = g_string_new (NULL);

  if (origin->kind == TOW_ORIGIN_CLOCK)
    append_clock (text, origin->clock, FALSE);
  if (origin->kind == TOW_ORIGIN_DATE)
    {
      g_autoptr (GDate) date = g_date_new_julian (origin->day);
      const int offset = ABS (origin->utc_offset);

      g_string_printf (text, "%04d-%02d-%02dT", g_date_get_year (date),
                       (int) g_date_get_month (date), g_date_get_day (date));
      append_clock (text, origin->clock, TRUE);
      if (offset == 0)
        g_string_append_c (text, 'Z');
      else
        g_string_append_printf (text, "%c%02d:%02d", origin->utc_offset < 0 ? '-' : '+',
                                offset / 60, offset % 60);
    }
  return g_string_free (text, FALSE);
}
