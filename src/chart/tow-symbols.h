/* The shapes of a Gantt chart, drawn alike in the chart and in its legend. */
#pragma once

#include "chart/tow-canvas.h"

/* A moved bar has a chevron at its end, and a new one a plus, where they fit. Returns the width
 * that this takes. */
double tow_symbol_bar (TowCanvas *canvas, TowRect rect, TowLook look);
/* The foot of a bar past its due date. */
void tow_symbol_late (TowCanvas *canvas, TowRect rect);
void tow_symbol_ghost (TowCanvas *canvas, TowRect rect);
/* `rect` is as tall as a bar. */
void tow_symbol_setup (TowCanvas *canvas, TowRect rect);
void tow_symbol_outage (TowCanvas *canvas, TowRect rect);
void tow_symbol_off_station (TowCanvas *canvas, TowRect rect);
void tow_symbol_invalid (TowCanvas *canvas, TowRect rect);
/* Around a point, in the current colour. */
void tow_symbol_pin (TowCanvas *canvas, double x, double y);
