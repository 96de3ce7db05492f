/* One side of the Compare view: a choice of method, its figures and its chart.
 *
 * Signals, without arguments: "method-chosen", after the planner chose one; "accepted". */
#pragma once

#include "app/gantt/tow-gantt-view.h"
#include "model/compare/tow-comparison.h"

#define TOW_TYPE_COMPARE_SIDE (tow_compare_side_get_type ())
G_DECLARE_FINAL_TYPE (TowCompareSide, tow_compare_side, TOW, COMPARE_SIDE, GtkBox)

/* Call it once. It keeps a reference to the viewport and to the selection. */
void tow_compare_side_connect (TowCompareSide *self, int side, TowViewport *viewport,
                               TowSelection *selection);

/* Follows its side from now on. Keeps a reference; `comparison` may be NULL. */
void tow_compare_side_set_comparison (TowCompareSide *self, TowComparison *comparison);

/* In a wide side the figures share a line with the buttons. */
void tow_compare_side_set_wide (TowCompareSide *self, gboolean wide);
/* In a compact side they take one line. */
void tow_compare_side_set_compact (TowCompareSide *self, gboolean compact);

/* Borrowed. */
TowGanttView *tow_compare_side_get_chart (TowCompareSide *self);
