/* What a scenario remembers: accepted repairs, and the calls that are still to be made. */
#pragma once

#include "engine/problem/tow-problem.h"

/* Adds an entry for the change from `before` to the unshared `after`. All is borrowed. */
void tow_history_add (TowProblem *after, const TowProblem *before, const char *method,
                      const GArray *disruptions);

/* The served jobs and their slots just before or just after an entry of the history, as a problem
 * without rules. The caller owns it. */
TowProblem *tow_history_dup_problem (const TowProblem *problem, int entry, gboolean after);

/* Brings `told` of the unshared `after` up to date with the slots that differ from `before`.
 * A first plan needs no calls. */
void tow_calls_note (TowProblem *after, const TowProblem *before);

typedef struct
{
  TowRecord was; /* either may be without a tanker */
  TowRecord now;
  gboolean left; /* the job is no longer in the scenario */
} TowCall;

/* The TowCalls to make, by tanker (the new one, else the old) and start. The caller owns them. */
GArray *tow_calls_dup (const TowProblem *problem);
/* The record by which a call is sorted; borrowed. */
const TowRecord *tow_call_get_record (const TowCall *call);
