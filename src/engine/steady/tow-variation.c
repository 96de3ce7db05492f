#include "engine/steady/tow-variation.h"

/* A tanker that can take the job is looked for so many times. */
#define TRIES 4

typedef struct
{
  TowVariation *variation;
  const TowRoster *roster;
  const TowInstance *instance;
  TowRandom *random;
  int op;
  int machine;
  int place;
  double start;
} Draw;

static const TowOperation *
see (const Draw *self, int machine, int op)
{
  return &self->instance->machines[machine].ops[op];
}

/* The variation's copy of a machine's route. */
static TowRoute *
take_route (Draw *self, int machine)
{
  TowVariation *variation = self->variation;

  if (variation->n > 0 && variation->machines[0] == machine)
    return &variation->routes[0];
  variation->machines[variation->n] = machine;
  tow_route_assign (&variation->routes[variation->n], &self->roster->routes[machine]);
  return &variation->routes[variation->n++];
}

/* Crews are given whole minutes where there is a choice. */
static double
round_down (double time)
{
  return floor (time / TOW_MINUTE) * TOW_MINUTE;
}

/* Up to so many usual durations either way, and a little more often than much. */
static double
draw_offset (Draw *self, double durations)
{
  const double unit = tow_random_unit (self->random);
  const double size =
      TOW_MINUTE + round_down (unit * unit * durations * self->instance->mean_duration);

  return tow_random_coin (self->random) ? size : -size;
}

static int
draw_machine (Draw *self)
{
  for (int i = 0; i < TRIES; i++)
    {
      const int machine = tow_random_below (self->random, self->instance->n_machines);

      if (self->instance->ops[self->op].allowed[machine])
        return machine;
    }
  return self->machine;
}

/* Moves the stops before `place` earlier, as far as its start needs. */
static void
pull_earlier (const Draw *self, int machine, TowRoute *route, int place)
{
  for (TowStop *stop = route->stops + place; stop > route->stops; stop--)
    {
      const TowOperation *before = see (self, machine, stop[-1].op);
      const double latest = stop->start - before->duration
                            - tow_instance_setup (self->instance, before->setup_class,
                                                  see (self, machine, stop->op)->setup_class);

      if (stop[-1].start <= latest)
        return;
      stop[-1].start = latest;
    }
}

static gboolean
shift (Draw *self)
{
  TowRoute *route = take_route (self, self->machine);

  route->stops[self->place].start = round_down (self->start + draw_offset (self, 0.5));
  pull_earlier (self, self->machine, route, self->place);
  return TRUE;
}

static void
move_to (Draw *self, int machine, double start)
{
  tow_route_remove (take_route (self, self->machine), self->place);

  TowRoute *route = take_route (self, machine);
  const int place = tow_route_count_before (route, start);
  tow_route_insert (route, place, (TowStop){ self->op, start });
  if (tow_random_coin (self->random))
    pull_earlier (self, machine, route, place);
}

static gboolean
relocate (Draw *self)
{
  const int machine = draw_machine (self);
  const TowOperation *op = see (self, machine, self->op);
  const double on_time = tow_max (op->due - op->duration - op->release, 0);
  const double start = tow_random_coin (self->random)
                           ? self->start + draw_offset (self, 4)
                           : op->release + on_time * tow_random_unit (self->random) * 1.25;

  move_to (self, machine, tow_max (round_down (start), op->release));
  return TRUE;
}

static gboolean
go_back (Draw *self)
{
  const TowOperation *op = &self->instance->ops[self->op];

  if (op->old_tanker != TOW_NONE)
    move_to (self, op->old_tanker, op->old_start);
  return op->old_tanker != TOW_NONE;
}

static gboolean
swap (Draw *self)
{
  const int machine = draw_machine (self);
  const TowRoute *old = &self->roster->routes[machine];
  const int place = tow_route_count_before (old, self->start + draw_offset (self, 3))
                    - tow_random_coin (self->random);

  if (place < 0 || place == old->n || old->stops[place].op == self->op)
    return FALSE;

  TowStop *own = &take_route (self, self->machine)->stops[self->place];
  TowStop *other = &take_route (self, machine)->stops[place];
  const TowStop was = *other;
  /* Across tankers, each may also keep its own time. */
  const gboolean keep_times = machine != self->machine && tow_random_coin (self->random);
  *other = (TowStop){ self->op, keep_times ? self->start : was.start };
  *own = (TowStop){ was.op, keep_times ? was.start : self->start };
  return TRUE;
}

/* Two tankers exchange what they do for some time from this job's start on. */
static gboolean
cross (Draw *self)
{
  const int machines[] = { self->machine, draw_machine (self) };
  const double until = self->start + fabs (draw_offset (self, 16));
  const TowRoute *old[] = { &self->roster->routes[machines[0]],
                            &self->roster->routes[machines[1]] };
  const int first[] = { self->place,
                        tow_route_count_before (old[1], self->start + draw_offset (self, 1)) };
  const int last[] = { tow_route_count_before (old[0], until),
                       MAX (tow_route_count_before (old[1], until), first[1]) };

  if (machines[0] == machines[1])
    return FALSE;
  for (int side = 0; side < 2; side++)
    {
      TowRoute *route = take_route (self, machines[side]);

      route->n = first[side];
      tow_route_append (route, old[!side]->stops + first[!side], last[!side] - first[!side]);
      tow_route_append (route, old[side]->stops + last[side], old[side]->n - last[side]);
    }
  return TRUE;
}

/* Timing delays them again if there is no room. */
static void
wish_old_starts (const Draw *self, int machine, TowRoute *route)
{
  for (TowStop *stop = route->stops; stop < route->stops + route->n; stop++)
    if (stop->op != self->op && see (self, machine, stop->op)->old_tanker == machine)
      stop->start = see (self, machine, stop->op)->old_start;
}

gboolean
tow_variation_draw (TowVariation *self, const TowRoster *roster, int op, gboolean goes_back,
                    TowRandom *random)
{
  static gboolean (*const kinds[]) (Draw *) = { shift,    shift, shift, relocate, relocate,
                                                relocate, swap,  swap,  cross,    go_back };
  const int machine = roster->machines[op];
  const int place = tow_route_find (&roster->routes[machine], op);
  Draw draw = { self,
                roster,
                roster->instance,
                random,
                op,
                machine,
                place,
                roster->routes[machine].stops[place].start };

  self->n = 0;
  if (!kinds[tow_random_below (random, (int) G_N_ELEMENTS (kinds) - !goes_back)](&draw))
    return FALSE;
  if (goes_back && tow_random_coin (random))
    for (int i = 0; i < self->n; i++)
      wish_old_starts (&draw, self->machines[i], &self->routes[i]);
  return TRUE;
}
