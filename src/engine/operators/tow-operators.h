/* The table of operators. They only propose changes, which the evaluator then prices, and each
 * queues the jobs around those that it makes. Any can be left out. */
#pragma once

#include "engine/operators/tow-neighbour.h"

/* These two offer the neighbours that begin with the job `at`, within its row or between that and
 * another. They return how many they have weighed. */
typedef int TowWithinFunc (TowNeighbourhood *hood, TowPosition at);
typedef int TowBetweenFunc (TowNeighbourhood *hood, TowPosition at, int other);
/* Changes the solution at random around a job, by so much that a descent does not simply undo it.
 * FALSE if it does not suit the job or the objective. */
typedef gboolean TowPerturbFunc (TowLocalSearch *search, int op);

typedef enum
{
  TOW_OPERATOR_ROTATE,
  TOW_OPERATOR_SWAP,
  TOW_OPERATOR_RETIME,
  TOW_OPERATOR_EXCHANGE,
  TOW_OPERATOR_SHUFFLE,
  TOW_OPERATOR_RUIN,
  TOW_OPERATOR_RESTORE,
  TOW_OPERATOR_REPARTITION,
  TOW_OPERATOR_CROSSOVER,
  TOW_OPERATOR_ELITE,
  TOW_N_OPERATORS,
} TowOperatorId;

/* One without a function is called by name: `restore` in descents at a price for moves, and the
 * last two where there are two solutions to recombine. */
typedef struct
{
  const char *name;
  TowWithinFunc *within;
  TowBetweenFunc *between;
  TowPerturbFunc *perturb;
} TowOperator;

extern const TowOperator tow_operators[TOW_N_OPERATORS];

static inline gboolean
tow_local_search_uses (const TowLocalSearch *self, TowOperatorId id)
{
  return self->left_out != (int) id;
}

/* The TowOperatorId with this name, which may be NULL; else TOW_NONE. */
int tow_operator_find (const char *name);

/* Improves the solution around the queued jobs until none is left, or its work reads `until`.
 * After a perturbation, `origin` is the score before that, and it gives up once it is back there or
 * serves less. Otherwise that is NULL. */
void tow_descend (TowLocalSearch *self, const TowScore *origin, gint64 until);
/* Perturbs at a broken rule, at an unserved job, or at one of `n_focus` jobs. */
void tow_perturb (TowLocalSearch *self, const int *focus, int n_focus);

TowWithinFunc tow_offer_rotations, tow_offer_swaps, tow_offer_timings;
TowBetweenFunc tow_offer_exchanges;
TowPerturbFunc tow_shuffle, tow_ruin_and_recreate, tow_repartition_anyway;

/* Puts an unserved job where it costs least, if it fits anywhere within the limit on moves. */
gboolean tow_insert (TowLocalSearch *self, int op);

/* Sends a moved job back, with all that this displaces, if each move spared is worth `price`. */
gboolean tow_restore (TowLocalSearch *self, int op, double price);

/* Shares the jobs of pairs of rows out anew, while that gains more than `tolerance`. It does so
 * only now and then, and the more often the more it has helped. */
void tow_repartition (TowLocalSearch *search, double tolerance, gint64 until);

/* Takes over each independent part of `other`, a solution of the same instance, that is an
 * improvement. */
void tow_cross (TowLocalSearch *self, const TowSolution *other);
