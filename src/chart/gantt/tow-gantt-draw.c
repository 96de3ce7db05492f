/* Draws what surrounds the bars: the axis, the names, absences, now and pending disruptions. */
#include "config.h"

#include "chart/gantt/tow-gantt-private.h"
#include "chart/gantt/tow-labels.h"
#include "chart/gantt/tow-symbols.h"
#include "chart/tow-axis.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>
#include <math.h>

#define MOST_OUTLINED_NEWS 20

/* The part of the plot that has rows. */
static TowRect
body_rect (const TowGanttLayout *layout)
{
  TowRect body = layout->plot;
  double bottom = tow_gantt_row_rect (layout, layout->gantt->n_rows).y;

  body.height = fmax (fmin (body.height, bottom - body.y), 0);
  return body;
}

static void
draw_past (const TowGanttLayout *layout, TowCanvas *canvas)
{
  TowRect past = body_rect (layout);
  double now = tow_gantt_time_to_x (layout, layout->gantt->result->problem->now);

  /* A finished day would be all grey. */
  if (layout->gantt->is_over)
    return;
  past.width = tow_canvas_snap (canvas, CLAMP (now - past.x, 0, past.width));
  tow_canvas_set_color (canvas, canvas->palette->past, 1);
  tow_canvas_fill (canvas, past);
}

static void
draw_freeze (const TowGanttLayout *layout, TowCanvas *canvas)
{
  const TowProblem *problem = layout->gantt->result->problem;
  const TowRect span = tow_gantt_cut_to_plot (
      layout, tow_gantt_bar_rect (
                  layout, 0, (TowRange){ problem->now, problem->now + problem->settings.freeze }));
  const TowRect body = body_rect (layout);

  if (span.width > 0)
    tow_symbol_freeze (canvas, (TowRect){ span.x, body.y, span.width, body.height });
}

static void
draw_axis (const TowGanttLayout *layout, TowCanvas *canvas)
{
  const TowOrigin *origin = &layout->gantt->result->problem->origin;
  double time_per_unit = (double) (layout->range.until - layout->range.from) / layout->plot.width;
  TowTime step = tow_axis_time_step (origin, 3.2 * canvas->em * time_per_unit);
  g_autofree char *longest =
      tow_format_time (origin, tow_axis_time_floor (origin, layout->range.until, step));
  double room = tow_canvas_measure (canvas, TOW_FONT_SMALL, longest) + 1.6 * canvas->em;
  TowRect body = body_rect (layout);

  step = MAX (step, tow_axis_time_step (origin, room * time_per_unit));
  for (TowTime tick = tow_axis_time_floor (origin, layout->range.from + step - 1, step);
       tick <= layout->range.until; tick += step)
    {
      g_autofree char *text = tow_format_time (origin, tick);
      double x = tow_canvas_snap (canvas, tow_gantt_time_to_x (layout, tick));
      double half = tow_canvas_measure (canvas, TOW_FONT_SMALL, text) / 2;

      tow_canvas_set_color (canvas, canvas->palette->grid, 1);
      tow_canvas_fill (canvas, (TowRect){ x, body.y, tow_canvas_hairline (canvas), body.height });
      tow_canvas_set_color (canvas, canvas->palette->dim, 1);
      if (x + half <= layout->bounds.x + layout->bounds.width && x - half >= layout->bounds.x)
        tow_canvas_text (canvas, TOW_FONT_SMALL, text, x, body.y - 0.75 * canvas->em,
                         TOW_ALIGN_CENTER, 0);
    }
}

/* A folded row has its name if there is room, and else the first of a run says how many they are.
 */
static void
draw_folded_name (const TowGanttLayout *layout, TowCanvas *canvas, int row, double x, double room)
{
  const TowGantt *gantt = layout->gantt;
  const double lowest = 0.8 * canvas->em;
  const gboolean alone = layout->folding.share * layout->row_height >= lowest;
  const double top = tow_gantt_row_rect (layout, row).y;
  int end = row + 1;

  if (row >= gantt->n_tanker_rows || (!alone && tow_folding_has (layout->folding, row - 1)))
    return;
  while (!alone && end < gantt->n_tanker_rows && tow_folding_has (layout->folding, end))
    end++;

  const double height = tow_gantt_row_rect (layout, end).y - top;
  g_autofree char *count =
      g_strdup_printf (ngettext ("%d tanker", "%d tankers", end - row), end - row);
  tow_canvas_set_color (canvas, canvas->palette->dim, 1);
  if (alone || height >= lowest)
    tow_canvas_text (canvas, TOW_FONT_SMALL, alone ? gantt->rows[row].title : count, x,
                     top + height / 2, TOW_ALIGN_START, room);
}

