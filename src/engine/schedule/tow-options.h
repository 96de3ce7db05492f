/* What the caller of a method can ask for. */
#pragma once

#include "engine/schedule/tow-result.h"

typedef struct
{
  int max_disruptions;      /* how many of the pending to apply; negative: all */
  TowTime every;            /* above 0: the periodic policy */
  gboolean explain;         /* fill the result's trace */
  gboolean without_reasons; /* leave the result's `reasons` NULL, which saves time */

  /* For the optimiser. */
  int max_moved;     /* negative: no limit */
  double call_price; /* negative: the scenario's */
  double time_limit; /* seconds in all; 0: the budget is counted in work, and results repeat */
  double effort;     /* scales that budget; 1 by default */
  guint64 seed;
  int threads;          /* 0: all cores */
  const TowSlot *start; /* by job after the last news: a schedule to start from too; or NULL */
  const char *left_out; /* an operator or a strategy to do without, to see what it earns; or NULL */

  /* All optional, and called from any thread. Once `cancelled` is true the optimiser returns the
   * best so far, and the other methods NULL. */
  gboolean (*cancelled) (gpointer data);
  /* `fraction` runs from 0 to 1. `best` has unserved, weighted tardiness and moved; it is borrowed,
   * and NULL in a batch of what-ifs. */
  void (*progress) (double fraction, const TowMeasures *best, gpointer data);
  /* The best result so far of a repair's last search, soon after that begins and now and then as
   * it improves; borrowed. */
  void (*improved) (const TowResult *best, gpointer data);
  /* tow_front_find() reports the TowResults so far now and then; borrowed. */
  void (*front_changed) (GPtrArray *points, gpointer data);
  gpointer data;
} TowOptions;

static inline gboolean
tow_options_is_cancelled (const TowOptions *self)
{
  return self->cancelled != NULL && self->cancelled (self->data);
}

/* A copy that calls nothing back, and so may outlive the caller. */
static inline TowOptions
tow_options_strip (const TowOptions *self)
{
  TowOptions copy = *self;

  copy.cancelled = NULL;
  copy.progress = NULL;
  copy.improved = NULL;
  copy.front_changed = NULL;
  copy.data = NULL;
  return copy;
}

/* What a search is to minimise. The call price is in weight × minutes, and 0 for optimize. */
static inline TowObjective
tow_options_get_objective (const TowOptions *self, double call_price)
{
  TowObjective objective =
      tow_objective_make ((TowTerms){ .tardiness = 1, .moved = call_price * TOW_MINUTE });

  if (self->max_moved >= 0)
    objective.limits.moved = self->max_moved;
  return objective;
}

#define TOW_OPTIONS_INIT                                                                           \
  {                                                                                                \
    .max_disruptions = -1, .max_moved = -1, .call_price = -1, .effort = 1, .seed = 1               \
  }
