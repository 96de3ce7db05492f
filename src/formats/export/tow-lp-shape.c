#include "config.h"

#include "engine/util/tow-order.h"
#include "formats/export/tow-lp-private.h"
#include "model/text/tow-clock.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

#define MOST_VARIABLES 1000000
/* Past this ratio of the largest cost to the smallest, solvers' tolerances blur the optimum. */
#define WIDEST_RANGE 1e13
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
free_time (const TowLpShape *self, int machine, TowTime first_release)
{
  return MAX ((TowTime) self->instance->machines[machine].source.release,
              first_release - self->step->rules->longest_setup);
}

/* Some best schedule has every job on its old slot or as early as it can be, so every start lies
 * on the grid that these times share. */
static void
find_grid (TowLpShape *self, TowTime first_release)
{
  const TowProblem *problem = self->step->problem;
  gint64 tick = problem->default_setup;

  self->origin = first_release;
  for (guint i = 0; i < problem->setups->len; i++)
    tick = common_divisor (tick, g_array_index (problem->setups, TowSetup, i).time);
  for (int machine = 0; machine < problem->n_tankers; machine++)
    {
      const TowTanker *tanker = &problem->tankers[machine];
      const TowOperation *ops = self->instance->machines[machine].ops;

      for (const TowOperation *op = ops; op < ops + self->instance->n_ops; op++)
        if (op->allowed[machine])
          {
            tick = common_divisor (common_divisor (tick, (TowTime) op->duration),
                                   (TowTime) op->release - first_release);
            if (op->old_tanker == machine)
              tick = common_divisor (tick, (TowTime) op->old_start - first_release);
          }
      self->origin = MIN (self->origin, free_time (self, machine, first_release));
      tick = common_divisor (tick, free_time (self, machine, first_release) - first_release);
      for (int i = 0; i < tanker->n_outages; i++)
        if (tanker->outages[i].until != TOW_NEVER && tanker->outages[i].until > first_release)
          tick = common_divisor (tick, tanker->outages[i].until - first_release);
    }
  self->tick = tick > 0 ? tick : TOW_MINUTE;
}

static gboolean
are_interchangeable (const TowLpShape *self)
{
  const TowInstance *instance = self->instance;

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
  return !self->step->rules->has_setups;
}

/* The time after which nothing is waited for: no release, old slot, tanker or outage. */
static double
find_calm (const TowLpShape *self)
{
  const TowInstance *instance = self->instance;
  double calm = (double) self->origin;

  for (const TowMachine *machine = instance->machines;
       machine < instance->machines + instance->n_machines; machine++)
    {
      for (const TowOperation *op = machine->ops; op < machine->ops + instance->n_ops; op++)
        calm = tow_max (calm, op->old_tanker == machine->tanker ? op->old_start + op->duration
                                                                : op->release);
      calm = tow_max (calm, machine->source.release);
      for (int i = 0; i < machine->data.n_outages; i++)
        calm = tow_max (calm, (double) machine->data.outages[i].until);
    }
  return calm;
}

static int
longest_first (gconstpointer left, gconstpointer right)
{
  return TOW_ORDER (*(const double *) right, *(const double *) left);
}

/* After the calm a machine works without a pause, and only on jobs that are new or moved. Where any
 * machine will do, one that would end much later than another hands its last job over. */
static TowTime
find_horizon (const TowLpShape *self, int machine, double calm, gboolean interchangeable)
{
  const TowInstance *instance = self->instance;
  const TowOperation *ops = instance->machines[machine].ops;
  g_autoptr (GArray) needs = g_array_new (FALSE, FALSE, sizeof (double));
  double longest = 0;
  double work = 0;

  for (const TowOperation *op = ops; op < ops + instance->n_ops; op++)
    if (op->allowed[machine])
      {
        const double need = op->duration + (double) self->step->rules->longest_setup;

        longest = tow_max (longest, need);
        if (self->step->states[op->job] == TOW_STATE_SLOTLESS)
          work += need;
        else
          g_array_append_val (needs, need);
      }
  g_array_sort (needs, longest_first);
  for (guint i = 0; i < needs->len && (self->max_moved < 0 || i < (guint) self->max_moved); i++)
    work += g_array_index (needs, double, i);
  if (interchangeable)
    work = tow_min (work, work / instance->n_machines + longest);
  return (TowTime) tow_min (ceil (calm + work), instance->machines[machine].sink.deadline);
}

