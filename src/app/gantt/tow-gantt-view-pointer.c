/* The chart under the pointer: hovering, selecting, dragging, scrolling and zooming. */
#include "config.h"

#include "app/gantt/tow-gantt-view-private.h"
#include "chart/gantt/tow-gantt-overlay.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>
#include <math.h>

#define ZOOM_PER_NOTCH 1.25
#define PIXELS_PER_NOTCH 50
/* The view scrolls while a drag is within this many em of its edge, by up to so many em a second
 * for each em of depth. */
#define EDGE 1.2
#define EDGE_SPEED 14

static double
y_to_row (const TowGanttLayout *layout, double y)
{
  return (y - layout->plot.y) / layout->row_height + layout->first_row;
}

static TowHit
hit_at (TowGanttView *self, double x, double y)
{
  TowGanttLayout layout = tow_gantt_view_get_layout (self);

  return tow_gantt_hit (&layout, x, y);
}

static TowName
get_id (TowGanttView *self, int job)
{
  return job != TOW_NONE ? tow_gantt_view_get_result (self)->problem->jobs[job].id : NULL;
}

static int
find_row (const TowGanttLayout *layout, double top)
{
  return tow_folding_find_row (layout->folding, top);
}

static void
select_band (TowGanttView *self)
{
  TowGanttLayout layout = tow_gantt_view_get_layout (self);
  TowTime time = tow_gantt_x_to_time (&layout, self->pointer_x);
  double row = y_to_row (&layout, self->pointer_y);
  g_autoptr (GArray) jobs = tow_gantt_dup_jobs (
      self->gantt, find_row (&layout, fmin (row, self->pressed_row) + 0.2),
      find_row (&layout, fmax (row, self->pressed_row) - 0.1),
      (TowRange){ MIN (time, self->pressed.time), MAX (time, self->pressed.time) });

  if (self->modifiers & (GDK_CONTROL_MASK | GDK_SHIFT_MASK))
    {
      g_autoptr (GArray) before =
          tow_selection_dup_jobs (self->selection, tow_gantt_view_get_result (self)->problem);

      g_array_append_vals (jobs, before->data, before->len);
    }
  tow_gantt_view_select (self, jobs);
}

static void
follow_pointer (TowGanttView *self)
{
  TowGanttLayout layout = tow_gantt_view_get_layout (self);
  const TowProblem *problem = tow_gantt_view_get_result (self)->problem;
  TowTime shift = tow_gantt_x_to_time (&layout, self->pointer_x) - self->pressed.time;
  gboolean snap = !(self->modifiers & GDK_ALT_MASK);
  double y = fmin (fmax (self->pointer_y, layout.plot.y), layout.plot.y + layout.plot.height - 1);

  if (self->gesture == TOW_GESTURE_MOVE)
    tow_drag_move (self->drag, &layout, tow_gantt_y_to_row (&layout, y),
                   tow_gantt_get_job_range (self->gantt, self->pressed.job).from + shift, snap);
  else if (self->gesture == TOW_GESTURE_RESIZE)
    tow_drag_resize (self->drag, &layout,
                     tow_gantt_get_job_range (self->gantt, self->pressed.job).until + shift, snap);
  else if (self->gesture == TOW_GESTURE_NOW)
    {
      self->dragged_now = tow_drag_round (&layout, problem->now + shift, snap);
      if (problem->pending->len > 0)
        self->dragged_now =
            MIN (self->dragged_now, g_array_index (problem->pending, TowDisruption, 0).at);
    }
  else if (self->gesture == TOW_GESTURE_PAN)
    tow_viewport_scroll (self->viewport,
                         (double) -shift / (double) (layout.range.until - layout.range.from),
                         self->pressed.kind == TOW_HIT_AXIS
                             ? 0
                             : self->pressed_row - y_to_row (&layout, self->pointer_y),
                         FALSE);
  tow_gantt_view_refresh (self);
}

/* In em: how far `position` is into the edge of a stretch; negative at its start. */
static double
edge_depth (double position, double start, double length, double em)
{
  double depth =
      fmin (position - start - EDGE * em, 0) + fmax (position - start - length + EDGE * em, 0);

  return fmax (fmin (depth / em, 4), -4);
}

static gboolean
on_edge_tick (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  TowGanttView *self = TOW_GANTT_VIEW (widget);
  TowGanttLayout layout = tow_gantt_view_get_layout (self);
  gint64 now = gdk_frame_clock_get_frame_time (clock);
  double pixels =
      EDGE_SPEED * layout.em * fmin ((double) (now - self->edge_scroll_time) / G_USEC_PER_SEC, 0.1);
  double across = edge_depth (self->pointer_x, layout.plot.x, layout.plot.width, layout.em);
  /* The first and last rows are places to drop on, so up and down the edge lies outside them. */
  double down = edge_depth (self->pointer_y, layout.plot.y - EDGE * layout.em,
                            layout.plot.height + 2 * EDGE * layout.em, layout.em);

  self->edge_scroll_time = now;
  if (across != 0 || down != 0)
    {
      tow_viewport_scroll (self->viewport, across * pixels / layout.plot.width,
                           down * pixels / layout.row_height, self->gesture != TOW_GESTURE_BAND);
      follow_pointer (self);
    }
  return G_SOURCE_CONTINUE;
}

