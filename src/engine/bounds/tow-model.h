/* The time-indexed model of one question about an instance. An arc serves a job on a machine from a
 * start, or leaves it unserved, and a schedule takes one arc for each job. */
#pragma once

#include "engine/bounds/tow-time-grid.h"
#include "engine/evaluation/tow-evaluator.h"

/* A bound gives up this share of the sizes of its terms: far more than rounding can add to it. */
#define TOW_ROUNDING 1e-11

typedef struct
{
  int job;
  int machine; /* the number of machines: it stays unserved */
  gboolean kept;
  /* The starts that it stands for. It ends as after the first, and can follow what the last could,
   * so a wide arc only makes the problem easier. */
  TowRange starts; /* both included */
} TowArc;

typedef struct
{
  const TowInstance *instance;
  TowObjective goal;
  TowTimeGrid grid;
  double unit; /* a usual difference in the objective */
  /* By class of setup, the first that has the same setups as the earlier job [0], and as the later
   * one [1]. */
  int (*like_classes)[2];
} TowModel;

/* Borrows the instance. The caller clears the model. */
TowModel tow_model_make (const TowStep *step, const TowInstance *instance,
                         const TowObjective *goal);
void tow_model_clear (TowModel *self);

/* A lower bound on the goal from each job on its own; INFINITY if no schedule is within its limits.
 * `least` (optional) gets what each job costs at least. */
double tow_bound_alone (const TowInstance *instance, const TowObjective *goal, double *least);

/* The objective is this, plus the costs of a schedule's arcs. */
double tow_model_get_constant (const TowModel *self);
double tow_model_get_cost (const TowModel *self, const TowArc *arc);

/* The jobs of a machine are a load on its fuel, and the unserved ones on the goal's limit on their
 * weight. */
typedef struct
{
  double most;  /* INFINITY if there is no limit */
  double burn;  /* the load of each millisecond's stay */
  double usual; /* the load of a job */
} TowCapacity;

/* As in an arc, the number of machines stands for the unserved jobs. */
TowCapacity tow_model_get_capacity (const TowModel *self, int machine);

static inline double
tow_model_get_load (const TowModel *self, int machine, int job)
{
  TowTerms terms = { 0 };

  if (machine < self->instance->n_machines)
    return (double) self->instance->ops[job].fuel;
  tow_evaluate_unserved (&terms, &self->instance->ops[job]);
  return terms.unserved_weight;
}

/* The TowArcs that a schedule with an objective of at most `cutoff` could use, made wide where they
 * would be too many; NULL if they still are. `bound` becomes one from each job on its own. The
 * caller owns the array. */
GArray *tow_model_dup_arcs (const TowModel *self, double cutoff, double *bound);

/* Adds the arc to `arcs`, cut into pieces of `width`, which is a multiple of the tick. */
void tow_model_split_arc (const TowModel *self, const TowArc *arc, TowTime width, GArray *arcs);
