/* The calls to make: where the plan differs from what the crews were told. A problem remembers only
 * those differences, in `told` for the receivers and in `tankers_told` for the tankers. */
#pragma once

#include "engine/problem/tow-history.h"

/* Either record may be without a tanker. To a tanker's crew, so is a slot on another tanker. */
typedef struct
{
  TowRecord was;
  TowRecord now;
  TowName crew;  /* the receiver's */
  gboolean left; /* the job is no longer in the scenario */
  double fuel;   /* what it takes now */
} TowChange;

/* All that one crew has to hear. */
typedef struct
{
  TowName crew; /* a flight, a job without one, or a tanker */
  gboolean is_tanker;
  TowTime by;      /* the earliest start, old or new, of its changes */
  GArray *changes; /* TowChange, the most urgent first */
} TowCall;

/* Its flight, or else its own id. */
static inline TowName
tow_job_get_crew (const TowJob *job)
{
  return job->flight ?: job->id;
}

/* The TowCalls: the receivers', then the tankers', each the most urgent first. The caller owns the
 * array, which owns the changes. */
GArray *tow_calls_dup (const TowProblem *problem);
/* For each job the slot that its crew was told, with a NULL `job` where no call is open. The caller
 * frees the list. */
TowRecord *tow_calls_dup_told (const TowProblem *problem);
/* The TowExpectations of tankers that were told just what the receivers were. The caller owns them.
 */
GArray *tow_calls_dup_implied (const TowProblem *problem);
gboolean tow_expectations_equal (const GArray *a, const GArray *b);

/* The functions below change an unshared problem, and borrow all else. */

/* Opens the calls for the slots that differ from `before`, and drops those that are no longer
 * needed. A first plan needs no calls. */
void tow_calls_note (TowProblem *after, const TowProblem *before);
/* Gives an earlier or later version of `current` what the crews have been told by now. */
void tow_calls_carry (TowProblem *restored, const TowProblem *current);
/* `call` is one of the problem's, or NULL for all. */
void tow_calls_mark_made (TowProblem *problem, const TowCall *call);
/* Nobody needs to be told of this job's slot. */
void tow_calls_forget (TowProblem *problem, TowName job);
void tow_calls_rename_job (TowProblem *problem, TowName id, TowName new_id);
void tow_calls_rename_tanker (TowProblem *problem, TowName id, TowName new_id);
