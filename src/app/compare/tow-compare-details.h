/* Under the two charts: the trade-off, and one repair's changes with their reasons.
 *
 * Signals:
 *   "picked" (int side): the planner chose a job, so that side's chart should show it
 *   "advice-chosen" (no arguments): the planner chose the trade-off's recommended point */
#pragma once

#include "app/state/tow-selection.h"
#include "model/compare/tow-comparison.h"
#include "model/scenario/tow-scenario.h"
#include <gtk/gtk.h>

#define TOW_TYPE_COMPARE_DETAILS (tow_compare_details_get_type ())
G_DECLARE_FINAL_TYPE (TowCompareDetails, tow_compare_details, TOW, COMPARE_DETAILS, GtkBox)

/* Call it once. It keeps a reference to the selection. */
void tow_compare_details_connect (TowCompareDetails *self, TowSelection *selection);
/* Follows it from now on. Keeps a reference; it may be NULL. The scenario is the open one, against
 * which another plan's differences are listed. */
void tow_compare_details_set_comparison (TowCompareDetails *self, TowComparison *comparison,
                                         TowScenario *scenario);
/* In a compact window the trade-off opens only on request. */
void tow_compare_details_set_compact (TowCompareDetails *self, gboolean compact);
/* Lists the changes of that side. */
void tow_compare_details_list (TowCompareDetails *self, int side);
