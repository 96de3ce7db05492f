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
  double tie_break; /* a cost for each millisecond of its end that is no part of the true cost */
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
  int n_old; /* a solution moves this many jobs, less those that it keeps */
  double mean_duration;
  double mean_weight;
  double mean_setup;
  double mean_fuel;
  /* For each millisecond past a deadline, by the index of a job or a sink; then by machine, for the
   * fuel of a usual millisecond. INFINITY while these rules are hard. */
  double *penalties;
  double least_penalty;
  gboolean has_limits; /* deadlines, ends on station or fuel that could be broken */
  GPtrArray *storage;  /* private */
} TowInstance;

/* Whether the jobs, as each kind of tanker sees them, fit in memory. */
gboolean tow_instance_fits (const TowStep *step);
/* Leaves out the jobs that can never be served. The tie-break is a faint pull that sorts jobs by
 * due date where the true cost does not care. That order leaves the most slack, and so leads off
 * plateaus (Rodrigues, Pessoa, Uchoa and Poggi 2008). Borrows the step. The caller frees the
 * instance. */
TowInstance *tow_instance_new (const TowStep *step, gboolean with_tie_break);
/* The caller frees the copy, whose penalties are its own. */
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
tow_operation_tardiness (const TowOperation *op, double end)
{
  return op->weight * tow_max (end - op->due, 0);
}

static inline double
tow_operation_penalty (const TowInstance *instance, const TowOperation *op, double end)
{
  return G_UNLIKELY (end > op->deadline) ? instance->penalties[op->index] * (end - op->deadline)
                                         : 0;
}

/* All that a search counts for a job that ends then. */
static inline double
tow_operation_cost (const TowInstance *instance, const TowOperation *op, double end)
{
  return tow_operation_tardiness (op, end) + op->tie_break * end
         + tow_operation_penalty (instance, op, end);
}

/* What a machine uses that gives so much, and works until `end`. */
static inline TowFuel
tow_machine_fuel_used (const TowMachine *machine, TowFuel given, double end)
{
  return G_LIKELY (machine->burn == 0)
             ? given
             : given + machine->burn * (TowTime) (end - machine->source.release);
}

/* Its penalty for that. */
static inline double
tow_machine_fuel_cost (const TowInstance *instance, const TowMachine *machine, TowFuel given,
                       double end)
{
  const TowFuel excess = tow_machine_fuel_used (machine, given, end) - machine->fuel;

  if (G_LIKELY (excess <= 0))
    return 0;
  if (isinf (instance->least_penalty))
    return INFINITY;
  return *tow_instance_fuel_penalty (instance, machine->tanker) * instance->mean_duration
         * (double) excess / instance->mean_fuel;
}

/* The search's one timing, which mirrors tow_rules_first_start(): when a job starts that is `ready`
 * on a machine that is `set_up` for it. */
static inline double
tow_machine_start (const TowMachine *machine, const TowOperation *op, double set_up, double ready)
{
  const double start = tow_max (set_up, ready);

  if (G_LIKELY (start >= machine->outages_until || start + op->duration <= machine->outages_from)
      || op->job == TOW_NONE)
    return start;
  return (double) tow_gaps_fit (&machine->gaps, (TowTime) start, (TowTime) op->duration);
}
