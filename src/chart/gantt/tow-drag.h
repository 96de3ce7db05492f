/* Jobs in the planner's hand on a Gantt chart: where they snap to, and what a drop would do. */
#pragma once

#include "chart/gantt/tow-gantt.h"

typedef struct TowDrag TowDrag;

/* Picks up waiting jobs; the first is the one that is held. The chart, whose rows must be tankers,
 * must outlive the drag, which the caller owns. */
TowDrag *tow_drag_new (const TowGantt *gantt, const int *jobs, int n_jobs);
void tow_drag_free (TowDrag *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowDrag, tow_drag_free)

/* With `snap` the job goes to a neighbour, its ready time or now if one is near, else to the grid.
 * The layout's scale says what is near, and how fine the grid is. */
void tow_drag_move (TowDrag *self, const TowGanttLayout *layout, int row, TowTime start,
                    gboolean snap);
void tow_drag_resize (TowDrag *self, const TowGanttLayout *layout, TowTime end, gboolean snap);

/* For the keyboard: to the next place that it would snap to, later (1) or earlier (-1). */
void tow_drag_step (TowDrag *self, const TowGanttLayout *layout, int direction, gboolean resize);
void tow_drag_step_row (TowDrag *self, int direction);

/* Where the held job is. */
int tow_drag_get_row (const TowDrag *self);
TowRange tow_drag_get_range (const TowDrag *self);

/* The caller owns all of these. The refusal is NULL if the drop is allowed. The problem is NULL if
 * it is not, or would change nothing. */
char *tow_drag_dup_refusal (const TowDrag *self);
TowProblem *tow_drag_dup_problem (const TowDrag *self);
/* The place, and its cost or the refusal. */
char *tow_drag_dup_summary (const TowDrag *self);
/* The name of the undo step; static. */
const char *tow_drag_get_label (const TowDrag *self);

/* Dims the tankers that cannot take the job, which stay the same while it moves. */
void tow_drag_draw_barred (const TowDrag *self, const TowGanttLayout *layout, TowCanvas *canvas);
void tow_drag_draw (const TowDrag *self, const TowGanttLayout *layout, TowCanvas *canvas);

/* The nearest time on the grid or, without `snap`, about the nearest pixel. */
TowTime tow_drag_round (const TowGanttLayout *layout, TowTime time, gboolean snap);
