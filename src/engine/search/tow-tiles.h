/* A large schedule is improved tile by tile: a few tankers over a stretch of time. Between tiles
 * stands a job that may start sooner but never later, so they can be searched at the same time and
 * always fit together again. */
#pragma once

#include "engine/search/tow-walker.h"

typedef struct
{
  TowGoal goal;
  int size;          /* tasks in a tile */
  int most;          /* tiles in this round; the costliest are likeliest */
  gint64 work;       /* for each */
  int threads;
  gint64 evaluations; /* grows by the changes weighed */
} TowTiling;

/* One round on the draft. Returns the work done. */
gint64 tow_tiles_improve (TowDraft *draft, TowTiling *tiling, TowRandom *random);
