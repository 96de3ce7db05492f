/* The last word on jobs that a method's own steps leave without a slot. */
#pragma once

#include "engine/schedule/tow-step.h"

/* Tries each job that is not on the schedule, heaviest first: in every place that costs no other
 * job its slot, and then in the place of lighter jobs, which are tried in turn. Afterwards none of
 * those that remain fits a gap. */
void tow_rescue (TowStep *step);
