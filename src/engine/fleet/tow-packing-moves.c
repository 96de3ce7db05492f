#include "engine/fleet/tow-packing-private.h"

#define MOST_ROUTES 5
#define LONGEST_STRING 4
#define MOST_LOOSE 40
/* The chance that a move exchanges a tanker, and that an insertion overlooks a place. */
#define EXCHANGE 0.08
#define BLINK 0.05
/* What the time and the fuel that a tanker spends count, beside a job that stays unserved. */
#define ROOM 0.1

/* Of so much time on the boom, so much later an end, and so much more tardiness. */
static inline double
price (const TowPacking *self, const TowMachine *machine, double busy, double stay,
       double tardiness)
{
  const TowInstance *instance = self->instance;

  if (self->minds_lateness)
    return tardiness / tow_instance_usual_cost (instance) + 1e-3 * busy / instance->mean_duration;
  return ROOM
         * (busy / instance->mean_duration / 4
            + (machine->burn > 0 ? 4 * stay * (double) machine->burn / instance->mean_fuel : 0));
}

gboolean
tow_packing_retime (TowPacking *self, int index)
{
  const TowMachine *machine = &self->instance->machines[index];
  TowRoute *route = &self->now.roster->routes[index];
  TowTally tally = tow_tally_begin (machine);
  gboolean is_valid = TRUE;

  for (TowStop *stop = route->stops; stop < route->stops + route->n; stop++)
    {
      is_valid &= tow_evaluate_next (self->instance, machine, &tally, &machine->ops[stop->op]);
      stop->start = tally.end - machine->ops[stop->op].duration;
    }
  self->now.loads[index].tally = tally;
  self->touched[index] = TRUE;
  self->work += route->n + 2;
  return is_valid;
}

double
tow_packing_get_cost (const TowPacking *self, int index)
{
  const TowMachine *machine = &self->instance->machines[index];
  const TowRoute *route = &self->now.roster->routes[index];
  const TowTally *tally = &self->now.loads[index].tally;
  double busy = 0;

  for (int i = 0; i < route->n; i++)
    busy += machine->ops[route->stops[i].op].duration;
  return price (self, machine, busy, tally->end - machine->source.release, tally->terms.tardiness);
}

static void
take_off (TowPacking *self, int machine, int place)
{
  TowRoute *route = &self->now.roster->routes[machine];

  self->now.roster->machines[route->stops[place].op] = TOW_NONE;
  tow_route_remove (route, place);
}

void
tow_packing_ground (TowPacking *self, int machine)
{
  while (self->now.roster->routes[machine].n > 0)
    take_off (self, machine, self->now.roster->routes[machine].n - 1);
  self->now.loads[machine].flies = FALSE;
  tow_packing_retime (self, machine);
}

/* What a job would cost at a place of a route; INFINITY if that breaks a rule. */
static double
try_place (TowPacking *self, const TowMachine *machine, const TowOperation *op, int place)
{
  const TowRoute *route = &self->now.roster->routes[machine->tanker];
  const TowTally *whole = &self->now.loads[machine->tanker].tally;
  TowTally tally = tow_tally_begin (machine);
  double before = 0; /* the tardiness of the jobs that it shifts */

  if (place > 0)
    {
      const TowOperation *last = &machine->ops[route->stops[place - 1].op];

      tally.end = route->stops[place - 1].start + last->duration;
      tally.setup_class = last->setup_class;
    }
  for (const TowOperation *next = op;; next = &machine->ops[route->stops[place++].op])
    {
      self->work++;
      tow_evaluate_job (self->instance, machine, &tally, next, next->release);
      if (tally.end > tow_min (next->deadline, machine->sink.deadline))
        return INFINITY;
      if (next != op)
        {
          const double old_end = route->stops[place - 1].start + next->duration;

          before += tow_operation_tardiness (next, old_end);
          if (tally.end == old_end)
            {
              tally.end = whole->end;
              break;
            }
        }
      if (place == route->n)
        break;
    }
  tally.fuel = whole->fuel + op->fuel;
  if (tow_evaluate_end (self->instance, machine, &tally).violations > 0)
    return INFINITY;
  return price (self, machine, op->duration, tally.end - whole->end,
                tally.terms.tardiness - before);
}

