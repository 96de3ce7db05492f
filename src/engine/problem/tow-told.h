/* What the crews were told: a value of its own beside the data and the plan. Calls are its
 * differences from the plan (tow-calls.h).
 *
 * A problem whose `told` is NULL has none: its crews know the plan, or there has never been one. */
#pragma once

#include "engine/problem/tow-history.h"

/* What one crew believes of a refuelling, beside what the plan says. Either record may be without
 * a tanker; to a tanker's crew, so is a slot on another tanker. */
typedef struct
{
  TowName tanker; /* whose crew is meant; NULL for the receiver's */
  TowRecord was;
  TowRecord now;
  int job; /* TOW_NONE if it is no longer in the scenario */
} TowChange;

/* How one version of a scenario has become another. */
typedef enum
{
  TOW_EDIT_PLAIN,    /* by hand: a start that is put before now says what has happened */
  TOW_EDIT_RENAMING, /* each job and tanker is the one that stood in its place, whatever its name */
  TOW_EDIT_REPAIR,
} TowEdit;

/* Whether the crews have ever been given a plan. */
gboolean tow_told_has_begun (const TowProblem *problem);
/* Every TowChange, however small: the receivers' in the order of the jobs, then the tankers' by
 * name. The caller owns the array. */
GArray *tow_told_dup_changes (const TowProblem *problem);
/* The same, were the tankers told just what the receivers were. */
GArray *tow_told_dup_implied (const TowProblem *problem);
gboolean tow_changes_equal (const GArray *a, const GArray *b);
/* What a time of `from` needs added to show the same on the clock of `to`. */
TowTime tow_told_get_shift (const TowProblem *to, const TowProblem *from);

/* The functions below change an unshared problem, and borrow all else. */

/* Writes down what the crews know, so that the plan can then be changed in place. */
void tow_told_hold (TowProblem *problem);
/* The crews hear the `now` of these changes. */
void tow_told_learn (TowProblem *problem, const TowChange *changes, guint n);
/* They know the plan, but for the `was` of these. With `implied`, there are only receivers'
 * changes, and the tankers believe the same. */
void tow_told_restore (TowProblem *problem, const GArray *changes, gboolean implied);
/* For going back to `to` once time has `passed`, by the clock of `from`: a job that starts in that
 * time in either keeps the slot that it has in `from`. Returns whether any differed. */
gboolean tow_told_keep_flown (TowProblem *to, const TowProblem *from, TowRange passed);
/* Gives `to` what the crews of `from` were told, and the log of the calls, in its own names, clock
 * and unit of fuel. */
void tow_told_carry (TowProblem *to, const TowProblem *from, TowEdit edit);
