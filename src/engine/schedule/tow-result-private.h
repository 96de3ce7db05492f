/* Building a result. */
#pragma once

#include "engine/problem/tow-rules.h"
#include "engine/schedule/tow-result.h"

/* A result whose problem is an unshared copy of `before`, with nothing changed yet. The caller
 * owns it, may change it, and then calls tow_result_seal(). */
TowResult *tow_result_new (const TowProblem *before);
/* The same, going on from where another one is. */
TowResult *tow_result_copy (const TowResult *self);

/* Works out the rows, measures, violations, reasons, and the marks that follow from the slots. On
 * entry TOW_MARK_STARTED is on the jobs that never could have moved, TOW_MARK_NEW on arrivals,
 * and TOW_MARK_UNPINNED on jobs that were moved within the freeze. */
void tow_result_seal (TowResult *self, gboolean with_reasons);

/* A TowReason for each job of a result whose rows, measures and marks are worked out. `rules` are
 * those of its problem. The caller frees the array. */
TowReason *tow_causes_find (const TowResult *result, const TowRules *rules);
/* Fills in those of the unserved jobs. */
void tow_shortfalls_find (const TowResult *result, const TowRules *rules, TowReason *reasons);