static TowGesture
choose_gesture (TowGanttView *self)
{
  gboolean resize = self->pressed.kind == TOW_HIT_JOB_END;

  if (self->pressed.job != TOW_NONE)
    {
      if (!tow_gantt_view_pick_up (self, self->pressed.job, resize))
        return TOW_GESTURE_NONE;
      return resize ? TOW_GESTURE_RESIZE : TOW_GESTURE_MOVE;
    }
  if (self->pressed.kind == TOW_HIT_NOW && self->editing == TOW_EDIT_JOBS_AND_NOW)
    return TOW_GESTURE_NOW;
  return self->pressed.kind == TOW_HIT_AXIS ? TOW_GESTURE_PAN : TOW_GESTURE_BAND;
}

static void
on_drag_begin (TowGanttView *self, double x, double y, GtkGesture *gesture)
{
  guint button = gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture));
  TowGanttLayout layout;
  TowName id;

  if (self->gantt == NULL)
    return;
  layout = tow_gantt_view_get_layout (self);
  if (!tow_rect_contains (layout.bounds, x, y))
    return;
  /* Taking the focus commits a cell that is being edited, which replaces the chart. */
  gtk_widget_grab_focus (GTK_WIDGET (self));
  tow_gantt_view_cancel (self);
  layout = tow_gantt_view_get_layout (self);
  self->modifiers = gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));
  self->pressed = tow_gantt_hit (&layout, x, y);
  self->pressed_row = y_to_row (&layout, y);
  self->pointer_x = x;
  self->pointer_y = y;
  self->quiet = TRUE;
  if (button == GDK_BUTTON_MIDDLE)
    {
      self->gesture = TOW_GESTURE_PAN;
      return;
    }

  id = get_id (self, self->pressed.job);
  if (id != NULL && self->modifiers & (GDK_CONTROL_MASK | GDK_SHIFT_MASK))
    tow_selection_mark (self->selection, id,
                        button == GDK_BUTTON_SECONDARY
                            || !tow_selection_contains (self->selection, id));
  else if (id != NULL && tow_selection_contains (self->selection, id))
    tow_selection_mark (self->selection, id, TRUE);
  else if (id != NULL)
    tow_selection_set_one (self->selection, id);

  self->gesture = button == GDK_BUTTON_SECONDARY ? TOW_GESTURE_MENU : TOW_GESTURE_CLICK;
}

static void
on_drag_update (TowGanttView *self, double dx, double dy, GtkGestureDrag *gesture)
{
  if (self->gesture == TOW_GESTURE_NONE || self->gesture == TOW_GESTURE_MENU)
    return;
  gtk_gesture_drag_get_start_point (gesture, &self->pointer_x, &self->pointer_y);
  self->pointer_x += dx;
  self->pointer_y += dy;
  self->modifiers = gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));

  if (self->gesture == TOW_GESTURE_CLICK)
    {
      if (!gtk_drag_check_threshold (GTK_WIDGET (self), 0, 0, (int) dx, (int) dy))
        return;
      self->gesture = choose_gesture (self);
      if (self->gesture == TOW_GESTURE_MOVE)
        gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "grabbing");
      if (self->gesture != TOW_GESTURE_NONE && self->gesture != TOW_GESTURE_PAN)
        self->edge_scroll =
            gtk_widget_add_tick_callback (GTK_WIDGET (self), on_edge_tick, NULL, NULL);
    }
  follow_pointer (self);
}

static void
on_drag_end (TowGanttView *self)
{
  TowGesture gesture = self->gesture;

  if (gesture == TOW_GESTURE_MOVE || gesture == TOW_GESTURE_RESIZE)
    {
      tow_gantt_view_drop (self);
      return;
    }
  if (gesture == TOW_GESTURE_NONE)
    return;

  tow_gantt_view_cancel (self);
  if (gesture == TOW_GESTURE_NOW)
    g_signal_emit_by_name (self, "now-moved", self->dragged_now);
  else if (gesture == TOW_GESTURE_MENU)
    g_signal_emit_by_name (self, "menu", &self->pressed, self->pointer_x, self->pointer_y);
  else if (gesture == TOW_GESTURE_BAND)
    select_band (self);
  else if (gesture == TOW_GESTURE_CLICK && !(self->modifiers & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)))
    {
      const TowGanttLayout layout = tow_gantt_view_get_layout (self);

      if (self->pressed.kind != TOW_HIT_NOTHING && self->pressed.kind != TOW_HIT_AXIS)
        tow_viewport_open_row (self->viewport, find_row (&layout, self->pressed_row));
      tow_selection_set_one (self->selection, get_id (self, self->pressed.job));
    }
}

