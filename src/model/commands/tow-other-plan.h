/* Another plan for the same jobs, from a file: what differs, and taking it in place of the open
 * one.
 */
#pragma once

#include "model/scenario/tow-scenario.h"

/* All of these are interned text. */
typedef struct
{
  TowName job; /* one of these two, or neither for a setting */
  TowName tanker;
  TowName key;   /* a field's, or "slot"; "present" for what only one of the plans has */
  TowName title; /* translated */
  TowName values[2];
} TowDifference;

/* A copy of `other` on the clock and in the fuel unit of `own`. Fails if the two have no job in
 * common; `name` is for the message. The caller owns the copy. */
TowProblem *tow_other_plan_dup_aligned (const TowProblem *own, const TowProblem *other,
                                        const char *name, GError **error);

/* The TowDifferences of two aligned plans: the slots first, then the jobs' data, the tankers' and
 * the settings. The caller owns the array. */
GArray *tow_differences_dup (const TowProblem *a, const TowProblem *b);

/* Takes the jobs, tankers, slots and rules of an aligned plan, as one undo step. The time, the
 * pending news, the history and what the crews were told stay, so that what differs becomes calls.
 * Fails if a job that has started would change its slot. */
gboolean tow_command_take_other_plan (TowScenario *self, const TowProblem *other, GError **error);
