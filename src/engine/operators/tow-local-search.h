/* What the operators share: a solution under change, and the jobs around which to look next. The
 * queue of these is Bentley's "don't look" bits, turned round. */
#pragma once

#include "engine/evaluation/tow-solution.h"
#include "engine/operators/tow-parameters.h"
#include "engine/util/tow-random.h"

typedef struct TowRepartition TowRepartition;

typedef struct
{
  TowInstance *instance; /* its own copy, whose penalties it changes */
  TowSolution *solution;
  TowObjective objective;
  TowRandom random;
  double reach;            /* how far ahead in time a move is looked for */
  int left_out;            /* a TowOperatorId, or TOW_NONE */
  TowRepartition *memory;  /* made when that operator first needs it */
  double repartition_rate; /* how often it is tried, which follows how often it helps */

  int *queue;
  int queue_length;
  guint8 *queued; /* by job */
  guint8 *marked; /* by job, for an operator's own use; all clear between calls */
} TowLocalSearch;

/* Borrows the instance. The caller frees the search. */
TowLocalSearch *tow_local_search_new (const TowInstance *instance, int left_out, TowRandom random);
void tow_local_search_free (TowLocalSearch *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowLocalSearch, tow_local_search_free)

/* Goes to an encoding, with no job queued. Old slots are held if a move has a price; if not, ties
 * are broken. With a finite `penalty`, which is as for tow_instance_reset_penalties(), it may break
 * rules. Returns as tow_solution_load() does. */
gboolean tow_local_search_load (TowLocalSearch *self, const int *encoding,
                                const TowObjective *objective, double penalty);

/* Queues a job for the next descent. */
static inline void
tow_local_search_activate (TowLocalSearch *self, const TowOperation *op)
{
  if (op->job == TOW_NONE || self->queued[op->index])
    return;
  self->queued[op->index] = TRUE;
  self->queue[self->queue_length++] = op->index;
}

static inline void
tow_local_search_clear_queue (TowLocalSearch *self)
{
  while (self->queue_length > 0)
    self->queued[self->queue[--self->queue_length]] = FALSE;
}

static inline int
tow_local_search_pick_row (TowLocalSearch *self)
{
  return tow_random_below (&self->random, self->instance->n_machines);
}

static inline gboolean
tow_local_search_chance (TowLocalSearch *self, double probability)
{
  return tow_random_chance (&self->random, probability);
}
