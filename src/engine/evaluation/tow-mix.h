/* What a relaxation would do: for each machine a few rows, with shares that add up to 1. The bounds
 * make it, and the heuristic search draws schedules from it. */
#pragma once

#include "engine/evaluation/tow-solution.h"
#include "engine/util/tow-random.h"

typedef struct TowMix TowMix;

/* Borrows the instance. The caller frees the mix. */
TowMix *tow_mix_new (const TowInstance *instance);
void tow_mix_free (TowMix *self);

/* Copies a row, whose jobs are as in an encoding and may repeat. The machine after the last has
 * those that stay unserved. */
void tow_mix_add (TowMix *self, int machine, double share, const int *jobs, int n);

/* Fills in an encoding with a row for each machine, the likelier the larger its share and the fewer
 * of its jobs are taken. No job stands twice, but some may be missing, even fixed ones, and rules
 * may be broken. Sets `left_out` for the jobs that are meant to stay unserved. */
void tow_mix_draw (const TowMix *self, TowRandom *random, int *encoding, guint8 *left_out);
