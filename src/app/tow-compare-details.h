/* Under the two charts: the trade-off, and one side's changes with their reasons.
 *
 * Signal "picked" (int side): the planner chose a job, so that side's chart should show it. */
#pragma once

#include "app/tow-selection.h"
#include "model/tow-comparison.h"
#include <gtk/gtk.h>

#define TOW_TYPE_COMPARE_DETAILS (tow_compare_details_get_type ())
G_DECLARE_FINAL_TYPE (TowCompareDetails, tow_compare_details, TOW, COMPARE_DETAILS, GtkBox)

/* Once; keeps a reference. */
void tow_compare_details_connect (TowCompareDetails *self, TowSelection *selection);
/* After the comparison has changed. Keeps a reference; it may be NULL. */
void tow_compare_details_show (TowCompareDetails *self, TowComparison *comparison);
