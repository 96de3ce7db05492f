/* The operators on a search's solution, one to a file. Each queues the jobs around its changes.
 * `until` is a reading of the solution's work at which to stop. */
#pragma once

#include "engine/search/tow-local-search.h"

/* Improves the solution around the queued jobs until none is left. */
void tow_descend (TowLocalSearch *self, gint64 until);

/* Changes the solution at random around one of `n_focus` jobs. */
void tow_perturb (TowLocalSearch *self, const int *focus, int n_focus);

/* Takes out jobs around a time, starting with a row, and puts them back. `favourite`, an unserved
 * job or TOW_NONE, is put in first. */
void tow_ruin_and_recreate (TowLocalSearch *self, int row, double time, int favourite);
/* Puts an unserved job where it costs least, if it fits anywhere within the limit on moves. */
gboolean tow_insert (TowLocalSearch *self, int op);
/* Makes up to `n` nodes of row `index` unserved, from `first` to the next fixed one, unless that
 * breaks a setup. Returns how many. */
int tow_remove (TowLocalSearch *self, int index, int first, int n);

/* Sends a moved job back, with all that this displaces, if each move spared is worth `price`. */
gboolean tow_restore (TowLocalSearch *self, int op, double price);

/* Shares two rows' jobs out anew, all early, if that gains more than `tolerance`. With a negative
 * one it perturbs: it takes the best partition that parts or joins two neighbours. */
gboolean tow_repartition (TowLocalSearch *search, int first_row, int second_row, double tolerance);

/* Takes over each independent part of `other`, a solution of the same instance, that is an
 * improvement. */
void tow_cross (TowLocalSearch *self, const TowSolution *other);
