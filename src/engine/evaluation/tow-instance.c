#include "engine/evaluation/tow-instance.h"

#include <math.h>
#include <string.h>

#define LATEST_START ((double) (TOW_MAX_MINUTES * TOW_MINUTE))
/* The limit on the jobs times the kinds of tanker, each of which has its own view of them. */
#define MOST_OPERATIONS 4000000

/* Jobs with the same needs share one table of tankers. `only` is the tanker of a fixed job. */
static const guint8 *
find_allowed (TowInstance *self, GHashTable *known, const TowJob *job, const TowTanker *only)
{
  const TowProblem *problem = self->rules->problem;
  const gconstpointer key[] = {
    job->system, job->tankers, problem->types->len > 0 ? job->type : NULL,
    job->track,  only,         job->duration == TOW_DERIVED ? self : NULL
  };
  g_autoptr (GBytes) bytes = g_bytes_new (key, sizeof key);
  guint8 *allowed = g_hash_table_lookup (known, bytes);

  if (allowed != NULL)
    return allowed;
  allowed = g_new0 (guint8, problem->n_tankers + 1);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    allowed[tanker] = only != NULL ? &problem->tankers[tanker] == only
                                   : tow_flight_match (problem, job, &problem->tankers[tanker])
                                         == TOW_BREACH_NONE;
  g_hash_table_insert (known, g_steal_pointer (&bytes), allowed);
  g_ptr_array_add (self->storage, allowed);
  return allowed;
}

/* `tanker` may be TOW_NONE. */
static void
set_times (TowOperation *op, const TowRules *rules, int tanker)
{
  const TowVisit visit = tow_rules_visit (rules, op->job, op->fixed ? op->old_tanker : tanker);

  op->release = op->fixed ? op->old_start : (double) MAX (visit.release, rules->problem->now);
  op->duration = (double) visit.duration;
  op->due = (double) visit.due;
  op->deadline =
      tow_min ((double) visit.deadline, (op->fixed ? op->old_start : LATEST_START) + op->duration);
}

static void
add_op (TowInstance *self, const TowStep *step, GHashTable *known, int job)
{
  const TowJob *data = &step->problem->jobs[job];
  const TowSlot old = step->problem->slots[job];
  /* A job that only stays for the sake of a pin's setup is free here: another may do as well. */
  const gboolean fixed =
      step->states[job] == TOW_STATE_FIXED && tow_problem_is_held (step->problem, job);

  self->ops[self->n_ops] = (TowOperation){
    .weight = data->weight,
    .loss = step->rules->losses[job],
    .fuel = step->rules->offloads[job],
    .old_start = (double) old.start,
    .allowed = find_allowed (self, known, data, fixed ? &step->problem->tankers[old.tanker] : NULL),
    .setup_class = step->rules->classes[job],
    .old_tanker = tow_step_could_stay (step, job) ? old.tanker : TOW_NONE,
    .index = self->n_ops,
    .job = job,
    .fixed = fixed,
  };
  set_times (&self->ops[self->n_ops++], step->rules, TOW_NONE);
  self->has_limits |= fixed || data->deadline != TOW_NEVER || data->flight != NULL;
}

/* For each tanker, the first that sees every job as it does; TOW_NONE for all if each job is the
 * same on any. Returns how many kinds there are. */
static int
group_tankers (const TowProblem *problem, int *leaders)
{
  gboolean differ = FALSE;
  int n = 0;

  for (int job = 0; job < problem->n_jobs; job++)
    differ |= tow_job_depends_on_tanker (&problem->jobs[job]);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      const TowTanker *own = &problem->tankers[tanker];
      const TowTanker *other = problem->tankers;

      while (other->track != own->track || other->rates != own->rates
             || other->points != own->points)
        other++;
      leaders[tanker] = differ ? (int) (other - problem->tankers) : TOW_NONE;
      n += leaders[tanker] == tanker;
    }
  return n;
}

gboolean
tow_instance_fits (const TowStep *step)
{
  g_autofree int *leaders = g_new (int, step->problem->n_tankers + 1);

  return (gint64) group_tankers (step->problem, leaders) * step->problem->n_jobs <= MOST_OPERATIONS;
}

