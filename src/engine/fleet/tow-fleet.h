/* How many tankers? The best plan for each number of those on offer, the standby ones included. */
#pragma once

#include "engine/schedule/tow-options.h"

/* The `method` of its results. */
#define TOW_FLEET "fleet"

typedef struct
{
  int least;       /* the fewest found that serve as much as all do */
  int least_bound; /* no fewer can */
  /* TowResults, from `least` tankers up while more still help; at least one. In each, the tankers
   * without a job are on standby. Pending news stays pending. */
  GPtrArray *points;
} TowFleet;

/* With `only_least`, it has the first point alone. `options` may be NULL. Cancelled, it returns the
 * best so far. The caller frees the fleet. */
TowFleet *tow_fleet_find (const TowProblem *problem, gboolean only_least,
                          const TowOptions *options);
void tow_fleet_free (TowFleet *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowFleet, tow_fleet_free)

/* How many tankers have a job. */
int tow_result_count_tankers (const TowResult *self);
