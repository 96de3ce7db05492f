/* Each tanker's fuel over time. A job takes its fuel evenly while it lasts. */
#include "config.h"

#include "chart/gantt/tow-gantt-private.h"
#include "chart/gantt/tow-symbols.h"
#include "chart/tow-axis.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>
#include <math.h>

/* In em: the distance between two points of the curve. */
#define CURVE_STEP 0.2

static const TowTanker *
get_tanker (const TowGantt *self, int tanker)
{
  return &self->result->problem->tankers[tanker];
}

/* The end of its last job, or else when it comes. */
static TowTime
get_last_end (const TowGantt *self, int tanker)
{
  const int *first = &self->jobs.first[self->tanker_rows[tanker]];

  return first[1] > first[0] ? self->jobs.bars[first[1] - 1].reach
                             : get_tanker (self, tanker)->from;
}

static TowRange
get_stay (const TowGantt *self, int tanker)
{
  const TowTanker *server = get_tanker (self, tanker);

  return (TowRange){ server->from, MAX (server->until, get_last_end (self, tanker)) };
}

double
tow_gantt_get_fuel_at (const TowGantt *self, int tanker, TowTime time)
{
  const TowJob *jobs = self->result->problem->jobs;
  const TowTanker *server = get_tanker (self, tanker);
  const int row = self->tanker_rows[tanker];
  const TowBarSpan span = tow_bars_find (&self->jobs, row, (TowRange){ time, time + 1 });
  const gssize last_over = span.begin - self->jobs.bars - 1;
  double used = server->burn * (double) MAX (time - server->from, 0) / TOW_HOUR;

  if (last_over >= self->jobs.first[row])
    used += self->given[last_over];
  for (const TowBar *bar = span.begin; bar < span.end; bar++)
    used +=
        jobs[bar->job].fuel
        * fmin ((double) (time - bar->range.from) / (double) (bar->range.until - bar->range.from),
                1);
  return server->fuel - used;
}

/* When the tanker has nothing left to give. Its fuel never rises, so bisection finds that. */
static TowTime
find_dry_time (const TowGantt *self, int tanker)
{
  TowRange range = get_stay (self, tanker);

  range.until = MIN (range.until, 2 * TOW_MINUTE * TOW_MAX_MINUTES);
  if (tow_gantt_get_fuel_at (self, tanker, range.until) > 0)
    return TOW_NEVER;
  while (range.from < range.until)
    {
      const TowTime middle = range.from + (range.until - range.from) / 2;

      if (tow_gantt_get_fuel_at (self, tanker, middle) > 0)
        range.from = middle + 1;
      else
        range.until = middle;
    }
  return range.from;
}

void
tow_gantt_find_fuel (TowGantt *self)
{
  const TowProblem *problem = self->result->problem;

  self->fuel_left = g_new (double, problem->n_tankers + 1);
  self->dry = g_new (TowTime, problem->n_tankers + 1);
  self->given = g_new0 (double, problem->n_jobs + 1);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      self->fuel_left[tanker] = INFINITY;
      self->dry[tanker] = TOW_NEVER;
      if (self->tanker_rows[tanker] == TOW_NONE)
        continue;

      const int *first = &self->jobs.first[self->tanker_rows[tanker]];
      double given = 0;

      for (int i = first[0]; i < first[1]; i++)
        {
          given += problem->jobs[self->jobs.bars[i].job].fuel;
          self->given[i] = given;
        }
      self->fuel_left[tanker] = tow_result_get_fuel_left (self->result, tanker);
      self->dry[tanker] = find_dry_time (self, tanker);
      self->has_fuel |= isfinite (self->fuel_left[tanker]) != 0;
    }
}

gboolean
tow_problem_burns_fuel (const TowProblem *problem)
{
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    if (problem->tankers[tanker].burn > 0 && isfinite (problem->tankers[tanker].fuel))
      return TRUE;
  return FALSE;
}

