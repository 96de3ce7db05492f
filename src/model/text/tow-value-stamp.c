/* The clock times and dates of tow-value.h. */
#include "config.h"

#include "model/text/tow-value.h"
#include <math.h>

#define MONTH "(?<name>jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?"
#define WEEKDAY "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?"
#define YEAR "(?<year>[0-9]{4}|[0-9]{2})"
#define DATE_END "(?:$|t|,? +(?:at )?)"
#define ZONE "(?<zone>(?:utc|gmt) ?[-+][0-9]{1,2}(?::?[0-5][0-9])?|[a-z]{1,5})"
#define CENTURY 2000

typedef enum
{
  PATTERN_ISO,
  PATTERN_DOTTED,
  PATTERN_SLASHED,
  PATTERN_DAY_NAME,
  PATTERN_NAME_DAY,
  N_DATE_PATTERNS,
  PATTERN_GROUP = N_DATE_PATTERNS,
  PATTERN_CLOCK,
  N_PATTERNS,
} Pattern;

static const char *const patterns[N_PATTERNS] = {
  [PATTERN_ISO] = WEEKDAY "(?<year>[0-9]{4})(?:[-/.]|年) ?(?<month>[0-9]{1,2})(?:[-/.]|月) "
                          "?(?<day>[0-9]{1,2})(?:日|\\.)?" DATE_END,
  [PATTERN_DOTTED] = WEEKDAY
  "(?<day>[0-9]{1,2})\\. ?(?<month>[0-9]{1,2})\\.(?: ?(?=[0-9]{4} )|)" YEAR "?" DATE_END,
  [PATTERN_SLASHED] =
      WEEKDAY "(?<month>[0-9]{1,2})(?:/|-(?=[0-9]+-))(?<day>[0-9]{1,2})(?:[-/]" YEAR ")?" DATE_END,
  [PATTERN_DAY_NAME] =
      WEEKDAY "(?<day>[0-9]{1,2})(?:st|nd|rd|th|\\.)?[- /]?" MONTH "(?:,?[- /]?" YEAR ")?" DATE_END,
  [PATTERN_NAME_DAY] = WEEKDAY MONTH " (?<day>[0-9]{1,2})(?:st|nd|rd|th)?(?:,? " YEAR ")?" DATE_END,
  [PATTERN_GROUP] =
      "(?<day>[0-3][0-9])[ /]?(?<h>[01][0-9]|2[0-4]):?(?<m>[0-5][0-9])(?<s>[0-5][0-9])? "
      "?(?<zone>[a-z])?? ?(?:" MONTH "(?: ?" YEAR ")?)?$",
  [PATTERN_CLOCK] =
      "(?<h>[0-9]{1,6}(?=:)|[0-9]{1,2}?)(?:(?<mark>[:.h])?(?<m>[0-5][0-9])(?::(?<s>[0-5][0-9](?:[.,"
      "][0-9]+)?))?)? ?(?:(?<half>[ap])(?<dot>\\.?(?:m\\.?)?)|hours|hrs|uhr|h)? ?(?:\\(?" ZONE
      "\\)?)?(?: ?(?<offset>[-+](?:0[0-9]|1[0-4]):?[0-5][0-9]))?(?: "
      "?\\(?(?<days>[-+][0-9]{1,4})\\)?)?$",
};

/* NULL if the text does not begin with the pattern. The text must outlive the match. */
static GMatchInfo *
match (Pattern pattern, const char *text)
{
  static GRegex *compiled[N_PATTERNS];
  g_autoptr (GMatchInfo) found = NULL;

  if (g_once_init_enter (&compiled[pattern]))
    g_once_init_leave (&compiled[pattern],
                       g_regex_new (patterns[pattern],
                                    G_REGEX_ANCHORED | G_REGEX_RAW | G_REGEX_DOLLAR_ENDONLY, 0,
                                    NULL));
  return g_regex_match (compiled[pattern], text, 0, &found) ? g_steal_pointer (&found) : NULL;
}

/* Where the group starts, or NULL. */
static const char *
find_group (const GMatchInfo *found, const char *group, int *length)
{
  int start = -1;
  int end = -1;

  if (!g_match_info_fetch_named_pos (found, group, &start, &end) || start < 0)
    return NULL;
  if (length != NULL)
    *length = end - start;
  return g_match_info_get_string (found) + start;
}

static double
get_number (const GMatchInfo *found, const char *group)
{
  char digits[24] = "";
  int length = 0;
  const char *start = find_group (found, group, &length);

  if (start == NULL)
    return 0;
  memcpy (digits, start, MIN ((gsize) length, sizeof digits - 1));
  return g_ascii_strtod (g_strdelimit (digits, ",", '.'), NULL);
}

