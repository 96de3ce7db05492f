/* What the columns of each kind of sheet can mean. A meaning is a field of the record that a row is
 * read into, and most come from the tables in tow-types.h. */
#pragma once

#include "model/fields/tow-field.h"

#define TOW_MOST_MEANINGS 40
/* All columns behind one with this title are details, whatever their own titles. */
#define TOW_DETAILS_TITLE "details >"

typedef enum
{
  TOW_SHEET_JOBS,
  TOW_SHEET_TANKERS,
  TOW_SHEET_TYPES,
  TOW_SHEET_SETUPS,
  TOW_SHEET_TRANSIT,
  TOW_SHEET_SETTINGS,
  TOW_SHEET_DISRUPTIONS,
  TOW_N_SHEET_KINDS,
} TowSheetKind;

#define TOW_MEANING_CONSTANT(name, ...) TOW_MEANING_##name,

/* What a column of the jobs' sheet can mean. */
typedef enum
{
  TOW_JOB_FIELDS (TOW_MEANING_CONSTANT) /* and beside the job's own: */
  TOW_MEANING_TANKER,
  TOW_MEANING_START,
  TOW_MEANING_END,
  TOW_MEANING_PINNED,
  TOW_MEANING_DATE,   /* of the row's clock times */
  TOW_MEANING_ORIGIN, /* exported tables have it, so that their minutes read back the same */
  TOW_N_MEANINGS,
} TowMeaning;

/* The records. Tankers are read into TowTankers, and types into TowTypes. */
typedef struct
{
  TowJob job;
  TowName tanker;
  TowTime start;
  TowTime end;
  TowName pinned;
  TowName date;
  TowName origin;
} TowJobLine;

/* A row of the sheet of setups, or of transit. */
typedef struct
{
  TowName from;
  TowName to;
  TowTime minutes;
} TowPairLine;

typedef struct
{
  TowSettings settings;
  TowName name;
  TowName origin;
  TowName zone;
  TowTime now;
  TowTime default_setup;
  gboolean draft;
} TowSettingsLine;

/* What both a job and a tanker have is in `job`. */
typedef struct
{
  TowTanker tanker;
  TowJob job;
  TowTime at;
  TowName kind;
  TowName note;
  TowName jobs; /* these two are a slip's, as text */
  TowName by;
  gboolean keep_deadlines;
  gboolean leaves_closure;
} TowNewsLine;

typedef struct
{
  TowField field;           /* its key is its title in exports, and its name for --column */
  const char *label;        /* pass it through gettext; NULL but for jobs, tankers and types */
  const char *other_titles; /* as in TowFieldInfo */
} TowMeaningInfo;

typedef struct
{
  const char *names; /* of such a sheet, between spaces; exports have the first */
  gsize record_size;
  TowMeaningInfo meanings[TOW_MOST_MEANINGS];
  int n;
} TowSchema;

/* Static. */
const TowSchema *tow_schema_get (TowSheetKind kind);
/* The meaning with this key, or TOW_NONE. */
int tow_schema_find (const TowSchema *self, const char *key);
/* How well a title's key names the meaning: 0 is best, and TOW_NONE not at all. */
int tow_schema_rank (const TowSchema *self, int meaning, const char *key);
/* Whether a key of that rank often means something else. */
gboolean tow_schema_is_loose (const TowSchema *self, int meaning, int rank);
gboolean tow_schema_has_name (const TowSchema *self, const char *key);

/* Static; the label is translated. */
const char *tow_meaning_name (TowMeaning meaning);
const char *tow_meaning_label (TowMeaning meaning);
