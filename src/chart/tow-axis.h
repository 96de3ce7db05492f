/* Round steps for the ticks of an axis. */
#pragma once

#include "engine/problem/tow-types.h"

/* The smallest of 1, 2, 5, 10, 20… (times a power of ten) that is at least `least`. */
double tow_axis_number_step (double least);

/* The smallest step of at least `least` milliseconds that is round on the clock or, without an
 * origin, in minutes. */
TowTime tow_axis_time_step (const TowOrigin *origin, double least);

/* The last tick that is not after `time`. */
TowTime tow_axis_time_floor (const TowOrigin *origin, TowTime time, TowTime step);
