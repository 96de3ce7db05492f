/* What the planner can ask to see with a Gantt chart: slack on its bars, and demand under it. */
#pragma once

#include "chart/gantt/tow-gantt.h"

/* Below these, a job's slack is shaded dark or light. */
#define TOW_LITTLE_SLACK (3 * TOW_MINUTE)
#define TOW_SOME_SLACK (10 * TOW_MINUTE)

/* Darkens the bar of a waiting job, before its name is drawn, if the layout has slack. */
void tow_gantt_shade_slack (const TowGanttLayout *layout, TowCanvas *canvas, int job, TowRect rect);
/* The minutes under each bar that has room for them. The layout must have slack. */
void tow_gantt_draw_slack (const TowGanttLayout *layout, TowCanvas *canvas);
/* Whole bars, for the legend. */
void tow_symbol_little_slack (TowCanvas *canvas, TowRect rect);
void tow_symbol_some_slack (TowCanvas *canvas, TowRect rect);

/* A strip for each of the TowDemands, on the layout's time axis and on one scale, from the top of
 * the canvas down to `height`. */
void tow_gantt_draw_demand (const TowGanttLayout *layout, TowCanvas *canvas, const GArray *demands,
                            double height);
