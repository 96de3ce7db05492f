/* Draws the labels where tow-labels.c has put them. */
#include "chart/gantt/tow-gantt-private.h"
#include "chart/gantt/tow-labels.h"
#include "chart/gantt/tow-symbols.h"
#include "model/text/tow-clock.h"

#include <math.h>

/* The value that its colour stands for, or else its offload. */
static char *
dup_detail (const TowGantt *gantt, int job)
{
  const TowProblem *problem = gantt->result->problem;

  if (gantt->coloring.column.key != NULL)
    return g_strdup (tow_grouping_get (&gantt->coloring.column, problem, job));
  return problem->jobs[job].fuel > 0 ? tow_format_fuel (&problem->settings, problem->jobs[job].fuel)
                                     : NULL;
}

/* Under a name of one line, or in a low bar behind it; whole or not at all. */
static void
draw_detail (const TowGantt *gantt, TowCanvas *canvas, const TowLabel *label, double taken)
{
  const double em = canvas->em;
  const double name = tow_canvas_measure_label (canvas, label->text);
  const double y = tow_symbol_line (canvas, label->bar, 1);
  const double x = tow_symbol_indent (canvas, label->bar)
                   + (y == tow_symbol_line (canvas, label->bar, 0) ? name + em / 2 : 0);
  const double room = label->bar.x + label->bar.width - em / 5 - taken - x;

  if (room < 2 * em || name > label->bar.width - em / 2)
    return;

  g_autofree char *detail = dup_detail (gantt, label->job);
  if (detail != NULL && tow_canvas_measure (canvas, TOW_FONT_SMALL, detail) <= room)
    tow_canvas_text (canvas, TOW_FONT_SMALL, detail, x, y, TOW_ALIGN_START, 0);
}

static void
draw_inside (const TowGanttLayout *layout, TowCanvas *canvas, const TowLabel *label,
             gboolean ornate)
{
  const TowBar *bar = layout->gantt->job_bars[label->job];
  const double taken = tow_bar_measure_badges (bar, canvas);
  const TowRect rect = label->bar;

  tow_canvas_set_color (canvas, tow_palette_tint (canvas->palette, bar->hue).ink[bar->look], 1);
  cairo_save (canvas->cr);
  cairo_scale (canvas->cr, label->scale, 1);
  tow_symbol_name (
      canvas, label->text,
      (TowRect){ rect.x / label->scale, rect.y, rect.width / label->scale, rect.height },
      taken / label->scale);
  cairo_restore (canvas->cr);
  if (ornate && label->scale == 1)
    draw_detail (layout->gantt, canvas, label, taken);
}

/* On a plate, since a closure is hatched. */
static void
draw_on_outage (TowCanvas *canvas, const TowLabel *label)
{
  const double width = tow_canvas_measure_label (canvas, label->text);
  const double x = label->bar.x + (label->bar.width - width) / 2;
  const double y = label->bar.y + label->bar.height / 2;

  tow_canvas_set_color (canvas, canvas->palette->background, 1);
  tow_canvas_round_rect (
      canvas,
      tow_rect_grow ((TowRect){ x, y - 0.3 * canvas->em, width, 0.6 * canvas->em },
                     0.2 * canvas->em),
      canvas->em / 5);
  cairo_fill (canvas->cr);
  tow_canvas_set_color (canvas, canvas->palette->text, 1);
  tow_canvas_label (canvas, label->text, x, y, INFINITY);
}

/* A small arrowhead stands between the name and its bar. */
static void
draw_beside (TowCanvas *canvas, const TowLabel *label)
{
  const gboolean after = label->place == TOW_PLACE_AFTER;
  const double step = (after ? 1 : -1) * TOW_POINTER_GAP * canvas->em / 4;
  const double edge = after ? label->bar.x + label->bar.width : label->bar.x;
  const double y = label->bar.y + label->bar.height / 2;
  const char *space = label->split ? strrchr (label->text, ' ') : NULL;

  cairo_move_to (canvas->cr, edge + step / 2, y);
  cairo_line_to (canvas->cr, edge + 3 * step, y - 2 * step);
  cairo_line_to (canvas->cr, edge + 3 * step, y + 2 * step);
  cairo_fill (canvas->cr);
  if (space == NULL)
    {
      tow_canvas_label (canvas, label->text, label->rect.x, y, INFINITY);
      return;
    }

  g_autofree char *first = g_strndup (label->text, (gsize) (space - label->text));
  const char *const lines[] = { first, space + 1 };
  for (int i = 0; i < 2; i++)
    tow_canvas_label (
        canvas, lines[i],
        label->rect.x
            + (after ? 0 : label->rect.width - tow_canvas_measure_label (canvas, lines[i])),
        y + (i - 0.5) * 0.88 * canvas->em, INFINITY);
}

