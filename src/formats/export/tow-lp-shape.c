#include "config.h"

#include "engine/bounds/tow-time-grid.h"
#include "formats/export/tow-lp-private.h"
#include "model/text/tow-clock.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

#define MOST_VARIABLES 1000000
/* Past this ratio of the largest cost to the smallest, solvers' tolerances blur the optimum. */
#define WIDEST_RANGE 1e13
#define FINEST_WEIGHT 1e-6

static gboolean
find_penalties (TowLpShape *self, TowTime horizon, GError **error)
{
  const TowInstance *instance = self->instance;
  double heaviest = 0;
  gboolean has_weights = FALSE;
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
      has_weights |= op->weight > 0;
      heaviest = tow_max (heaviest, op->loss);
    }

  const double step = has_weights ? tow_find_weight_step (instance) ?: FINEST_WEIGHT : 1;
  self->job_penalty = floor (worst) + 1;
  self->weight_penalty = ceil (self->job_penalty * (instance->n_ops + 1) / step);
  return self->weight_penalty * heaviest <= WIDEST_RANGE * step * tow_time_to_minutes (self->tick)
         || tow_fail (error, TOW_ERROR_LIMIT, "%s",
                      _ ("the weights are too finely graded for an exact model; round them"));
}

gboolean
tow_lp_shape_init (TowLpShape *self, const TowStep *step, const TowInstance *instance,
                   GError **error)
{
  const double call_price = MAX (step->options->call_price, 0);
  const TowObjective objective = tow_options_get_objective (step->options, call_price);
  g_autofree gboolean *seen = g_new0 (gboolean, instance->width);
  g_auto (TowTimeGrid) grid = tow_time_grid_make (step, instance, &objective);
  TowTime horizon = -TOW_NEVER;
  double variables = 0;

  *self = (TowLpShape){ step,
                        instance,
                        call_price,
                        .first = g_new0 (gint64, instance->n_machines + 1),
                        .last = g_new0 (gint64, instance->n_machines + 1),
                        .classes = g_array_new (FALSE, FALSE, sizeof (int)) };
  for (const TowOperation *op = instance->ops; op < instance->ops + instance->n_ops; op++)
    {
      if (step->rules->has_setups && !seen[op->setup_class])
        g_array_append_vals (self->classes, &op->setup_class, 1);
      seen[op->setup_class] = TRUE;
    }
  self->origin = grid.origin;
  self->tick = grid.tick;

  const double for_a_tick =
      instance->n_ops + (self->classes->len + 1.0) * (self->classes->len + 1.0);
  for (int machine = 0; machine < instance->n_machines; machine++)
    {
      const TowTime end = grid.spans[machine].until;

      self->first[machine] = (grid.spans[machine].from - self->origin) / self->tick;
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
  const TowTime start = self->origin + tick * self->tick;
  const TowRange window = tow_evaluate_window (&self->instance->machines[machine], op, start);

  return tick >= self->first[machine]
         && tick + (TowTime) op->duration / self->tick <= self->last[machine]
         && window.from == start && start <= window.until;
}
