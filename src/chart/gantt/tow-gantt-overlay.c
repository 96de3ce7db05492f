#include "config.h"

#include "chart/gantt/tow-gantt-overlay.h"
#include "chart/gantt/tow-gantt-private.h"
#include "chart/gantt/tow-symbols.h"
#include <glib/gi18n.h>
#include <math.h>

/* More pushed jobs than this in view are drawn as plain blocks. */
#define MOST_ORNATE_PLACEMENTS 60
#define IMMINENT (15 * TOW_MINUTE)

static void
draw_ring (TowCanvas *canvas, TowRect rect, TowColor color)
{
  rect = (TowRect){ round (rect.x) + 1, rect.y, fmax (round (rect.width) - 1, 1), rect.height };
  tow_canvas_set_color (canvas, color, 1);
  tow_canvas_round_rect (canvas, rect, rect.width > canvas->em ? canvas->em / 4 : 0);
  cairo_set_line_width (canvas->cr, 2);
  cairo_stroke (canvas->cr);
}

void
tow_gantt_draw_selection (const TowGanttLayout *layout, TowCanvas *canvas, const guint8 *selected)
{
  int first, end;

  tow_gantt_visible_rows (layout, &first, &end);
  tow_canvas_push_clip (canvas, layout->plot);
  for (int row = first; row < end; row++)
    {
      TowBarSpan span = tow_bars_find (&layout->gantt->jobs, row, layout->range);
      TowTime small =
          tow_gantt_x_to_time (layout, layout->plot.x + canvas->em) - layout->range.from;

      for (const TowBar *bar = span.begin; bar < span.end; bar++)
        if (selected[bar->job])
          {
            TowRange range = bar->range;

            /* Small neighbours share one outline. */
            while (bar + 1 < span.end && selected[bar[1].job]
                   && bar[1].range.until - bar->range.until < small)
              range.until = (++bar)->reach;
            draw_ring (canvas, tow_gantt_bar_rect (layout, row, range), canvas->palette->text);
          }
    }
  cairo_restore (canvas->cr);
}

void
tow_gantt_draw_imminent (const TowGanttLayout *layout, TowCanvas *canvas)
{
  const TowProblem *problem = layout->gantt->result->problem;
  const TowRange soon = { problem->now, problem->now + IMMINENT };
  int first, end;

  tow_gantt_visible_rows (layout, &first, &end);
  tow_canvas_push_clip (canvas, layout->plot);
  for (int row = first; row < end; row++)
    {
      const TowBarSpan span = tow_bars_find (&layout->gantt->jobs, row, soon);

      for (const TowBar *bar = span.begin; bar < span.end; bar++)
        if (bar->range.from >= soon.from && bar->look != TOW_LOOK_UNSERVED)
          {
            const TowRect rect = tow_gantt_bar_rect (layout, row, bar->range);

            tow_symbol_imminent (
                canvas, (TowRect){ round (rect.x) + 1, rect.y, fmax (round (rect.width) - 1, 1) });
          }
    }
  cairo_restore (canvas->cr);
}

static void
draw_tag (TowCanvas *canvas, const char *text, double x, double y, TowAlign align, TowColor color)
{
  double width = tow_canvas_measure (canvas, TOW_FONT_SMALL, text);
  double left = align == TOW_ALIGN_END ? x - width - 4 : x + 4;

  tow_canvas_set_color (canvas, canvas->palette->background, 0.85);
  tow_canvas_fill (canvas, (TowRect){ left - 2, y - canvas->em / 2, width + 4, canvas->em });
  tow_canvas_set_color (canvas, color, 1);
  tow_canvas_text (canvas, TOW_FONT_SMALL, text, left, y, TOW_ALIGN_START, 0);
}