static void
draw_name (const TowGanttLayout *layout, TowCanvas *canvas, int row)
{
  const TowGantt *gantt = layout->gantt;
  const TowProblem *problem = gantt->result->problem;
  const int tanker = gantt->rows[row].tanker;
  const TowRect bar = tow_gantt_bar_rect (layout, row, layout->range);
  double x = layout->bounds.x + 0.2 * canvas->em;
  double y = bar.y + bar.height / 2;
  const double room = layout->plot.x - x - 0.4 * canvas->em;
  g_autofree char *fuel = NULL;
  g_autofree char *label = NULL;

  if (tow_folding_has (layout->folding, row))
    {
      draw_folded_name (layout, canvas, row, x, room);
      return;
    }
  if (tanker == TOW_NONE)
    {
      const TowName flight = gantt->rows[row].title;

      tow_canvas_set_color (canvas,
                            flight != NULL ? canvas->palette->text : canvas->palette->danger, 1);
      if (flight != NULL || row == gantt->n_tanker_rows || row <= layout->first_row)
        tow_canvas_text (canvas, TOW_FONT_BOLD, flight ?: tow_gantt_get_unserved_title (gantt), x,
                         y, TOW_ALIGN_START, room);
      return;
    }

  if (layout->row_height >= 2.15 * canvas->em)
    fuel = tow_gantt_dup_fuel_text (gantt, tanker);
  if (fuel != NULL)
    {
      y = fmax (y - 0.35 * canvas->em, bar.y + 0.45 * canvas->em);
      tow_canvas_set_color (
          canvas, gantt->fuel_left[tanker] < 0 ? canvas->palette->danger : canvas->palette->dim, 1);
      tow_canvas_text (canvas, TOW_FONT_SMALL, fuel, x, y + 1.1 * canvas->em, TOW_ALIGN_START,
                       room);
    }

  const double track = tow_gantt_measure_track (gantt, canvas, tanker);
  tow_canvas_set_color (canvas, canvas->palette->text, 1);
  label = tow_gantt_dup_tanker_label (gantt, canvas, tanker, room - track);
  x += tow_canvas_text (canvas, TOW_FONT_BOLD, label, x, y, TOW_ALIGN_START, room - track);
  tow_canvas_set_color (canvas, canvas->palette->dim, 1);
  if (track > 0)
    tow_canvas_text (canvas, TOW_FONT_SMALL, problem->tankers[tanker].track,
                     x + TOW_TRACK_GAP * canvas->em, y, TOW_ALIGN_START, track);
}

/* Whether the row is the first of another track, or of the jobs without a slot. */
static gboolean
starts_group (const TowGantt *gantt, int row)
{
  if (row == 0 || row >= gantt->n_tanker_rows)
    return row == gantt->n_tanker_rows && !gantt->by_flight;
  return gantt->rows[row].group != gantt->rows[row - 1].group;
}

static void
shade (const TowGanttLayout *layout, TowCanvas *canvas, int row, TowRange range,
       void (*symbol) (TowCanvas *, TowRect))
{
  TowRect rect = tow_gantt_bar_rect (layout, row, range);

  if (range.until <= MAX (layout->range.from, range.from) || range.from >= layout->range.until)
    return;
  rect.width =
      fmax (tow_canvas_snap (canvas, rect.x + rect.width) - tow_canvas_snap (canvas, rect.x),
            tow_canvas_hairline (canvas));
  rect.x = tow_canvas_snap (canvas, rect.x);
  symbol (canvas, rect);
}

