/* Where the names of a Gantt chart's bars go: inside a bar, else in the empty space beside, below
 * or above it, and never over another bar or name. */
#pragma once

#include "chart/gantt/tow-gantt.h"

typedef enum
{
  TOW_PLACE_NOWHERE,
  TOW_PLACE_SHORTENED, /* inside */
  TOW_PLACE_INSIDE,
  TOW_PLACE_AFTER,
  TOW_PLACE_BEFORE,
  TOW_PLACE_BELOW,
  TOW_PLACE_ABOVE,
} TowPlace;

typedef struct
{
  TowName text;
  int job; /* TOW_NONE for a closure, or a tanker's flight */
  TowRect bar;
  TowPlace place;
  TowRect rect;    /* that it takes; inside, the whole bar */
  gboolean split;  /* beside its bar, on two lines */
  double pole;     /* below or above: the x of the line to its bar, which is at one of its ends */
  gboolean covers; /* outside: it stands over the line at now, or an old slot's outline */
  double scale;    /* inside: how much it is condensed */
} TowLabel;

/* The TowLabels of the rows in view. Where bars are very many, only the changed ones have any. The
 * caller owns the array. */
GArray *tow_gantt_dup_labels (const TowGanttLayout *layout, TowCanvas *canvas);
void tow_gantt_draw_labels (const TowGanttLayout *layout, TowCanvas *canvas);
