/* Two repairs of one problem, the recommended one, and the trade-off behind them, worked out on
 * threads. For the main thread.
 *
 * From the first adjustment by hand on, every change of a side or of the scope can be undone.
 *
 * Properties: "priority" (int: a TowPriority); read-only: "disruptions" (GArray), "recommendation",
 * "advice" (TowResult) and "survey" (TowSurvey).
 *
 * Signal "stepped" (gboolean replaces): there is something else to undo or redo; with `replaces`,
 * the step is about to put another schedule in place of one that was adjusted by hand. */
#pragma once

#include "model/compare/tow-recommendation.h"
#include "model/compare/tow-side.h"
#include "model/compare/tow-survey.h"
#include "model/tow-undo-stack.h"

#define TOW_N_SIDES 2

/* What is repaired. */
typedef struct
{
  TowTime until; /* the pending disruptions known by then; TOW_NEVER: all, -TOW_NEVER: none */
  TowTime every; /* above 0, the methods that can run under the periodic policy do */
} TowScope;

#define TOW_TYPE_COMPARISON (tow_comparison_get_type ())
G_DECLARE_FINAL_TYPE (TowComparison, tow_comparison, TOW, COMPARISON, GObject)

/* Keeps a reference to the problem. Its scope is all, and it is empty. The caller owns the
 * comparison; its work stops with it. */
TowComparison *tow_comparison_new (const TowProblem *problem, TowPriority priority);
/* Of two results that are only to look at, such as a study's; it keeps both references. `policies`
 * is NULL, or a name for each side. */
TowComparison *tow_comparison_new_supposed (const TowResult *left, const TowResult *right,
                                            const char *const *policies);
gboolean tow_comparison_is_supposed (TowComparison *self);
/* Disconnects the handlers with this data from it, its sides and its recommendation. */
void tow_comparison_disconnect (TowComparison *self, gpointer data);

/* Works everything out anew, with a method for each side. */
void tow_comparison_open (TowComparison *self, TowScope scope, const TowMethod *left,
                          const TowMethod *right);
/* Goes from one page to the other. What was adjusted by hand on that is there again. */
void tow_comparison_turn_page (TowComparison *self, const TowMethod *left, const TowMethod *right);
/* Whether the first side has the schedule as it stands, and the second so the one repair. */
gboolean tow_comparison_shows_best (TowComparison *self);
/* Whether it is of two plans as they stand, and not of repairs. */
gboolean tow_comparison_shows_plans (TowComparison *self);
/* Works one side out anew. */
void tow_comparison_run (TowComparison *self, int side, const TowMethod *method, int max_moved);
/* Puts a finished result of the same problem on a side, and keeps a reference to it. */
void tow_comparison_show (TowComparison *self, int side, const TowResult *result, int max_moved);
/* Does nothing if the survey has begun, or would compete with what the planner is waiting for: both
 * sides, and a first recommendation. */
void tow_comparison_start_survey (TowComparison *self);
void tow_comparison_set_priority (TowComparison *self, TowPriority priority);

/* `edited` is a copy of the side's problem with slots changed by hand; borrowed. */
void tow_comparison_adjust (TowComparison *self, int side, const TowProblem *edited);
/* Borrowed. */
TowUndoStack *tow_comparison_get_steps (TowComparison *self);
/* Whether there is an adjustment to undo. */
gboolean tow_comparison_has_steps (TowComparison *self);

/* Borrowed until the next notification. The survey and its work may be NULL. */
const TowProblem *tow_comparison_get_problem (TowComparison *self);
TowScope tow_comparison_get_scope (TowComparison *self);
TowSide *tow_comparison_get_side (TowComparison *self, int side);
/* Partial repair for 0 and Regenerate for 1, whatever the sides show. */
TowSide *tow_comparison_get_baseline (TowComparison *self, int which);
const TowSideState *tow_comparison_get_state (TowComparison *self, int side);
TowRecommendation *tow_comparison_get_recommendation (TowComparison *self);
const TowSurvey *tow_comparison_get_survey (TowComparison *self);
TowWork *tow_comparison_get_survey_work (TowComparison *self);

/* The side that shows the recommendation, one that is adjusted first; or TOW_NONE. */
int tow_comparison_find_recommended (TowComparison *self);
/* Beside the schedule as it stands, the second side's repair; else the recommended one, with the
 * adjustments made to it on a side. Borrowed; may be NULL. */
const TowResult *tow_comparison_get_advice (TowComparison *self);
/* Whether both sides have repairs, and these give every job the same slot. */
gboolean tow_comparison_sides_agree (TowComparison *self);

/* The TowDisruptions that it repairs. The caller owns the array. */
GArray *tow_comparison_dup_disruptions (TowComparison *self);
