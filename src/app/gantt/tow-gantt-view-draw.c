/* The chart is one render node that is kept, and what follows the pointer is a second that is no
 * larger than its ink. GTK then paints only that part of the window again. */
#include "app/gantt/tow-gantt-view-private.h"
#include "app/widgets/tow-style.h"
#include "chart/gantt/tow-gantt-analysis.h"
#include "chart/gantt/tow-gantt-overlay.h"
#include "engine/schedule/tow-analysis.h"

static gboolean
is_same_rect (TowRect a, TowRect b)
{
  return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

static gboolean
is_same_layout (const TowGanttLayout *a, const TowGanttLayout *b)
{
  return is_same_rect (a->bounds, b->bounds) && is_same_rect (a->plot, b->plot)
         && a->range.from == b->range.from && a->range.until == b->range.until
         && a->first_row == b->first_row && a->row_height == b->row_height && a->em == b->em
         && a->shows_fuel == b->shows_fuel && a->folding.before == b->folding.before
         && a->folding.share == b->folding.share;
}

static void
update_drawn (TowGanttView *self, const TowGanttLayout *layout)
{
  const TowPalette *palette = tow_style_get_canvas (GTK_WIDGET (self))->palette;

  if (self->drawn != NULL && self->drawn_palette == palette
      && is_same_layout (&self->drawn_layout, layout))
    return;

  if (self->shows_slack && self->slack == NULL)
    self->slack = tow_result_dup_slack (tow_gantt_get_result (self->gantt));

  TowGanttLayout shaded = *layout;
  shaded.slack = self->shows_slack ? self->slack : NULL;

  GtkSnapshot *snapshot = gtk_snapshot_new ();
  TowCanvas *canvas = tow_style_begin (GTK_WIDGET (self), snapshot, layout->bounds);

  tow_gantt_draw (&shaded, canvas);
  if (self->shows_slack)
    tow_gantt_draw_slack (&shaded, canvas);
  if (self->live)
    tow_gantt_draw_imminent (layout, canvas);
  if (self->drag != NULL)
    tow_drag_draw_barred (self->drag, layout, canvas);
  tow_style_end (canvas);
  g_clear_pointer (&self->drawn, gsk_render_node_unref);
  self->drawn = gtk_snapshot_free_to_node (snapshot);
  self->drawn_layout = *layout;
  self->drawn_palette = palette;
}

static void
draw_overlay (TowGanttView *self, const TowGanttLayout *layout, TowCanvas *canvas)
{
  const int lit = self->hover != TOW_NONE ? self->hover : self->current;

  if (self->drag != NULL)
    tow_drag_draw (self->drag, layout, canvas);
  else if (self->preview != NULL)
    tow_gantt_draw_placements (layout, canvas, self->preview, FALSE);
  else
    {
      tow_gantt_draw_selection (layout, canvas, self->selected);
      if (lit != TOW_NONE && !self->slots_only)
        {
          const int row = tow_gantt_get_job_row (self->gantt, lit);

          tow_gantt_draw_flight (layout, canvas, lit);
          tow_gantt_draw_transit (layout, canvas, lit, row,
                                  tow_gantt_get_job_range (self->gantt, lit));
          tow_gantt_draw_window (layout, canvas, lit, row);
        }
      if (lit != TOW_NONE)
        tow_gantt_draw_highlight (layout, canvas, lit);
      tow_gantt_view_draw_gesture (self, layout, canvas);
    }
}

/* In whole pixels, with one to spare: the ink is measured at a scale of 1. */
static TowRect
measure_overlay (TowGanttView *self, const TowGanttLayout *layout)
{
  const TowRect bounds = layout->bounds;
  TowCanvas *canvas = tow_style_get_canvas (GTK_WIDGET (self));
  cairo_surface_t *record = cairo_recording_surface_create (CAIRO_CONTENT_COLOR_ALPHA, NULL);
  TowRect ink;

  canvas->cr = cairo_create (record);
  tow_canvas_push_clip (canvas, bounds);
  draw_overlay (self, layout, canvas);
  tow_style_end (canvas);
  cairo_recording_surface_ink_extents (record, &ink.x, &ink.y, &ink.width, &ink.height);
  cairo_surface_destroy (record);
  return ink.width > 0 && ink.height > 0 ? tow_rect_grow (ink, 1) : (TowRect){ 0 };
}

void
tow_gantt_view_draw (TowGanttView *self, GtkSnapshot *snapshot)
{
  const TowGanttLayout layout = tow_gantt_view_get_layout (self);
  const TowRect ink = measure_overlay (self, &layout);

  update_drawn (self, &layout);
  if (self->drawn != NULL)
    gtk_snapshot_append_node (snapshot, self->drawn);
  if (ink.width > 0)
    {
      TowCanvas *canvas = tow_style_begin (GTK_WIDGET (self), snapshot, ink);

      tow_canvas_push_clip (canvas, layout.bounds);
      draw_overlay (self, &layout, canvas);
      tow_style_end (canvas);
    }
}
