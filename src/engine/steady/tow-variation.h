/* The random changes that steadying tries: of a start, a place, a tanker, or two tankers' ends. */
#pragma once

#include "engine/evaluation/tow-roster.h"
#include "engine/util/tow-random.h"

/* New routes for one or two machines. Their starts are wishes, which timing may delay. */
typedef struct
{
  int n;
  int machines[2];
  TowRoute routes[2];
} TowVariation;

/* Fills in a change that concerns a served job, or returns FALSE. With `goes_back`, jobs that have
 * been pushed return to their old slots where the change leaves room. The caller frees the routes'
 * stops after the last use of the variation, which begins as all zeros. */
gboolean tow_variation_draw (TowVariation *self, const TowRoster *roster, int op,
                             gboolean goes_back, TowRandom *random);
