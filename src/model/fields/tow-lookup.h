/* Finding jobs by what a planner types. */
#pragma once

#include "engine/problem/tow-problem.h"

/* Indices (int) of the jobs whose id, type or note holds the text, in any letter case and with any
 * spacing; those whose id is the text come first. None for empty text. The caller owns the array.
 */
GArray *tow_lookup_jobs (const TowProblem *problem, const char *text);
