/* The shapes of a Gantt chart, drawn alike in the chart and in its legend. */
#pragma once

#include "chart/tow-canvas.h"
#include "engine/schedule/tow-result.h"

/* The small signs at the end of a bar. Where not all have room, the first ones are drawn. */
typedef enum
{
  TOW_BADGE_EMERGENCY = 1 << 0,
  TOW_BADGE_DOUBT = 1 << 1, /* an earlier refuelling of its flight has no slot */
  TOW_BADGE_MISSED = 1 << 2,
  TOW_BADGE_PINNED = 1 << 3,
  TOW_BADGE_NEW = 1 << 4,
  TOW_BADGE_MOVED = 1 << 5,
} TowBadges;

/* The first four, and the last two. */
TowBadges tow_badges_find (const TowResult *result, int job);
TowBadges tow_badges_of_look (TowLook look);

/* A name may be drawn this much narrower. */
#define TOW_CONDENSED 0.88
/* In em: the narrowest bar in which part of a name says anything; and the room for the arrowhead or
 * the line that ties a name outside to its bar. */
#define TOW_SHORTEST_NAME 4
#define TOW_POINTER_GAP 0.42
#define TOW_POLE_GAP 0.24

/* In em: the lowest bar that has two lines of text. */
#define TOW_TWO_LINES 1.95

/* The middle of line 0 or 1 of the text in a bar. In a low bar they are the same. */
double tow_symbol_line (const TowCanvas *canvas, TowRect rect, int line);

/* Where its text begins. */
double tow_symbol_indent (const TowCanvas *canvas, TowRect rect);

/* The width that a badge takes at the end of a bar. */
double tow_symbol_measure (const TowCanvas *canvas);

void tow_symbol_bar (TowCanvas *canvas, TowRect rect, TowLook look);
/* At the end of line 1, in `ink` unless they have a colour of their own. */
void tow_symbol_badges (TowCanvas *canvas, TowRect rect, TowBadges badges, TowColor ink);
/* In the current colour, on one line or two, or else shortened if enough of it is left. `taken` is
 * the width of the badges. */
void tow_symbol_name (TowCanvas *canvas, const char *name, TowRect rect, double taken);
/* Whether that would be all of it. */
gboolean tow_symbol_name_fits (TowCanvas *canvas, const char *name, TowRect rect, double taken);
/* The width of a name on two lines; INFINITY if it has no space, or `rect` is too low. */
double tow_symbol_measure_split (TowCanvas *canvas, const char *name, TowRect rect);
/* The foot of a bar past its due date. */
void tow_symbol_late (TowCanvas *canvas, TowRect rect);
void tow_symbol_old_slot (TowCanvas *canvas, TowRect rect);
/* `rect` is as tall as a bar. */
void tow_symbol_setup (TowCanvas *canvas, TowRect rect);
void tow_symbol_outage (TowCanvas *canvas, TowRect rect);
void tow_symbol_closure (TowCanvas *canvas, TowRect rect);
/* A tanker's way to another track. */
void tow_symbol_flight (TowCanvas *canvas, TowRect rect);
/* Around what the next pending disruption is about. */
void tow_symbol_subject (TowCanvas *canvas, TowRect rect);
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
