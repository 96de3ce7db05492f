/* What the window draws over a Gantt chart while the planner points, selects and drags. */
#pragma once

#include "chart/gantt/tow-gantt.h"
#include "engine/schedule/tow-move.h"

/* Outlines the visible jobs whose flag is set; there is one for each job. */
void tow_gantt_draw_selection (const TowGanttLayout *layout, TowCanvas *canvas,
                               const guint8 *selected);

/* Puts a cap on the jobs that start in the next quarter hour. */
void tow_gantt_draw_imminent (const TowGanttLayout *layout, TowCanvas *canvas);
/* Under a row: a job's time from ready to due, and its deadline. */
void tow_gantt_draw_window (const TowGanttLayout *layout, TowCanvas *canvas, int index, int row);

/* Before and after `range`: the job's way to the track of that row's tanker, and back. */
void tow_gantt_draw_transit (const TowGanttLayout *layout, TowCanvas *canvas, int job, int row,
                             TowRange range);

/* Outlines the other refuellings of the job's flight. */
void tow_gantt_draw_flight (const TowGanttLayout *layout, TowCanvas *canvas, int job);

/* Lights a job, with an arrow from where it was. */
void tow_gantt_draw_highlight (const TowGanttLayout *layout, TowCanvas *canvas, int job);

/* Dims a tanker that cannot take the dragged job, and says why. */
void tow_gantt_draw_barred (const TowGanttLayout *layout, TowCanvas *canvas, int tanker,
                            const char *reason);

/* The dragged and the pushed jobs (TowPlacement) where they would land. */
void tow_gantt_draw_placements (const TowGanttLayout *layout, TowCanvas *canvas,
                                const GArray *placements, gboolean refused);

/* An upright line, for a snap or for `now` while it is dragged. */
void tow_gantt_draw_guide (const TowGanttLayout *layout, TowCanvas *canvas, TowTime time);

void tow_gantt_draw_band (const TowGanttLayout *layout, TowCanvas *canvas, TowRect band);

/* Two lines in a box beside `anchor`, inside the chart. `detail` may be NULL. */
void tow_gantt_draw_callout (const TowGanttLayout *layout, TowCanvas *canvas, TowRect anchor,
                             const char *title, const char *detail, gboolean refused);