static gboolean
find_penalties (TowLpShape *self, TowTime horizon, GError **error)
{
  const TowInstance *instance = self->instance;
  gint64 weight_step = 0;
  double heaviest = 0;
  double worst = 0;

  for (const TowOperation *op = instance->ops; op < instance->ops + instance->n_ops; op++)
    {
      double latest = 0;

      for (int machine = 0; machine < instance->n_machines; machine++)
        {
          const TowOperation *seen = tow_machine_see (&instance->machines[machine], op);

          latest = tow_max (
              latest, tow_operation_tardiness (seen, tow_min (seen->deadline, (double) horizon)));
        }
      worst += latest / (double) TOW_MINUTE + self->call_price;
      heaviest = tow_max (heaviest, op->weight);
      weight_step =
          common_divisor (weight_step, llround (tow_min (op->weight * WEIGHT_STEPS, 1e18)));
    }

  const double step = weight_step > 0 ? (double) weight_step / WEIGHT_STEPS : 1;
  self->job_penalty = floor (worst) + 1;
  self->weight_penalty = ceil (self->job_penalty * (instance->n_ops + 1) / step);
  return self->weight_penalty * heaviest <= WIDEST_RANGE * step * tow_time_to_minutes (self->tick)
         || tow_fail (error, TOW_ERROR_LIMIT, "%s",
                      _ ("the weights are too finely graded for an exact model; round them"));
}

gboolean
tow_lp_shape_init (TowLpShape *self, const TowStep *step, const TowInstance *instance,
                   int max_moved, double call_price, GError **error)
{
  g_autofree gboolean *seen = g_new0 (gboolean, instance->width);
  TowTime first_release = instance->n_ops > 0 ? TOW_NEVER : step->problem->now;
  TowTime horizon = -TOW_NEVER;
  double variables = 0;

  *self = (TowLpShape){ step,
                        instance,
                        max_moved,
                        call_price,
                        .first = g_new0 (gint64, instance->n_machines + 1),
                        .last = g_new0 (gint64, instance->n_machines + 1),
                        .classes = g_array_new (FALSE, FALSE, sizeof (int)) };
  for (const TowOperation *op = instance->ops; op < instance->ops + instance->n_ops; op++)
    {
      first_release = MIN (first_release, (TowTime) op->release);
      if (step->rules->has_setups && !seen[op->setup_class])
        g_array_append_vals (self->classes, &op->setup_class, 1);
      seen[op->setup_class] = TRUE;
    }
  find_grid (self, first_release);

  const double calm = find_calm (self);
  const gboolean interchangeable = are_interchangeable (self);
  const double for_a_tick =
      instance->n_ops + (self->classes->len + 1.0) * (self->classes->len + 1.0);
  for (int machine = 0; machine < instance->n_machines; machine++)
    {
      const TowTime end = find_horizon (self, machine, calm, interchangeable);

      self->first[machine] = (free_time (self, machine, first_release) - self->origin) / self->tick;
      self->last[machine] = MAX ((end - self->origin) / self->tick, self->first[machine]);
      horizon = MAX (horizon, end);
      variables += for_a_tick * (double) (self->last[machine] - self->first[machine]);
    }
  if (variables > MOST_VARIABLES)
    {
      g_autofree char *tick = tow_format_duration (self->tick);

      return tow_fail (
          error, TOW_ERROR_LIMIT,
          _ ("the model would have about %.0f variables, on a grid of %s min, and the limit is %d; "
             "use fewer waiting jobs, rounder times, or the optimize method"),
          variables, tick, MOST_VARIABLES);
    }
  return find_penalties (self, horizon, error);
}

void
tow_lp_shape_clear (TowLpShape *self)
{
  g_free (self->first);
  g_free (self->last);
  g_clear_pointer (&self->classes, g_array_unref);
}

gboolean
tow_lp_can_start (const TowLpShape *self, const TowOperation *op, int machine, gint64 tick)
{
  const double start = (double) (self->origin + tick * self->tick);

  return op->allowed[machine] && tick >= self->first[machine]
         && tick + (TowTime) op->duration / self->tick <= self->last[machine]
         && start >= op->release && start + op->duration <= op->deadline
         && tow_machine_start (&self->instance->machines[machine], op, start, start) == start;
}
