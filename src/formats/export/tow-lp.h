/* A scenario as an exact integer programme, in the LP format that CBC, Gurobi and CPLEX read. */
#pragma once

#include "engine/problem/tow-problem.h"

/* The model of the best schedule after the pending disruptions with the earliest `at`, moving at
 * most `max_moved` jobs (negative: any number). Refuses one that would be too large. The caller
 * owns the bytes. */
GBytes *tow_lp_export (const TowProblem *problem, int max_moved, double call_price, GError **error);
