/* Two repairs of one problem, and the trade-off behind them, worked out on threads. For the main
 * thread.
 *
 * Signals: "side-changed" (int: 0 or 1) for its method, task or result; "survey-changed" (no
 * arguments) for the front, the other methods or their task. */
#pragma once

#include "model/tow-task.h"

#define TOW_N_SIDES 2

/* Which of the pending disruptions are repaired. */
typedef enum
{
  TOW_SCOPE_NEXT, /* those with the earliest `at` */
  TOW_SCOPE_ALL,
  TOW_SCOPE_NONE, /* the schedule is mended or improved as it stands */
} TowScope;

typedef struct
{
  const TowMethod *method; /* NULL: the schedule as it stands */
  int max_moved;           /* negative: no limit */
  TowTask *task;           /* while it is worked out */
  TowResult *result;       /* NULL until then, and if it was cancelled */
  gboolean adjusted;       /* by hand */
  const char *policy;      /* its name for people, if the result is a study's; else NULL */
} TowSide;

/* Where every method stands. The arrays hold TowResults and never change. */
typedef struct
{
  GPtrArray *methods;
  GPtrArray *front; /* empty where several repairs follow each other: a front is for one */
  gboolean proven;
} TowSurvey;

#define TOW_TYPE_COMPARISON (tow_comparison_get_type ())
G_DECLARE_FINAL_TYPE (TowComparison, tow_comparison, TOW, COMPARISON, GObject)

/* Keeps a reference to the problem. With `every` above 0, the methods that can run under the
 * periodic policy do. Both sides are empty at first. The caller owns the comparison; its work
 * stops with it. */
TowComparison *tow_comparison_new (const TowProblem *problem, TowScope scope, TowTime every);

/* Works a side out anew. The survey begins once both sides have ended. */
void tow_comparison_run (TowComparison *self, int side, const TowMethod *method, int max_moved);
/* Puts a finished result of the same problem on a side, and keeps a reference to it. */
void tow_comparison_show (TowComparison *self, int side, const TowResult *result, int max_moved);
/* The same, for a result that a policy gave. `policy` may be NULL, and must outlive the comparison.
 */
void tow_comparison_show_policy (TowComparison *self, int side, const TowResult *result,
                                 const char *policy);

/* `edited` is a copy of the side's problem with slots changed by hand; borrowed. */
void tow_comparison_adjust (TowComparison *self, int side, const TowProblem *edited);
/* Whether there is an adjustment to undo or, with `redo`, to redo; and doing so. */
gboolean tow_comparison_can_revert (TowComparison *self, gboolean redo);
void tow_comparison_revert (TowComparison *self, gboolean redo);

/* Borrowed until the next signal. The survey and its task may be NULL. */
const TowProblem *tow_comparison_get_problem (TowComparison *self);
const TowSide *tow_comparison_get_side (TowComparison *self, int side);
const TowSurvey *tow_comparison_get_survey (TowComparison *self);
TowTask *tow_comparison_get_survey_task (TowComparison *self);

/* The TowDisruptions that it repairs. The caller owns the array. */
GArray *tow_comparison_dup_disruptions (TowComparison *self);
