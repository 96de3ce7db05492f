/* A strip under a chart, on its time axis: the receivers that want a tanker, against the tankers.
 */
#pragma once

#include "app/gantt/tow-gantt-view.h"

#define TOW_TYPE_DEMAND_VIEW (tow_demand_view_get_type ())
G_DECLARE_FINAL_TYPE (TowDemandView, tow_demand_view, TOW, DEMAND_VIEW, GtkWidget)

/* Once. The chart is borrowed, and has the same parent. */
void tow_demand_view_connect (TowDemandView *self, TowGanttView *chart, TowViewport *viewport);
/* After every change; keeps a reference. */
void tow_demand_view_show (TowDemandView *self, const TowProblem *problem);
