/* The optimiser. */
#pragma once

#include "engine/tow-step.h"

/* The trade-off, as TowResults by rising `moved`. The caller owns the array. */
GPtrArray *tow_search_front (TowStep *step);
