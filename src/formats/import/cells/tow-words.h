/* The words that planners write in cells in place of a value, or around one. Text need not be
 * folded. */
#pragma once

#include <glib.h>

typedef enum
{
  TOW_WORD_OTHER,
  TOW_WORD_UNKNOWN, /* "TBD", "n/a" */
  TOW_WORD_ANY,
  TOW_WORD_DITTO,
} TowWord;

typedef enum
{
  TOW_WORDS_UNKNOWN,
  TOW_WORDS_ANY,
  TOW_WORDS_DITTO,
  TOW_WORDS_NO_LIMIT,
  TOW_WORDS_NO_FUEL,
  TOW_WORDS_BOOM,
  TOW_WORDS_DROGUE,
  TOW_WORDS_NAME_FIELDS,
  TOW_WORDS_UNIQUE_TITLES, /* of ids that are no callsigns */
  TOW_WORDS_WEIGHT_TITLES,
} TowWordList;

typedef enum
{
  TOW_PATTERN_TOTAL,
  TOW_PATTERN_MARKING,
  TOW_PATTERN_NOTICE, /* a marking that cannot be a heading */
  TOW_PATTERN_GROUP,  /* "WAVE 2" */
  TOW_PATTERN_EXCLUSION,
  TOW_PATTERN_COUNT_FIRST,
  TOW_PATTERN_COUNT_LAST,
  TOW_PATTERN_CANCELLED,
  TOW_PATTERN_REFUELLING, /* the "2" of "AR2 ARCT", the "Post" of "Post-strike offload" */
  TOW_PATTERN_TANKER,     /* these six are for headings */
  TOW_PATTERN_TRACK,
  TOW_PATTERN_CALLSIGN,
  TOW_PATTERN_HEADING_NAME,
  TOW_PATTERN_DAY,
  TOW_PATTERN_WEEKDAY,
  TOW_PATTERN_DATE,       /* these five are for lines above the header */
  TOW_PATTERN_OTHER_DATE, /* that of its printing, or one of a range */
  TOW_PATTERN_ZONE,
  TOW_PATTERN_OFFSET,
  TOW_PATTERN_PLACE,
  TOW_PATTERN_QUALIFIER, /* what a title's key is without "planned" or "requested" */
  TOW_PATTERN_TYPE,      /* "F-16C" */
  TOW_PATTERN_DURATION_TITLE,
  TOW_PATTERN_NUMBER_TITLE, /* "Req #" */
  TOW_N_PATTERNS,
} TowPattern;

typedef enum
{
  TOW_SYSTEM_OTHER,
  TOW_SYSTEM_BOOM,
  TOW_SYSTEM_DROGUE,
  TOW_N_SYSTEMS,
} TowSystem;

/* This one takes folded text. */
gboolean tow_words_has (TowWordList list, const char *text);
/* Static. */
const GRegex *tow_words_get_pattern (TowPattern pattern);
gboolean tow_words_match (TowPattern pattern, const char *text);
/* What the pattern finds, or NULL; and the text without it. The caller owns both. */
char *tow_words_extract (TowPattern pattern, const char *text);
char *tow_words_remove (TowPattern pattern, const char *text);

TowSystem tow_words_find_system (const char *text);
gboolean tow_words_is_cancelled (const char *text);
/* The number of "Day 2", or that of a weekday; else -1. */
int tow_words_find_day (const char *text);

/* Whether they count in a column of names with this key; ids and notes are taken as they stand. */
gboolean tow_words_count_under (const char *key);
TowWord tow_words_classify (const char *text);

/* Whether a row that begins so sums up others: "Total offload", "Average". */
gboolean tow_words_is_total (const char *text);
/* Whether a row that holds only this is a marking, a heading or a footnote. */
gboolean tow_words_is_marking (const char *text);

/* The type in "4x F-16" or "F-16 (4)", which the caller owns, and the number; else NULL. */
char *tow_words_split_count (const char *text, int *count);

/* The names in "A; B", "A, B", "A or B" and "SHELL 1/2". Where there is a semicolon, it alone parts
 * them. A backslash keeps the next character in its name. The caller owns the list. */
GStrv tow_words_split_list (const char *text);
/* Whether it names those that are not meant: "any but SHELL 1". */
gboolean tow_words_is_exclusion (const char *text);
/* Whether a cell that is meant for one name holds several, each ending in its number. */
gboolean tow_words_is_list (const char *text);

/* Whether a name would be read as one of the above. It is then written behind a backslash. */
gboolean tow_words_needs_guard (const char *text);
