/* The shapes of a Gantt chart, drawn alike in the chart and in its legend. */
#pragma once

#include "chart/tow-canvas.h"

/* The middle of line 0 or 1 of the text in a bar. In a low bar they are the same. */
double tow_symbol_line (const TowCanvas *canvas, TowRect rect, int line);

/* A moved bar has a chevron at the end of line 1, and a new one a plus, where they fit. Returns the
 * width that this takes. */
double tow_symbol_bar (TowCanvas *canvas, TowRect rect, TowLook look);
/* In the current colour, as much of it as fits. `taken` is the width of the symbols at its end. */
void tow_symbol_name (TowCanvas *canvas, const char *name, TowRect rect, double taken);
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
