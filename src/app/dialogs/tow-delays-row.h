/* Offers the delays of a day that was flown as those that new scenarios expect. */
#pragma once

#include "engine/problem/tow-problem.h"
#include <adwaita.h>

#define TOW_TYPE_DELAYS_ROW (tow_delays_row_get_type ())
G_DECLARE_FINAL_TYPE (TowDelaysRow, tow_delays_row, TOW, DELAYS_ROW, AdwActionRow)

/* Shows the row once a thread has measured the day's delays, if it has had any; NULL hides it. */
void tow_delays_row_set_day (TowDelaysRow *self, const TowProblem *day);

/* Gives a new scenario without delays of its own those that were taken, if any. */
void tow_delays_fill_in (TowDelays *delays);
