/* The calls to make: where the plan differs from what the crews were told, by crew. */
#pragma once

#include "engine/problem/tow-told.h"

/* All that one crew has to hear. */
typedef struct
{
  TowName crew; /* a flight, a job without one, or a tanker */
  gboolean is_tanker;
  TowTime by;      /* the earliest start, old or new, of its changes */
  GArray *changes; /* TowChange, the most urgent first */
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

/* The TowCalls: the receivers', then the tankers', each the most urgent first. The caller owns the
 * array, which owns the changes. */
GArray *tow_calls_dup (const TowProblem *problem);
/* For each job what its crew was told or, with `of_tankers`, the crew of its tanker; with a NULL
 * `job` where no call is open. The caller frees the list. */
TowRecord *tow_calls_dup_told (const TowProblem *problem, gboolean of_tankers);

/* These change an unshared problem. `call` is one of its own, or NULL for all. */
void tow_calls_mark_made (TowProblem *problem, const TowCall *call);
/* Nobody needs to be told of this job's slot. */
void tow_calls_forget (TowProblem *problem, int job);
