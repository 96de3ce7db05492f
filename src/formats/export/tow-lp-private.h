/* The shape of the model: its grid of times, and the scale of its objective. */
#pragma once

#include "engine/evaluation/tow-evaluator.h"

typedef struct
{
  const TowStep *step;
  const TowInstance *instance;
  double call_price;
  TowTime origin; /* tick 0 */
  TowTime tick;
  /* By machine: the ticks at which it is free, and by which all its jobs have ended. */
  gint64 *first;
  gint64 *last;
  GArray *classes;       /* int: the setup classes of the jobs; empty without setups */
  double job_penalty;    /* for an unserved job: more than any cost */
  double weight_penalty; /* for a unit of unserved weight: more than all of those */
} TowLpShape;

/* Borrows the step and the instance. The caller clears the shape, also after an error. */
gboolean tow_lp_shape_init (TowLpShape *self, const TowStep *step, const TowInstance *instance,
                            GError **error);
void tow_lp_shape_clear (TowLpShape *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TowLpShape, tow_lp_shape_clear)

/* Whether the job, as the machine sees it, can start there at this tick. */
gboolean tow_lp_can_start (const TowLpShape *self, const TowOperation *op, int machine,
                           gint64 tick);
