/* Moving the start of a scenario's day, from which all its times count. */
#pragma once

#include "engine/problem/tow-problem.h"

/* Whether any clock time in `problem` would read differently from `origin` on. */
gboolean tow_day_start_moves_times (const TowProblem *problem, const TowOrigin *origin);

/* Rewrites the times of an unshared problem, which counted from `old`, so that they read from its
 * own origin as they did. Past the limits it gives the cause, and the problem is of no use. */
gboolean tow_day_start_keep_times (TowProblem *problem, const TowOrigin *old, GError **error);
