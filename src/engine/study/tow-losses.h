/* What if one tanker is lost? The recommended repair for each in turn. */
#pragma once

#include "engine/study/tow-remedies.h"

typedef struct
{
  int tanker;
  TowTime at;
  TowResult *result; /* with reasons; its `before` has the outage as its only pending news */
  TowRemedy spare;   /* see tow_losses_dup_covered(); its members are NULL without one */
} TowLoss;

/* A TowLoss for each tanker that flies, the worst first. Each is lost for good at `at` or, if that
 * is TOW_NEVER, just as its first waiting job would start; never before now. Pending news is left
 * out, and the crews are taken to know the plan, also in a draft. `options` may be NULL. The caller
 * owns the array, which owns the results, and is NULL if cancelled. */
GArray *tow_losses_dup (const TowProblem *problem, TowTime at, const TowOptions *options);
/* The same with the spare, or the spares, that would serve most of what each leaves unserved. */
GArray *tow_losses_dup_covered (const TowProblem *problem, TowTime at, const TowOptions *options);
