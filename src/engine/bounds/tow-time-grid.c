#include "engine/bounds/tow-time-grid.h"

#include "engine/util/tow-order.h"

#define WEIGHT_STEPS 1e6

static gint64
common_divisor (gint64 a, gint64 b)
{
  while (b != 0)
    {
      const gint64 rest = a % b;

      a = b;
      b = rest;
    }
  return ABS (a);
}

static TowTime
free_time (const TowInstance *instance, int machine, TowTime first_release)
{
  return MAX ((TowTime) instance->machines[machine].source.release,
              first_release - instance->rules->longest_setup);
}

static void
find_tick (TowTimeGrid *self, const TowInstance *instance, TowTime first_release)
{
  const TowProblem *problem = instance->rules->problem;
  gint64 tick = problem->default_setup;

  self->origin = first_release;
  for (guint i = 0; i < problem->setups->len; i++)
    tick = common_divisor (tick, g_array_index (problem->setups, TowSetup, i).time);
  for (int machine = 0; machine < problem->n_tankers; machine++)
    {
      const TowTanker *tanker = &problem->tankers[machine];
      const TowOperation *ops = instance->machines[machine].ops;

      for (const TowOperation *op = ops; op < ops + instance->n_ops; op++)
        if (op->allowed[machine])
          {
            tick = common_divisor (common_divisor (tick, (TowTime) op->duration),
                                   (TowTime) op->release - first_release);
            if (op->old_tanker == machine)
              tick = common_divisor (tick, (TowTime) op->old_start - first_release);
          }
      self->origin = MIN (self->origin, free_time (instance, machine, first_release));
      tick = common_divisor (tick, free_time (instance, machine, first_release) - first_release);
      for (int i = 0; i < tanker->n_outages; i++)
        if (tanker->outages[i].until != TOW_NEVER && tanker->outages[i].until > first_release)
          tick = common_divisor (tick, tanker->outages[i].until - first_release);
    }
  self->tick = tick > 0 ? tick : TOW_MINUTE;
}

/* The shortcuts in this file hold for four terms. A price on any other turns them off. */
static gboolean
has_other_prices (const TowObjective *objective)
{
  TowTerms others = objective->prices;

  others.tardiness = others.moved = others.unserved_weight = others.unserved = 0;
  return tow_terms_price (others, others) > 0;
}

static gboolean
are_interchangeable (const TowInstance *instance)
{
  for (const TowMachine *machine = instance->machines;
       machine < instance->machines + instance->n_machines; machine++)
    {
      if (isfinite (machine->data.fuel) || machine->data.until != TOW_NEVER
          || machine->ops != instance->machines[0].ops)
        return FALSE;
      for (int i = 0; i < instance->n_ops; i++)
        if (!instance->ops[i].fixed && !instance->ops[i].allowed[machine->tanker])
          return FALSE;
    }
  return !instance->rules->has_setups;
}

/* The last time that a job could wait for: a release, an old slot, a tanker or an outage's end. */
static double
find_last_wait (const TowTimeGrid *self, const TowInstance *instance)
{
  double last_wait = (double) self->origin;

  for (const TowMachine *machine = instance->machines;
       machine < instance->machines + instance->n_machines; machine++)
    {
      for (const TowOperation *op = machine->ops; op < machine->ops + instance->n_ops; op++)
        last_wait =
            tow_max (last_wait, op->old_tanker == machine->tanker ? op->old_start + op->duration
                                                                  : op->release);
      last_wait = tow_max (last_wait, machine->source.release);
      for (int i = 0; i < machine->data.n_outages; i++)
        last_wait = tow_max (last_wait, (double) machine->data.outages[i].until);
    }
  return last_wait;
}

static int
longest_first (gconstpointer left, gconstpointer right)
{
  return TOW_ORDER (*(const double *) right, *(const double *) left);
}

/* After that time a machine works without a pause, and only on jobs that are new or moved. Where
 * any machine will do, one that would end much later than another hands its last job over. */
static TowTime
find_horizon (const TowStep *step, const TowInstance *instance, double max_moved, int machine,
              double last_wait, gboolean interchangeable)
{
  const TowOperation *ops = instance->machines[machine].ops;
  g_autoptr (GArray) needs = g_array_new (FALSE, FALSE, sizeof (double));
  double longest = 0;
  double work = 0;

  for (const TowOperation *op = ops; op < ops + instance->n_ops; op++)
    if (op->allowed[machine])
      {
        const double need = op->duration + (double) instance->rules->longest_setup;

        longest = tow_max (longest, need);
        if (step->states[op->job] == TOW_STATE_SLOTLESS)
          work += need;
        else
          g_array_append_val (needs, need);
      }
  g_array_sort (needs, longest_first);
  for (guint i = 0; i < needs->len && i < max_moved; i++)
    work += g_array_index (needs, double, i);
  if (interchangeable)
    work = tow_min (work, work / instance->n_machines + longest);
  return (TowTime) tow_min (ceil (last_wait + work), instance->machines[machine].sink.deadline);
}

TowTimeGrid
tow_time_grid_make (const TowStep *step, const TowInstance *instance, const TowObjective *objective)
{
  TowTimeGrid self = { .spans = g_new0 (TowRange, instance->n_machines + 1) };
  TowTime first_release = instance->n_ops > 0 ? TOW_NEVER : step->problem->now;

  for (int i = 0; i < instance->n_ops; i++)
    first_release = MIN (first_release, (TowTime) instance->ops[i].release);
  find_tick (&self, instance, first_release);

  const double last_wait = find_last_wait (&self, instance);
  const gboolean interchangeable = are_interchangeable (instance) && !has_other_prices (objective);
  for (int machine = 0; machine < instance->n_machines; machine++)
    self.spans[machine] = (TowRange){ free_time (instance, machine, first_release),
                                      find_horizon (step, instance, objective->limits.moved,
                                                    machine, last_wait, interchangeable) };
  return self;
}

void
tow_time_grid_clear (TowTimeGrid *self)
{
  g_clear_pointer (&self->spans, g_free);
}

TowTime
tow_time_grid_round_down (const TowTimeGrid *self, double time)
{
  const TowTime offset = (TowTime) floor (time) - self->origin;

  return self->origin + offset - (offset % self->tick + self->tick) % self->tick;
}

double
tow_find_weight_step (const TowInstance *instance)
{
  gint64 step = 0;

  for (int i = 0; i < instance->n_ops; i++)
    {
      const double steps = round (instance->ops[i].weight * WEIGHT_STEPS);

      if (steps > 0x1p53 || steps / WEIGHT_STEPS != instance->ops[i].weight)
        return 0;
      step = common_divisor (step, (gint64) steps);
    }
  return (double) step / WEIGHT_STEPS;
}

double
tow_time_grid_get_cost_step (const TowTimeGrid *self, const TowInstance *instance,
                             const TowObjective *objective)
{
  TowTime step = self->tick;

  for (const TowMachine *machine = instance->machines;
       machine < instance->machines + instance->n_machines; machine++)
    for (const TowOperation *op = machine->ops; op < machine->ops + instance->n_ops; op++)
      if (op->allowed[machine->tanker])
        step = common_divisor (step, (TowTime) op->due - self->origin);
  return has_other_prices (objective) ? 0 : tow_find_weight_step (instance) * (double) step;
}
