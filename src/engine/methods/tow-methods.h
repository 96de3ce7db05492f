/* The table of all methods. What runs one blocks: the window calls it on a thread. */
#pragma once

#include "engine/methods/tow-run.h"

/* The table is static. tow_method_find() returns NULL for an unknown name. */
int tow_method_count (void);
const TowMethod *tow_method_get (int index);
const TowMethod *tow_method_find (const char *name);

/* Schedules the waiting jobs at `now`; pending disruptions stay pending. `method` is "atc",
 * "steady" or "optimize". `options` may be NULL. The caller owns the result, which is NULL if
 * cancelled. */
TowResult *tow_plan (const TowProblem *problem, const char *method, const TowOptions *options);

/* For each number of moved jobs the best schedule, where it beats all with fewer: TowResults by
 * rising `moved`, after the pending disruptions with the earliest `at` (none, if
 * `max_disruptions` is 0). `options` and `proven` may be NULL. The caller owns the array. */
GPtrArray *tow_front_find (const TowProblem *problem, const TowOptions *options, gboolean *proven);
