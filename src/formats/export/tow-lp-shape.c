#include "config.h"

#include "engine/tow-order.h"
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
free_time (const TowLpShape *self, int track, TowTime first_release)
{
  return MAX ((TowTime) self->instance->tracks[track].head.release,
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
  for (const TowTask *task = self->instance->tasks;
       task < self->instance->tasks + self->instance->n_tasks; task++)
    {
      tick = common_divisor (common_divisor (tick, (TowTime) task->duration),
                             (TowTime) task->release - first_release);
      if (task->old_tanker != TOW_NONE)
        tick = common_divisor (tick, (TowTime) task->old_start - first_release);
    }
  for (int track = 0; track < problem->n_tankers; track++)
    {
      const TowTanker *tanker = &problem->tankers[track];

      self->origin = MIN (self->origin, free_time (self, track, first_release));
      tick = common_divisor (tick, free_time (self, track, first_release) - first_release);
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

  for (const TowTrack *track = instance->tracks; track < instance->tracks + instance->n_tracks;
       track++)
    {
      if (isfinite (track->fuel) || track->data->until != TOW_NEVER
          || track->outages_until >= (double) TOW_NEVER)
        return FALSE;
      for (int i = 0; i < instance->n_tasks; i++)
        if (!instance->tasks[i].fixed && !instance->tasks[i].allowed[track->tanker])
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

  for (const TowTask *task = instance->tasks; task < instance->tasks + instance->n_tasks; task++)
    calm = tow_max (calm, task->old_tanker != TOW_NONE ? task->old_start + task->duration
                                                       : task->release);
  for (const TowTrack *track = instance->tracks; track < instance->tracks + instance->n_tracks;
       track++)
    {
      calm = tow_max (calm, track->head.release);
      for (int i = 0; i < track->data->n_outages; i++)
        if (track->data->outages[i].until != TOW_NEVER)
          calm = tow_max (calm, (double) track->data->outages[i].until);
    }
  return calm;
}

static int
longest_first (gconstpointer left, gconstpointer right)
{
  return TOW_ORDER (*(const double *) right, *(const double *) left);
}

/* After the calm a track works without a pause, and only on jobs that are new or moved. Where any
 * track will do, one that would end much later than another hands its last job over. */
static TowTime
find_horizon (const TowLpShape *self, int track, double calm, gboolean interchangeable)
{
  const TowInstance *instance = self->instance;
  g_autoptr (GArray) needs = g_array_new (FALSE, FALSE, sizeof (double));
  double longest = 0;
  double work = 0;

  for (const TowTask *task = instance->tasks; task < instance->tasks + instance->n_tasks; task++)
    if (task->allowed[track])
      {
        const double need = task->duration + (double) self->step->rules->longest_setup;

        longest = tow_max (longest, need);
        if (self->step->states[task->job] == TOW_STATE_SLOTLESS)
          work += need;
        else
          g_array_append_val (needs, need);
      }
  g_array_sort (needs, longest_first);
  for (guint i = 0; i < needs->len && (self->max_moved < 0 || i < (guint) self->max_moved); i++)
    work += g_array_index (needs, double, i);
  if (interchangeable)
    work = tow_min (work, work / instance->n_tracks + longest);
  return (TowTime) tow_min (ceil (calm + work), instance->tracks[track].foot.deadline);
}

static gboolean
find_penalties (TowLpShape *self, TowTime horizon, GError **error)
{
  const TowInstance *instance = self->instance;
  gint64 weight_step = 0;
  double heaviest = 0;
  double worst = 0;

  for (const TowTask *task = instance->tasks; task < instance->tasks + instance->n_tasks; task++)
    {
      worst += tow_task_tardiness (task, tow_min (task->deadline, (double) horizon))
               / (double) TOW_MINUTE;
      heaviest = tow_max (heaviest, task->weight);
      weight_step =
          common_divisor (weight_step, llround (tow_min (task->weight * WEIGHT_STEPS, 1e18)));
    }

  const double step = weight_step > 0 ? (double) weight_step / WEIGHT_STEPS : 1;
  self->job_penalty = floor (worst) + 1;
  self->weight_penalty = ceil (self->job_penalty * (instance->n_tasks + 1) / step);
  return self->weight_penalty * heaviest <= WIDEST_RANGE * step * tow_time_to_minutes (self->tick)
         || tow_fail (error, TOW_ERROR_LIMIT, "%s",
                      _ ("the weights are too finely graded for an exact model; round them"));
}

gboolean
tow_lp_shape_init (TowLpShape *self, const TowStep *step, const TowInstance *instance,
                   int max_moved, GError **error)
{
  g_autofree gboolean *seen = g_new0 (gboolean, instance->width);
  TowTime first_release = instance->n_tasks > 0 ? TOW_NEVER : step->problem->now;
  TowTime horizon = -TOW_NEVER;
  double variables = 0;

  *self = (TowLpShape){ step,
                        instance,
                        max_moved,
                        .first = g_new0 (gint64, instance->n_tracks + 1),
                        .last = g_new0 (gint64, instance->n_tracks + 1),
                        .classes = g_array_new (FALSE, FALSE, sizeof (int)) };
  for (const TowTask *task = instance->tasks; task < instance->tasks + instance->n_tasks; task++)
    {
      first_release = MIN (first_release, (TowTime) task->release);
      if (step->rules->has_setups && !seen[task->setup_class])
        g_array_append_vals (self->classes, &task->setup_class, 1);
      seen[task->setup_class] = TRUE;
    }
  find_grid (self, first_release);

  const double calm = find_calm (self);
  const gboolean interchangeable = are_interchangeable (self);
  const double for_a_tick =
      instance->n_tasks + (self->classes->len + 1.0) * (self->classes->len + 1.0);
  for (int track = 0; track < instance->n_tracks; track++)
    {
      const TowTime end = find_horizon (self, track, calm, interchangeable);

      self->first[track] = (free_time (self, track, first_release) - self->origin) / self->tick;
      self->last[track] = MAX ((end - self->origin) / self->tick, self->first[track]);
      horizon = MAX (horizon, end);
      variables += for_a_tick * (double) (self->last[track] - self->first[track]);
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
tow_lp_can_start (const TowLpShape *self, const TowTask *task, int track, gint64 tick)
{
  const double start = (double) (self->origin + tick * self->tick);

  return task->allowed[track] && tick >= self->first[track]
         && tick + (TowTime) task->duration / self->tick <= self->last[track]
         && start >= task->release && start + task->duration <= task->deadline
         && tow_track_skip_outages (&self->instance->tracks[track], task, start) == start;
}
