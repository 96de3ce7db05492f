/* A schedule with its measures and reasons: what charts and tables show. Immutable once returned,
 * and shared by reference between threads. */
#pragma once

#include "engine/problem/tow-disruption.h"
#include "engine/problem/tow-visit.h"
#include "engine/schedule/tow-reason.h"
#include "engine/schedule/tow-score.h"

typedef struct
{
  double weighted_tardiness; /* weight × minutes */
  double unserved_weight;
  double emergency_weight; /* tow_problem_get_emergency_weight() for each unserved emergency */
  double instability;
  int unserved;
  int late;
  int moved;
  int movable; /* the jobs that could have moved */
  int reassigned;
  TowTime shift;
  TowTime makespan;
} TowMeasures;

typedef enum
{
  TOW_MARK_STARTED = 1 << 0,
  TOW_MARK_NEW = 1 << 1, /* arrived, or had no slot in a schedule and has one now */
  TOW_MARK_MOVED = 1 << 2,
  TOW_MARK_LATE = 1 << 3,
  TOW_MARK_UNSERVED = 1 << 4,
  TOW_MARK_UNPINNED = 1 << 5, /* moved though pinned or frozen */
  TOW_MARK_INVALID = 1 << 6,  /* has an entry in `violations`, warnings included */
  TOW_MARK_BY_HAND = 1 << 7,  /* its slot is not the one that the method gave it */
} TowMarks;

/* A line of the working, for `--explain`. */
typedef enum
{
  TOW_TRACE_DISRUPTION, /* number: which of the result's `applied`, or TOW_NONE; time */
  TOW_TRACE_FREE,       /* tanker, time (TOW_NEVER: not again); a line for each tanker */
  TOW_TRACE_TIME,       /* time: t */
  TOW_TRACE_WAITING,    /* job: a member of U; a line for each */
  TOW_TRACE_INDEX,      /* job, time, value (the logarithm); a line for each, highest first */
  TOW_TRACE_PRESSING,   /* job: a member of C; a line for each, or one with NULL for none */
  TOW_TRACE_CUT,        /* time: the jobs that start before it are kept */
  TOW_TRACE_PLACED,     /* job, tanker (NULL: it fits nowhere), time: its start */
  TOW_TRACE_GUARD,      /* the repair was no better, so the old slots stay */
} TowTraceKind;

typedef struct
{
  TowTraceKind kind;
  int number;
  TowName job;
  TowName tanker;
  TowTime time;
  double value;
} TowTrace;

typedef struct
{
  TowName method;      /* NULL for a schedule as it stands */
  TowName title;       /* for people, in place of the method's; mostly NULL */
  TowProblem *before;  /* what it is measured against */
  TowProblem *problem; /* the disruptions applied, `now` advanced, and the new slots */

  /* One for each job of `problem`. */
  TowSlot *old;       /* its slot in `before`; the tankers have the same indices */
  guint8 *marks;      /* TowMarks */
  TowReason *reasons; /* worked out last, from the finished schedule */

  /* `old` has told slots in place of pencilled ones, so a job that stays pencilled is "moved". */
  gboolean counts_pencilled;

  TowRows rows;
  TowMeasures measures;
  GArray *applied;    /* TowDisruption */
  GArray *called;     /* TowName: a job for each call that the method has made */
  GArray *notes;      /* TowNote */
  GArray *violations; /* TowViolation; a method's result has only warnings */
  GArray *trace;      /* TowTrace; empty unless asked for */

  int reschedulings; /* how often the chosen method ran, and not right-shift by a policy */
  int changes;       /* moved jobs, summed over the steps */
  int calls;         /* how often a job's slot changes for its crew, a first slot included */
  double call_price; /* NAN unless the method heeds it */
  double cost;       /* weighted tardiness + call price × moved; NAN without a call price */
  /* These four are known only of a result that a search made in one step; else NAN and FALSE. No
   * schedule that serves as much has less cost or, without a call price, weighted tardiness. */
  double bound;
  double unserved_bound; /* no schedule leaves less weight unserved */
  gboolean serves_most;  /* nor as much in fewer jobs, and this one meets that */
  gboolean proven;       /* nothing is better */
  gboolean is_limited;   /* those four speak only of schedules within a limit on moves */
  gboolean over_limit;   /* it could not keep to `max_moved`; this has the fewest that it found */
} TowResult;

/* The schedule as it stands, with its violations. The caller owns the result. */
TowResult *tow_result_new_standing (const TowProblem *problem);

/* `self` with slots changed by hand: `edited` is a copy of its problem with the same jobs in the
 * same order. Measured against the same `before`. The caller owns the result. */
TowResult *tow_result_new_adjusted (const TowResult *self, const TowProblem *edited);

/* Thread-safe. The caller owns the new reference. */
TowResult *tow_result_ref (const TowResult *self);
void tow_result_unref (TowResult *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowResult, tow_result_unref)

/* The scenario after accepting the result, with its history and calls. The caller owns it. */
TowProblem *tow_result_accept (const TowResult *self);

/* The part of that which gives an unshared copy of its problem what the crews were told. */
void tow_result_carry_told (const TowResult *self, TowProblem *accepted);

/* Indices (int) of the new, moved and unserved jobs: unserved first, then new, then by start.
 * The caller owns the array. */
GArray *tow_result_dup_changes (const TowResult *self);

/* Indices (int) of the waiting jobs whose flight has an earlier refuelling without a slot. The
 * caller owns the array. */
GArray *tow_result_dup_dependent (const TowResult *self);

static inline gboolean
tow_result_is_missed (const TowResult *self, int job)
{
  return self->reasons != NULL && self->reasons[job].is_missed;
}

/* The fuel that a tanker has left at the end of its last job; INFINITY if it has no limit. */
double tow_result_get_fuel_left (const TowResult *self, int tanker);

/* How many violations are not warnings. */
int tow_result_count_errors (const TowResult *self);

/* The measures of `slots` against `old`, both by job of `problem`; `movable` and `instability` are
 * left at 0. */
TowMeasures tow_measures_make (const TowProblem *problem, const TowSlot *slots, const TowSlot *old);

TowScore tow_measures_score (const TowMeasures *self);

/* Negative if `a` is the better schedule: fewer unserved emergencies, then less unserved weight,
 * then fewer unserved, then less weighted tardiness. Rounding noise counts as equal. */
int tow_measures_compare (const TowMeasures *a, const TowMeasures *b);
/* The same by the unserved jobs alone. */
int tow_measures_compare_service (const TowMeasures *a, const TowMeasures *b);
