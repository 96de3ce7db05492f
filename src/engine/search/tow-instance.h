/* What the optimiser searches over: the waiting jobs and the tankers, flattened for speed. Times
 * are milliseconds held in doubles, in which they are exact. */
#pragma once

#include "engine/tow-step.h"

/* A job that may get a slot. A fixed job is a task whose window and tanker leave no choice. */
typedef struct
{
  double release;
  double duration;
  double due;
  double deadline;
  double weight;
  double lean; /* a cost for each millisecond of its end that is no part of the true cost */
  double fuel;
  double old_start;
  const guint8 *allowed; /* by the problem's tanker */
  int setup_class;
  int old_tanker; /* TOW_NONE unless it could keep its old slot */
  int job;        /* in the problem; TOW_NONE for the ends of a track */
  gboolean fixed;
} TowTask;

/* A tanker, from the end of its started jobs on. Its index is the problem's. */
typedef struct
{
  const TowTanker *data;
  int tanker;
  TowTask head; /* ends, at its release, when the track is free */
  TowTask foot; /* takes no time and follows the last job; its deadline closes the track */
  double fuel;  /* to give */
  double outages_from;
  double outages_until;
} TowTrack;

typedef struct
{
  const TowRules *rules;
  const double *setups; /* by class, `width` to a row; NULL if there are too many classes */
  int width;
  TowTask *tasks;
  int n_tasks;
  TowTrack *tracks;
  int n_tracks;
  int n_old; /* a schedule moves this many jobs, less those that it keeps */
  double mean_duration;
  double mean_weight;
  double mean_setup;
  GPtrArray *storage; /* private */
} TowInstance;

/* Leaves out the jobs that can never be served. Borrows the step. The caller frees the instance. */
TowInstance *tow_instance_new (const TowStep *step);
void tow_instance_free (TowInstance *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowInstance, tow_instance_free)

/* Adds the faint pull that sorts jobs by due date where the true cost does not care.
 * That order leaves the most slack, and so leads off plateaus. */
void tow_instance_add_leaning (TowInstance *self);

/* A price of a move that only breaks ties. */
static inline double
tow_instance_token_price (const TowInstance *self)
{
  return 1e-6 * self->mean_weight * self->mean_duration;
}

static inline double
tow_max (double a, double b)
{
  return a > b ? a : b;
}

static inline double
tow_min (double a, double b)
{
  return a < b ? a : b;
}

/* Class `width - 1` is "no job", before or after. */
static inline double
tow_instance_setup (const TowInstance *self, int earlier, int later)
{
  if (G_LIKELY (self->setups != NULL))
    return self->setups[earlier * self->width + later];
  return later == self->width - 1 ? 0
                                  : (double) tow_rules_class_setup (self->rules, earlier, later);
}

static inline double
tow_task_tardiness (const TowTask *task, double end)
{
  return task->weight * tow_max (end - task->due, 0);
}

/* The first start from `start` on that touches no outage. */
static inline double
tow_track_skip_outages (const TowTrack *track, const TowTask *task, double start)
{
  if (G_LIKELY (start >= track->outages_until || start + task->duration <= track->outages_from)
      || task->job == TOW_NONE)
    return start;
  return (double) tow_rules_skip_outages (track->data, (TowTime) start, (TowTime) task->duration);
}
