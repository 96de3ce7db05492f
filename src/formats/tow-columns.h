/* What the columns of a job table can mean, and how their titles show it. */
#pragma once

#include "formats/tow-sheet.h"

typedef enum
{
  TOW_COLUMN_ID,
  TOW_COLUMN_RELEASE,
  TOW_COLUMN_DURATION,
  TOW_COLUMN_WEIGHT,
  TOW_COLUMN_DUE,
  TOW_COLUMN_DEADLINE,
  TOW_COLUMN_TYPE,
  TOW_COLUMN_SYSTEM,
  TOW_COLUMN_TANKERS,
  TOW_COLUMN_FUEL,
  TOW_COLUMN_TANKER,
  TOW_COLUMN_START,
  TOW_COLUMN_END, /* with a start, in place of a duration */
  TOW_COLUMN_PINNED,
  TOW_COLUMN_NOTE,
  TOW_COLUMN_DATE,   /* of the row's clock times */
  TOW_COLUMN_ORIGIN, /* exported tables have it, so that their minutes read back the same */
  TOW_N_COLUMNS,
} TowColumn;

typedef struct
{
  int header;              /* a row of the sheet, or TOW_NONE */
  int of[TOW_N_COLUMNS];   /* a column of the sheet, or TOW_NONE */
  int twin[TOW_N_COLUMNS]; /* another column that fits as well, or TOW_NONE */
} TowColumns;

/* A title taken apart: "Ready time (UTC)" has the key "readytime" and the unit "utc". */
typedef struct
{
  char *key;
  char *unit;
} TowTitle;

/* Static: the name in exported tables and for --column, and the translated one. */
const char *tow_column_name (TowColumn column);
const char *tow_column_label (TowColumn column);

/* The caller clears the title. */
TowTitle tow_title_parse (const char *text);
void tow_title_clear (TowTitle *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TowTitle, tow_title_clear)

/* Whether a unit says that times are on the clock, as "z" and "hh:mm" do. */
gboolean tow_unit_is_clock (const char *unit);

/* No header and no column. */
TowColumns tow_columns_none (void);

/* Takes the row near the top with the most known titles for the header; failing that, the first of
 * the fullest. `names`, if not NULL, has for each TowColumn NULL, or the title or letters of the
 * column to take, or "" for none. */
TowColumns tow_columns_find (const TowSheet *sheet, const char *const *names);

int tow_columns_count (const TowColumns *self);
/* Whether they give each job an id and a duration. */
gboolean tow_columns_suffice (const TowColumns *self);
/* What a column of the sheet means, or TOW_N_COLUMNS. */
TowColumn tow_columns_get_meaning (const TowColumns *self, int sheet_column);
/* Gives a column of the sheet a meaning, or none for TOW_N_COLUMNS. */
void tow_columns_assign (TowColumns *self, int sheet_column, TowColumn meaning);