char *
tow_gantt_dup_fuel_text (const TowGantt *self, int tanker)
{
  const TowProblem *problem = self->result->problem;
  const double left = self->fuel_left[tanker];

  if (!isfinite (left))
    return NULL;

  g_autofree char *amount = tow_format_fuel (&problem->settings, fabs (tow_round_fuel_left (left)));
  g_autofree char *time = tow_format_time (&problem->origin, get_last_end (self, tanker));
  /* Translators: under a tanker's name: an amount of fuel, and the end of its last job. */
  return g_strdup_printf (left < 0 ? _ ("%s short at %s") : _ ("%s left at %s"), amount, time);
}

static char *
dup_dry_text (const TowGantt *gantt, int tanker)
{
  const TowOrigin *origin = &gantt->result->problem->origin;
  g_autofree char *time =
      tow_format_time (origin, tow_axis_time_floor (origin, gantt->dry[tanker], TOW_MINUTE));

  /* Translators: in a tanker's row, where it has no more fuel to give; %s is a time. */
  return g_strdup_printf (_ ("dry %s"), time);
}

TowRect
tow_gantt_measure_dry (const TowGanttLayout *layout, TowCanvas *canvas, int tanker)
{
  const TowTime dry = layout->gantt->dry[tanker];

  if (dry < layout->range.from || dry > layout->range.until)
    return (TowRect){ 0 };

  g_autofree char *text = dup_dry_text (layout->gantt, tanker);
  TowRect rect =
      tow_gantt_strip_rect (layout, layout->gantt->tanker_rows[tanker], (TowRange){ dry, dry });

  rect.width = tow_canvas_measure (canvas, TOW_FONT_SMALL, text) + canvas->em / 4;
  if (rect.x + rect.width > layout->plot.x + layout->plot.width)
    rect.x -= rect.width;
  return rect;
}

static void
draw_dry (const TowGanttLayout *layout, TowCanvas *canvas, int tanker)
{
  const TowRect rect = tow_gantt_measure_dry (layout, canvas, tanker);

  if (rect.width == 0)
    return;

  const double x =
      tow_canvas_snap (canvas, tow_gantt_time_to_x (layout, layout->gantt->dry[tanker]));
  const gboolean after = x < rect.x + rect.width / 2;
  g_autofree char *text = dup_dry_text (layout->gantt, tanker);

  tow_canvas_set_color (canvas, canvas->palette->danger, 1);
  tow_canvas_line (canvas, x, rect.y, x, rect.y + rect.height, 2 * tow_canvas_hairline (canvas));
  if (rect.height >= 0.55 * canvas->em)
    tow_canvas_text (canvas, TOW_FONT_SMALL, text, after ? rect.x + rect.width : rect.x,
                     rect.y + rect.height / 2 - 1, after ? TOW_ALIGN_END : TOW_ALIGN_START, 0);
}

void
tow_gantt_draw_fuel (const TowGanttLayout *layout, TowCanvas *canvas, int row)
{
  const TowGantt *gantt = layout->gantt;
  const int tanker = gantt->rows[row].tanker;
  const double full = get_tanker (gantt, tanker)->fuel;
  const TowRange stay = get_stay (gantt, tanker);
  const TowRect strip = tow_gantt_strip_rect (
      layout, row, (TowRange){ stay.from, MIN (stay.until, gantt->dry[tanker]) });
  const int n_steps = (int) ceil (strip.width / (CURVE_STEP * canvas->em));
  const double bottom = strip.y + strip.height;

  if (!isfinite (full))
    return;
  if (n_steps > 0 && full > 0)
    {
      cairo_move_to (canvas->cr, strip.x, bottom);
      for (int step = 0; step <= n_steps; step++)
        {
          const double x = strip.x + strip.width * step / n_steps;
          const double fuel =
              tow_gantt_get_fuel_at (gantt, tanker, tow_gantt_x_to_time (layout, x));

          cairo_line_to (canvas->cr, x, bottom - strip.height * fmax (fuel / full, 0));
        }
      cairo_line_to (canvas->cr, strip.x + strip.width, bottom);
      tow_symbol_fill_fuel (canvas);
    }
  draw_dry (layout, canvas, tanker);
}
