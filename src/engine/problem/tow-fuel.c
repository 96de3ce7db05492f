#include "engine/problem/tow-fuel.h"

TowFuel
tow_problem_get_used (const TowProblem *self, int tanker, TowTime time, GHashTable *unstarted)
{
  TowFuel used = tow_tanker_get_burnt (&self->tankers[tanker], time);

  for (int job = 0; job < self->n_jobs; job++)
    if (self->slots[job].tanker == tanker && self->slots[job].start < time
        && (unstarted == NULL || !g_hash_table_contains (unstarted, self->jobs[job].id)))
      used += tow_fuel_from_amount (self->jobs[job].fuel);
  return used;
}

double
tow_problem_get_fuel_at (const TowProblem *self, int tanker, TowTime time)
{
  return tow_fuel_to_amount (tow_fuel_from_amount (self->tankers[tanker].fuel)
                             - tow_problem_get_used (self, tanker, time, NULL));
}
