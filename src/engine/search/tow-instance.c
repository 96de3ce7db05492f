#include "engine/search/tow-instance.h"

#include <math.h>

#define LATEST_START ((double) (TOW_MAX_MINUTES * TOW_MINUTE))
/* Of the mean weight: too little to outweigh any true cost that matters. */
#define LEAN 1e-5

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
    allowed[tanker] = only != TOW_NONE
                          ? tanker == only
                          : tow_rules_match (job, &problem->tankers[tanker]) == TOW_BREACH_NONE;
  g_hash_table_insert (known, g_steal_pointer (&key), allowed);
  g_ptr_array_add (self->storage, allowed);
  return allowed;
}

static void
add_task (TowInstance *self, const TowStep *step, GHashTable *known, int job)
{
  const TowJob *data = &step->problem->jobs[job];
  const TowSlot old = step->problem->slots[job];
  const gboolean fixed = step->states[job] == TOW_STATE_FIXED;

  self->tasks[self->n_tasks++] = (TowTask){
    .release = (double) (fixed ? old.start : MAX (data->release, step->problem->now)),
    .duration = (double) data->duration,
    .due = (double) data->due,
    .deadline = fixed ? (double) (old.start + data->duration)
                      : tow_min ((double) data->deadline, LATEST_START + (double) data->duration),
    .weight = data->weight,
    .fuel = data->fuel,
    .old_start = (double) old.start,
    .allowed = find_allowed (self, known, data, fixed ? old.tanker : TOW_NONE),
    .setup_class = step->rules->classes[job],
    .old_tanker = fixed || step->states[job] == TOW_STATE_WAITING ? old.tanker : TOW_NONE,
    .job = job,
    .fixed = fixed,
  };
}

static TowTrack
make_track (const TowInstance *self, const TowStep *step, int tanker)
{
  const TowTanker *data = &step->problem->tankers[tanker];
  const TowTail base = step->board->lines[tanker].base;
  const TowTask end = { .release = (double) base.free,
                        .deadline = (double) MAX (data->until, base.free),
                        .setup_class = self->width - 1,
                        .old_tanker = TOW_NONE,
                        .job = TOW_NONE };
  TowTrack track = { data,
                     tanker,
                     end,
                     end,
                     tow_max (data->fuel - step->spent[tanker], 0) + TOW_FUEL_TOLERANCE,
                     INFINITY,
                     -INFINITY };

  if (base.job != TOW_NONE)
    track.head.setup_class = step->rules->classes[base.job];
  for (int i = 0; i < data->n_outages; i++)
    {
      track.outages_from = tow_min (track.outages_from, (double) data->outages[i].from);
      track.outages_until = tow_max (track.outages_until, (double) data->outages[i].until);
    }
  return track;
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
                         .tasks = g_new0 (TowTask, problem->n_jobs + 1),
                         .tracks = g_new0 (TowTrack, problem->n_tankers + 1),
                         .storage = g_ptr_array_new_with_free_func (g_free) };
  copy_setups (self);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    self->tracks[self->n_tracks++] = make_track (self, step, tanker);
  for (int job = 0; job < problem->n_jobs; job++)
    if (step->states[job] != TOW_STATE_STARTED)
      {
        self->n_old += step->states[job] != TOW_STATE_SLOTLESS;
        if (step->states[job] == TOW_STATE_FIXED || tow_step_has_hope (step, job))
          add_task (self, step, known, job);
      }

  for (int i = 0; i < self->n_tasks; i++)
    {
      const TowTask *other = &self->tasks[((gint64) i * 7 + 1) % self->n_tasks];

      self->mean_duration += self->tasks[i].duration / self->n_tasks;
      self->mean_weight += self->tasks[i].weight / self->n_tasks;
      self->mean_setup +=
          tow_instance_setup (self, other->setup_class, self->tasks[i].setup_class) / self->n_tasks;
    }
  self->mean_weight = self->mean_weight > 0 ? self->mean_weight : 1;
  return self;
}

void
tow_instance_free (TowInstance *self)
{
  g_ptr_array_unref (self->storage);
  g_free (self->tasks);
  g_free (self->tracks);
  g_free (self);
}

void
tow_instance_add_leaning (TowInstance *self)
{
  double first = INFINITY;
  double last = -INFINITY;

  for (int i = 0; i < self->n_tasks; i++)
    {
      first = tow_min (first, self->tasks[i].due);
      last = tow_max (last, self->tasks[i].due);
    }
  last += self->mean_duration;
  /* The best order for such weights is by weight over duration, and so by due date. */
  for (int i = 0; i < self->n_tasks; i++)
    {
      TowTask *task = &self->tasks[i];

      task->lean = LEAN * self->mean_weight * task->duration / self->mean_duration
                   * (last - task->due) / (last - first);
    }
}
