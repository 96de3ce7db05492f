/* Days as a planner meets them: all rules, a good plan, pins, and one piece of news. */
#pragma once

#include "engine/problem/tow-problem.h"

/* The seed also chooses the load, the news, and whether there are flights. Times are multiples of
 * `grain`, a whole fraction of a minute. The caller owns the scenario. */
TowProblem *made_day_new (int seed, int n_jobs, TowTime grain);

/* The same with flights and scarce fuel, where by the seed a tanker is lost for good, a track
 * closes or a wave of receivers slips. One in four has a notice. */
TowProblem *made_bad_day_new (int seed, int n_jobs, TowTime grain);
