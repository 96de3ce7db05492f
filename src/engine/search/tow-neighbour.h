/* The neighbours of a solution: building them, keeping the best of those offered, and moving to it.
 */
#pragma once

#include "engine/search/tow-estimate.h"
#include "engine/search/tow-local-search.h"

/* The price of each move past the limit: above any cost. */
#define TOW_EXCESS_PRICE 1e18

typedef struct
{
  TowConcatenation concats[2];
  int n_concats;
} TowNeighbour;

typedef struct
{
  TowLocalSearch *search;
  TowObjective objective;
  double value;  /* of the best change so far; only lower ones are taken */
  double bar;    /* a change whose estimate is not below this cannot be better */
  double relief; /* private: what a change might gain by moving fewer */
  TowNeighbour best;
} TowNeighbourhood;

static inline TowSegment
tow_segment (const TowNode *first, const TowNode *last)
{
  return (TowSegment){ first, last, FALSE, TOW_TIMING_AS_IS };
}

/* A segment that is put somewhere new: on its old tanker it is tried both holding and early. */
static inline TowSegment
tow_segment_lifted (const TowNode *first, const TowNode *last, gboolean foreign)
{
  return (TowSegment){ first, last, foreign, TOW_TIMING_EARLY };
}

/* No change yet, and none to be taken unless its value is below `value`. */
TowNeighbourhood tow_neighbourhood_make (TowLocalSearch *search, const TowObjective *objective,
                                         double value);

/* The second sieve where old slots are held: whether a move could be the best if its cost and its
 * number of moved jobs change by at least so much. */
static inline gboolean
tow_neighbourhood_admits (const TowNeighbourhood *self, double estimate, int moved)
{
  return isinf (self->relief)
         || (estimate + self->objective.price * moved < self->value
             && moved <= self->objective.max_moved - self->search->solution->moved);
}

/* Prices a change whose estimate is below the bar, and keeps it if it is the best. */
void tow_neighbourhood_offer (TowNeighbourhood *self, TowNeighbour *neighbour, double estimate);

/* Makes the best change, if there is one, and queues the jobs at its seams. */
gboolean tow_neighbourhood_apply (TowNeighbourhood *self);

/* Swaps `n_a` nodes from node `i` of row `a` with `n_b` from node `j` of another row; one of the
 * two numbers may be 0. */
void tow_neighbour_exchange (TowNeighbour *neighbour, const TowSolution *solution, TowPosition a,
                             int n_a, TowPosition b, int n_b);
/* In a row, swaps the nodes from `first` up to `middle` with those from there up to `end`. */
void tow_neighbour_rotate (TowNeighbour *neighbour, const TowSolution *solution, int row, int first,
                           int middle, int end);
/* In a row, swaps two blocks of nodes that do not touch. */
void tow_neighbour_swap (TowNeighbour *neighbour, const TowSolution *solution, TowPosition first,
                         int n_first, int second, int n_second);
