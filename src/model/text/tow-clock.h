/* Times and numbers as people see and type them, in their locale. The caller owns all text that
 * is returned. Errors give the cause alone, for the caller to prefix with the place. */
#pragma once

#include "engine/problem/tow-types.h"

/* Without an origin minutes ("12.5"); with one the clock ("14:35", "14:35:30", and "00:05+1" on
 * the next day), with the label of tow_zone_dup_label() ("00:05Z+1"). Empty for TOW_NEVER. */
char *tow_format_time (const TowOrigin *origin, TowTime time);
/* For the radio: "1435Z". */
char *tow_format_spoken_time (const TowOrigin *origin, TowTime time);
/* In minutes, without a unit. */
char *tow_format_duration (TowTime duration);
/* With at most two decimals (three significant digits below 1), and no grouping. */
char *tow_format_number (double value);
/* Grouped, with the scenario's unit if it has one: "4,000 lb". */
char *tow_format_fuel (const TowSettings *settings, double fuel);
/* A burn leaves fractions that nobody can read off a gauge. This drops those of a large amount
 * that is left, and so rounds a shortage, which is negative, up. */
double tow_round_fuel_left (double left);

/* With an origin: all that tow_value_read_stamp() takes, and an hour alone. A time without its day
 * is the one closest to `near`, as is any time in a scenario without a date. Without an origin:
 * minutes, but not "0700". */
gboolean tow_parse_time (const TowOrigin *origin, const char *text, TowTime near, TowTime *time,
                         GError **error);
/* The same, or a change from `base`. */
gboolean tow_parse_time_or_change (const TowOrigin *origin, const char *text, TowTime base,
                                   TowTime near, TowTime *time, GError **error);
/* A change is a sign and a duration: "+20", "-1:30". */
gboolean tow_text_is_change (const char *text);
gboolean tow_parse_change (const char *text, TowTime base, TowTime *changed, GError **error);
/* Whether typed text is written as only a clock time is: 7:30, 0730, 1435Z or 7 pm, but not 1435.
 */
gboolean tow_time_shows_clock (const char *text);
/* "12.5", "12 min", "1.5 h", "90 s", "1:30" (H:MM), "0:12:30". Not negative. */
gboolean tow_parse_duration (const char *text, TowTime *duration, GError **error);
/* A finite decimal number, with a point or the locale's mark, and the locale's grouping. */
gboolean tow_parse_number (const char *text, double *value, GError **error);
/* Minutes as a time, if they are within the limit. */
gboolean tow_time_from_typed (double minutes, TowTime *time, GError **error);

/* The file's spelling of an origin, the same in every locale: "06:00" or
 * "2027-03-04T06:00:00Z". Empty text is no origin. */
gboolean tow_origin_parse (const char *text, TowOrigin *origin, GError **error);
char *tow_origin_to_string (const TowOrigin *origin);
/* Also with its time as tow_parse_time() takes it: "0600", "2027-03-04 6 am". */
gboolean tow_origin_from_typed (const char *text, TowOrigin *origin, GError **error);
