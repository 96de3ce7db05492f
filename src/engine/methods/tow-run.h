/* Playing disruptions through a method. It blocks: the window calls it on a thread. */
#pragma once

#include "engine/methods/tow-method.h"

/* Applies the pending disruptions in turn and repairs after each, under the scenario's
 * `release_tolerance`. With none to apply it mends the schedule at `now`. A problem without a
 * schedule should be planned first. `options` may be NULL. The caller owns the result, which is
 * NULL if cancelled. */
TowResult *tow_repair (const TowProblem *problem, const TowMethod *method,
                       const TowOptions *options);

/* Calls `visit` with the step of the pending disruptions that have the earliest `at` (of none, if
 * the options allow none). The step is borrowed, and `options` may be NULL. */
void tow_run_visit_next (const TowProblem *problem, const TowOptions *options,
                         void (*visit) (TowStep *step, gpointer data), gpointer data);
