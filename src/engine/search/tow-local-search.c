#include "engine/search/tow-local-search.h"

TowLocalSearch *
tow_local_search_new (const TowInstance *instance, TowRandom random)
{
  TowLocalSearch *self = g_new0 (TowLocalSearch, 1);

  self->instance = instance;
  self->solution = tow_solution_new (instance);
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
  g_free (self->memory);
  g_free (self->queue);
  g_free (self->queued);
  g_free (self->marked);
  g_free (self);
}

gboolean
tow_local_search_load (TowLocalSearch *self, const int *encoding, const TowObjective *objective)
{
  self->objective = *objective;
  while (self->queue_length > 0)
    self->queued[self->queue[--self->queue_length]] = FALSE;
  return tow_solution_load (self->solution, encoding, objective->holds);
}
