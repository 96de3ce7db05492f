#pragma once

#include "app/gantt/tow-gantt-view.h"
#include "chart/gantt/tow-drag.h"

/* What the pressed button is doing. */
typedef enum
{
  TOW_GESTURE_NONE,
  TOW_GESTURE_CLICK, /* it has not left its place yet */
  TOW_GESTURE_MENU,  /* opens on release, so that the release cannot land in the menu */
  TOW_GESTURE_MOVE,
  TOW_GESTURE_RESIZE,
  TOW_GESTURE_BAND,
  TOW_GESTURE_NOW,
  TOW_GESTURE_PAN,
} TowGesture;

struct _TowGanttView
{
  GtkWidget parent_instance;

  GtkWidget *scrollbars[2]; /* by GtkOrientation */
  TowViewport *viewport;
  int chart;
  TowSelection *selection;

  TowGantt *gantt;
  TowGanttOptions options;
  gboolean tries_whole; /* at the next layout, it shows everything if every bar is then named */
  TowResult *postponed; /* is shown when the gesture ends */
  TowEditing editing;
  gboolean slots_only;
  gboolean fuel_chosen; /* `shows_fuel` overrides the layout's */
  gboolean shows_fuel;
  gboolean live;
  gboolean shows_slack;
  TowTime *slack;     /* worked out when it is first drawn */
  GArray *preview;    /* TowPlacement, or NULL */
  double measured_em; /* the text size at which the viewport was told of the chart */
  guint8 *selected;   /* a flag for each job */
  int current;
  int hover;

  /* What stays while the pointer moves. Whoever changes that, other than by the layout or the
   * palette, clears it. */
  GskRenderNode *drawn;
  TowGanttLayout drawn_layout;
  const TowPalette *drawn_palette;

  TowDrag *drag; /* by pointer or by keyboard */
  TowGesture gesture;
  TowHit pressed;
  double pressed_row; /* with its fraction, so that a band survives scrolling */
  double pointer_x;
  double pointer_y;
  GdkModifierType modifiers;
  TowTime dragged_now;
  guint edge_scroll;
  gint64 edge_scroll_time;
  double pinch_scale;
  gboolean quiet; /* no tooltip after a click until the pointer moves on: it would cover a menu */
};

/* Picks up `job` and, unless `alone`, the other selected jobs that can move. If it cannot be moved
 * the planner is told why. */
gboolean tow_gantt_view_pick_up (TowGanttView *self, int job, gboolean alone);
void tow_gantt_view_drop (TowGanttView *self);
/* Ends whatever drag or gesture is in progress, without effect. */
void tow_gantt_view_cancel (TowGanttView *self);
/* Draws again, and brings the description for screen readers up to date. */
void tow_gantt_view_refresh (TowGanttView *self);
void tow_gantt_view_select (TowGanttView *self, const GArray *jobs);

void tow_gantt_view_draw (TowGanttView *self, GtkSnapshot *snapshot);
void tow_gantt_view_add_pointer (TowGanttView *self);
void tow_gantt_view_draw_gesture (TowGanttView *self, const TowGanttLayout *layout,
                                  TowCanvas *canvas);
void tow_gantt_view_add_keys (TowGanttView *self);