static void
draw_flag (TowCanvas *canvas, const TowLabel *label)
{
  const TowRect rect = label->rect;
  const gboolean below = label->place == TOW_PLACE_BELOW;
  const double top = below ? label->bar.y + label->bar.height : rect.y + canvas->em / 8;
  const double bottom = below ? rect.y + rect.height - canvas->em / 8 : label->bar.y;
  const gboolean leftwards = label->pole > rect.x + rect.width / 2;

  tow_canvas_fill (canvas, (TowRect){ tow_canvas_snap (canvas, label->pole),
                                      tow_canvas_snap (canvas, top), tow_canvas_hairline (canvas),
                                      tow_canvas_snap (canvas, bottom - top) });
  tow_canvas_label (canvas, label->text, rect.x + (leftwards ? 0 : TOW_POLE_GAP * canvas->em),
                    rect.y + rect.height / 2 - canvas->em / 20, INFINITY);
}

/* Rows of unserved jobs must not look as if there were none. Where all are out of view, the nearest
 * on each side is named at that edge. */
static void
point_to_unserved (const TowGanttLayout *layout, TowCanvas *canvas)
{
  const TowGantt *gantt = layout->gantt;
  const TowBar *nearest[2] = { NULL, NULL }; /* before the view, and after it */
  int first, end;

  for (int i = gantt->jobs.first[gantt->n_tanker_rows];
       i < gantt->jobs.first[gantt->n_rows] && !gantt->by_flight; i++)
    {
      const TowBar *bar = &gantt->jobs.bars[i];
      const gboolean is_after = bar->range.from >= layout->range.until;

      if (!is_after && bar->range.until > layout->range.from)
        return;
      if (nearest[is_after] == NULL
          || (bar->range.from < nearest[is_after]->range.from) == is_after)
        nearest[is_after] = bar;
    }
  tow_gantt_visible_rows (layout, &first, &end);
  tow_canvas_set_color (canvas, canvas->palette->danger, 1);
  for (int is_after = FALSE; is_after <= TRUE; is_after++)
    {
      if (nearest[is_after] == NULL)
        continue;

      const double gap = TOW_POINTER_GAP * canvas->em;
      TowLabel label = { tow_gantt_get_bar_name (gantt, nearest[is_after]->job), TOW_NONE,
                         tow_gantt_bar_rect (layout, MAX (first, gantt->n_tanker_rows),
                                             layout->range),
                         is_after ? TOW_PLACE_BEFORE : TOW_PLACE_AFTER };
      const double width = tow_canvas_measure_label (canvas, label.text);

      label.bar.x = layout->plot.x + (is_after ? layout->plot.width : 0);
      label.bar.width = 0;
      label.rect.x = label.bar.x + (is_after ? -gap - width : gap);
      if (gap + width < layout->plot.width / 2)
        draw_beside (canvas, &label);
    }
}

void
tow_gantt_draw_labels (const TowGanttLayout *layout, TowCanvas *canvas)
{
  g_autoptr (GArray) labels = tow_gantt_dup_labels (layout, canvas);
  const gboolean ornate = tow_gantt_is_ornate (layout, canvas);

  for (guint i = 0; i < labels->len; i++)
    {
      const TowLabel *label = &g_array_index (labels, TowLabel, i);
      const TowBar *bar = label->job != TOW_NONE ? layout->gantt->job_bars[label->job] : NULL;
      const gboolean alarming =
          bar != NULL && (bar->look == TOW_LOOK_UNSERVED || bar->badges & TOW_BADGE_EMERGENCY);

      tow_canvas_set_color (canvas, canvas->palette->background, 0.75);
      if (label->covers)
        tow_canvas_fill (canvas, label->rect);
      tow_canvas_set_color (canvas, alarming ? canvas->palette->danger : canvas->palette->text, 1);
      if (label->place >= TOW_PLACE_BELOW)
        draw_flag (canvas, label);
      else if (label->place >= TOW_PLACE_AFTER)
        draw_beside (canvas, label);
      else if (label->place != TOW_PLACE_NOWHERE && bar != NULL)
        draw_inside (layout, canvas, label, ornate);
      else if (label->place != TOW_PLACE_NOWHERE)
        draw_on_outage (canvas, label);
    }
  point_to_unserved (layout, canvas);
}
