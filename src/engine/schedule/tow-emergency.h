/* Room for emergencies: pins and the freeze give way to one that would otherwise go unserved. */
#pragma once

#include "engine/schedule/tow-step.h"

/* For a new step. Lets go of as few held jobs as it can, so that each waiting emergency has a slot
 * beside the started and the fixed ones, and notes those slots in the step's `reserved`. */
void tow_emergencies_make_way (TowStep *step);

/* If an emergency with a reserved slot is not on the schedule, puts all into theirs, and takes off
 * the jobs in their way. Returns whether it did. */
gboolean tow_emergencies_take_reserved (TowStep *step);

/* When a tanker could begin a job at the soonest, if all waiting jobs gave way and the job had no
 * deadline. TOW_NEVER if it cannot take it, lacks the fuel, or leaves too early. */
TowTime tow_emergency_find_soonest (const TowStep *step, int job, int tanker);

/* Gives a job that is still to arrive the deadline, and if need be the allowed tankers, with which
 * it starts by `latest_start`. The problem is borrowed, and its `now` is when the job arrives. */
void tow_emergency_set_deadline (const TowProblem *problem, TowJob *job, TowTime latest_start);
