/* The fewest tankers that serve as much as a schedule does. Tankers are taken away while that is
 * easy. Then a tree over who flies either shows that one fewer cannot do, or proposes who could. */
#pragma once

#include "engine/fleet/tow-packing.h"

/* Replaces `*packing` by the one with the fewest that is found, and returns a lower bound on their
 * number. It takes its work from `*budget`. */
int tow_fewest_find (TowPacking **packing, double *budget, const TowOptions *options);
