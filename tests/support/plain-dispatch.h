/* Dispatch as the paper writes it: the oracle of the tests, and the baseline of the benchmark. */
#pragma once

#include "engine/problem/tow-problem.h"

/* Slots, by job, for a problem without rules or a schedule. The caller owns them. */
TowSlot *plain_dispatch (const TowProblem *problem);
