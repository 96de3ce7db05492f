/* Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) for long queues with many kinds of
 * setup, which are nearly travelling-salesman problems. A move makes two segments of a row change
 * places, and takes most of its new links from lists of the shortest setups. Most moves cost one
 * estimate, and far fewer are wasted than a descent would weigh. */
#pragma once

#include "engine/search/tow-ils.h"

typedef struct TowAnnealing TowAnnealing;

/* How well it suits the search's solution, from 0 to 1. It does best where jobs are in time, since
 * only their setups count there. */
double tow_annealing_rate (const TowLocalSearch *search);

/* Borrows the search, which holds no old slots and has had a rate above 0. The caller frees the
 * annealing. */
TowAnnealing *tow_annealing_new (TowIls *ils);
void tow_annealing_free (TowAnnealing *self);

/* Goes on with the search's episode, as tow_ils_run() does. The episode's first temperature is here
 * the share of a whole cooling that it takes. */
void tow_annealing_run (TowAnnealing *self, gint64 until);
