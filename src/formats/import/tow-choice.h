/* What the planner can say about a table where it has more than one reading. */
#pragma once

#include "formats/import/cells/tow-title.h"
#include "formats/import/tow-meanings.h"

/* The answers to each count from 1; 0 is "find it out". */
typedef enum
{
  TOW_CHOICE_NONE,
  TOW_CHOICE_COLUMN,
  TOW_CHOICE_TIMES,
  TOW_CHOICE_DATES,
  TOW_CHOICE_DASHES,
  TOW_CHOICE_DAY,  /* the hour at which it starts, plus 1 */
  TOW_CHOICE_ZONE, /* half hours east of -12:00, plus 1 */
  TOW_CHOICE_DECIMAL,
  TOW_CHOICE_DURATIONS,
  TOW_CHOICE_PRIORITY, /* a TowPriorities */
  TOW_CHOICE_OFFLOAD,
  TOW_CHOICE_RATES,
  TOW_CHOICE_DOUBTS,
  TOW_N_CHOICES,
} TowChoice;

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

/* What stands behind the dash in "06:30-07:00". */
typedef enum
{
  TOW_DASHES_AUTO,
  TOW_DASHES_RANGE,
  TOW_DASHES_OFFSET,
} TowDashes;

typedef enum
{
  TOW_DECIMAL_AUTO,
  TOW_DECIMAL_POINT,
  TOW_DECIMAL_COMMA,
} TowDecimal;

typedef enum
{
  TOW_DURATIONS_AUTO,
  TOW_DURATIONS_MINUTES,
  TOW_DURATIONS_HOURS,
  TOW_DURATIONS_SECONDS,
  TOW_DURATIONS_HOURS_MINUTES,
  TOW_DURATIONS_MINUTES_SECONDS,
} TowDurations;

typedef enum
{
  TOW_OFFLOAD_AUTO,
  TOW_OFFLOAD_FLIGHT,
  TOW_OFFLOAD_EACH,
} TowOffload;

/* For types without a rate, where the jobs have fuel and no durations. */
typedef enum
{
  TOW_RATES_AUTO,
  TOW_RATES_NONE,
  TOW_RATES_STARTER,
} TowRates;

/* Values that are absurd beside the others. */
typedef enum
{
  TOW_DOUBTS_AUTO,
  TOW_DOUBTS_ASK,
  TOW_DOUBTS_ACCEPT,
} TowDoubts;

/* All zero is "find everything out". Pointers are borrowed. */
typedef struct
{
  const char *encoding;
  const char *sheet;                 /* that of the jobs: its name, or its number from 1 */
  const char *names[TOW_N_MEANINGS]; /* as for tow_columns_find() */
  int tankers;                       /* the fewest that the scenario is to have */
  gboolean needs_tanker;             /* at least one */
  gboolean keep;                     /* the other columns, as details */
  int answers[TOW_N_CHOICES];
  int day_minute;         /* past the hour at which the day starts */
  TowName zone;           /* in place of that answer; as for tow_zone_parse() */
  const TowProblem *into; /* or NULL: the scenario whose origin, settings and types apply */
} TowImportOptions;

/* Static: as on the command line, such as "--times minutes|clock"; and translated. */
const char *tow_choice_get_option (TowChoice self);
const char *tow_choice_get_label (TowChoice self);
int tow_choice_count_answers (TowChoice self);
/* Translated. The caller owns the text. */
char *tow_choice_dup_answer (TowChoice self, int answer);
