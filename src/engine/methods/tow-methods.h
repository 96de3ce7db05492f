/* The methods. Each leaves a finished schedule on the step's schedule. */
#pragma once

#include "engine/schedule/tow-step.h"

void tow_method_partial (TowStep *step);
void tow_method_regenerate (TowStep *step);
void tow_method_right_shift (TowStep *step);
void tow_method_left_shift (TowStep *step);
void tow_method_insert (TowStep *step);
void tow_method_optimize (TowStep *step);
void tow_method_recommend (TowStep *step);

/* The trade-off, as TowResults by rising `moved`. The caller owns the array. */
GPtrArray *tow_method_front (TowStep *step);
