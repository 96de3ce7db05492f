/* A remedy is found in two runs. The first is given plenty, and shows how much is used. The news is
 * trimmed to that, and the second, which starts from the first's schedule, gives the result. */
#pragma once

#include "engine/study/tow-remedies.h"

typedef struct
{
  const TowRemedyQuestion *question;
  const TowProblem *problem; /* as the repair leaves it */
  GArray *unserved;          /* int: the jobs that can still be helped */
  GPtrArray *closures;       /* TowDisruption: all that are known */
  TowTime lead;              /* how long a spare that is not on offer needs to come */
} TowPlight;

/* These add lists of generous news (GArray of TowDisruption) to try, the likeliest first. `taken`
 * has the spares that `outcome` already counts on. */
void tow_plight_offer_stays (const TowPlight *self, GPtrArray *offers);
void tow_plight_offer_moves (const TowPlight *self, GPtrArray *offers);
void tow_plight_offer_spares (const TowPlight *self, const GArray *taken, const TowResult *outcome,
                              GPtrArray *offers);
void tow_plight_offer_fuel (const TowPlight *self, GPtrArray *offers);
void tow_plight_offer_deadlines (const TowPlight *self, GPtrArray *offers);

/* As much of the news as the schedule that it gave needs; fuel becomes cuts. NULL if it needs none,
 * or more than may be cut. The caller owns the array. */
GArray *tow_plight_dup_trimmed (const TowPlight *self, const GArray *news,
                                const TowResult *outcome);
