/* A chart in an image whose pixels a test can read. */
#pragma once

#include "chart/gantt/tow-gantt.h"

typedef struct
{
  cairo_surface_t *surface;
  TowCanvas *canvas;
  TowGantt *gantt;
  GPtrArray *texts;      /* NULL until picture_listen() */
  TowGanttLayout layout; /* all of the chart, at first */
} Picture;

/* As on a screen, 1000 by 400. The caller clears it. */
Picture picture_make (const TowResult *result);
/* Of the schedule as it stands; `keys` is as for scenario_parse(). */
Picture picture_parse (const char *keys);
void picture_clear (Picture *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Picture, picture_clear)

void picture_draw (Picture *self);
TowColor picture_read (const Picture *self, double x, double y);

/* From now on it draws as on paper, and notes each text; and whether that one was among them. */
void picture_listen (Picture *self);
gboolean picture_says (const Picture *self, const char *text);
