/* What the columns of a job table can mean, and how their titles show it. */
#pragma once

#include "formats/sheet/tow-grid.h"

typedef enum
{
  TOW_MEANING_ID,
  TOW_MEANING_RELEASE,
  TOW_MEANING_DURATION,
  TOW_MEANING_WEIGHT,
  TOW_MEANING_DUE,
  TOW_MEANING_DEADLINE,
  TOW_MEANING_TYPE,
  TOW_MEANING_SYSTEM,
  TOW_MEANING_TANKERS,
  TOW_MEANING_FUEL,
  TOW_MEANING_TANKER,
  TOW_MEANING_START,
  TOW_MEANING_END, /* with a start, in place of a duration */
  TOW_MEANING_PINNED,
  TOW_MEANING_NOTE,
  TOW_MEANING_DATE,   /* of the row's clock times */
  TOW_MEANING_ORIGIN, /* exported tables have it, so that their minutes read back the same */
  TOW_N_MEANINGS,
} TowMeaning;

typedef struct
{
  int header;               /* a row of the sheet, or TOW_NONE */
  int of[TOW_N_MEANINGS];   /* a column of the sheet, or TOW_NONE */
  int twin[TOW_N_MEANINGS]; /* another column that fits as well, or TOW_NONE */
} TowColumns;

/* A title taken apart: "Ready time (UTC)" has the key "readytime" and the unit "utc". */
typedef struct
{
  char *key;
  char *unit;
} TowTitle;

/* Static: the name in exported tables and for --column, and the translated one. */
const char *tow_meaning_name (TowMeaning column);
const char *tow_meaning_label (TowMeaning column);

/* The caller clears the title. */
TowTitle tow_title_parse (const char *text);
void tow_title_clear (TowTitle *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TowTitle, tow_title_clear)

/* Whether a unit says that times are on the clock, as "z" and "hh:mm" do. */
gboolean tow_unit_is_clock (const char *unit);

/* No header and no column. */
TowColumns tow_columns_none (void);

/* Takes the row near the top with the most known titles for the header; failing that, the first of
 * the fullest. `names`, if not NULL, has for each TowMeaning NULL, or the title or letters of the
 * column to take, or "" for none. */
TowColumns tow_columns_find (const TowGrid *sheet, const char *const *names);

int tow_columns_count (const TowColumns *self);
/* Whether they give each job an id and a duration. */
gboolean tow_columns_suffice (const TowColumns *self);
/* What a column of the sheet means, or TOW_N_MEANINGS. */
TowMeaning tow_columns_get_meaning (const TowColumns *self, int sheet_column);
/* Gives a column of the sheet a meaning, or none for TOW_N_MEANINGS. */
void tow_columns_assign (TowColumns *self, int sheet_column, TowMeaning meaning);
