/* The methods that do not search, one to a file. */
#pragma once

#include "engine/methods/tow-method.h"
#include "engine/schedule/tow-step.h"

void tow_method_partial (TowStep *step);
void tow_method_regenerate (TowStep *step);
void tow_method_right_shift (TowStep *step);
void tow_method_left_shift (TowStep *step);
void tow_method_insert (TowStep *step);

extern const TowMethod tow_heuristics[];
extern const int tow_n_heuristics;

/* The row of one of the functions above. Static. */
const TowMethod *tow_heuristic_find (void (*repair) (TowStep *step));