static void
draw_absences (const TowGanttLayout *layout, TowCanvas *canvas, int row)
{
  static void (*const symbols[]) (TowCanvas *, TowRect) = {
    [TOW_OUTAGE_PLAIN] = tow_symbol_outage,
    [TOW_OUTAGE_CLOSURE] = tow_symbol_closure,
    [TOW_OUTAGE_FLIGHT] = tow_symbol_flight,
  };
  const TowGanttRow *data = &layout->gantt->rows[row];
  const TowTanker *tanker = &layout->gantt->result->problem->tankers[data->tanker];

  if (tanker->from > 0)
    shade (layout, canvas, row, (TowRange){ -TOW_NEVER, tanker->from }, tow_symbol_off_station);
  shade (layout, canvas, row, (TowRange){ tanker->until, TOW_NEVER }, tow_symbol_off_station);
  for (int i = 0; i < data->n_outages; i++)
    shade (layout, canvas, row, data->outages[i].range, symbols[data->outages[i].kind]);
}

static gboolean
is_about_job (const TowDisruption *news, TowName id)
{
  if (news->kind == TOW_DISRUPTION_SLIP)
    return tow_names_contain (news->slip.jobs, id);
  return !tow_disruption_info (news->kind)->about_tanker && news->job.id == id;
}

/* Outlines the time that the next news takes from tankers and, unless the bars are very many, the
 * jobs that it is about. */
static void
draw_subjects (const TowGanttLayout *layout, TowCanvas *canvas, int row, gboolean ornate)
{
  const TowGantt *gantt = layout->gantt;
  const TowProblem *problem = gantt->result->problem;
  const TowBarSpan span = tow_bars_find (&gantt->jobs, row, layout->range);

  for (int i = 0, n = MIN (tow_problem_count_next (problem), MOST_OUTLINED_NEWS); i < n; i++)
    {
      const TowDisruption *news = &g_array_index (problem->pending, TowDisruption, i);

      if ((news->kind == TOW_DISRUPTION_OUTAGE || news->kind == TOW_DISRUPTION_CLOSURE)
          && tow_gantt_is_about_row (gantt, news, row))
        shade (layout, canvas, row, news->outage, tow_symbol_subject);
      for (const TowBar *bar = span.begin; bar < span.end && ornate; bar++)
        if (is_about_job (news, problem->jobs[bar->job].id))
          shade (layout, canvas, row, bar->range, tow_symbol_subject);
    }
}

/* Many rows of nameless bars would draw the eye from those that changed. */
static void
fade_folded (const TowGanttLayout *layout, TowCanvas *canvas, int row)
{
  if (!tow_folding_has (layout->folding, row) || tow_gantt_rank_row (layout->gantt, row) > 0
      || layout->folding.share * layout->row_height >= canvas->em)
    return;
  tow_canvas_set_color (canvas, canvas->palette->background, 0.6);
  tow_canvas_fill (canvas, tow_gantt_row_rect (layout, row));
}

/* In the foot, under the names. Returns where the foot is free after it. */
static double
draw_standby (const TowGanttLayout *layout, TowCanvas *canvas)
{
  const int n = layout->gantt->n_standby;
  const TowRect body = body_rect (layout);
  const double x = layout->bounds.x + 0.2 * canvas->em;

  if (n == 0)
    return layout->bounds.x;

  /* Translators: under the tankers' names: how many more there are, which do not fly. */
  g_autofree char *text = g_strdup_printf (ngettext ("%d on standby", "%d on standby", n), n);
  tow_canvas_set_color (canvas, canvas->palette->dim, 1);
  return x + canvas->em / 2
         + tow_canvas_text (canvas, TOW_FONT_SMALL, text, x,
                            body.y + body.height + 0.9 * canvas->em, TOW_ALIGN_START, 0);
}

/* A line through the rows with its text, if any, in the foot. The text is left out if it would have
 * to start before `free`. Returns where the foot is free after it. */
static double
draw_moment (const TowGanttLayout *layout, TowCanvas *canvas, TowTime time, const char *text,
             double free)
{
  TowRect body = body_rect (layout);
  double x = tow_canvas_snap (canvas, tow_gantt_time_to_x (layout, time));
  double right = layout->bounds.x + layout->bounds.width;
  double width = text != NULL ? tow_canvas_measure (canvas, TOW_FONT_SMALL_BOLD, text) : 0;
  double left = fmax (fmin (x - width / 2, right - width), free);

  tow_canvas_line (canvas, x, body.y, x, body.y + body.height + 0.25 * canvas->em,
                   2 * tow_canvas_hairline (canvas));
  if (text == NULL || left > x || left + width > right)
    return free;
  tow_canvas_text (canvas, TOW_FONT_SMALL_BOLD, text, left, body.y + body.height + 0.9 * canvas->em,
                   TOW_ALIGN_START, 0);
  return left + width + canvas->em;
}

