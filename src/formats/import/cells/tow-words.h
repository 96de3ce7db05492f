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
