/* A Gantt chart to look at, select in and edit by pointer or keyboard. It changes nothing itself.
 *
 * Signals:
 *   "edited" (TowProblem, const char *label): a copy of the result's problem after a drop
 *   "now-moved" (gint64 time)
 *   "menu" (TowHit, double x, double y) */
#pragma once

#include "app/gantt/tow-viewport.h"
#include "app/state/tow-selection.h"

typedef enum
{
  TOW_EDIT_NOTHING,
  TOW_EDIT_JOBS,
  TOW_EDIT_JOBS_AND_NOW,
} TowEditing;

#define TOW_TYPE_GANTT_VIEW (tow_gantt_view_get_type ())
G_DECLARE_FINAL_TYPE (TowGanttView, tow_gantt_view, TOW, GANTT_VIEW, GtkWidget)

/* Once, before it is shown. It is chart 0 or 1 of the viewport, and keeps both references. */
void tow_gantt_view_connect (TowGanttView *self, TowViewport *viewport, int chart,
                             TowSelection *selection);

/* Keeps a reference; `result` may be NULL. A drag in progress is cancelled. */
void tow_gantt_view_set_result (TowGanttView *self, const TowResult *result, TowEditing editing);
/* The same for a better result for the same jobs, which waits for a drag to end. */
void tow_gantt_view_improve_result (TowGanttView *self, const TowResult *result,
                                    TowEditing editing);
/* Returns how the chart is then coloured, for its legend. */
TowColoring tow_gantt_view_set_options (TowGanttView *self, TowGanttOptions options);
void tow_gantt_view_show_slack (TowGanttView *self, gboolean shown);
/* Shows where the jobs would be in `edited`, a borrowed copy of the result's problem, and scrolls
 * to `job` there. NULL ends that, as another result does. */
void tow_gantt_view_preview (TowGanttView *self, const TowProblem *edited, int job);
/* While now follows the clock, the jobs of the next quarter hour stand out. */
void tow_gantt_view_set_live (TowGanttView *self, gboolean live);
/* Scrolls so that now stays in view, if it was in view at `before`. */
void tow_gantt_view_keep_up (TowGanttView *self, TowTime before);
/* For the history, which knows slots but no ready times or rules. */
void tow_gantt_view_show_slots_only (TowGanttView *self);
/* Over time. Until this is called, it is shown where tankers burn it. */
void tow_gantt_view_show_fuel (TowGanttView *self, gboolean shown);
/* Borrowed; may be NULL. */
const TowResult *tow_gantt_view_get_result (TowGanttView *self);
/* In the widget's coordinates. It must have a result. */
TowGanttLayout tow_gantt_view_get_layout (TowGanttView *self);

/* Shows everything or, if that leaves no room for names, the time from a job on, or from now
 * for TOW_NONE. A repair is shown from its first change on. */
void tow_gantt_view_frame (TowGanttView *self, int job);
/* At the selected job if it is in view, else at the middle; a factor of 0 zooms to fit. */
void tow_gantt_view_zoom (TowGanttView *self, double factor);
/* Scrolls to the selection's current job, and zooms in if it is too thin to see. */
void tow_gantt_view_reveal (TowGanttView *self);
