/* The most that one tanker can earn at given prizes for the jobs, or rather a true upper bound.
 *
 * Jobs in the order of their ready times end soonest. So if a set fits the tanker in any order,
 * then in that order each of its first few ends by the latest deadline so far, and the last early
 * enough for the fuel. One pass in that order, with a label for each time and fuel that no other
 * beats, finds the best such set. No job is counted twice, and fuel is a knapsack, not a price.
 * Times and fuel are rounded down, setups are the shortest, and outages only delay a job's earliest
 * start. */
#pragma once

#include "engine/evaluation/tow-evaluator.h"

typedef struct TowPricing TowPricing;

/* Borrows the instance. The caller frees the pricing. */
TowPricing *tow_pricing_new (const TowInstance *instance);
void tow_pricing_free (TowPricing *self);

/* `prizes` has one for each job, and none is negative. If a set earns more than `floor`, the best
 * one's jobs (int) replace those in `jobs`, and its earnings are returned; else `floor`. NAN if
 * there are too many labels. Adds its work to `*work`. */
double tow_pricing_solve (TowPricing *self, int machine, const double *prizes, double floor,
                          GArray *jobs, double *work);
