/* Where a sheet's header is, and which column means what. */
#pragma once

#include "formats/import/cells/tow-title.h"
#include "formats/import/tow-meanings.h"
#include "formats/sheet/tow-grid.h"

/* Rows and columns are the sheet's, or TOW_NONE. */
typedef struct
{
  const TowSchema *schema;
  int upper; /* the first row of a header of two */
  int header;
  int details; /* the column with TOW_DETAILS_TITLE */
  int of[TOW_MOST_MEANINGS];
  int twin[TOW_MOST_MEANINGS]; /* another column that fits as well */
  int date[TOW_MOST_MEANINGS]; /* the column with the dates of this one's times */
  guint64 chosen;              /* a bit for each meaning whose column the planner named */
} TowColumns;

/* No header and no column. */
TowColumns tow_columns_none (TowSheetKind kind);

/* Takes the row near the top, or the two, with the most known titles for the header; failing that,
 * the first of the fullest. `names`, if not NULL, has for each meaning NULL, or the title or
 * letters of the column to take, or "" for none. */
TowColumns tow_columns_find (const TowGrid *sheet, TowSheetKind kind, const char *const *names);
/* The same for a known header. */
TowColumns tow_columns_match (const TowGrid *sheet, TowSheetKind kind, int upper, int row,
                              const char *const *names);

/* A column's title, put together from both rows of the header. The caller clears it. */
TowTitle tow_columns_get_title (const TowColumns *self, const TowGrid *sheet, int column);
/* Its title, else its letters; and the start of that, for messages. The caller owns the text. */
GString *tow_columns_dup_whole_name (const TowColumns *self, const TowGrid *sheet, int column);
char *tow_columns_dup_name (const TowColumns *self, const TowGrid *sheet, int column);

int tow_columns_count (const TowColumns *self);
/* Whether those of a jobs' sheet give a duration, or both ends of one. */
gboolean tow_columns_give_duration (const TowColumns *self);
/* What a column of the sheet means, or TOW_NONE. */
int tow_columns_get_meaning (const TowColumns *self, int column);
/* Gives a column of the sheet a meaning, or none for TOW_NONE. */
void tow_columns_assign (TowColumns *self, int column, int meaning);
