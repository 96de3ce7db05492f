/* The neighbours of a solution: building them, keeping the best offered, and moving to it. */
#pragma once

#include "engine/evaluation/tow-estimate.h"
#include "engine/operators/tow-local-search.h"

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
  const TowObjective *objective;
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

/* The nodes of a row, both included, before which a job is worth putting. */
typedef struct
{
  int first;
  int last;
} TowPlaces;

/* At most `most` nodes on either side of where the job now starts. */
static inline TowPlaces
tow_places_find (const TowLocalSearch *search, const TowSequence *row, const TowNode *node,
                 int most)
{
  const int here = tow_sequence_find (row, tow_node_start (node));
  const int first = tow_sequence_find (row, node->op->release) - 1;
  const int last = tow_sequence_find (row, node->tally.end + search->reach) + 1;

  return (TowPlaces){ MAX (MAX (first, here - most), 1),
                      MIN (MIN (last, here + most), row->n + 1) };
}

/* No change yet, and none to be taken unless its value is below `value`. Borrows the objective. */
TowNeighbourhood tow_neighbourhood_make (TowLocalSearch *search, const TowObjective *objective,
                                         double value);

/* The second filter, where old slots are held: whether a move could be the best if its cost and its
 * number of moved jobs change by at least so much. */
static inline gboolean
tow_neighbourhood_admits (const TowNeighbourhood *self, double estimate, int moved)
{
  return isinf (self->relief)
         || (estimate + self->objective->prices.moved * moved < self->value
             && self->search->solution->moved + moved <= self->objective->limits.moved);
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
/* In a row, swaps two nodes that do not touch. */
void tow_neighbour_swap (TowNeighbour *neighbour, const TowSolution *solution, TowPosition first,
                         int second);

/* Makes up to `n` nodes of row `index` unserved, from `first` to the next fixed one, unless that
 * breaks a setup. Returns how many. */
int tow_remove (TowLocalSearch *self, int index, int first, int n);
