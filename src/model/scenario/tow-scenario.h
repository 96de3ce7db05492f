/* The open scenario: the current problem, list models over it, and undo. For the main thread.
 *
 * Properties, read-only:
 *   "standing" (TowResult), "problem" (TowProblem): notified by every change, after the lists
 *   "jobs", "tankers", "pending", "history" (TowRowList)
 *   "n-calls" (guint): the calls to make, the tankers' included
 *   "modified", "follows-clock" */
#pragma once

#include "engine/problem/tow-told.h"
#include "model/scenario/tow-row-list.h"
#include "model/tow-undo-stack.h"

#define TOW_TYPE_SCENARIO (tow_scenario_get_type ())
G_DECLARE_FINAL_TYPE (TowScenario, tow_scenario, TOW, SCENARIO, GObject)

/* Keeps a reference to the problem. The caller owns the scenario; it may be made on any thread. */
TowScenario *tow_scenario_new (const TowProblem *problem);

/* Borrowed until the next change: the problem, and its schedule as it stands. */
const TowProblem *tow_scenario_get_problem (TowScenario *self);
const TowResult *tow_scenario_get_standing (TowScenario *self);

/* Borrowed lists of TowRow, in the problem's order. */
GListModel *tow_scenario_get_jobs (TowScenario *self);
GListModel *tow_scenario_get_tankers (TowScenario *self);

/* The one way to change the plan: `problem`, a changed copy of the current one, takes its place
 * as one undo step named `label` (translated). Both are borrowed. A copy without a change makes no
 * step. What the crews were told stays, so the change may open calls. tow-commands.h has the usual
 * commands. */
void tow_scenario_apply (TowScenario *self, const char *label, const TowProblem *problem);
/* The same for a problem that has been through tow_told_carry() with this `edit`. */
void tow_scenario_apply_told (TowScenario *self, const char *label, const TowProblem *problem,
                              TowEdit edit);

/* Borrowed. Undo and redo keep what the crews have been told since, and so may open new calls. Nor
 * do they put a job into the time that has passed since, or take one out of it. */
TowUndoStack *tow_scenario_get_steps (TowScenario *self);

gboolean tow_scenario_get_modified (TowScenario *self);
/* Says which snapshot is on disk; NULL if none is, as after a recovery. */
void tow_scenario_mark_saved (TowScenario *self, const TowProblem *saved);

/* The changes below make no undo step. */

/* Takes what the crews were told from `told`, a borrowed version of the current problem. */
void tow_scenario_tell (TowScenario *self, const TowProblem *told);
/* Zulu or local time. It does not modify the scenario. */
void tow_scenario_set_view (TowScenario *self, TowTimeView view);

/* Moves now to this minute, which alone of these is an undo step, if it passes a job's start. Fails
 * for a scenario that counts minutes, or that is dated more than a day from today. */
gboolean tow_scenario_follow_clock (TowScenario *self, gboolean follow, GError **error);
gboolean tow_scenario_get_follows_clock (TowScenario *self);
/* This minute while it follows the clock, else now; never before now. */
TowTime tow_scenario_get_present (TowScenario *self);
/* Moves now to this minute, either way, but not past pending news. It does not modify the scenario.
 */
void tow_scenario_tick (TowScenario *self);
/* Whether the change that is being notified is such a tick. */
gboolean tow_scenario_is_ticking (TowScenario *self);
