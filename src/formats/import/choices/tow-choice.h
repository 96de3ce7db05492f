/* What the planner can say about a table where it has more than one reading. */
#pragma once

#include "formats/import/cells/tow-title.h"
#include "formats/import/choices/tow-meanings.h"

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
  TOW_CHOICE_RATE, /* it has no list of answers: see tow_options_get_rate() */
  TOW_CHOICE_LATE,
  TOW_CHOICE_ASSIGNED, /* a TowSwitch, as are the next four */
  TOW_CHOICE_TABLES,
  TOW_CHOICE_WIDE,
  TOW_CHOICE_FILL,
  TOW_CHOICE_CANCELLED,
  TOW_CHOICE_HEADINGS,
  TOW_N_CHOICES,
} TowChoice;

typedef enum
{
  TOW_SWITCH_AUTO,
  TOW_SWITCH_ON,
  TOW_SWITCH_OFF,
} TowSwitch;

/* What the rows below a heading have from it. */
typedef enum
{
  TOW_HEADINGS_AUTO,
  TOW_HEADINGS_TANKER,
  TOW_HEADINGS_TRACK,
  TOW_HEADINGS_DAY,
  TOW_HEADINGS_DETAIL,
  TOW_HEADINGS_NONE,
} TowHeadings;

/* When a job with a deadline and no due time is late. */
typedef enum
{
  TOW_LATE_AUTO, /* after its usual due time, wherever that lies */
  TOW_LATE_WAITING,
  TOW_LATE_USUAL, /* or its deadline, if that is earlier */
  TOW_LATE_DEADLINE,
} TowLate;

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
  const char *sheet; /* that of the jobs: its name, or its number from 1 */
  const char *tanker_sheet;
  /* For each meaning NULL, or the title or letters of the jobs' column to take, or "" for none. */
  const char *names[TOW_N_MEANINGS];
  TowDetails said;  /* the answers that are text, by the functions below */
  gboolean asks;    /* where the command line assumes, as its scripts expect */
  gboolean revises; /* the jobs are for a scenario that may have their rates */
  int last_rank;    /* of the priorities of an earlier sheet, which gave it the weight 1; or 0 */
  int tankers;      /* the fewest that the scenario is to have */
  gboolean needs_tanker; /* at least one */
  gboolean keep;         /* the other columns, as details */
  int answers[TOW_N_CHOICES];
  int day_minute;         /* past the hour at which the day starts */
  TowName zone;           /* in place of that answer; as for tow_zone_parse() */
  const TowProblem *into; /* or NULL: the scenario whose origin, settings and types apply */
} TowImportOptions;

/* In place of a meaning's key, for a column that is to have none. */
#define TOW_NO_MEANING "-"

/* The functions that get allow NULL options, and return NULL where nothing was said.
 * As `names`, also for the tankers' sheet. */
const char *tow_options_get_column (const TowImportOptions *self, TowSheetKind kind, int meaning);
void tow_options_set_column (TowImportOptions *self, TowSheetKind kind, int meaning,
                             const char *name);
/* The key of what a title means, wherever a sheet of that kind has it. */
TowName tow_options_get_meaning (const TowImportOptions *self, TowSheetKind kind,
                                 const char *title);
void tow_options_set_meaning (TowImportOptions *self, TowSheetKind kind, const char *title,
                              const char *key);
/* A type's rate as it was typed. */
TowName tow_options_get_rate (const TowImportOptions *self, const char *type);
void tow_options_set_rate (TowImportOptions *self, const char *type, const char *rate);

/* All that was said, as text that outlasts the program; and that again, where nothing else is said.
 * What is not understood is passed over. */
TowDetails tow_options_remember (const TowImportOptions *self);
void tow_options_recall (TowImportOptions *self, TowDetails remembered);

/* Static: as on the command line, such as "--times minutes|clock"; and translated. */
const char *tow_choice_get_option (TowChoice self);
const char *tow_choice_get_label (TowChoice self);
int tow_choice_count_answers (TowChoice self);
/* Translated. The caller owns the text. */
char *tow_choice_dup_answer (TowChoice self, int answer);
