/* Branch and bound on the relaxation, for one goal. It works in batches of nodes that do not depend
 * on each other, so the outcome is the same on any number of threads. */
#pragma once

#include "engine/bounds/tow-model.h"
#include "engine/evaluation/tow-archive.h"

typedef struct TowTree TowTree;

/* Will look for a schedule whose objective is at most `cutoff`. Borrows the step and the instance.
 * The caller frees the tree. */
TowTree *tow_tree_new (const TowStep *step, const TowInstance *instance, const TowObjective *goal,
                       double cutoff);
void tow_tree_free (TowTree *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowTree, tow_tree_free)

/* Runs a batch, with a cutoff that is no higher than before, and adds what it finds to the archive.
 * The TowMix of each node that is not closed goes to `mixes`. Returns its work, which is 0 if it
 * can do no more. */
gint64 tow_tree_run (TowTree *self, double cutoff, TowArchive *archive, GPtrArray *mixes);

/* No schedule within the cutoff that has not been found has a lower objective. Above the cutoff
 * once there is none. */
double tow_tree_get_bound (const TowTree *self);
