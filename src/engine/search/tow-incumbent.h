/* The best solution for one objective, which takes in what is good in any other. */
#pragma once

#include "engine/search/tow-archive.h"
#include "engine/search/tow-local-search.h"

typedef struct
{
  TowPoint point;
  TowLocalSearch *search; /* holds the point's solution */
  TowSolution *other;
} TowIncumbent;

/* Borrows the instance. The caller frees the incumbent. */
TowIncumbent *tow_incumbent_new (const TowInstance *instance);
void tow_incumbent_free (TowIncumbent *self);

/* These take valid encodings, and copy them. */
void tow_incumbent_start (TowIncumbent *self, const int *encoding, const TowObjective *objective);
/* Becomes the better of the two, crossed with the other, and offers that to the archive. */
void tow_incumbent_absorb (TowIncumbent *self, const int *encoding, TowArchive *archive);

static inline gint64
tow_incumbent_get_work (const TowIncumbent *self)
{
  return self->search->solution->work + self->other->work;
}
