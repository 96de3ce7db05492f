/* Why each job of a result is where it is, read from the finished schedule beside the old one. */
#pragma once

#include "engine/problem/tow-rules.h"
#include "engine/schedule/tow-result.h"

/* A TowReason for each job of a result whose rows, measures and marks are worked out. `rules` are
 * those of its problem. The caller frees the array. */
TowReason *tow_causes_find (const TowResult *result, const TowRules *rules);

/* The files' word, such as "room"; NULL for TOW_CAUSE_NONE. Static. */
const char *tow_cause_name (TowCause cause);
