/* Names for the points of a plot, which keep clear of each other and of the marks. */
#pragma once

#include "chart/tow-canvas.h"

typedef struct
{
  TowRect area;
  GArray *taken; /* TowRect: marks, lines and names */
  GArray *names; /* TowRect: no line may cross these */
  GArray *stems; /* TowRect: above the points that still wait for their names */
} TowCallouts;

/* The names stay within `area`. The caller clears it. */
TowCallouts tow_callouts_make (TowRect area);
void tow_callouts_clear (TowCallouts *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TowCallouts, tow_callouts_clear)

/* Keeps names this far from a point. */
void tow_callouts_reserve (TowCallouts *self, double x, double y, double radius);
/* Keeps the way up from a point open, if that can be, until it has its name. */
void tow_callouts_expect (TowCallouts *self, double x, double y);
/* In the current colour, at the nearest free place: beside the point, or else at the end of a line
 * from it. Draws nothing and returns FALSE if there is none. */
gboolean tow_callouts_draw (TowCallouts *self, TowCanvas *canvas, const char *text, double x,
                            double y);
