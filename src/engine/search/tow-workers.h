/* The heuristic search as a whole: workers that run in rounds on all cores, and then share what
 * they have found. */
#pragma once

#include "engine/evaluation/tow-archive.h"

typedef struct TowWorkers TowWorkers;

/* They aim at the archive's objective or, if that has no price for a move, at the whole front.
 * Borrows the options, the TowMixes, which may
 * change between rounds, and the archive, which must not be empty while they run. The caller frees
 * the workers. */
TowWorkers *tow_workers_new (TowArchive *archive, const GPtrArray *mixes,
                             const TowOptions *options);
void tow_workers_free (TowWorkers *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowWorkers, tow_workers_free)

/* Runs one round, `progress` of the way through a budget of work, and returns its own. */
gint64 tow_workers_run (TowWorkers *self, double budget, double progress);

/* Wins back the old slots that the best solution gave up for less than the price, also where the
 * search was cut short. */
void tow_workers_polish (TowWorkers *self);
