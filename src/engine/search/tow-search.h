/* The optimiser: it searches until its budget is spent, it has a proof, or it is cancelled. */
#pragma once

#include "engine/schedule/tow-step.h"

typedef struct TowSearch TowSearch;

/* Borrows the step, and uses its schedule. It knows the schedule that moves least. The caller frees
 * the search. */
TowSearch *tow_search_new (TowStep *step, const TowObjective *objective);
void tow_search_free (TowSearch *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowSearch, tow_search_free)

/* Adds a schedule to start from, with a slot for each job. The outcome is never worse. */
void tow_search_add_start (TowSearch *self, const TowSlot *slots);

/* Leaves the best schedule on the step's schedule, and tells the step what is known of it. */
void tow_search_find_best (TowSearch *self);

/* The trade-off, as TowResults by rising `moved`. The caller owns the array. */
GPtrArray *tow_search_find_front (TowSearch *self);