static void
share_ops (TowInstance *self)
{
  g_autofree int *leaders = g_new0 (int, self->n_machines + 1);

  group_tankers (self->rules->problem, leaders);
  for (int index = 0; index < self->n_machines; index++)
    {
      if (leaders[index] != index)
        {
          self->machines[index].ops =
              leaders[index] == TOW_NONE ? self->ops : self->machines[leaders[index]].ops;
          continue;
        }

      TowOperation *ops = g_memdup2 (self->ops, (self->n_ops + 1) * sizeof (TowOperation));
      for (int i = 0; i < self->n_ops; i++)
        set_times (&ops[i], self->rules, index);
      g_ptr_array_add (self->storage, ops);
      self->machines[index].ops = ops;
    }
}

static TowMachine
make_machine (const TowInstance *self, const TowStep *step, int tanker, const guint8 *anywhere)
{
  const TowPrefix base = step->schedule->lines[tanker].base;
  const TowOperation end = { .release = (double) base.free,
                             .allowed = anywhere,
                             .setup_class = self->width - 1,
                             .old_tanker = TOW_NONE,
                             .index = self->n_ops + tanker,
                             .job = TOW_NONE };
  TowMachine machine = { step->problem->tankers[tanker], tanker, end, end, .outages_from = INFINITY,
                         .outages_until = -INFINITY };
  TowTanker *data = &machine.data;

  machine.burn = step->rules->burns[tanker];
  machine.fuel =
      step->rules->supplies[tanker] - step->spent[tanker] - machine.burn * (base.free - data->from);
  machine.fuel = MAX (machine.fuel, 0);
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
  machine.gaps = tow_gaps_make (data->outages, data->n_outages);
  g_ptr_array_add (self->storage, machine.gaps.items);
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

static void
set_urgencies (TowInstance *self)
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

      op->urgency = self->mean_weight * op->duration / self->mean_duration * (last - op->due)
                    / (last - first);
    }
}

static gsize
count_penalties (const TowInstance *self)
{
  return self->n_ops + 2 * (gsize) self->n_machines + 1;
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
                         .storage = g_ptr_array_new_with_free_func (g_free) };
  g_ptr_array_add (self->storage, self->ops);
  g_ptr_array_add (self->storage, self->machines);
  copy_setups (self);
  for (int job = 0; job < problem->n_jobs; job++)
    {
      const double weight = problem->jobs[job].weight;
      const TowState state = step->states[job];

      self->n_old += state != TOW_STATE_STARTED && state != TOW_STATE_SLOTLESS;
      if (state == TOW_STATE_STARTED)
        self->outside.tardiness += weight * (double) tow_problem_get_lateness (problem, job);
      else if (state == TOW_STATE_FIXED || tow_step_has_hope (step, job))
        add_op (self, step, known, job);
      else
        {
          self->outside.unserved_weight += step->rules->losses[job];
          self->outside.unserved++;
        }
    }

  guint8 *anywhere = memset (g_malloc (problem->n_tankers + 1), TRUE, problem->n_tankers + 1);
  g_ptr_array_add (self->storage, anywhere);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      const TowMachine machine = make_machine (self, step, tanker, anywhere);

      self->machines[self->n_machines++] = machine;
      self->has_limits |= machine.data.until != TOW_NEVER || isfinite (machine.data.fuel);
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
  for (int i = 0; i < self->n_machines; i++)
    self->mean_fuel += (double) self->machines[i].burn * self->mean_duration / self->n_machines;
  set_urgencies (self);
  share_ops (self);
  self->penalties = g_new (double, count_penalties (self));
  tow_instance_reset_penalties (self, INFINITY);
  return self;
}

TowInstance *
tow_instance_copy (const TowInstance *self)
{
  TowInstance *copy = g_memdup2 (self, sizeof (TowInstance));

  copy->penalties = g_memdup2 (self->penalties, count_penalties (self) * sizeof (double));
  copy->storage = g_ptr_array_ref (self->storage);
  return copy;
}

void
tow_instance_free (TowInstance *self)
{
  g_ptr_array_unref (self->storage);
  g_free (self->penalties);
  g_free (self);
}

void
tow_instance_reset_penalties (TowInstance *self, double factor)
{
  self->least_penalty = factor * self->mean_weight;
  for (gsize i = 0; i < count_penalties (self); i++)
    self->penalties[i] = self->least_penalty;
}
