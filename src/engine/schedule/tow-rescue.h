/* What follows a method's own steps: a last try for jobs without a slot, and the guard. */
#pragma once

#include "engine/schedule/tow-step.h"

/* Tries each job that is not on the schedule, emergencies and then the heaviest first: in every
 * place that costs no other job its slot, and then in the place of lighter jobs, which are tried in
 * turn. Afterwards none of those that remain fits a gap. */
void tow_rescue (TowStep *step);

/* Where the old slots are all still valid and no job has arrived, goes back to them unless the
 * schedule is strictly better. */
void tow_guard (TowStep *step);
