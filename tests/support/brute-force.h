/* Every order on every tanker, each job as early as it can or on its old slot, by the engine's
 * rules and not by the optimiser's quick evaluation. */
#pragma once

#include "engine/methods/tow-methods.h"

#define BRUTE_MOST_MOVED 8

typedef struct
{
  TowMeasures best[BRUTE_MOST_MOVED + 1]; /* by moved */
  gboolean found[BRUTE_MOST_MOVED + 1];
  gboolean has_yielded; /* pins gave way to an emergency, and the best are those with that choice */
} BruteForce;

/* For the problem's next disruptions. */
BruteForce brute_force (const TowProblem *problem);

/* The best within a limit (negative: none), with the price of its moves in its weighted tardiness,
 * and the fewest moves on a tie. Its unserved weight is G_MAXDOUBLE if there is none. */
TowMeasures brute_force_best (const BruteForce *self, int max_moved, double price);
