/* Simulated annealing across the edge of the rules. Where fuel is short, a schedule is a bin
 * packing, and the valid ones lie far apart: millions of cheap trades get from one to the next,
 * where descents do not. */
#pragma once

#include "engine/search/tow-ils.h"

/* Goes on with the search's episode, as tow_ils_run() does. The search has a finite penalty. Its
 * solution serves as much as `aim`, and goes on doing so, though other jobs may come to be left
 * out. */
void tow_trading_run (TowIls *ils, const TowScore *aim, gint64 until);
