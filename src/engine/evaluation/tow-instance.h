/* What the optimiser searches over: the waiting jobs and the tankers, flattened for speed, in the
 * words of machine scheduling. Times are milliseconds held in doubles, in which they are exact. */
#pragma once

#include "engine/problem/tow-fuel.h"
#include "engine/schedule/tow-step.h"

/* A job that may get a slot. A fixed one is pinned or frozen, and its window and machine leave no
 * choice. */
typedef struct
{
  double release;
  double duration;
  double due;
  double deadline;
  double weight;
  double loss;    /* its weight if it goes unserved, which is greater for an emergency */
  double urgency; /* its weight in the tie-break */
  double old_start;
  TowFuel fuel;
  const guint8 *allowed; /* by machine */
  int setup_class;
  int old_tanker; /* TOW_NONE unless it could keep its old slot */
  int index;      /* in the instance; a sink's comes after all jobs */
  int job;        /* in the problem; TOW_NONE for a source or a sink */
  gboolean fixed;
} TowOperation;

/* A tanker, from the end of its started jobs on. Its index is the problem's. */
typedef struct
{
  TowTanker data; /* an outage that never ends is in the sink's deadline instead */
  int tanker;
  TowOperation source;     /* ends, at its release, when the machine is free */
  TowOperation sink;       /* takes no time and follows the last job; its deadline closes the row */
  TowFuel fuel;            /* to give */
  TowFuel burn;            /* in each millisecond until its last job ends */
  const TowOperation *ops; /* by job, as it sees them; like machines share these */
  TowGaps gaps;
  double outages_from;
  double outages_until;
} TowMachine;

typedef struct
{
  const TowRules *rules;
  const double *setups; /* by class, `width` to a row; NULL if there are too many classes */
  int width;
  TowOperation *ops; /* each job at its best, whatever the machine */
  int n_ops;
  TowMachine *machines;
  int n_machines;
  int n_old;        /* a solution moves this many jobs, less those that it keeps */
  TowTerms outside; /* what the started and the hopeless jobs add to every schedule */
  double mean_duration;
  double mean_weight;
  double mean_setup;
  double mean_fuel;
  /* For each millisecond past a deadline, by the index of a job or a sink; then by machine, for the
   * fuel of a usual millisecond. INFINITY while these rules are hard. */
  double *penalties;
  double least_penalty;
  /* The price of the tie-break, or 0. It is a faint pull that sorts jobs by due date where the true
   * cost does not care. That order leaves the most slack, and so leads off plateaus (Rodrigues,
   * Pessoa, Uchoa and Poggi 2008). */
  double tie_break;
  gboolean has_limits; /* deadlines, ends on station or fuel that could be broken */
  GPtrArray *storage;  /* private */
} TowInstance;

/* Whether the jobs, as each kind of tanker sees them, fit in memory. */
gboolean tow_instance_fits (const TowStep *step);
/* Leaves out the hopeless jobs, which can never be served. Its rules are hard, and it has no
 * tie-break. Borrows the step. The caller frees the instance. */
TowInstance *tow_instance_new (const TowStep *step);
/* The caller frees the copy, whose penalties and tie-break are its own. */
TowInstance *tow_instance_copy (const TowInstance *self);
void tow_instance_free (TowInstance *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowInstance, tow_instance_free)

/* Sets all penalties of an unshared instance to a multiple of the usual cost of a delay. INFINITY
 * makes the rules hard. Solutions of the instance must be loaded again. */
void tow_instance_reset_penalties (TowInstance *self, double factor);

/* A job, which is not a sink, as a machine sees it. */
static inline const TowOperation *
tow_machine_see (const TowMachine *machine, const TowOperation *op)
{
  return &machine->ops[op->index];
}

static inline double *
tow_instance_fuel_penalty (const TowInstance *self, int machine)
{
  return &self->penalties[self->n_ops + self->n_machines + machine];
}

/* The cost of delaying a usual job by a usual duration. */
static inline double
tow_instance_usual_cost (const TowInstance *self)
{
  return self->mean_weight * self->mean_duration;
}

/* A price of a move that only breaks ties. */
static inline double
tow_instance_token_price (const TowInstance *self)
{
  return 1e-6 * tow_instance_usual_cost (self);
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
