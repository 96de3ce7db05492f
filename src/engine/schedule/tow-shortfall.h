/* The least that would serve a job without a slot, with every other job left as it is. */
#pragma once

#include "engine/problem/tow-rules.h"
#include "engine/schedule/tow-result.h"

/* Fills in the entries of `reasons`, which has one for each job, of the unserved jobs. */
void tow_shortfalls_find (const TowResult *result, const TowRules *rules, TowReason *reasons);
