#include "engine/evaluation/tow-roster.h"

#include <string.h>

static void
reserve (TowRoute *self, int n)
{
  if (n < self->capacity)
    return;
  self->capacity = 2 * n + 8;
  self->stops = g_renew (TowStop, self->stops, self->capacity);
}

void
tow_route_append (TowRoute *self, const TowStop *stops, int n)
{
  reserve (self, self->n + n);
  if (n > 0)
    memcpy (self->stops + self->n, stops, n * sizeof (TowStop));
  self->n += n;
}

void
tow_route_assign (TowRoute *self, const TowRoute *other)
{
  self->n = 0;
  tow_route_append (self, other->stops, other->n);
}

void
tow_route_insert (TowRoute *self, int place, TowStop stop)
{
  reserve (self, self->n + 1);
  memmove (self->stops + place + 1, self->stops + place, (self->n++ - place) * sizeof (TowStop));
  self->stops[place] = stop;
}

void
tow_route_remove (TowRoute *self, int place)
{
  memmove (self->stops + place, self->stops + place + 1, (--self->n - place) * sizeof (TowStop));
}

int
tow_route_find (const TowRoute *self, int op)
{
  int place = 0;

  while (self->stops[place].op != op)
    place++;
  return place;
}

int
tow_route_count_before (const TowRoute *self, double time)
{
  int place = 0;

  while (place < self->n && self->stops[place].start < time)
    place++;
  return place;
}

static TowRoster *
make_empty (const TowInstance *instance)
{
  TowRoster *self = g_new (TowRoster, 1);

  *self = (TowRoster){ instance, g_new0 (TowRoute, instance->n_machines + 1),
                       g_new (int, instance->n_ops + 1) };
  for (int machine = 0; machine < instance->n_machines; machine++)
    reserve (&self->routes[machine], 0);
  return self;
}

TowRoster *
tow_roster_new (const TowInstance *instance, const TowSlot *slots)
{
  const TowProblem *problem = instance->rules->problem;
  g_auto (TowRows) rows = tow_rows_make (problem, slots);
  g_autofree int *ops = g_new0 (int, problem->n_jobs + 1);
  TowRoster *self = make_empty (instance);

  for (int op = 0; op < instance->n_ops; op++)
    {
      ops[instance->ops[op].job] = op + 1;
      self->machines[op] = slots[instance->ops[op].job].tanker;
    }
  for (int i = 0; i < rows.first[problem->n_tankers]; i++)
    {
      const TowSlot slot = slots[rows.jobs[i]];
      const TowStop stop = { ops[rows.jobs[i]] - 1, (double) slot.start };

      if (stop.op >= 0)
        tow_route_append (&self->routes[slot.tanker], &stop, 1);
    }
  return self;
}

TowRoster *
tow_roster_copy (const TowRoster *self)
{
  TowRoster *copy = make_empty (self->instance);

  tow_roster_assign (copy, self);
  return copy;
}

void
tow_roster_free (TowRoster *self)
{
  for (int machine = 0; machine < self->instance->n_machines; machine++)
    g_free (self->routes[machine].stops);
  g_free (self->routes);
  g_free (self->machines);
  g_free (self);
}

void
tow_roster_assign (TowRoster *self, const TowRoster *other)
{
  for (int machine = 0; machine < self->instance->n_machines; machine++)
    tow_route_assign (&self->routes[machine], &other->routes[machine]);
  memcpy (self->machines, other->machines, self->instance->n_ops * sizeof (int));
}

void
tow_roster_set_route (TowRoster *self, int machine, const TowRoute *route)
{
  tow_route_assign (&self->routes[machine], route);
  for (int i = 0; i < route->n; i++)
    self->machines[route->stops[i].op] = machine;
}

void
tow_roster_write (const TowRoster *self, TowSchedule *schedule)
{
  const TowInstance *instance = self->instance;

  for (int machine = 0; machine < instance->n_machines; machine++)
    while (schedule->lines[machine].n > 0)
      tow_schedule_take (schedule, machine, schedule->lines[machine].n - 1);
  for (int machine = 0; machine < instance->n_machines; machine++)
    for (int i = 0; i < self->routes[machine].n; i++)
      {
        const TowStop stop = self->routes[machine].stops[i];

        tow_schedule_put (schedule, instance->ops[stop.op].job, machine, i, (TowTime) stop.start);
      }
}
