/* The calls to make: where the plan differs from what the crews were told, by crew. */
#pragma once

#include "engine/problem/tow-told.h"

/* All that one crew has to hear now; or all that it has to hear later. */
typedef struct
{
  TowName crew; /* a flight, a job without one, or a tanker */
  gboolean is_tanker;
  TowTime by;            /* the earliest start, old or new, of its changes */
  TowTime due;           /* the notice before that; long ago without one */
  gboolean is_pencilled; /* it is not yet due */
  GArray *changes;       /* TowChange, the most urgent first */
} TowCall;

/* Whether two starts, or two offloads, are the same as a crew hears them. */
gboolean tow_calls_same_time (const TowProblem *problem, TowTime a, TowTime b);
gboolean tow_calls_same_fuel (double a, double b);
/* Whether the crew has another tanker or time to hear. */
gboolean tow_change_moves (const TowChange *self, const TowProblem *problem);

/* Whether that is a slot, which the crew may be unable to take. */
static inline gboolean
tow_change_offers_slot (const TowChange *self, const TowProblem *problem)
{
  return self->now.tanker != NULL && tow_change_moves (self, problem);
}

/* When the call for a change falls due. */
TowTime tow_change_get_due (const TowChange *self, const TowProblem *problem);
/* Whether the call for a job's slot is not yet due. `told` is from tow_calls_dup_told(). */
gboolean tow_calls_is_pencilled (const TowProblem *problem, int job, const TowRecord *told);

/* The TowCalls at a time: those that are due, then the pencilled ones; of either the receivers',
 * then the tankers', each the most urgent first. The caller owns the array, which owns the changes.
 */
GArray *tow_calls_dup_at (const TowProblem *problem, TowTime present);

static inline GArray *
tow_calls_dup (const TowProblem *problem)
{
  return tow_calls_dup_at (problem, problem->now);
}

/* For each job what its crew was told or, with `of_tankers`, the crew of its tanker; with a NULL
 * `job` where no call is open. The caller frees the list. */
TowRecord *tow_calls_dup_told (const TowProblem *problem, gboolean of_tankers);

/* How many jobs have another slot than their crews were told. */
int tow_calls_count_slots (const TowProblem *problem);
/* Adds to `jobs` (TowName) those of them whose calls are due by a time. */
void tow_calls_list_slots (const TowProblem *problem, TowTime time, GArray *jobs);

/* These change an unshared problem. `call` is one of its own, or NULL for all. */
void tow_calls_mark_made (TowProblem *problem, const TowCall *call);
/* Makes those that are due by a time. Returns how many jobs' own crews hear of another slot. */
int tow_calls_make_due (TowProblem *problem, TowTime time);
/* Neither of those keeps a log. This adds to it one of the problem's calls, as made at a time; or
 * for NULL all that are due by then, each as made when it fell due but not before `earliest`. */
void tow_calls_log (TowProblem *problem, const TowCall *call, TowTime earliest, TowTime time);
/* For a repair at a time that is priced against what the crews were told: puts every job back where
 * its crew expects it. The plan's slot stays where it is pinned, or either slot has passed.
 * Returns whether it changed a slot. */
gboolean tow_calls_take_back (TowProblem *problem, TowTime at);
/* Nobody needs to be told of this job's slot. */
void tow_calls_forget (TowProblem *problem, int job);
