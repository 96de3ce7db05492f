/* Letting a search break deadlines and fuel at a price, which rises for each rule while it stays
 * broken (Morris's breakout method, 1993). Where windows are tight, valid solutions are islands,
 * and no chain of valid moves leads from one to the next. */
#pragma once

#include "engine/operators/tow-local-search.h"

/* Raises the penalties of the rules that the search's solution breaks, and queues their jobs. */
void tow_penalties_raise (TowLocalSearch *search);

/* A job at a broken rule, or TOW_NONE. */
int tow_penalties_pick_job (TowLocalSearch *search);

/* Makes light jobs unserved until no rule is broken. FALSE if that fails. */
gboolean tow_penalties_eject (TowLocalSearch *search);
