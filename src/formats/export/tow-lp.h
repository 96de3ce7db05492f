/* A scenario as an exact integer programme, in the LP format that CBC, Gurobi and CPLEX read. */
#pragma once

#include "engine/schedule/tow-options.h"

/* The model of the best schedule after the pending disruptions with the earliest `at`, under the
 * options' limit on moves and at their call price, if they have one. `options` may be NULL. Refuses
 * a model that would be too large. The caller owns the bytes. */
GBytes *tow_lp_export (const TowProblem *problem, const TowOptions *options, GError **error);
