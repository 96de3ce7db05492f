/* The best solution for one objective, which takes in what is good in any other. */
#pragma once

#include "engine/evaluation/tow-archive.h"
#include "engine/operators/tow-operators.h"

typedef struct
{
  TowPoint point;
  TowLocalSearch *search; /* holds the point's solution, and the objective */
  TowSolution *other;
  TowArchive *archive;
} TowIncumbent;

/* Borrows the archive and the options. The caller frees the incumbent. */
TowIncumbent *tow_incumbent_new (TowArchive *archive, const TowOptions *options);
void tow_incumbent_free (TowIncumbent *self);

/* Goes to a valid encoding, or to the archive's best for the objective if that is better. */
void tow_incumbent_start (TowIncumbent *self, const int *encoding, const TowObjective *objective);
/* Becomes the better of itself and a valid encoding, crossed with the other, and offers that to the
 * archive. */
void tow_incumbent_absorb (TowIncumbent *self, const int *encoding);

static inline gint64
tow_incumbent_get_work (const TowIncumbent *self)
{
  return self->search->solution->work + self->other->work;
}
