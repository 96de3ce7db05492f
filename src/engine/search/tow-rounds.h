/* The heuristic search as a whole: rounds of work on all cores, and which stage each belongs to. */
#pragma once

#include "engine/search/tow-archive.h"

/* Past this many jobs the budget is short, and better spent on depth than on variety. */
#define TOW_MOST_FOR_SMALL 100

typedef struct TowRounds TowRounds;

/* `budget` is the work that there will be in all. Borrows the archive, which must not be empty, and
 * the step. The caller frees the rounds. */
TowRounds *tow_rounds_new (TowArchive *archive, const TowStep *step, double budget);
void tow_rounds_free (TowRounds *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowRounds, tow_rounds_free)

/* Each runs one round, `progress` of the way through the budget, and returns its work. The first
 * aims at the least cost for a price of a move. The second aims at the whole front, so that what it
 * does is the same under every limit on moves; only with `max_moved` not negative is it not. */
gint64 tow_rounds_run_priced (TowRounds *self, double price, double progress);
gint64 tow_rounds_run_front (TowRounds *self, int max_moved, double progress);

/* Wins back the old slots that a solution gave up for less than the price, also where the search
 * was cut short. */
void tow_rounds_polish (TowRounds *self, const TowPoint *point, double price);