static void
on_drag_cancel (TowGanttView *self)
{
  if (self->gesture != TOW_GESTURE_NONE)
    tow_gantt_view_cancel (self);
}

static void
on_motion (TowGanttView *self, double x, double y)
{
  const char *cursor = NULL;
  TowHit hit;

  /* GTK repeats the last motion after each layout, which must not take the light from the keys. */
  if (self->gantt == NULL || self->gesture != TOW_GESTURE_NONE
      || hypot (x - self->pointer_x, y - self->pointer_y) < 1)
    return;
  self->pointer_x = x;
  self->pointer_y = y;
  self->quiet = FALSE;
  hit = hit_at (self, x, y);
  if (hit.kind == TOW_HIT_NOW && self->editing == TOW_EDIT_JOBS_AND_NOW)
    cursor = "col-resize";
  else if (hit.job != TOW_NONE && self->editing != TOW_EDIT_NOTHING && !self->options.by_flight
           && !tow_problem_has_started (tow_gantt_view_get_result (self)->problem, hit.job))
    cursor = hit.kind == TOW_HIT_JOB_END ? "e-resize" : "grab";
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), cursor);
  tow_selection_set_hover (self->selection, get_id (self, hit.job));
}

static void
on_leave (TowGanttView *self)
{
  if (self->selection != NULL)
    tow_selection_set_hover (self->selection, NULL);
}

static void
zoom_at (TowGanttView *self, double factor, double x)
{
  TowGanttLayout layout = tow_gantt_view_get_layout (self);

  tow_viewport_zoom (self->viewport, factor,
                     tow_gantt_x_to_time (&layout, fmax (x, layout.plot.x)));
}

static gboolean
on_scroll (TowGanttView *self, double dx, double dy, GtkEventControllerScroll *controller)
{
  GdkModifierType modifiers =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (controller));
  double pixels = gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL
                      ? PIXELS_PER_NOTCH
                      : 1;
  gboolean has_more_rows = gtk_widget_get_can_target (self->scrollbars[GTK_ORIENTATION_VERTICAL]);
  TowGanttLayout layout;

  if (self->gantt == NULL)
    return GDK_EVENT_PROPAGATE;
  layout = tow_gantt_view_get_layout (self);
  if (modifiers & GDK_CONTROL_MASK)
    zoom_at (self, pow (ZOOM_PER_NOTCH, -dy * pixels / PIXELS_PER_NOTCH), self->pointer_x);
  else if (modifiers & GDK_SHIFT_MASK || !has_more_rows)
    tow_viewport_scroll (self->viewport, (dx + dy) * pixels / layout.plot.width, 0, FALSE);
  else
    tow_viewport_scroll (self->viewport, dx * pixels / layout.plot.width,
                         dy * pixels / layout.row_height, FALSE);
  follow_pointer (self);
  return GDK_EVENT_STOP;
}

static void
on_pinch_begin (TowGanttView *self)
{
  self->pinch_scale = 1;
  tow_gantt_view_cancel (self);
}

static void
on_pinch (TowGanttView *self, double scale, GtkGesture *gesture)
{
  double x, y;

  if (self->gantt != NULL && gtk_gesture_get_bounding_box_center (gesture, &x, &y))
    zoom_at (self, scale / self->pinch_scale, x);
  self->pinch_scale = scale;
}

void
tow_gantt_view_draw_gesture (TowGanttView *self, const TowGanttLayout *layout, TowCanvas *canvas)
{
  if (self->gesture == TOW_GESTURE_BAND)
    {
      double x = fmax (
          fmin (tow_gantt_time_to_x (layout, self->pressed.time), layout->bounds.width + 1), 0);
      double y = layout->plot.y + (self->pressed_row - layout->first_row) * layout->row_height;

      tow_gantt_draw_band (layout, canvas,
                           (TowRect){ x, y, self->pointer_x - x, self->pointer_y - y });
    }
  else if (self->gesture == TOW_GESTURE_NOW)
    {
      g_autofree char *time =
          tow_format_time (&tow_gantt_view_get_result (self)->problem->origin, self->dragged_now);
      g_autofree char *text = g_strdup_printf (_ ("now %s"), time);

      tow_gantt_draw_guide (layout, canvas, self->dragged_now);
      tow_gantt_draw_callout (
          layout, canvas,
          (TowRect){ tow_gantt_time_to_x (layout, self->dragged_now), self->pointer_y, 0, 0 }, text,
          NULL, FALSE);
    }
}

void
tow_gantt_view_add_pointer (TowGanttView *self)
{
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkGesture *pinch = gtk_gesture_zoom_new ();
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (drag, "cancel", G_CALLBACK (on_drag_cancel), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (on_scroll), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (pinch));
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  gtk_widget_add_controller (GTK_WIDGET (self), scroll);
}
