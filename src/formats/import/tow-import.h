/* A sheet of jobs as a scenario. Nothing is guessed in silence: what is wrong or has two readings
 * is a fault, and what was assumed is a note. */
#pragma once

#include "engine/problem/tow-problem.h"
#include "formats/import/tow-columns.h"

/* Further faults are only counted. */
#define TOW_MAX_LISTED_FAULTS 1000

typedef enum
{
  TOW_TIMES_AUTO,
  TOW_TIMES_MINUTES,
  TOW_TIMES_CLOCK,
} TowTimes;

typedef enum
{
  TOW_DATES_AUTO,
  TOW_DATES_DAY_FIRST,
  TOW_DATES_MONTH_FIRST,
} TowDates;

typedef enum
{
  TOW_DECIMAL_AUTO,
  TOW_DECIMAL_POINT,
  TOW_DECIMAL_COMMA,
} TowDecimal;

/* All zero is "find everything out". Pointers are borrowed. */
typedef struct
{
  const char *encoding;
  const char *sheet;                 /* its name, or its number from 1 */
  const char *names[TOW_N_MEANINGS]; /* as for tow_columns_find() */
  int tankers;                       /* the fewest that the scenario is to have */
  gboolean needs_tanker;             /* at least one */
  TowTimes times;
  TowDates dates;
  TowDecimal decimal;
  gboolean rank;          /* priority 1 is the most important */
  const TowProblem *into; /* or NULL: the scenario whose origin and tightness apply */
} TowImportOptions;

/* The option that settles a fault. */
typedef enum
{
  TOW_REMEDY_NONE,
  TOW_REMEDY_COLUMN,
  TOW_REMEDY_TIMES,
  TOW_REMEDY_DATES,
  TOW_REMEDY_DECIMAL,
} TowRemedy;

typedef struct
{
  int row;            /* of the sheet, or TOW_NONE */
  TowMeaning meaning; /* or TOW_N_MEANINGS */
  TowRemedy remedy;
  char *cause;
} TowImportFault;

typedef struct
{
  TowGrid *sheet;
  TowColumns columns;
  GArray *rows;   /* int: those of the sheet that are jobs, in the order of the problem's */
  GArray *faults; /* TowImportFault, by row */
  int n_faults;
  gboolean past_limit;
  GPtrArray *notes;    /* char * */
  TowProblem *problem; /* NULL if there are faults */
} TowImport;

/* Never fails; look at the faults. The caller owns the import. */
TowImport *tow_import_new (const TowGrid *sheet, const TowColumns *columns,
                           const TowImportOptions *options);
void tow_import_free (TowImport *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowImport, tow_import_free)

/* The fault that this option would settle, or NULL; borrowed. */
const TowImportFault *tow_import_find_question (const TowImport *self, TowRemedy remedy);

/* A line for each of the first faults, with its row and column. The caller owns the text. */
char *tow_import_word_faults (const TowImport *self, guint most);

/* FALSE if there are faults. The error has a line for each, which begins with `name` and ends with
 * the option of the command line that settles it. */
gboolean tow_import_check (const TowImport *self, const char *name, GError **error);
