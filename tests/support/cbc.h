/* Solving the exported integer programme with CBC, as an independent check of the optimiser. */
#pragma once

#include "engine/methods/tow-methods.h"

typedef enum
{
  CBC_OPTIMAL,
  CBC_INFEASIBLE,
  CBC_TIMED_OUT,
} CbcStatus;

/* `max_moved` is negative for no limit. If optimal, `found` has the unserved, weighted tardiness
 * and moved. Aborts if `cbc` is not installed or the model is refused. */
CbcStatus cbc_solve (const TowProblem *problem, int max_moved, double call_price, double seconds,
                     TowMeasures *found);
