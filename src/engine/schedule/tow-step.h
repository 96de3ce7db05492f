/* One repair: the scenario just after the news, what has become of each old slot, and the new
 * schedule as a method builds it. */
#pragma once

#include "engine/schedule/tow-options.h"
#include "engine/schedule/tow-schedule.h"

typedef enum
{
  TOW_STATE_SLOTLESS,
  TOW_STATE_STARTED,
  TOW_STATE_FIXED,
  TOW_STATE_WAITING,
  TOW_STATE_DISPLACED, /* waiting, in a slot that is invalid whatever else moves */
} TowState;

typedef struct TowStep TowStep;

struct TowStep
{
  const TowProblem *problem; /* the news applied; its slots are the old ones */
  TowRules *rules;
  TowRows rows; /* of the old slots */
  TowSchedule *schedule;
  TowFuel *spent; /* for each tanker, the fuel of its started jobs */
  /* One for each job. */
  guint8 *states;       /* TowState */
  TowViolation *causes; /* what its old slot breaks, if anything */
  guint8 *yielding;     /* held, but giving way to an emergency */
  TowSlot *reserved;    /* where an emergency is sure to fit; NULL while none is waiting */

  int subject;           /* the waiting job that arrived or changed, or TOW_NONE */
  TowTime vacated;       /* the old start of a job that left, a spare's `from`, or TOW_NEVER */
  TowTime first_invalid; /* the earliest invalid slot but the subject's, or TOW_NEVER */
  gboolean arrived;      /* a job has arrived */
  gboolean intact;       /* every old slot is still valid */
  gboolean has_yielded;  /* other jobs might have given way instead, so nothing can be proven */

  const TowOptions *options;
  GArray *trace; /* NULL unless asked for */

  /* For a method that searches: the scenario before the news, and how many of its pending
   * disruptions this step takes; and what the search has to say. */
  const TowProblem *input;
  int n_disruptions;
  gboolean is_first;
  double share; /* of the time limit and of the progress */
  double done;  /* the progress before this step */
  gint64 began; /* when the first step did, by the monotonic clock */
  double call_price;
  /* The result as the schedule now stands; NULL unless this is the last step. */
  TowResult *(*dup_result) (const TowStep *step);
  const TowResult *so_far; /* for that function */
  double bound;            /* as a result's */
  double unserved_bound;
  gboolean serves_most;
  gboolean proven;
  gboolean over_limit;
};

/* Borrows the problem. Jobs whose ids are in `unstarted` (optional) wait again though their slots
 * lie in the past. The schedule holds the old slots that are still valid, the subject's aside. The
 * caller frees the step. */
TowStep *tow_step_new (const TowProblem *problem, GHashTable *unstarted, int subject);
void tow_step_free (TowStep *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowStep, tow_step_free)

/* After a change of `yielding`: the first decides anew which of a tanker's jobs are fixed, and
 * leaves only those in its row; the second makes the whole step as a new one is. */
void tow_step_fix_row (TowStep *self, int tanker);
void tow_step_survey (TowStep *self);

/* Starts the schedule afresh with the started and the fixed jobs, and with the old slots that start
 * before their tanker's entry in `cuts` and are valid so. `except` (or TOW_NONE) is left out. */
void tow_step_keep_rows (TowStep *self, const TowTime *cuts, int except);
/* The same with one cut for all. */
void tow_step_keep (TowStep *self, TowTime cut, int except);

/* The jobs (int) that are not on the schedule, in file order. The caller owns the array. */
GArray *tow_step_dup_loose (const TowStep *self);

/* Whether a waiting job's old slot is valid on its own. That of a pin which has had to let go may
 * be. */
gboolean tow_step_could_stay (const TowStep *self, int job);
/* Whether a job could be served if it had no company but the started jobs, and no setup. */
gboolean tow_step_has_hope (const TowStep *self, int job);

/* Unserved, weighted tardiness and moved, of slots such as the schedule's. */
TowMeasures tow_step_measure (const TowStep *self, const TowSlot *slots);

gboolean tow_step_is_cancelled (const TowStep *self);

/* How much of its share of the time limit is gone; 0 without a limit. A step that takes too long
 * uses up the shares of those after it. */
static inline double
tow_step_get_time_used (const TowStep *self)
{
  const double seconds = (double) (g_get_monotonic_time () - self->began) / G_USEC_PER_SEC;

  return self->options->time_limit > 0
             ? (seconds / self->options->time_limit - self->done) / self->share
             : 0;
}

/* Adds a line to the trace, if there is one. `job` and `tanker` may be TOW_NONE. */
void tow_step_trace (const TowStep *self, TowTraceKind kind, int job, int tanker, TowTime time,
                     double value);