void
tow_gantt_draw_window (const TowGanttLayout *layout, TowCanvas *canvas, int index, int row)
{
  const TowJob *job = &layout->gantt->result->problem->jobs[index];
  TowRect strip =
      tow_gantt_strip_rect (layout, row, (TowRange){ job->release, MAX (job->due, job->release) });
  double y = round (strip.y + MIN (strip.height / 2, 0.5 * canvas->em));
  double left = round (strip.x);
  double right = round (strip.x + strip.width);
  double tick = round (canvas->em / 4);
  const TowPalette *palette = canvas->palette;
  double deadline =
      job->deadline == TOW_NEVER
          ? INFINITY
          : round (tow_gantt_bar_rect (layout, row, (TowRange){ job->deadline, job->deadline }).x);

  /* The words under the last row reach a little into the foot. */
  tow_canvas_push_clip (canvas, (TowRect){ layout->plot.x, layout->plot.y, layout->plot.width,
                                           layout->plot.height + 0.4 * canvas->em });
  tow_canvas_set_color (canvas, palette->text, 1);
  tow_canvas_line (canvas, left, y, right, y, 2);
  tow_canvas_line (canvas, left, y - tick, left, y + tick, 2);
  tow_canvas_line (canvas, right, y - tick, right, y + tick, 2);
  if (left - tow_canvas_measure (canvas, TOW_FONT_SMALL, _ ("ready")) > layout->plot.x + tick)
    draw_tag (canvas, _ ("ready"), left, y, TOW_ALIGN_END, palette->text);
  if (deadline < right - 5 * canvas->em || deadline > right + 3 * canvas->em)
    draw_tag (canvas, _ ("due"), right, y, TOW_ALIGN_START, palette->text);
  if (isfinite (deadline))
    {
      tow_canvas_set_color (canvas, palette->danger, 1);
      tow_canvas_line (canvas, deadline, y - 2 * tick, deadline, y + tick, 2);
      draw_tag (canvas, _ ("deadline"), deadline, y, TOW_ALIGN_START, palette->danger);
    }
  cairo_restore (canvas->cr);
}

void
tow_gantt_draw_transit (const TowGanttLayout *layout, TowCanvas *canvas, int job, int row,
                        TowRange range)
{
  const TowGantt *gantt = layout->gantt;
  const TowProblem *problem = gantt->result->problem;
  const int tanker = gantt->by_flight ? problem->slots[job].tanker : gantt->rows[row].tanker;
  const TowTime transit = tow_problem_visit (problem, job, tanker).transit;
  const TowRange legs[] = { { range.from - transit, range.from },
                            { range.until, range.until + transit } };

  tow_canvas_push_clip (canvas, layout->plot);
  for (gsize i = 0; i < G_N_ELEMENTS (legs) && transit > 0; i++)
    {
      TowRect leg = tow_gantt_bar_rect (layout, row, legs[i]);

      leg = (TowRect){ leg.x, round (leg.y + 0.55 * leg.height), leg.width,
                       round (0.3 * leg.height) };
      tow_canvas_set_color (canvas, canvas->palette->background, 0.85);
      tow_canvas_fill (canvas, leg);
      tow_canvas_set_color (canvas, canvas->palette->text, 1);
      tow_canvas_hatch (canvas, leg, canvas->em / 3, 1);
    }
  cairo_restore (canvas->cr);
}

void
tow_gantt_draw_flight (const TowGanttLayout *layout, TowCanvas *canvas, int job)
{
  const TowJob *jobs = layout->gantt->result->problem->jobs;
  const double dashes[] = { canvas->em / 3.5 };
  int first, end;

  tow_gantt_visible_rows (layout, &first, &end);
  tow_canvas_push_clip (canvas, layout->plot);
  cairo_set_dash (canvas->cr, dashes, 1, 0);
  for (int row = first; row < end && jobs[job].flight != NULL; row++)
    {
      const TowBarSpan span = tow_bars_find (&layout->gantt->jobs, row, layout->range);

      for (const TowBar *bar = span.begin; bar < span.end; bar++)
        if (bar->job != job && jobs[bar->job].flight == jobs[job].flight)
          draw_ring (canvas, tow_rect_grow (tow_gantt_bar_rect (layout, row, bar->range), 1),
                     canvas->palette->text);
    }
  cairo_restore (canvas->cr);
}

