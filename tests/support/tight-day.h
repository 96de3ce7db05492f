/* Full days on which all can be served, but only just. */
#pragma once

#include "engine/problem/tow-problem.h"

/* Draws a valid schedule with hardly a pause, and cuts the windows, the time on station and the
 * fuel tightly around it. The scenario has no schedule. The caller owns it. */
TowProblem *tight_day_new (guint64 seed, int n_jobs);
