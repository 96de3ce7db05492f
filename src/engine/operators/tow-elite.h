/* A few good solutions that differ from each other, to be crossed for fresh starts: the population
 * of a memetic algorithm, with order crossover (Davis 1985) on every row. */
#pragma once

#include "engine/evaluation/tow-archive.h"
#include "engine/util/tow-random.h"

typedef struct TowElite TowElite;

/* Borrows the archive, for its instance and its order of points. The caller frees the elite. */
TowElite *tow_elite_new (const TowArchive *archive);
void tow_elite_free (TowElite *self);

/* Copies the point if it beats the member that it resembles, or else the worst. */
void tow_elite_offer (TowElite *self, const TowPoint *point);

/* A stretch of one member's rows, with the other jobs as a second member has them; it may break
 * rules. Borrowed until the next call; NULL while there are too few members. */
const int *tow_elite_cross (TowElite *self, TowRandom *random);