static void
draw_arrow (TowCanvas *canvas, TowRect from, TowRect to)
{
  double x = from.x + from.width / 2;
  double y = from.y + from.height / 2;
  double dx = to.x + to.width / 2 - x;
  double dy = to.y + 0.65 * to.height - y;
  double length = hypot (dx, dy);
  double head = canvas->em / 1.8;

  cairo_save (canvas->cr);
  cairo_translate (canvas->cr, x, y);
  cairo_rotate (canvas->cr, atan2 (dy, dx));
  tow_canvas_set_color (canvas, canvas->palette->text, 1);
  tow_canvas_line (canvas, 0, 0, length - head, 0, 1.5);
  cairo_move_to (canvas->cr, length, 0);
  cairo_line_to (canvas->cr, length - head, head / 2);
  cairo_line_to (canvas->cr, length - head, -head / 2);
  cairo_fill (canvas->cr);
  cairo_restore (canvas->cr);
}

void
tow_gantt_draw_highlight (const TowGanttLayout *layout, TowCanvas *canvas, int job)
{
  const TowResult *result = layout->gantt->result;
  TowSlot old = result->old[job];

  tow_canvas_push_clip (canvas, layout->plot);
  draw_ring (canvas, tow_gantt_job_rect (layout, job), canvas->palette->text);
  if (result->marks[job] & TOW_MARK_MOVED && old.tanker != TOW_NONE)
    {
      TowRect old_slot = tow_gantt_strip_rect (
          layout, tow_gantt_get_slot_row (layout->gantt, job, old.tanker),
          (TowRange){ old.start, tow_problem_end_in (result->problem, job, old) });

      draw_ring (canvas, old_slot, canvas->palette->old_slot);
      draw_arrow (canvas, old_slot, tow_gantt_job_rect (layout, job));
    }
  cairo_restore (canvas->cr);
}

void
tow_gantt_draw_barred (const TowGanttLayout *layout, TowCanvas *canvas, int tanker,
                       const char *reason)
{
  TowRect row = tow_gantt_row_rect (layout, layout->gantt->tanker_rows[tanker]);

  if (row.y + row.height < layout->plot.y || row.y > layout->plot.y + layout->plot.height)
    return;
  tow_canvas_push_clip (canvas, (TowRect){ layout->bounds.x, layout->plot.y, layout->bounds.width,
                                           layout->plot.height });
  tow_canvas_set_color (canvas, canvas->palette->background, 0.6);
  tow_canvas_fill (canvas,
                   (TowRect){ layout->bounds.x, row.y, row.x - layout->bounds.x, row.height });
  tow_canvas_set_color (canvas, canvas->palette->background, 0.87);
  tow_canvas_fill (canvas, row);
  tow_canvas_set_color (canvas, canvas->palette->dim, 1);
  if (row.height >= canvas->em)
    tow_canvas_text (canvas, TOW_FONT_BODY, reason, row.x + canvas->em, row.y + 0.45 * row.height,
                     TOW_ALIGN_START, row.width - canvas->em);
  cairo_restore (canvas->cr);
}

static void
draw_placement (const TowGanttLayout *layout, TowCanvas *canvas, const TowPlacement *placement,
                TowRect rect, gboolean refused)
{
  TowLook look = placement->pushed ? TOW_LOOK_MOVED : refused ? TOW_LOOK_UNSERVED : TOW_LOOK_KEPT;

  tow_symbol_bar (canvas, rect, look);
  tow_canvas_set_color (canvas, canvas->palette->ink[look], 1);
  tow_symbol_name (canvas, layout->gantt->result->problem->jobs[placement->job].id, rect, 0);
  if (!placement->pushed && !refused)
    draw_ring (canvas, rect, canvas->palette->text);
}

