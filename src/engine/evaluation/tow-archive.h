/* The Pareto archive: the best solution found for each number of moved jobs, where it beats all
 * with fewer. Beside it, the best answer for one objective. */
#pragma once

#include "engine/evaluation/tow-solution.h"

typedef struct
{
  TowScore score;
  int *encoding;
} TowPoint;

typedef struct
{
  const TowInstance *instance;
  TowPoint *points; /* by rising `moved`, each better than the one before */
  int n;
  int capacity; /* when full, it drops the point that says least */
  TowObjective objective;
  TowObjective unmoved; /* the same without a price or a limit on moves, which orders the points */
  TowPoint answer;      /* the best for that; it has no bearing on the points */
  guint version;        /* grows with every change */
} TowArchive;

/* Borrows the instance. The caller frees the archive. */
TowArchive *tow_archive_new (const TowInstance *instance, const TowObjective *objective);
void tow_archive_free (TowArchive *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowArchive, tow_archive_free)

/* The best point that moves at most so many jobs, or NULL. Borrowed until the next change. */
const TowPoint *tow_archive_find (const TowArchive *self, double max_moved);
/* The best point for any objective. The archive must not be empty. Borrowed likewise. */
const TowPoint *tow_archive_pick (const TowArchive *self, const TowObjective *objective);
/* The index of the first point that serves as much as the last. The archive must not be empty. */
int tow_archive_first_serving (const TowArchive *self);

/* The point that is best whatever moves. The archive must not be empty. */
static inline const TowPoint *
tow_archive_last (const TowArchive *self)
{
  return &self->points[self->n - 1];
}

/* These copy what they keep. A solution that breaks a rule is passed over. */
void tow_archive_offer (TowArchive *self, const TowSolution *solution, const TowScore *score);
void tow_archive_offer_encoding (TowArchive *self, const int *encoding);
void tow_archive_merge (TowArchive *self, const TowArchive *other);
/* The same without its answer, so that the outcome does not depend on its objective. */
void tow_archive_merge_points (TowArchive *self, const TowArchive *other);
