/* Two charts on one time axis, the trade-off, and the changes. One page has two repairs, and the
 * other the plan as it stands beside the best repair. It works only while it is shown.
 *
 * Signals:
 *   "accepted" (TowResult): a repair, or another plan as it stands
 *   "stepped" (no arguments): what it can undo or redo may differ */
#pragma once

#include "app/compare/tow-compare-side.h"
#include "app/widgets/tow-document-view.h"

#define TOW_TYPE_COMPARE_VIEW (tow_compare_view_get_type ())
G_DECLARE_FINAL_TYPE (TowCompareView, tow_compare_view, TOW, COMPARE_VIEW, TowDocumentView)

/* Partial repair beside regeneration for the next disruptions, whatever was last chosen. */
void tow_compare_view_show_pair (TowCompareView *self);
/* The page and the methods last chosen, on the disruptions known by `until` (see TowScope), or on
 * the next. */
void tow_compare_view_repair (TowCompareView *self, TowTime until);
void tow_compare_view_repair_next (TowCompareView *self);
/* The schedule as it stands beside the optimiser's. */
void tow_compare_view_optimize (TowCompareView *self);
/* Works the open comparison out again, from this minute on. */
void tow_compare_view_catch_up (TowCompareView *self);
/* Results of another problem, such as a study's, until the view is left. They cannot be accepted,
 * but for two named plans as they stand. It keeps both references. `policies` is NULL, or a name
 * for each side. */
void tow_compare_view_suppose (TowCompareView *self, const TowResult *left, const TowResult *right,
                               const char *const *policies);

/* Opens its search. FALSE if it is not shown, or has nothing to search in. */
gboolean tow_compare_view_find (TowCompareView *self);

/* Borrowed. The comparison is NULL when there is nothing to compare. */
TowComparison *tow_compare_view_get_comparison (TowCompareView *self);
TowGanttView *tow_compare_view_get_chart (TowCompareView *self, int side);
