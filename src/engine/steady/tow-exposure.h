/* What late receivers are expected to cost a row, in closed form.
 *
 * A receiver misses a start that is s after its ready time with the chance p · exp(−s / m). The
 * exponential has no memory, so it then misses by a mean of m whatever s is, and reaches the next
 * job across a gap g with the chance exp(−g / m). One pass along a row thus gives each job's chance
 * of a call. Repairs do better than shifting a row, so only a part of each push is handed on. */
#pragma once

#include "engine/evaluation/tow-roster.h"

#define TOW_DECAY_STEPS 1024

/* What a day is expected to bring. */
typedef struct
{
  double calls;
  double weighted_tardiness; /* weight × minutes, with what is planned */
} TowExpectation;

typedef struct
{
  const TowInstance *instance;
  gboolean is_repair; /* the day is under way, and some receivers have reported */
  double late;        /* the share of receivers that run late */
  double delay;       /* their mean delay */
  double reach;       /* the mean of a push that is handed on */
  double open_from;   /* a receiver that is ready before this will not be late */
  double decay[TOW_DECAY_STEPS];
} TowExposure;

/* A route, judged. Times are milliseconds. */
typedef struct
{
  TowTerms terms;   /* as planned */
  double calls;     /* expected of delays */
  double tardiness; /* that delays are expected to add; negative where they excuse more */
  double waiting;   /* of the receivers, in all */
} TowRisk;

/* By the `delays` of the instance's scenario. Borrows the instance. The caller frees it with
 * g_free(). */
TowExposure *tow_exposure_new (const TowInstance *instance, gboolean is_repair);

/* exp(−x) for x ≥ 0, from a table, so that it is the same on every machine. */
static inline double
tow_exposure_decay (const TowExposure *self, double x)
{
  return self->decay[(int) tow_min (x * 128 + 0.5, TOW_DECAY_STEPS - 1)];
}

/* Delays each stop of a machine's route as far as the rules need, and judges it. FALSE if it breaks
 * one. */
gboolean tow_exposure_judge (const TowExposure *self, int index, TowRoute *route, TowRisk *risk);

/* Of a scenario's schedule as it stands, under its `delays`. NAN if it breaks a rule, or is too
 * large for a search. */
TowExpectation tow_expect (const TowProblem *problem);
