/* What the steps of an import share. Here a `job` is an index into the import's rows. */
#pragma once

#include "formats/import/tow-import.h"
#include "formats/import/tow-value.h"

typedef struct
{
  TowImport *import;
  const TowImportOptions *options;
  int n_jobs;
  char *units[TOW_N_MEANINGS]; /* from the titles; empty for none */
  char marks[TOW_N_MEANINGS];  /* decimal marks; NUL if unknown */
  guint asked;                 /* a bit for each TowRemedy: one question settles all its cells */
} TowReading;

/* A job's times; TOW_NEVER for none. */
typedef struct
{
  TowTime release;
  TowTime due;
  TowTime deadline;
  TowTime start;
  TowTime end;
} TowJobTimes;

/* `job` may be TOW_NONE, and `meaning` TOW_N_MEANINGS. */
void tow_reading_fail (TowReading *self, int job, TowMeaning meaning, TowRemedy remedy,
                       const char *format, ...) G_GNUC_PRINTF (5, 6);
/* `format` has one %s, for the cell's text. A broken cell has its own words, and needs none. */
void tow_reading_fail_cell (TowReading *self, int job, TowMeaning meaning, TowRemedy remedy,
                            const char *format);
/* Records the fault of a failed read, with `format` as above; TRUE if there is none. */
gboolean tow_reading_check (TowReading *self, int job, TowMeaning meaning, TowRead read,
                            const char *format);
/* TOW_NEVER and a fault if it is past the limit. */
TowTime tow_reading_to_time (TowReading *self, int job, TowMeaning meaning, double minutes);

/* The cell's text, borrowed; empty also for a dash. */
const char *tow_reading_get (const TowReading *self, int job, TowMeaning meaning);
char tow_reading_get_mark (const TowReading *self, int job, TowMeaning meaning);

/* Finds the rows that are jobs, the units and the decimal marks. */
void tow_reading_survey (TowReading *self);

/* One for each job, from the origin that it sets. The caller owns them. */
TowJobTimes *tow_reading_dup_times (TowReading *reading, TowOrigin *origin);

/* The jobs, tankers and slots. The caller owns the problem, which is only sound without faults. */
TowProblem *tow_reading_dup_problem (TowReading *reading);