static gboolean
take_date (const GMatchInfo *found, TowStamp *stamp)
{
  static const char names[] = "janfebmaraprmayjunjulaugsepoctnovdec";
  const char *name = find_group (found, "name", NULL);
  int length = 0;

  stamp->day = (guint8) get_number (found, "day");
  stamp->month = (guint8) get_number (found, "month");
  for (gsize month = 0; name != NULL && month < 12; month++)
    if (strncmp (name, names + 3 * month, 3) == 0)
      stamp->month = (guint8) (month + 1);
  if (find_group (found, "year", &length) != NULL)
    stamp->year = (gint16) (get_number (found, "year") + (length == 2 ? CENTURY : 0));
  return stamp->day > 0;
}

gboolean
tow_value_read_zone (const char *text, TowStampZone *zone)
{
  static const struct
  {
    const char *name;
    int hours;
  } named[] = { { "zulu", 0 }, { "utc", 0 },  { "gmt", 0 },  { "bst", 1 },  { "cet", 1 },
                { "mez", 1 },  { "cest", 2 }, { "mesz", 2 }, { "eet", 2 },  { "eest", 3 },
                { "edt", -4 }, { "est", -5 }, { "cdt", -5 }, { "cst", -6 }, { "mdt", -6 },
                { "mst", -7 }, { "pdt", -7 }, { "pst", -8 } };
  /* From twelve hours west to twelve east. L, which would be eleven east, is written for "local".
   */
  static const char letters[] = "yxwvutsrqponzabcdefghiklm";
  const char *sign = g_str_has_prefix (text, "utc") || g_str_has_prefix (text, "gmt")
                         ? text + 3 + (text[3] == ' ')
                         : text;

  if (g_strv_contains ((const char *[]){ "l", "j", "lt", "lcl", "loc", "local", "lokal", "locale",
                                         "ortszeit", NULL },
                       text))
    {
      *zone = (TowStampZone){ TOW_ZONE_LOCAL };
      return TRUE;
    }
  if (g_ascii_islower (*text) && text[1] == '\0')
    {
      *zone = (TowStampZone){ TOW_ZONE_OFFSET,
                              (gint16) ((strchr (letters, *text) - letters - 12) * 60) };
      return TRUE;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (named); i++)
    if (g_str_equal (named[i].name, text))
      {
        *zone = (TowStampZone){ TOW_ZONE_OFFSET, (gint16) (named[i].hours * 60) };
        return TRUE;
      }
  if ((*sign != '+' && *sign != '-')
      || !g_regex_match_simple ("^(0?[0-9]|1[0-4])(:?[0-5][0-9])?$", sign + 1, G_REGEX_RAW, 0))
    return FALSE;

  const gsize length = strlen (sign + 1);
  const int first = (int) g_ascii_strtoll (sign + 1, NULL, 10);
  const int hours = length > 2 && strchr (sign, ':') == NULL ? first / 100 : first;
  const int minutes = length > 2 ? (int) g_ascii_strtoll (sign + length - 1, NULL, 10) : 0;
  *zone = (TowStampZone){ TOW_ZONE_OFFSET,
                          (gint16) ((*sign == '-' ? -1 : 1) * (hours * 60 + minutes)) };
  return TRUE;
}

static gboolean
take_zone (const GMatchInfo *found, TowStamp *stamp)
{
  int length = 0;
  const char *name = find_group (found, "zone", &length);
  const char *offset = find_group (found, "offset", &length);
  g_autofree char *zone = g_strndup (name ?: offset, length);
  const char *count = find_group (found, "days", &length);
  const double days = get_number (found, "days");

  if (zone != NULL
      && ((name != NULL && offset != NULL) || !tow_value_read_zone (zone, &stamp->zone)))
    return FALSE;
  if (count == NULL)
    return TRUE;
  /* Behind a date, or with a leading zero, "+01" is an offset in hours. */
  if (zone == NULL && (stamp->day != 0 || (length == 3 && count[1] == '0')))
    return tow_value_read_zone (count, &stamp->zone);
  stamp->clock += (TowTime) days * TOW_DAY;
  stamp->has_day_count = true;
  stamp->open_count = zone == NULL;
  return stamp->day == 0;
}

static gboolean
take_clock (const GMatchInfo *found, TowStamp *stamp)
{
  const char *half = find_group (found, "half", NULL);
  double hour = get_number (found, "h");
  int n_digits = 0;
  int dot = 0;

  find_group (found, "h", &n_digits);
  find_group (found, "dot", &dot);
  /* "1435A" is in zone Alpha, and so may be "0630A"; "630a" is in the morning. */
  const gboolean may_be_zone =
      half != NULL && dot == 0 && n_digits == 2 && find_group (found, "m", NULL) != NULL
      && find_group (found, "mark", NULL) == NULL && find_group (found, "zone", NULL) == NULL;
  stamp->is_papa = may_be_zone && *half == 'p';
  if (may_be_zone && (*half == 'a' || hour < 1 || hour > 12))
    {
      tow_value_read_zone (*half == 'a' ? "a" : "p", &stamp->zone);
      stamp->open_half = *half == 'a' && hour >= 1 && hour <= 12;
      half = NULL;
    }
  if (half != NULL ? hour < 1 || hour > 12 : find_group (found, "m", NULL) == NULL)
    return FALSE;
  stamp->is_pm = half != NULL && *half == 'p';
  if (half != NULL)
    hour = fmod (hour, 12) + (stamp->is_pm ? 12 : 0);
  stamp->clock =
      tow_time_from_minutes (hour * 60 + get_number (found, "m") + get_number (found, "s") / 60);
  stamp->has_clock = true;
  stamp->has_day_count = stamp->clock > TOW_DAY;
  if (stamp->has_day_count
      && (stamp->day != 0 || strchr (g_match_info_get_string (found), ':') == NULL))
    return FALSE;
  return take_zone (found, stamp);
}

