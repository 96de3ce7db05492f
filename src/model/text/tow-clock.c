#include "config.h"

#include "model/text/tow-clock.h"
#include "model/text/tow-value.h"
#include "model/text/tow-zone.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

#define PADDED_CLOCK "^ *(?:0[0-9][0-5][0-9]|[0-9]{4} *[zl]) *$"
/* The file's own spelling, which is strict. */
#define ORIGIN                                                                                     \
  "^(?:(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})[T "                                   \
  "])?(?<h>[01]?[0-9]|2[0-3]):(?<m>[0-5][0-9])"                                                    \
  "(?::(?<s>[0-5][0-9](?:\\.[0-9]+)?))? "                                                          \
  "?(?:Z|(?<zh>[-+](?:[01][0-9]|2[0-3]))(?::?(?<zm>[0-5][0-9]))?)?$"

static TowTime
day_of (TowTime time)
{
  return (time >= 0 ? time : time - TOW_DAY + 1) / TOW_DAY;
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

/* As a sheet's cell is read. At the keyboard an hour alone will do too, and a space for the colon.
 */
static gboolean
read_typed (const char *typed, TowStamp *stamp)
{
  g_autofree char *text = tow_value_fold (typed);
  const int n = (int) strspn (text, "0123456789");
  const gboolean has_minutes = text[n] == ' ' && g_ascii_isdigit (text[n + 1]);
  g_autofree char *whole =
      g_strdup_printf ("%.*s:%s%s", n, text, has_minutes ? "" : "00", text + n + has_minutes);

  if (!tow_value_read_stamp (text, stamp)
      && (n > 2 || g_ascii_strtoll (text, NULL, 10) > 24 || !tow_value_read_stamp (whole, stamp)))
    return FALSE;
  /* "5 Mar 0630" has a time, but "5 Mar 2027" may have none. */
  if (stamp->open_year && (stamp->year < 2000 || stamp->year >= 2100))
    *stamp = tow_stamp_take_year_as_time (stamp);
  return stamp->has_clock;
}

/* Of the days that a stamp's date may mean, the closest to `day`. Both count from the origin's. */
static gboolean
find_date (const TowOrigin *origin, const TowStamp *stamp, TowTime *day)
{
  for (int i = 0; i < 2 * TOW_MAX_MINUTES / (24 * 60); i++)
    {
      const TowTime tried = *day + (i % 2 == 0 ? -i / 2 : i / 2 + 1);
      g_autoptr (GDate) date = g_date_new_julian ((guint32) MAX (origin->day + tried, 1));
      const int month = (int) g_date_get_month (date);
      const int of_month = g_date_get_day (date);

      if ((stamp->year == 0 || stamp->year == g_date_get_year (date))
          && ((stamp->day == of_month && (stamp->month == 0 || stamp->month == month))
              || (stamp->open_order && stamp->day == month && stamp->month == of_month)))
        {
          *day = tried;
          return TRUE;
        }
    }
  return FALSE;
}

/* The time of a stamp, in the zone that it names or else in the one shown. */
static gboolean
place_stamp (const TowOrigin *origin, const TowStamp *stamp, TowTime near, TowTime *time,
             GError **error)
{
  const gboolean local = tow_zone_is_known (origin)
                         && (stamp->zone.kind != TOW_ZONE_NONE ? stamp->zone.kind == TOW_ZONE_LOCAL
                                                               : tow_zone_shows_local (origin));
  const int offset = local ? tow_zone_get_local_offset (origin, near) : stamp->zone.offset;
  const TowTime start = origin->clock + (offset - origin->utc_offset) * TOW_MINUTE;
  TowTime day = stamp->has_day_count ? 0 : day_of (near - stamp->clock + start + TOW_DAY / 2);

  if (local ? !tow_zone_has_local (origin) : offset != 0 && !tow_zone_is_known (origin))
    return tow_fail (error, TOW_ERROR_INVALID, "%s",
                     _ ("this scenario has no zone; give it one to type local times"));
  if (stamp->day != 0 && origin->kind == TOW_ORIGIN_DATE)
    {
      if (!find_date (origin, stamp, &day))
        return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("there is no such date near the plan"));
    }
  else if (start + near >= 0 && day < 0)
    day = 0; /* Whoever types an evening time in the morning does not mean yesterday. */
  *time = stamp->clock + day * TOW_DAY - start;
  return !local || tow_zone_find_local (origin, stamp->clock + day * TOW_DAY, time, error);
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

  TowStamp stamp;
  TowTime placed = 0;
  if (!read_typed (typed, &stamp))
    return tow_fail (error, TOW_ERROR_INVALID, _ ("“%s” is not a clock time, such as 14:35"),
                     typed);
  return place_stamp (origin, &stamp, near < TOW_NEVER ? near : TOW_DAY / 2, &placed, error)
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

static double
number (const GMatchInfo *found, const char *group)
{
  g_autofree char *text = g_match_info_fetch_named (found, group);

  return text != NULL ? g_ascii_strtod (text, NULL) : 0;
}

/* FALSE if there is no such date. */
static gboolean
make_origin (TowTime clock, int year, int month, int day, int offset, TowOrigin *origin)
{
  if (!g_date_valid_dmy ((GDateDay) day, (GDateMonth) month, (GDateYear) year))
    return FALSE;

  g_autoptr (GDate) date = g_date_new_dmy ((GDateDay) day, (GDateMonth) month, (GDateYear) year);
  *origin =
      (TowOrigin){ TOW_ORIGIN_DATE, MIN (clock, TOW_DAY - 1), g_date_get_julian (date), offset };
  return TRUE;
}

gboolean
tow_origin_parse (const char *text, TowOrigin *origin, GError **error)
{
  g_autofree char *typed = g_strstrip (g_utf8_make_valid (text, -1));
  g_autoptr (GRegex) regex = g_regex_new (ORIGIN, G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) found = NULL;

  if (*typed == '\0')
    {
      *origin = (TowOrigin){ TOW_ORIGIN_NONE };
      return TRUE;
    }
  if (g_regex_match (regex, typed, 0, &found))
    {
      const TowTime clock = tow_time_from_minutes (number (found, "h") * 60 + number (found, "m")
                                                   + number (found, "s") / 60);
      const double hours = number (found, "zh");

      if (strspn (typed, "0123456789") < 4)
        {
          *origin = (TowOrigin){ TOW_ORIGIN_CLOCK, clock % TOW_DAY };
          return TRUE;
        }
      if (make_origin (clock, (int) number (found, "year"), (int) number (found, "month"),
                       (int) number (found, "day"),
                       (int) (hours * 60 + copysign (number (found, "zm"), hours)), origin))
        return TRUE;
    }
  return tow_fail (error, TOW_ERROR_INVALID,
                   _ ("“%s” is not an origin, such as 06:00 or 2027-03-04T06:00:00Z"), typed);
}

gboolean
tow_origin_from_typed (const char *text, TowOrigin *origin, GError **error)
{
  g_autofree char *typed = g_strstrip (g_utf8_make_valid (text, -1));
  TowStamp stamp;

  if (!read_typed (typed, &stamp) || stamp.has_day_count || stamp.open_order)
    return tow_origin_parse (typed, origin, error);
  if (stamp.day != 0)
    return make_origin (stamp.clock, stamp.year, stamp.month, stamp.day, stamp.zone.offset, origin)
           || tow_origin_parse (typed, origin, error);
  *origin = (TowOrigin){ TOW_ORIGIN_CLOCK, stamp.clock % TOW_DAY };
  return TRUE;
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