static gboolean
is_in_view (const TowGanttLayout *layout, TowTime time)
{
  return time >= layout->range.from && time <= layout->range.until;
}

/* Behind the bars. Only the next is named, and a repair shows none: it does not know of them. */
static void
draw_pending (const TowGanttLayout *layout, TowCanvas *canvas, double free)
{
  const TowResult *result = layout->gantt->result;
  const double dashes[] = { canvas->em / 3.5 };
  double last_x = -INFINITY;

  cairo_set_dash (canvas->cr, dashes, 1, 0);
  for (guint i = 0; i < result->problem->pending->len && result->method == NULL; i++)
    {
      const TowDisruption *disruption = &g_array_index (result->problem->pending, TowDisruption, i);
      double x = tow_gantt_time_to_x (layout, disruption->at);
      g_autofree char *text = i == 0 ? tow_word_disruption (disruption) : NULL;

      if (!is_in_view (layout, disruption->at) || x < last_x + canvas->em / 2)
        continue;
      tow_canvas_set_color (canvas, canvas->palette->good, i == 0 ? 1 : 0.4);
      draw_moment (layout, canvas, disruption->at, text, free);
      last_x = x;
    }
  cairo_set_dash (canvas->cr, NULL, 0, 0);
}

static char *
dup_now_text (const TowProblem *problem)
{
  g_autofree char *time = tow_format_time (&problem->origin, problem->now);

  /* Translators: under the line that marks the present; %s is a time. */
  return g_strdup_printf (_ ("now %s"), time);
}

void
tow_gantt_draw (const TowGanttLayout *layout, TowCanvas *canvas)
{
  const TowProblem *problem = layout->gantt->result->problem;
  g_autofree char *now = dup_now_text (problem);
  const gboolean ornate = tow_gantt_is_ornate (layout, canvas);
  TowRect rows = { layout->bounds.x, layout->plot.y, layout->bounds.width, layout->plot.height };
  int first, end;

  tow_gantt_visible_rows (layout, &first, &end);
  tow_canvas_push_clip (canvas, layout->bounds);
  draw_past (layout, canvas);
  draw_freeze (layout, canvas);
  draw_axis (layout, canvas);

  double free = draw_standby (layout, canvas);
  tow_canvas_set_color (canvas, canvas->palette->text, 1);
  if (is_in_view (layout, problem->now))
    free = draw_moment (layout, canvas, problem->now, now, free);
  draw_pending (layout, canvas, free);

  tow_canvas_push_clip (canvas, rows);
  for (int row = first; row < end; row++)
    {
      draw_name (layout, canvas, row);
      tow_canvas_set_color (canvas, canvas->palette->absent, 1);
      /* A run of folded rows may share one name, which a line would strike through. */
      if (starts_group (layout->gantt, row)
          && !(tow_folding_has (layout->folding, row)
               && tow_folding_has (layout->folding, row - 1)))
        tow_canvas_fill (canvas, (TowRect){ rows.x, tow_gantt_row_rect (layout, row).y, rows.width,
                                            tow_canvas_hairline (canvas) });
    }
  cairo_restore (canvas->cr);

  tow_canvas_push_clip (canvas, layout->plot);
  for (int row = first; row < MIN (end, layout->gantt->n_tanker_rows); row++)
    {
      draw_absences (layout, canvas, row);
      if (layout->shows_fuel)
        tow_gantt_draw_fuel (layout, canvas, row);
    }
  tow_gantt_draw_bars (layout, canvas);
  for (int row = first; row < end; row++)
    fade_folded (layout, canvas, row);
  for (int row = first; row < end && layout->gantt->result->method == NULL; row++)
    draw_subjects (layout, canvas, row, ornate);
  tow_gantt_draw_labels (layout, canvas);
  cairo_restore (canvas->cr);

  /* Again over the bars, but faint enough to read a name through. */
  tow_canvas_set_color (canvas, canvas->palette->text, 0.45);
  if (is_in_view (layout, problem->now))
    draw_moment (layout, canvas, problem->now, NULL, free);
  cairo_restore (canvas->cr);
}
