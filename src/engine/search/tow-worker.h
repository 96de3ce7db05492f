/* One of the independent lines of search: episode after episode of iterated local search, each
 * begun by a strategy. Workers only meet between rounds, so the outcome does not depend on which
 * thread runs which. */
#pragma once

#include "engine/operators/tow-elite.h"
#include "engine/search/tow-ils.h"
#include "engine/search/tow-incumbent.h"

/* What the workers are to do until they meet again. All is borrowed, and unchanged meanwhile. */
typedef struct
{
  const TowOptions *options;
  const TowArchive *archive;
  const GPtrArray *mixes;        /* TowMix, from the exact search */
  const TowIncumbent *incumbent; /* has the round's objective */
  gboolean whole_front;          /* every number of moves is of interest */
  gboolean is_first;
  gint64 work;      /* for each worker */
  gint64 work_left; /* for each worker, this round included */
} TowRound;

typedef enum
{
  TOW_STRATEGY_WINDOW,
  TOW_STRATEGY_GUIDE,
  TOW_STRATEGY_SERVE,
  TOW_STRATEGY_PACK,
  TOW_STRATEGY_REPACK,
  TOW_STRATEGY_LIMIT,
  TOW_STRATEGY_RESTART,
  TOW_STRATEGY_BEAM,
  TOW_N_STRATEGIES,
} TowStrategyId;

typedef struct
{
  int index;
  const TowRound *round;
  gint64 until; /* the reading of the work at which the round ends */
  TowArchive *archive;
  TowIls *ils;
  TowIncumbent *incumbent;
  TowElite *elite;

  int strategy;     /* the TowStrategyId of the present episode, or TOW_NONE */
  TowScore service; /* the archive's when that began */
  TowScore aim;     /* the least service that a packing keeps to */
  /* By strategy. */
  int n_episodes[TOW_N_STRATEGIES];
  double spent[TOW_N_STRATEGIES]; /* work, divided by the share */
} TowWorker;

/* A way to choose where an episode starts, what it aims at, and for how long. */
typedef struct
{
  const char *name;
  /* How much of the work it should have now, beside the others; 0 where it does not apply. */
  double (*get_share) (const TowWorker *worker);
  /* Starts the worker's search and plans the episode, which is this strategy's `n`th, from 0. */
  void (*begin) (TowWorker *worker, int n);
  /* These two are optional; without `run`, the episode is iterated local search. */
  void (*end) (TowWorker *worker);
  void (*run) (TowWorker *worker, gint64 until);
} TowStrategy;

extern const TowStrategy tow_strategies[TOW_N_STRATEGIES];

/* Borrows the round, which its owner may change between runs. The caller frees the worker. */
TowWorker *tow_worker_new (const TowRound *round, int index);
void tow_worker_free (TowWorker *self);

/* Searches for one round, and adds to the worker's own archive and incumbent. */
void tow_worker_run (TowWorker *self);

static inline gint64
tow_worker_get_work (const TowWorker *self)
{
  return tow_ils_get_work (self->ils) + tow_incumbent_get_work (self->incumbent);
}
