/* The shapes of a Gantt chart, drawn alike in the chart and in its legend. */
#pragma once

#include "chart/tow-canvas.h"

/* In em: the lowest bar that has two lines of text. */
#define TOW_TWO_LINES 1.95

/* The middle of line 0 or 1 of the text in a bar. In a low bar they are the same. */
double tow_symbol_line (const TowCanvas *canvas, TowRect rect, int line);

/* The width that a glyph or a pin takes at the end of a bar. */
double tow_symbol_measure (const TowCanvas *canvas);

void tow_symbol_bar (TowCanvas *canvas, TowRect rect, TowLook look);
/* A chevron for a moved bar and a plus for a new one, at the end of line 1, where they fit. */
void tow_symbol_glyph (TowCanvas *canvas, TowRect rect, TowLook look);
/* In the current colour, as much of it as fits. `taken` is the width of the symbols at its end. */
void tow_symbol_name (TowCanvas *canvas, const char *name, TowRect rect, double taken);
/* Whether that would be all of it. */
gboolean tow_symbol_name_fits (TowCanvas *canvas, const char *name, TowRect rect, double taken);
/* A name that stands before or `after` its bar and points at it, and the width that it takes. */
void tow_symbol_tag (TowCanvas *canvas, const char *name, TowRect bar, TowLook look,
                     gboolean after);
double tow_symbol_measure_tag (TowCanvas *canvas, const char *name);
/* The foot of a bar past its due date. */
void tow_symbol_late (TowCanvas *canvas, TowRect rect);
void tow_symbol_old_slot (TowCanvas *canvas, TowRect rect);
/* `rect` is as tall as a bar. */
void tow_symbol_setup (TowCanvas *canvas, TowRect rect);
void tow_symbol_outage (TowCanvas *canvas, TowRect rect);
void tow_symbol_off_station (TowCanvas *canvas, TowRect rect);
void tow_symbol_freeze (TowCanvas *canvas, TowRect rect);
/* Fills the current path as the fuel on board; and a sample of that. */
void tow_symbol_fill_fuel (TowCanvas *canvas);
void tow_symbol_fuel (TowCanvas *canvas, TowRect rect);
/* A sample of the line at a pending disruption. */
void tow_symbol_pending (TowCanvas *canvas, TowRect rect);
/* A cap on a bar that is about to start. */
void tow_symbol_imminent (TowCanvas *canvas, TowRect rect);
void tow_symbol_invalid (TowCanvas *canvas, TowRect rect);
/* Around a point, in the current colour. */
void tow_symbol_pin (TowCanvas *canvas, double x, double y);
