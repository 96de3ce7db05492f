/* An experiment: many disruptions of one scenario (the cells), each met by several methods or
 * policies (the arms), and the statistics. Immutable once returned, and shared by reference. */
#pragma once

#include "engine/methods/tow-methods.h"
#include "engine/util/tow-statistics.h"

#define TOW_MAX_CELLS 1000000
#define TOW_MAX_STREAM 10000
#define TOW_MAX_ARMS 8
#define TOW_MAX_LEVELS 100

typedef enum
{
  TOW_STUDY_ARRIVALS, /* the paper's: one arrival for each combination of levels */
  TOW_STUDY_RANDOM,   /* one random disruption a cell */
  TOW_STUDY_POLICIES, /* a day of random disruptions a cell */
  TOW_STUDY_TABLE,    /* measures from elsewhere */
} TowStudyKind;

/* What a study varies about the arriving job. Times are in minutes here. */
typedef enum
{
  TOW_FACTOR_RELEASE,
  TOW_FACTOR_DURATION,
  TOW_FACTOR_WEIGHT,
  TOW_N_FACTORS,
} TowFactor;

typedef struct
{
  double values[TOW_MAX_LEVELS];
  int n;
} TowLevels;

typedef struct
{
  TowStudyKind kind;
  /* The policies all use the first; the periodic one regenerates if that cannot run under it. */
  const TowMethod *methods[TOW_MAX_ARMS];
  int n_methods;
  TowLevels levels[TOW_N_FACTORS];
  int runs;    /* random cells */
  guint kinds; /* a bit for each TowDisruptionKind */
  int stream;  /* disruptions in a day */
  TowTime tolerance;
  TowTime period;
} TowDesign;

typedef enum
{
  TOW_MEASURE_UNSERVED,
  TOW_MEASURE_TARDINESS,
  TOW_MEASURE_MOVED,
  TOW_MEASURE_CHANGES,
  TOW_MEASURE_RESCHEDULINGS,
  TOW_MEASURE_CALLS,
  TOW_N_MEASURES,
} TowMeasure;

typedef struct
{
  double levels[TOW_N_FACTORS]; /* NAN where there are none */
  TowDisruptionKind kind;       /* these three for a random disruption */
  TowTime at;
  TowName subject;
} TowStudyCell;

typedef struct
{
  TowMeasures measures;
  int changes;
  int reschedulings;
  int calls;
} TowSample;

/* Arm `a` against arm `b`. To win, it must serve no less. */
typedef struct
{
  int a;
  int b;
  TowMean difference;
  TowTest test;
  int wins;
  int ties;
  gboolean is_clear; /* the difference is significant at the 5% level */
} TowPair;

typedef struct
{
  TowMean means[TOW_MAX_ARMS];
  TowTest anova;
  TowPair pairs[TOW_MAX_ARMS * (TOW_MAX_ARMS - 1) / 2];
  int n_pairs;
  int leader; /* the arm that is lower than each other one at the 5% level, or TOW_NONE */
} TowSummary;

typedef struct
{
  TowDesign design;
  TowOptions options;              /* without callbacks */
  TowProblem *problem;             /* without its pending disruptions; NULL for a table */
  TowProblem *plans[TOW_MAX_ARMS]; /* the same, with each arm's release tolerance */
  TowName arms[TOW_MAX_ARMS];
  int n_arms;
  TowStudyCell *cells;
  int n_cells;
  TowSample *samples; /* by cell, then arm */
  TowSummary summaries[TOW_N_MEASURES];
  gboolean service_differs; /* in some cell one arm leaves more unserved than another */
} TowStudy;

/* The paper's levels and methods, with a tolerance and a period that suit the problem. */
TowDesign tow_design_make (const TowProblem *problem);
/* Sets levels like the paper's, scaled to the problem's waiting jobs. */
void tow_design_fit (TowDesign *self, const TowProblem *problem);
gint64 tow_design_count_cells (const TowDesign *self);

/* Runs a design that tow_design_check() accepts on a problem with a schedule, on all cores, with
 * the same outcome for any number. The caller owns the study, which is NULL if cancelled. */
TowStudy *tow_study_run (const TowProblem *problem, const TowDesign *design,
                         const TowOptions *options);

/* An empty study of a table. The caller owns it, fills it in, and then summarises it. */
TowStudy *tow_study_new (int n_cells, int n_arms);
void tow_study_summarize (TowStudy *self);

TowStudy *tow_study_ref (const TowStudy *self);
void tow_study_unref (TowStudy *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowStudy, tow_study_unref)

static inline TowSample *
tow_study_get_sample (const TowStudy *self, int cell, int arm)
{
  return &self->samples[(gsize) cell * self->n_arms + arm];
}

double tow_study_get_value (const TowStudy *self, int cell, int arm, TowMeasure measure);

/* The measure of changes that suits the design: moved, or for policies summed over the day; with a
 * notice, the calls that are really made. */
TowMeasure tow_study_get_churn (const TowStudy *self);
/* Whether a measure says anything in this study. */
gboolean tow_study_shows (const TowStudy *self, TowMeasure measure);

/* Works a cell of a study that was run out again, for one arm; of the options only `cancelled`
 * counts. The caller owns the result, which may be NULL if cancelled. */
TowResult *tow_study_dup_result (const TowStudy *self, int cell, int arm,
                                 const TowOptions *options);

/* The words of the command line and its JSON. Static. */
const char *tow_measure_name (TowMeasure measure);
const char *tow_factor_name (TowFactor factor);
