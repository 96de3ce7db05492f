/* One of the independent lines of search. Workers only meet between rounds, so the outcome does not
 * depend on which thread runs which. */
#pragma once

#include "engine/search/tow-archive.h"
#include "engine/util/tow-random.h"

typedef enum
{
  TOW_STAGE_SERVE,     /* serving more, through solutions that break rules */
  TOW_STAGE_TARDINESS, /* the least tardiness, whatever moves, with restarts from an elite */
  TOW_STAGE_WINDOWS,   /* improving one solution for one objective, a window of time at a time */
  TOW_STAGE_LIMITS,    /* the front, under one limit on moves after another */
} TowStage;

/* What the workers are to do in a round. All is borrowed, and stays as it is meanwhile. */
typedef struct
{
  const TowInstance *held;
  const TowInstance *free; /* the same with the tie-break, for objectives that hold nothing */
  const TowArchive *archive;
  TowStage stage;
  TowObjective objective; /* these two for serving and for windows */
  const TowPoint *start;
  gboolean near_news; /* windows only where jobs have had to move */
  int max_moved;      /* the one limit to search under; negative: all */
  gint64 work;        /* for each worker */
  gint64 work_left;   /* for each worker, in the rounds of this stage that are to come */
} TowRound;

typedef struct TowWorker TowWorker;

/* The caller frees the worker. */
TowWorker *tow_worker_new (const TowRound *round, TowRandom random);
void tow_worker_free (TowWorker *self);

void tow_worker_run (TowWorker *self, const TowRound *round);

/* After a round of windows, what it has made of the start. Borrowed until the next round. */
const TowPoint *tow_worker_get_incumbent (const TowWorker *self);

/* Adds what it has found to the archive, and its count of moves weighed to `evaluations`. Returns
 * the work done since the last report. */
gint64 tow_worker_report (TowWorker *self, TowArchive *archive, gint64 *evaluations);
