/* The time and the rows that a chart shows. Two charts that share one scroll and zoom together.
 *
 * Signals, without arguments: "changed"; "size-wanted", for tow_viewport_set_size() at the next
 * layout. */
#pragma once

#include "chart/gantt/tow-gantt.h"
#include <gtk/gtk.h>

#define TOW_TYPE_VIEWPORT (tow_viewport_get_type ())
G_DECLARE_FINAL_TYPE (TowViewport, tow_viewport, TOW, VIEWPORT, GObject)

/* The caller owns it. */
TowViewport *tow_viewport_new (void);

/* Tells it what chart 0 or 1 needs; `gantt` is only read, and NULL for none. While all was in view,
 * all stays in view. */
void tow_viewport_set_content (TowViewport *self, int chart, const TowGantt *gantt,
                               TowCanvas *canvas);
/* Tells it the charts' size, which sets how many rows show. Where those of a repair do not all
 * have room, the ones that it leaves alone are folded, alike in both charts. */
void tow_viewport_set_size (TowViewport *self, const TowCanvas *canvas, TowRect bounds);
TowGanttLayout tow_viewport_layout (TowViewport *self, const TowGantt *gantt,
                                    const TowCanvas *canvas, TowRect bounds);

/* For scroll bars, in milliseconds and in rows; borrowed. */
GtkAdjustment *tow_viewport_get_adjustment (TowViewport *self, GtkOrientation orientation);
TowRange tow_viewport_get_range (TowViewport *self);

void tow_viewport_fit (TowViewport *self);
/* Fits if the scale allows that or, with `squeeze`, nearly so; else shows the time from `from` on
 * at that scale. A repair is zoomed out further, within reason, to show all its changes. `row`
 * comes into view. Waits for the next size. */
void tow_viewport_frame (TowViewport *self, int row, TowTime from, double scale, gboolean squeeze);
/* `anchor` stays where it is. A factor above 1 zooms in. */
void tow_viewport_zoom (TowViewport *self, double factor, TowTime anchor);
/* By a share of the visible time, and by rows. With `beyond` it may pass the last job. */
void tow_viewport_scroll (TowViewport *self, double share, double rows, gboolean beyond);
/* Unfolds a row, in place of the one that was last unfolded. */
void tow_viewport_open_row (TowViewport *self, int row);
/* Does that, and scrolls no further than it must. */
void tow_viewport_reveal (TowViewport *self, int row, TowRange range);
