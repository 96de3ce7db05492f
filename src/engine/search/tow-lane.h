/* One of the independent lines of search over a whole instance. Lanes only meet between rounds, so
 * the outcome does not depend on which thread runs which. */
#pragma once

#include "engine/search/tow-walker.h"

/* What the lanes are to do in a round. All is borrowed, and stays as it is meanwhile. */
typedef struct
{
  const TowInstance *held;
  const TowInstance *free; /* the same, with the leaning */
  const TowArchive *archive;
  gboolean whole_front;
  gint64 work;      /* for each lane */
  gint64 work_left; /* for each lane, in the rounds of this kind that are to come */
} TowRound;

typedef struct TowLane TowLane;

/* The caller frees the lane. */
TowLane *tow_lane_new (const TowRound *round, TowRandom random);
void tow_lane_free (TowLane *self);

/* Searches for the least tardiness, whatever moves. */
void tow_lane_run_free (TowLane *self, const TowRound *round);
/* Searches under one limit on moves after another. */
void tow_lane_run_held (TowLane *self, const TowRound *round);

/* Adds what it has found to the archive, and its count of changes weighed to `evaluations`. Returns
 * the work done since the last report. */
gint64 tow_lane_report (TowLane *self, TowArchive *archive, gint64 *evaluations);
