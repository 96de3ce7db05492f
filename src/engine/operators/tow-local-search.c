#include "engine/operators/tow-local-search.h"

TowLocalSearch *
tow_local_search_new (const TowInstance *instance, int left_out, TowRandom random)
{
  TowLocalSearch *self = g_new0 (TowLocalSearch, 1);

  self->instance = tow_instance_copy (instance);
  self->solution = tow_solution_new (self->instance);
  self->left_out = left_out;
  self->random = random;
  self->repartition_rate = 0.25;
  self->queue = g_new0 (int, instance->n_ops + 1);
  self->queued = g_new0 (guint8, instance->n_ops + 1);
  self->marked = g_new0 (guint8, instance->n_ops + 1);
  return self;
}

void
tow_local_search_free (TowLocalSearch *self)
{
  tow_solution_free (self->solution);
  tow_instance_free (self->instance);
  g_free (self->memory);
  g_free (self->queue);
  g_free (self->queued);
  g_free (self->marked);
  g_free (self);
}

gboolean
tow_local_search_load (TowLocalSearch *self, const int *encoding, const TowObjective *objective,
                       double penalty)
{
  const gboolean holds = objective->prices.moved > 0;

  self->instance->tie_break = holds ? 0 : TOW_TIE_BREAK;
  tow_instance_reset_penalties (self->instance, penalty);
  self->objective = *objective;
  tow_local_search_clear_queue (self);
  return tow_solution_load (self->solution, encoding, holds);
}
