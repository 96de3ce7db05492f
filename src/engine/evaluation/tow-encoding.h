/* Between the optimiser's encodings and the schedules of the rest of the engine. */
#pragma once

#include "engine/evaluation/tow-solution.h"

/* Makes `solution` the schedule `slots`, which has one for each job of the step's problem. FALSE if
 * that breaks a rule or lets go of a pin. */
gboolean tow_encode (const TowStep *step, const TowSlot *slots, TowSolution *solution);

/* Puts an encoding on the step's schedule, and any unserved job that fits into a gap. */
void tow_decode (TowStep *step, const TowInstance *instance, const int *encoding);

/* Gives each job that is not on the schedule the earliest gap that it fits. */
void tow_fill_gaps (TowStep *step);
