/* The key to a Gantt chart. It names only what the charts show. */
#pragma once

#include "chart/gantt/tow-coloring.h"
#include "chart/tow-canvas.h"
#include "engine/schedule/tow-result.h"

/* A set of entries; join those of several results with `|`. */
typedef guint TowLegend;

TowLegend tow_legend_collect (const TowResult *result);
/* For a chart whose `shows_fuel` has been set. */
TowLegend tow_legend_with_fuel (TowLegend legend, gboolean shown);
TowLegend tow_legend_with_overlays (TowLegend legend, gboolean slack, gboolean imminent);

/* Without what only the rows of tankers show. */
TowLegend tow_legend_for_flights (TowLegend legend);

/* Measures the legend of a chart with that colouring, wrapped to the width of `area`, and with
 * `draw` draws it from there. */
TowRect tow_legend_flow (TowLegend legend, const TowColoring *coloring, TowCanvas *canvas,
                         TowRect area, gboolean draw);
/* These two are for a chart that is coloured by state. The size that it takes when wrapped to
 * `max_width`; x and y are 0. */
TowRect tow_legend_measure (TowLegend legend, TowCanvas *canvas, double max_width);
/* From the top left corner `x`, `y`. */
void tow_legend_draw (TowLegend legend, TowCanvas *canvas, double x, double y, double max_width);