/* The first pattern that leaves a clock time, or nothing, wins. */
static gboolean
read_dated (const char *text, Pattern pattern, TowStamp *stamp)
{
  g_autoptr (GMatchInfo) date = match (pattern, text);
  g_autoptr (GMatchInfo) clock = NULL;
  int length = 0;
  int end = 0;

  *stamp = (TowStamp){ .open_order = pattern == PATTERN_SLASHED };
  if (date == NULL || !take_date (date, stamp))
    return FALSE;
  /* Bare digits are a number to begin with. */
  if (pattern == PATTERN_GROUP)
    return text[strspn (text, "0123456789")] != '\0' && take_clock (date, stamp);
  if (stamp->month == 0)
    return FALSE;
  g_match_info_fetch_pos (date, 0, NULL, &end);

  const char *year = find_group (date, "year", &length);
  if (text[end] == '\0')
    {
      stamp->open_year = length == 4 && year > text
                         && (year[-1] == ' ' || g_ascii_isalpha (year[-1])) && stamp->year <= 2400
                         && stamp->year % 100 < 60;
      return stamp->open_year || year == NULL || stamp->year > 0;
    }
  clock = match (PATTERN_CLOCK, text + end);
  if (clock != NULL && take_clock (clock, stamp))
    return year == NULL || stamp->year > 0;
  /* What looked like a year is the time: "23 Dec 0630 Z". */
  stamp->year = 0;
  g_clear_pointer (&clock, g_match_info_unref);
  clock = length == 4 && year > text ? match (PATTERN_CLOCK, year) : NULL;
  return clock != NULL && take_clock (clock, stamp);
}

/* Whether the text has digits where `shape` has 0, and else its characters. */
static gboolean
has_shape (const char *text, const char *shape)
{
  for (; *shape != '\0'; text++, shape++)
    if (*shape == '0' ? !g_ascii_isdigit (*text) : *text != *shape)
      return FALSE;
  return TRUE;
}

static int
read_pair (const char *text)
{
  return (text[0] - '0') * 10 + text[1] - '0';
}

/* The spellings of large tables, without the cost of a pattern: "14:35", "14:35:10", and either
 * behind "2027-03-04 ". */
static gboolean
read_plain (const char *text, TowStamp *stamp)
{
  const gboolean dated = has_shape (text, "0000-00-00 ");
  const char *clock = dated ? text + strlen ("0000-00-00 ") : text;
  const gboolean has_seconds = has_shape (clock, "00:00:00");

  if (!has_shape (clock, "00:00") || clock[has_seconds ? 8 : 5] != '\0' || clock[3] > '5'
      || (has_seconds && clock[6] > '5') || read_pair (clock) > 23)
    return FALSE;
  *stamp = (TowStamp){ read_pair (clock) * TOW_HOUR + read_pair (clock + 3) * TOW_MINUTE
                           + (has_seconds ? read_pair (clock + 6) * TOW_SECOND : 0),
                       .has_clock = true };
  if (!dated)
    return TRUE;
  stamp->year = (gint16) (read_pair (text) * 100 + read_pair (text + 2));
  stamp->month = (guint8) read_pair (text + 5);
  stamp->day = (guint8) read_pair (text + 8);
  return stamp->year > 0 && stamp->month > 0 && stamp->day > 0;
}

gboolean
tow_value_read_stamp (const char *text, TowStamp *stamp)
{
  if (read_plain (text, stamp))
    return TRUE;

  g_autoptr (GMatchInfo) clock = match (PATTERN_CLOCK, text);
  *stamp = (TowStamp){ 0 };
  if (clock != NULL && take_clock (clock, stamp))
    return TRUE;
  for (Pattern pattern = 0; pattern <= PATTERN_GROUP; pattern++)
    if (read_dated (text, pattern, stamp))
      return TRUE;

  /* The time may stand before its date: "0630z 4 mar". */
  const char *space = strchr (text, ' ');
  g_autofree char *turned = space != NULL && g_ascii_isdigit (*text)
                                ? g_strdup_printf ("%s %.*s", space + 1, (int) (space - text), text)
                                : NULL;
  for (Pattern pattern = 0; turned != NULL && pattern < N_DATE_PATTERNS; pattern++)
    if (read_dated (turned, pattern, stamp) && stamp->has_clock)
      return TRUE;
  return FALSE;
}

TowStamp
tow_stamp_take_year_as_time (const TowStamp *self)
{
  return (TowStamp){ self->year / 100 * TOW_HOUR + self->year % 100 * TOW_MINUTE, 0, self->month,
                     self->day, .has_clock = true };
}