void
tow_gantt_draw_placements (const TowGanttLayout *layout, TowCanvas *canvas,
                           const GArray *placements, gboolean refused)
{
  int ornate = MOST_ORNATE_PLACEMENTS;

  tow_canvas_push_clip (canvas, layout->plot);
  for (guint i = 0; i < placements->len; i++)
    {
      TowRect rect = tow_gantt_job_rect (layout, g_array_index (placements, TowPlacement, i).job);

      if (rect.width > 0)
        cairo_rectangle (canvas->cr, round (rect.x), rect.y, ceil (rect.width), rect.height);
    }
  tow_canvas_set_color (canvas, canvas->palette->background, 0.75);
  cairo_fill (canvas->cr);

  for (guint i = 0; i < placements->len; i++)
    {
      const TowPlacement *placement = &g_array_index (placements, TowPlacement, i);
      TowRange range = { placement->slot.start, placement->slot.start + placement->duration };
      const int row =
          tow_gantt_get_slot_row (layout->gantt, placement->job, placement->slot.tanker);
      TowRect rect = tow_gantt_bar_rect (layout, row, range);

      if (rect.width <= 0)
        continue;
      rect = (TowRect){ round (rect.x) + 1, rect.y, fmax (round (rect.width) - 1, 1), rect.height };
      if (ornate-- > 0)
        draw_placement (layout, canvas, placement, rect, refused);
      else
        {
          tow_canvas_set_color (
              canvas, canvas->palette->fill[placement->pushed ? TOW_LOOK_MOVED : TOW_LOOK_KEPT], 1);
          tow_canvas_fill (canvas, rect);
        }
    }
  cairo_restore (canvas->cr);
}

void
tow_gantt_draw_guide (const TowGanttLayout *layout, TowCanvas *canvas, TowTime time)
{
  double x = round (tow_gantt_time_to_x (layout, time));

  tow_canvas_set_color (canvas, canvas->palette->accent, 1);
  if (time >= layout->range.from && time <= layout->range.until)
    tow_canvas_fill (canvas, (TowRect){ x, layout->plot.y, 1, layout->plot.height });
}

void
tow_gantt_draw_band (const TowGanttLayout *layout, TowCanvas *canvas, TowRect band)
{
  tow_canvas_push_clip (canvas, layout->plot);
  cairo_rectangle (canvas->cr, round (band.x) + 0.5, round (band.y) + 0.5, round (band.width),
                   round (band.height));
  tow_canvas_set_color (canvas, canvas->palette->accent, 0.2);
  cairo_fill_preserve (canvas->cr);
  tow_canvas_set_color (canvas, canvas->palette->accent, 1);
  cairo_set_line_width (canvas->cr, 1);
  cairo_stroke (canvas->cr);
  cairo_restore (canvas->cr);
}

void
tow_gantt_draw_callout (const TowGanttLayout *layout, TowCanvas *canvas, TowRect anchor,
                        const char *title, const char *detail, gboolean refused)
{
  TowRect bounds = layout->bounds;
  double em = canvas->em;
  double text = fmax (tow_canvas_measure (canvas, TOW_FONT_BOLD, title),
                      detail != NULL ? tow_canvas_measure (canvas, TOW_FONT_SMALL, detail) : 0);
  TowRect box = { 0, 0, fmin (ceil (text + 1.5 * em), bounds.width),
                  round ((detail != NULL ? 3.1 : 1.9) * em) };

  box.x = round (fmax (fmin (anchor.x, bounds.x + bounds.width - box.width), bounds.x));
  box.y = round (anchor.y - box.height - em / 3);
  if (box.y < bounds.y)
    box.y =
        round (fmin (anchor.y + anchor.height + 1.2 * em, bounds.y + bounds.height - box.height));

  tow_canvas_set_color (canvas, refused ? canvas->palette->danger : canvas->palette->text, 1);
  tow_canvas_round_rect (canvas, box, em / 2);
  cairo_fill (canvas->cr);
  tow_canvas_set_color (canvas, canvas->palette->background, 1);
  tow_canvas_text (canvas, TOW_FONT_BOLD, title, box.x + 0.7 * em, box.y + 0.95 * em,
                   TOW_ALIGN_START, box.width - em);
  if (detail != NULL)
    tow_canvas_text (canvas, TOW_FONT_SMALL, detail, box.x + 0.7 * em, box.y + 2.2 * em,
                     TOW_ALIGN_START, box.width - em);
}
