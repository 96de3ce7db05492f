/* The optimiser. */
#pragma once

#include "engine/tow-step.h"

/* Makes a result of the schedule on the step's board. The caller owns it. */
typedef TowResult *(*TowPointFunc) (const TowStep *step, gpointer data);

/* The trade-off, as TowResults by rising `moved`. The caller owns the array. */
GPtrArray *tow_search_front (TowStep *step, TowPointFunc make_point, gpointer data);
