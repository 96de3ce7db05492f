/* The trade-off chart: jobs moved (across) against weighted tardiness (up). */
#pragma once

#include "chart/tow-canvas.h"
#include "engine/schedule/tow-result.h"

/* All is borrowed, and any of it may be NULL. */
typedef struct
{
  const GPtrArray *front;       /* TowResults by rising `moved`, joined by a line */
  const GPtrArray *methods;     /* TowResults, marked with their method's name */
  const TowResult *recommended; /* named as such; it may be one of the others */
  const TowResult *ringed[2];   /* those on show */
  const TowResult *hovered;
} TowTradeoff;

/* A schedule that serves less than the best is a cross, named with what it leaves unserved. The
 * caller paints the background and the title. */
void tow_tradeoff_draw (const TowTradeoff *self, TowCanvas *canvas, TowRect bounds);

/* The result whose mark is at a point, or NULL; borrowed. */
const TowResult *tow_tradeoff_hit (const TowTradeoff *self, TowCanvas *canvas, TowRect bounds,
                                   double x, double y);
