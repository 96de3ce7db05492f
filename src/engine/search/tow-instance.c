#include "engine/search/tow-instance.h"

#include <math.h>

#define LATEST_START ((double) (TOW_MAX_MINUTES * TOW_MINUTE))
/* Of the mean weight: too little to outweigh any true cost that matters. */
#define TIE_BREAK 1e-5

/* Jobs with the same system and allowed tankers share one table of tankers. */
typedef struct
{
  TowName system;
  TowNames tankers;
  gssize only; /* the tanker of a fixed job, else TOW_NONE */
} Needs;

static const guint8 *
find_allowed (TowInstance *self, GHashTable *known, const TowJob *job, int only)
{
  const TowProblem *problem = self->rules->problem;
  const Needs needs = { job->system, job->tankers, only };
  g_autoptr (GBytes) key = g_bytes_new (&needs, sizeof needs);
  guint8 *allowed = g_hash_table_lookup (known, key);

  if (allowed != NULL)
    return allowed;
  allowed = g_new0 (guint8, problem->n_tankers + 1);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    allowed[tanker] = only != TOW_NONE ? tanker == only
                                       : tow_visit_match (problem, job, &problem->tankers[tanker])
                                             == TOW_BREACH_NONE;
  g_hash_table_insert (known, g_steal_pointer (&key), allowed);
  g_ptr_array_add (self->storage, allowed);
  return allowed;
}

static void
add_op (TowInstance *self, const TowStep *step, GHashTable *known, int job)
{
  const TowJob *data = &step->problem->jobs[job];
  const TowVisit visit = tow_rules_visit (step->rules, job, TOW_NONE);
  const TowSlot old = step->problem->slots[job];
  const gboolean fixed = step->states[job] == TOW_STATE_FIXED;

  self->ops[self->n_ops] = (TowOperation){
    .release = (double) (fixed ? old.start : MAX (visit.release, step->problem->now)),
    .duration = (double) visit.duration,
    .due = (double) visit.due,
    .deadline = fixed ? (double) (old.start + visit.duration)
                      : tow_min ((double) visit.deadline, LATEST_START + (double) visit.duration),
    .weight = data->weight,
    .penalty = INFINITY,
    .fuel = tow_fuel_from_amount (data->fuel),
    .old_start = (double) old.start,
    .allowed = find_allowed (self, known, data, fixed ? old.tanker : TOW_NONE),
    .setup_class = step->rules->classes[job],
    .old_tanker = fixed || step->states[job] == TOW_STATE_WAITING ? old.tanker : TOW_NONE,
    .index = self->n_ops,
    .job = job,
    .fixed = fixed,
  };
  self->n_ops++;
  self->has_limits |= fixed || visit.deadline != TOW_NEVER;
}

static TowMachine
make_machine (const TowInstance *self, const TowStep *step, int tanker)
{
  const TowPrefix base = step->schedule->lines[tanker].base;
  const TowOperation end = { .release = (double) base.free,
                             .penalty = INFINITY,
                             .setup_class = self->width - 1,
                             .old_tanker = TOW_NONE,
                             .index = TOW_NONE,
                             .job = TOW_NONE };
  TowMachine machine = { step->problem->tankers[tanker],
                         tanker,
                         end,
                         end,
                         .fuel_penalty = INFINITY,
                         .outages_from = INFINITY,
                         .outages_until = -INFINITY };
  TowTanker *data = &machine.data;

  machine.fuel = MAX (tow_fuel_from_amount (data->fuel) - step->spent[tanker], 0);
  if (base.job != TOW_NONE)
    machine.source.setup_class = step->rules->classes[base.job];
  for (int i = 0; i < data->n_outages; i++)
    if (data->outages[i].until == TOW_NEVER)
      {
        data->until = MIN (data->until, data->outages[i].from);
        data->n_outages = i;
      }
    else
      {
        machine.outages_from = tow_min (machine.outages_from, (double) data->outages[i].from);
        machine.outages_until = tow_max (machine.outages_until, (double) data->outages[i].until);
      }
  machine.sink.deadline = (double) MAX (data->until, base.free);
  return machine;
}

static void
copy_setups (TowInstance *self)
{
  if (self->rules->sparse != NULL)
    return;

  double *setups = g_new0 (double, (gsize) self->width * self->width);
  for (int earlier = 0; earlier < self->width; earlier++)
    for (int later = 0; later < self->width - 1; later++)
      setups[earlier * self->width + later] =
          (double) tow_rules_class_setup (self->rules, earlier, later);
  g_ptr_array_add (self->storage, setups);
  self->setups = setups;
}

TowInstance *
tow_instance_new (const TowStep *step)
{
  const TowProblem *problem = step->problem;
  TowInstance *self = g_new (TowInstance, 1);
  g_autoptr (GHashTable) known =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);

  *self = (TowInstance){ .rules = step->rules,
                         .width = step->rules->n_classes + 1,
                         .ops = g_new0 (TowOperation, problem->n_jobs + 1),
                         .machines = g_new0 (TowMachine, problem->n_tankers + 1),
                         .least_penalty = INFINITY,
                         .storage = g_ptr_array_new_with_free_func (g_free) };
  copy_setups (self);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      const TowMachine machine = make_machine (self, step, tanker);

      self->machines[self->n_machines++] = machine;
      self->has_limits |= machine.data.until != TOW_NEVER || isfinite (machine.data.fuel);
    }
  for (int job = 0; job < problem->n_jobs; job++)
    if (step->states[job] != TOW_STATE_STARTED)
      {
        self->n_old += step->states[job] != TOW_STATE_SLOTLESS;
        if (step->states[job] == TOW_STATE_FIXED || tow_step_has_hope (step, job))
          add_op (self, step, known, job);
      }

  for (int i = 0; i < self->n_ops; i++)
    {
      const TowOperation *other = &self->ops[((gint64) i * 7 + 1) % self->n_ops];

      self->mean_duration += self->ops[i].duration / self->n_ops;
      self->mean_weight += self->ops[i].weight / self->n_ops;
      self->mean_fuel += (double) self->ops[i].fuel / self->n_ops;
      self->mean_setup +=
          tow_instance_setup (self, other->setup_class, self->ops[i].setup_class) / self->n_ops;
    }
  self->mean_weight = self->mean_weight > 0 ? self->mean_weight : 1;
  return self;
}

TowInstance *
tow_instance_copy (const TowInstance *self)
{
  TowInstance *copy = g_memdup2 (self, sizeof (TowInstance));

  copy->ops = g_memdup2 (self->ops, (self->n_ops + 1) * sizeof (TowOperation));
  copy->machines = g_memdup2 (self->machines, (self->n_machines + 1) * sizeof (TowMachine));
  copy->storage = g_ptr_array_ref (self->storage);
  return copy;
}

void
tow_instance_free (TowInstance *self)
{
  g_ptr_array_unref (self->storage);
  g_free (self->ops);
  g_free (self->machines);
  g_free (self);
}

void
tow_instance_add_tie_break (TowInstance *self)
{
  double first = INFINITY;
  double last = -INFINITY;

  for (int i = 0; i < self->n_ops; i++)
    {
      first = tow_min (first, self->ops[i].due);
      last = tow_max (last, self->ops[i].due);
    }
  last += self->mean_duration;
  /* The best order for such weights is by weight over duration, and so by due date. */
  for (int i = 0; i < self->n_ops; i++)
    {
      TowOperation *op = &self->ops[i];

      op->tie_break = TIE_BREAK * self->mean_weight * op->duration / self->mean_duration
                      * (last - op->due) / (last - first);
    }
}
