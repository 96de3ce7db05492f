/* Numbers, durations and points in time as people write them, in sheets and at the keyboard alike,
 * whatever the locale. All functions take text from tow_value_fold(). */
#pragma once

#include "engine/problem/tow-types.h"
#include <stdbool.h>

typedef enum
{
  TOW_READ_OK,
  TOW_READ_BAD,
  TOW_READ_AMBIGUOUS, /* "1,234" while the decimal mark is not known */
} TowRead;

typedef enum
{
  TOW_ZONE_NONE,
  TOW_ZONE_OFFSET,
  TOW_ZONE_LOCAL,
} TowZoneKind;

typedef struct
{
  guint8 kind;   /* TowZoneKind */
  gint16 offset; /* minutes east */
} TowStampZone;

/* A clock time, with or without its date. An `open` flag marks a second possible reading, which in
 * a sheet the rest of the column settles. */
typedef struct
{
  TowTime clock; /* since midnight; past a day for "26:05" and "02:05+1" */
  gint16 year;   /* 0: not given */
  guint8 month;  /* 0: not given */
  guint8 day;    /* 0: no date */
  TowStampZone zone;
  bool open_order : 1; /* month and day may be the other way round; `month` stood first */
  bool open_year : 1;  /* it may be a time: "23 Dec 2030" */
  bool open_half : 1;  /* its zone A may be "am": "0630a" */
  bool open_count : 1; /* its count of days may be an offset in hours: "08:30+2" */
  bool is_pm : 1;
  bool is_papa : 1; /* spelt as "0830p" or "1430p", where P may be a zone */
  bool has_clock : 1;
  bool has_day_count : 1; /* it says by itself on which day it lies */
} TowStamp;

/* Lower case, with plain digits, spaces and minus signs. The caller owns the text, which is "?"
 * for what is too long to be a value or a title. */
char *tow_value_fold (const char *text);

/* Whether the text is a dash, as people write for "nothing". It need not be folded. */
gboolean tow_value_is_dash (const char *text);

/* What a number shows its decimal mark to be: '.', ',' or NUL. */
char tow_value_find_mark (const char *text);

/* A number with optional grouping. `mark` is the decimal mark, or NUL if unknown. `unit` gets
 * what follows the number; if it is NULL, nothing may. */
TowRead tow_value_read_number (const char *text, char mark, double *value, const char **unit);

/* The minutes in a unit such as "h" or "seconds"; 0 for any other text. */
double tow_value_find_unit (const char *text);

/* "12.5" (times `scale`), "12 min", "1 h 30", "PT12M", "1:30" or "1+30" (H:MM), or "0:12:30". */
TowRead tow_value_read_minutes (const char *text, char mark, double scale, double *minutes);

/* "z", "local", "cet", "utc+2", or any zone's letter. */
gboolean tow_value_read_zone (const char *text, TowStampZone *zone);

/* "14:35", "2:35 pm", "1435z", "14.35", "00:05+1", behind an optional date such as "2027-03-04",
 * "4.3.27", "03/04/2027" or "4 Mar 2027"; or a date-time group, "041435z mar 27" or "041435a". */
gboolean tow_value_read_stamp (const char *text, TowStamp *stamp);
/* The other reading of a stamp with `open_year`. */
TowStamp tow_stamp_take_year_as_time (const TowStamp *self);
