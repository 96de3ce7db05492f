/* The clock times and dates of tow-value.h. */
#include "config.h"

#include "formats/import/tow-value.h"
#include <math.h>

#define MONTH "(?<name>jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?"
#define WEEKDAY "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?"
#define YEAR "(?<year>[0-9]{4}|[0-9]{2})"
#define DATE_END "(?:$|t|,? +(?:at )?)"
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
      "(?<day>[0-9]{2}) ?(?<h>[01][0-9]|2[0-3])(?<m>[0-5][0-9])z(?: ?" MONTH "(?: ?" YEAR ")?)$",
  [PATTERN_CLOCK] =
      "(?<h>[0-9]{1,6}(?=:)|[0-9]{1,2}?)(?:[:.h]?(?<m>[0-5][0-9])(?::(?<s>[0-5][0-9](?:[.,][0-9]+)?"
      "))?)?"
      " ?(?:(?<half>[ap])\\.?(?:m\\.?)?|h|hrs|uhr)? "
      "?(?:(?<utc>z|zulu|utc|gmt)|(?<local>l|lt|local))?"
      "(?: ?(?<zh>[-+](?:[01][0-9]|2[0-3])):?(?<zm>[0-5][0-9])| ?(?<days>[-+][0-9]{1,4}))?$",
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
  return stamp->day > 0 && stamp->month > 0 && (length == 0 || stamp->year > 0);
}

static void
take_zone (const GMatchInfo *found, TowStamp *stamp)
{
  const char *offset = find_group (found, "zh", NULL);
  gboolean utc = find_group (found, "utc", NULL) != NULL;
  double days = get_number (found, "days");

  if (find_group (found, "local", NULL) != NULL)
    stamp->zone = TOW_ZONE_LOCAL;
  else if (utc || offset != NULL)
    stamp->zone = TOW_ZONE_OFFSET;
  if (offset != NULL)
    stamp->offset = (gint16) copysign (
        fabs (get_number (found, "zh")) * 60 + get_number (found, "zm"), *offset == '-' ? -1 : 1);
  if (find_group (found, "days", NULL) == NULL)
    return;
  /* Behind a date or "UTC", "+01" is an offset in hours. */
  if ((stamp->month != 0 || (utc && *find_group (found, "utc", NULL) != 'z')) && fabs (days) < 24)
    {
      stamp->zone = TOW_ZONE_OFFSET;
      stamp->offset = (gint16) (days * 60);
      return;
    }
  stamp->clock += (TowTime) days * TOW_DAY;
  stamp->has_day_count = true;
}

static gboolean
take_clock (const GMatchInfo *found, TowStamp *stamp)
{
  const char *half = find_group (found, "half", NULL);
  double hour = get_number (found, "h");

  if (half != NULL ? hour < 1 || hour > 12 : find_group (found, "m", NULL) == NULL)
    return FALSE;
  if (half != NULL)
    hour = fmod (hour, 12) + (*half == 'p' ? 12 : 0);
  stamp->clock =
      tow_time_from_minutes (hour * 60 + get_number (found, "m") + get_number (found, "s") / 60);
  stamp->has_clock = true;
  stamp->has_day_count = stamp->clock > TOW_DAY;
  if (stamp->has_day_count
      && (stamp->month != 0 || strchr (g_match_info_get_string (found), ':') == NULL))
    return FALSE;
  take_zone (found, stamp);
  return TRUE;
}

/* The first pattern that leaves a clock time, or nothing, wins. */
static gboolean
read_dated (const char *text, Pattern pattern, TowStamp *stamp)
{
  g_autoptr (GMatchInfo) date = match (pattern, text);
  g_autoptr (GMatchInfo) clock = NULL;
  int end = 0;

  *stamp = (TowStamp){ .open_order = pattern == PATTERN_SLASHED };
  if (date == NULL || !take_date (date, stamp))
    return FALSE;
  if (pattern == PATTERN_GROUP)
    {
      stamp->zone = TOW_ZONE_OFFSET;
      return take_clock (date, stamp);
    }
  g_match_info_fetch_pos (date, 0, NULL, &end);
  if (text[end] == '\0')
    return TRUE;
  clock = match (PATTERN_CLOCK, text + end);
  return clock != NULL && take_clock (clock, stamp);
}

gboolean
tow_value_read_stamp (const char *text, TowStamp *stamp)
{
  g_autoptr (GMatchInfo) clock = match (PATTERN_CLOCK, text);

  *stamp = (TowStamp){ 0 };
  if (clock != NULL && take_clock (clock, stamp))
    return TRUE;
  for (Pattern pattern = 0; pattern <= PATTERN_GROUP; pattern++)
    if (read_dated (text, pattern, stamp))
      return TRUE;
  return FALSE;
}
