/* Where a sheet's header is, and which column means what. */
#pragma once

#include "formats/import/choices/tow-choice.h"
#include "formats/sheet/tow-grid.h"

/* Rows and columns are the sheet's, or TOW_NONE. */
typedef struct
{
  const TowSchema *schema;
  TowSheetKind kind;
  int upper; /* the first row of a header of two */
  int header;
  int details; /* the column with TOW_DETAILS_TITLE */
  int of[TOW_MOST_MEANINGS];
  int twin[TOW_MOST_MEANINGS]; /* another column that may be meant */
  int date[TOW_MOST_MEANINGS]; /* the column with the dates of this one's times */
  guint64 chosen;              /* a bit for each meaning whose column the planner named */
} TowColumns;

/* No header and no column. */
TowColumns tow_columns_none (TowSheetKind kind);

/* Takes the row near the top, or the two, with the most known titles for the header; failing that,
 * the first of the fullest. The options may be NULL. */
TowColumns tow_columns_find (const TowGrid *sheet, TowSheetKind kind,
                             const TowImportOptions *options);
/* The same for a known header. */
TowColumns tow_columns_match (const TowGrid *sheet, TowSheetKind kind, int upper, int row,
                              const TowImportOptions *options);

/* A column's title, put together from both rows of the header. The caller clears it. */
TowTitle tow_columns_get_title (const TowColumns *self, const TowGrid *sheet, int column);
/* Its title, else its letters; and the start of that, for messages. The caller owns the text. */
/* The first has the letters too where an earlier column has the same title. */
TowName tow_columns_get_label (const TowColumns *self, const TowGrid *sheet, int column);
char *tow_columns_dup_name (const TowColumns *self, const TowGrid *sheet, int column);

/* The first row of the header. */
static inline int
tow_columns_get_top (const TowColumns *self)
{
  return self->upper != TOW_NONE ? self->upper : self->header;
}

/* What a title's key means by itself, or TOW_NONE. */
int tow_columns_find_meaning (const TowSchema *schema, const char *key);
/* As tow_schema_rank(), but a time may have "time" behind any of its names. */
int tow_columns_rank (const TowSchema *schema, int meaning, const char *key);
int tow_columns_count (const TowColumns *self);
/* Whether those of a jobs' sheet give a duration, or both ends of one. */
gboolean tow_columns_give_duration (const TowColumns *self);
/* What a column of the sheet means, or TOW_NONE. */
int tow_columns_get_meaning (const TowColumns *self, int column);
/* Gives a column of the sheet a meaning, or none for TOW_NONE. */
void tow_columns_assign (TowColumns *self, int column, int meaning);
