/* The best few places for one job, everything else staying in its order. */
#pragma once

#include "engine/schedule/tow-result.h"

/* TowResults by rising cost, each with the job in another slot and those in its way delayed; the
 * slot that it has is among them if it is that good. On each tanker it is tried as early as it can
 * start behind each of the next 100 jobs from its ready time. `standing` is a schedule as it
 * stands. The caller owns the array, which is empty for a started job and one that fits nowhere. */
GPtrArray *tow_slots_find (const TowResult *standing, int job, int most, double call_price);
