/* The key to the charts beside it. */
#pragma once

#include "chart/gantt/tow-legend.h"
#include <gtk/gtk.h>

#define TOW_TYPE_LEGEND_VIEW (tow_legend_view_get_type ())
G_DECLARE_FINAL_TYPE (TowLegendView, tow_legend_view, TOW, LEGEND_VIEW, GtkWidget)

void tow_legend_view_show (TowLegendView *self, TowLegend legend);
/* Until this is called, it is for charts that are coloured by state. */
void tow_legend_view_set_coloring (TowLegendView *self, TowColoring coloring);
