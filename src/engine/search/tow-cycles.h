/* The search for the least tardiness, whatever moves. It cools in cycles that grow longer, and most
 * start from a child of the elite: a memetic algorithm (Moscato 1989). A cycle is iterated local
 * search, or simulated annealing where that suits. */
#pragma once

#include "engine/search/tow-ils.h"

typedef struct TowCycles TowCycles;

/* Borrows the instance. The caller frees the cycles. */
TowCycles *tow_cycles_new (const TowInstance *instance);
void tow_cycles_free (TowCycles *self);

/* Goes on for `work`, always with the same search. The last cycle ends with `work_left`, which
 * includes this call's. */
void tow_cycles_run (TowCycles *self, TowIls *ils, TowRandom *random, gint64 work,
                     gint64 work_left);