static void
insert (TowPacking *self, int job)
{
  const TowInstance *instance = self->instance;
  TowRoster *roster = self->now.roster;
  double least = INFINITY;
  int best = TOW_NONE;
  int best_place = 0;

  self->work += instance->n_machines / 4.0;
  for (int index = 0; index < instance->n_machines; index++)
    {
      const TowMachine *machine = &instance->machines[index];
      const TowOperation *op = &machine->ops[job];
      const TowRoute *route = &roster->routes[index];

      if (!self->now.loads[index].flies || !op->allowed[index]
          || op->release >= machine->sink.deadline || op->deadline <= machine->source.release
          || tow_evaluate_end (instance, machine,
                               &(TowTally){ .fuel = self->now.loads[index].tally.fuel + op->fuel,
                                            .end = self->now.loads[index].tally.end })
                     .violations
                 > 0)
        continue;

      /* It may go before two of the jobs that start before it is ready. */
      const int first = tow_route_count_before (route, op->release);
      self->work += first / 4.0 + 2;
      for (int place = MAX (first - 2, 0);
           place <= route->n && (place == 0 || route->stops[place - 1].start < op->deadline);
           place++)
        {
          const double cost = try_place (self, machine, op, place);

          if (cost < least && !tow_random_chance (&self->random, BLINK))
            {
              least = cost;
              best = index;
              best_place = place;
            }
        }
    }
  if (best == TOW_NONE)
    return;
  tow_route_insert (&roster->routes[best], best_place, (TowStop){ job });
  roster->machines[job] = best;
  tow_packing_retime (self, best);
}

/* A machine that flies, or does not, and could serve the job; TOW_NONE if there is none. */
static int
draw_machine (TowPacking *self, int job, gboolean flies)
{
  int chosen = TOW_NONE;

  for (int index = 0, n = 0; index < self->instance->n_machines; index++)
    {
      const TowMachine *machine = &self->instance->machines[index];
      const TowOperation *op = &machine->ops[job];

      if (self->now.loads[index].flies == flies && (flies || op->allowed[index])
          && op->release < machine->sink.deadline && op->deadline > machine->source.release
          && tow_random_below (&self->random, ++n) == 0)
        chosen = index;
    }
  self->work += self->instance->n_machines / 4.0;
  return chosen;
}

void
tow_packing_exchange (TowPacking *self, int job)
{
  const int leaves = draw_machine (self, job, TRUE);
  const int joins = draw_machine (self, job, FALSE);

  if (leaves == TOW_NONE || joins == TOW_NONE || self->committed[leaves])
    return;
  tow_packing_ground (self, leaves);
  self->now.loads[joins].flies = self->touched[joins] = TRUE;
}

static gboolean
remove_string (TowPacking *self, int machine, double time)
{
  const TowRoute *route = &self->now.roster->routes[machine];
  const int length = tow_random_between (&self->random, 1, LONGEST_STRING);
  const int wanted =
      tow_route_count_before (route, time) - tow_random_between (&self->random, 0, length);
  const int first = MAX (MIN (wanted, route->n - length), 0);

  for (int place = MIN (first + length, route->n) - 1; place >= first; place--)
    if (!self->instance->ops[route->stops[place].op].fixed)
      take_off (self, machine, place);
  return tow_packing_retime (self, machine);
}

static void
list_loose (TowPacking *self)
{
  g_array_set_size (self->loose, 0);
  for (int op = 0; op < self->instance->n_ops; op++)
    if (self->now.roster->machines[op] == TOW_NONE)
      g_array_append_val (self->loose, op);
  self->work += self->instance->n_ops / 8.0;
}

/* Around a job that is unserved, or else any. */
static gboolean
ruin (TowPacking *self)
{
  TowRandom *random = &self->random;

  list_loose (self);

  const int n_loose = (int) self->loose->len;
  const int seed = n_loose > 0 && tow_random_coin (random)
                       ? g_array_index (self->loose, int, tow_random_below (random, n_loose))
                       : tow_random_below (random, self->instance->n_ops);
  const double time = self->instance->ops[seed].release + self->instance->mean_duration;
  if (tow_random_chance (random, EXCHANGE))
    tow_packing_exchange (self, seed);
  for (int n = tow_random_between (random, 2, MOST_ROUTES); n > 0; n--)
    {
      const int machine = draw_machine (self, seed, TRUE);

      if (machine != TOW_NONE && !remove_string (self, machine, time))
        return FALSE;
    }
  return TRUE;
}

static int
by_key (gconstpointer a, gconstpointer b, gpointer keys)
{
  return TOW_ORDER (((const double *) keys)[*(const int *) a],
                    ((const double *) keys)[*(const int *) b]);
}

gboolean
tow_packing_ruin_and_recreate (TowPacking *self)
{
  if (!ruin (self))
    return FALSE;
  list_loose (self);

  /* At random, or roughly the largest, the heaviest or the most pressing first. */
  const int order = tow_random_below (&self->random, 4);
  for (guint i = 0; i < self->loose->len; i++)
    {
      const TowOperation *op = &self->instance->ops[g_array_index (self->loose, int, i)];
      const double noise = 1 + tow_random_unit (&self->random);
      const double keys[] = { noise, -noise * (op->fuel > 0 ? (double) op->fuel : op->duration),
                              -noise * op->loss, op->due + noise * self->instance->mean_duration };

      self->keys[op->index] = keys[order];
    }
  g_array_sort_with_data (self->loose, by_key, self->keys);
  self->work += 4 * self->loose->len;
  for (guint i = 0; i < MIN (self->loose->len, MOST_LOOSE); i++)
    insert (self, g_array_index (self->loose, int, i));
  return TRUE;
}
