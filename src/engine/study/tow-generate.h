/* Seeded scenarios and disruptions. */
#pragma once

#include "engine/problem/tow-disruption.h"
#include "engine/util/tow-random.h"

/* The kinds that can be drawn come first, by version. Later ones are not, so that a seed gives the
 * same scenario in every release. */
#define TOW_N_VERSION_1_DISRUPTIONS TOW_DISRUPTION_SPARE
#define TOW_N_DRAWN_DISRUPTIONS (TOW_DISRUPTION_OFFLOAD + 1)
#define TOW_ALL_DISRUPTIONS ((1U << TOW_N_DRAWN_DISRUPTIONS) - 1)
#define TOW_VERSION_1_DISRUPTIONS ((1U << TOW_N_VERSION_1_DISRUPTIONS) - 1)
/* Arrival, departure, release and priority. */
#define TOW_PAPER_DISRUPTIONS ((1U << TOW_DISRUPTION_DUE) - 1)

typedef struct
{
  int jobs;
  int tankers;
  int disruptions;
  guint kinds; /* a bit for each TowDisruptionKind; 0: the paper's, or all that the rules know */
  guint64 seed;
  double load;    /* the work offered, as a share of what the tankers can do */
  gboolean rules; /* systems, setups, deadlines, time on station, outages, fuel and pins */
  TowDispatchRule rule;
  gboolean flights; /* the rules, and all of version 2 */
} TowRecipe;

#define TOW_RECIPE_INIT                                                                            \
  {                                                                                                \
    .jobs = 20, .tankers = 3, .disruptions = 1, .seed = 1, .load = 0.9                             \
  }

/* A scenario with a dispatched schedule and pending disruptions. The caller owns it. */
TowProblem *tow_generate (const TowRecipe *recipe);

/* Appends `n` TowDisruptions to `news`, in order of time, of the kinds whose bits are set. They are
 * for a problem with a schedule and none pending, and their sizes follow its own jobs. Where a kind
 * has no job left to happen to, an arrival takes its place. */
void tow_generate_disruptions (const TowProblem *problem, int n, guint kinds, TowRandom *random,
                               GArray *news);
