/* How will the day go? A plan is played through days of late receivers, drawn from the scenario's
 * `delays`, with the recommended repair after each. */
#pragma once

#include "engine/schedule/tow-options.h"

#define TOW_USUAL_DAYS 50
#define TOW_MAX_DAYS 10000

/* Of one figure over the days. Nine days in ten have no more than `p90`. */
typedef struct
{
  double mean;
  double median;
  double p90;
} TowSpread;

/* How one job fares, as means over the days. */
typedef struct
{
  int job;
  double calls;
  double lateness; /* minutes */
  double unserved;
} TowFragility;

/* Immutable once returned, and shared by reference. */
typedef struct
{
  TowProblem *plan; /* as it was played: published, and without pending news */
  TowOptions options;
  int n_days;
  TowSpread calls;
  TowSpread weighted_tardiness;
  TowSpread unserved;
  TowSpread cost;     /* weighted tardiness + call price × calls */
  int typical_day;    /* that of the median cost */
  TowFragility *jobs; /* one for each job, the most often called first */
} TowRehearsal;

/* The TowDisruptions of one drawn day. They follow from the seed, the day and the waiting jobs, and
 * not from their slots. The caller owns the array. */
GArray *tow_rehearsal_dup_news (const TowProblem *problem, guint64 seed, int day);

/* Plays `n_days`, at least one. `options` may be NULL. The caller owns the rehearsal, which is NULL
 * if cancelled. */
TowRehearsal *tow_rehearsal_run (const TowProblem *problem, int n_days, const TowOptions *options);
TowRehearsal *tow_rehearsal_ref (const TowRehearsal *self);
void tow_rehearsal_unref (TowRehearsal *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowRehearsal, tow_rehearsal_unref)

/* One of its days again, with reasons. Of `options`, only Cancel is heeded. The caller owns the
 * result. */
TowResult *tow_rehearsal_dup_day (const TowRehearsal *self, int day, const TowOptions *options);
