/* The methods that search. They start from the schedules of all that do not. */
#pragma once

#include "engine/schedule/tow-step.h"

void tow_method_optimize (TowStep *step);
void tow_method_recommend (TowStep *step);
/* For plans only. It serves as much as optimize, and then expects the least of the day's delays. */
void tow_method_steady (TowStep *step);

/* The trade-off, as TowResults by rising `moved`. The caller owns the array. */
GPtrArray *tow_method_front (TowStep *step);
