/* The commands of a day that is being flown: calls, what crews report, and passing time. They work
 * as those of tow-commands.h do. */
#pragma once

#include "engine/problem/tow-calls.h"
#include "model/scenario/tow-scenario.h"

/* `call` is one of the scenario's, or NULL for all that are due. It makes no undo step. */
void tow_command_mark_call_made (TowScenario *self, const TowCall *call);
/* Ends a draft: from here on, a change is a call. */
void tow_command_publish (TowScenario *self);
/* A receiver's crew cannot take the new slot of `job`, or with NULL those of its whole call: it
 * gets the old ones back, pinned. So do the other jobs that have not been called, unpinned, so that
 * the repair which must follow counts calls truly. Fails with the cause if an old slot is no longer
 * possible. */
gboolean tow_command_keep_told (TowScenario *self, const TowCall *call, TowName job,
                                GError **error);

/* A job with a slot has started at `start`. The job before it had ended by then, and those that
 * would have started in its way wait again. The schedule may then need a repair. */
gboolean tow_command_report_start (TowScenario *self, int job, TowTime start, GError **error);
/* Adds the new duration as a disruption, whose time `at` gets. */
gboolean tow_command_report_end (TowScenario *self, int job, TowTime end, TowTime *at,
                                 GError **error);

/* Whether `edited` starts a job, or moves one away, in the time from `since` up to `present`. `old`
 * has the former slot of each of its jobs. */
gboolean tow_changes_lie_in_past (const TowProblem *edited, const TowSlot *old, TowTime since,
                                  TowTime present);
/* Moves now to the present, and with it the pending news that it passes. */
void tow_command_catch_up (TowScenario *self);
