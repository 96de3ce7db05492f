/* Making a finished schedule stand late receivers better, by simulated annealing on its exposure.
 * It serves no fewer jobs afterwards, and the outcome does not depend on the number of threads. */
#pragma once

#include "engine/schedule/tow-step.h"

/* Minimises weighted tardiness + the price × calls, as expected over the day, within what the step
 * has left of its share of the progress and of a time limit. The price is in weight × minutes. */
void tow_steady_plan (TowStep *step, double call_price);

/* The same among the repairs that cost no more at the step's call price, and move no more jobs. */
void tow_steady_break_tie (TowStep *step);
