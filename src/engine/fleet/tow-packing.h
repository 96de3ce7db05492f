/* Fitting the jobs onto some of the tankers, by ruin and recreate with strings of jobs (Christiaens
 * and Vanden Berghe 2020). Now and then a tanker that flies is exchanged for one that does not. */
#pragma once

#include "engine/evaluation/tow-roster.h"

typedef struct TowPacking TowPacking;

/* Whether a machine flies whatever is chosen: it has a job that has started, or is fixed. */
gboolean tow_machine_is_committed (const TowInstance *instance, int machine);

/* Begins as a copy of a valid roster, whose used machines fly. Borrows its instance and the
 * options. The caller frees the packing, or the copy. */
TowPacking *tow_packing_new (const TowRoster *roster, const TowOptions *options);
TowPacking *tow_packing_copy (const TowPacking *self, guint64 stream);
void tow_packing_free (TowPacking *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowPacking, tow_packing_free)

/* Borrowed, and always valid. */
const TowRoster *tow_packing_get_roster (const TowPacking *self);
TowScore tow_packing_get_score (const TowPacking *self);
/* How many machines have a job, or are committed. */
int tow_packing_count_used (const TowPacking *self);

/* Lets just these machines fly, the committed ones among them. The others' jobs become unserved. */
void tow_packing_set_flying (TowPacking *self, const guint8 *flies);
/* Grounds the machines without jobs, and the one that has least to do. FALSE if none can go. */
gboolean tow_packing_drop_one (TowPacking *self);
/* Lets those machines fly too that promise most against lateness, until so many do. */
void tow_packing_grow (TowPacking *self, int n);

/* Searches until it serves as much as `target`, and returns whether it does. It takes its work from
 * `*budget`, and gives up when that is spent or it is cancelled. */
gboolean tow_packing_serve (TowPacking *self, const TowScore *target, double *budget);
/* Lowers the tardiness, and serves no less: in one round of so much work, and then in more with
 * other tankers until `budget` is spent too. */
void tow_packing_improve (TowPacking *self, double round, double budget);
