/* The geometry of a Gantt chart. Sizes are in em. */
#include "chart/gantt/tow-gantt-private.h"
#include "chart/gantt/tow-symbols.h"

#include <math.h>

#define AXIS_HEIGHT 1.7
#define FOOT_HEIGHT 1.6
#define WIDEST_NAME 13
#define WIDEST_TRACK 5
/* These are shares of a row's height. */
#define SHARE_ABOVE 0.07
#define SHARE_FOR_OLD_SLOTS 0.3
#define SHARE_BELOW_FOLDED 0.15
/* From the first of these on, a row keeps the second for the labels under its bars. */
#define LOWEST_WITH_LANE 2.25
#define LANE 0.95
/* No more flights than this are measured. */
#define MEASURED_FLIGHTS 500
/* How far beside an edge or a line the pointer still holds it. */
#define HANDLE_WIDTH 0.4

double
tow_gantt_measure_track (const TowGantt *self, TowCanvas *canvas, int tanker)
{
  const TowName track = self->result->problem->tankers[tanker].track;

  return track == NULL
             ? 0
             : fmin (tow_canvas_measure (canvas, TOW_FONT_SMALL, track), WIDEST_TRACK * canvas->em)
                   + TOW_TRACK_GAP * canvas->em;
}

double
tow_gantt_measure_names (const TowGantt *self, TowCanvas *canvas)
{
  const TowProblem *problem = self->result->problem;
  double width = 0;

  if (self->n_rows > self->n_tanker_rows && !self->by_flight)
    width = tow_canvas_measure (canvas, TOW_FONT_BOLD, tow_gantt_get_unserved_title (self));
  for (int row = 0; self->by_flight && row < MIN (self->n_rows, MEASURED_FLIGHTS); row++)
    width = fmax (width, tow_canvas_measure (canvas, TOW_FONT_BOLD, self->rows[row].title));
  for (int row = 0; row < self->n_tanker_rows; row++)
    {
      const int tanker = self->rows[row].tanker;
      g_autofree char *fuel = tow_gantt_dup_fuel_text (self, tanker);

      width = fmax (width, tow_canvas_measure (canvas, TOW_FONT_BOLD, problem->tankers[tanker].id)
                               + tow_gantt_measure_track (self, canvas, tanker));
      if (fuel != NULL)
        width = fmax (width, tow_canvas_measure (canvas, TOW_FONT_SMALL, fuel));
    }
  return ceil (MIN (width, WIDEST_NAME * canvas->em) + 1.1 * canvas->em);
}

double
tow_gantt_measure_margins (const TowCanvas *canvas)
{
  return round (AXIS_HEIGHT * canvas->em) + round (FOOT_HEIGHT * canvas->em);
}

double
tow_gantt_measure_min_row (const TowGantt *self, const TowCanvas *canvas)
{
  return ceil ((self->by_flight                         ? 1.6
                : self->has_old_slots || self->has_fuel ? 2.4
                                                        : 2)
               * canvas->em);
}

double
tow_gantt_measure_max_row (const TowCanvas *canvas)
{
  return ceil (6 * canvas->em);
}

TowGanttLayout
tow_gantt_layout (const TowGantt *self, const TowCanvas *canvas, TowRect bounds, double names_width,
                  TowRange range, double first_row, double n_rows)
{
  TowRect plot = { bounds.x + names_width, bounds.y + round (AXIS_HEIGHT * canvas->em),
                   MAX (bounds.width - names_width, 1),
                   fmax (bounds.height - tow_gantt_measure_margins (canvas), 1) };

  range.until = MAX (range.until, range.from + 1);
  return (TowGanttLayout){ self,       bounds,
                           plot,       range,
                           first_row,  plot.height / MAX (n_rows, 0.01),
                           canvas->em, tow_problem_burns_fuel (self->result->problem) };
}

double
tow_gantt_time_to_x (const TowGanttLayout *layout, TowTime time)
{
  return layout->plot.x
         + (double) (time - layout->range.from) * layout->plot.width
               / (double) (layout->range.until - layout->range.from);
}

TowTime
tow_gantt_x_to_time (const TowGanttLayout *layout, double x)
{
  return layout->range.from
         + llround ((x - layout->plot.x) / layout->plot.width
                    * (double) (layout->range.until - layout->range.from));
}

int
tow_gantt_y_to_row (const TowGanttLayout *layout, double y)
{
  return tow_folding_find_row (layout->folding,
                               (y - layout->plot.y) / layout->row_height + layout->first_row);
}

void
tow_gantt_visible_rows (const TowGanttLayout *layout, int *first, int *end)
{
  const double last = layout->first_row + layout->plot.height / layout->row_height;

  *first = MAX (tow_folding_find_row (layout->folding, layout->first_row + 1e-6), 0);
  *end = MIN (tow_folding_find_row (layout->folding, last - 1e-6) + 1, layout->gantt->n_rows);
}

static double
find_top (const TowGanttLayout *layout, int row)
{
  return round (layout->plot.y
                + (tow_folding_get_top (layout->folding, row) - layout->first_row)
                      * layout->row_height);
}

TowRect
tow_gantt_row_rect (const TowGanttLayout *layout, int row)
{
  const double top = find_top (layout, row);
  const double bottom = find_top (layout, row + 1);

  return (TowRect){ layout->plot.x, top, layout->plot.width, bottom - top };
}

static double
measure_row (const TowGanttLayout *layout, int row)
{
  return layout->row_height * (tow_folding_has (layout->folding, row) ? layout->folding.share : 1);
}

/* What a row of that height leaves below its bars. */
static double
measure_strip (const TowGanttLayout *layout, double height)
{
  const gboolean has_fuel = layout->shows_fuel && layout->gantt->n_tanker_rows > 0;
  const double share = layout->gantt->has_old_slots || has_fuel ? SHARE_FOR_OLD_SLOTS : 0.22;

  return round (fmax (fmin (share * height, (has_fuel ? 1.8 : 1.3) * layout->em),
                      height >= LOWEST_WITH_LANE * layout->em ? LANE * layout->em : 0));
}

TowRect
tow_gantt_bar_rect (const TowGanttLayout *layout, int row, TowRange range)
{
  const TowRect rect = tow_gantt_row_rect (layout, row);
  const double height = measure_row (layout, row);
  const double above = round (MIN (SHARE_ABOVE * height, 0.45 * layout->em));
  const double below = tow_folding_has (layout->folding, row) ? round (SHARE_BELOW_FOLDED * height)
                                                              : measure_strip (layout, height);
  /* cairo loses shapes that reach millions of units off the surface. */
  double low = rect.x - layout->em;
  double high = rect.x + rect.width + layout->em;
  double left = fmin (fmax (tow_gantt_time_to_x (layout, range.from), low), high);
  double right = fmin (fmax (tow_gantt_time_to_x (layout, range.until), low), high);

  return (TowRect){ left, rect.y + above, right - left, round (height) - above - below };
}

TowRect
tow_gantt_cut_to_plot (const TowGanttLayout *layout, TowRect rect)
{
  const double left = MAX (rect.x, layout->plot.x);
  const double right = MIN (rect.x + rect.width, layout->plot.x + layout->plot.width);

  return (TowRect){ left, rect.y, right - left, rect.height };
}

TowRect
tow_gantt_strip_rect (const TowGanttLayout *layout, int row, TowRange range)
{
  TowRect bar = tow_gantt_bar_rect (layout, row, range);
  double top = bar.y + bar.height + round (layout->em / 8);

  return (TowRect){
    bar.x, top, bar.width,
    fmax (tow_gantt_row_rect (layout, row).y + round (measure_row (layout, row)) - top, 0)
  };
}

TowRect
tow_gantt_job_rect (const TowGanttLayout *layout, int job)
{
  return tow_gantt_bar_rect (layout, layout->gantt->job_rows[job],
                             tow_gantt_get_job_range (layout->gantt, job));
}

/* The bar under `x`, else one within a few pixels: a bar may be thinner than a hand is steady. */
static const TowBar *
find_bar (const TowGanttLayout *layout, int row, double x)
{
  double slack = layout->em / 7;
  TowRange near = { tow_gantt_x_to_time (layout, x - slack),
                    tow_gantt_x_to_time (layout, x + slack) + 1 };
  TowTime time = tow_gantt_x_to_time (layout, x);
  TowBarSpan span = tow_bars_find (&layout->gantt->jobs, row, near);
  const TowBar *found = NULL;

  for (const TowBar *bar = span.begin; bar < span.end; bar++)
    if (bar->range.until > near.from
        && (found == NULL || (bar->range.from <= time && time < bar->range.until)))
      found = bar;
  return found;
}

TowHit
tow_gantt_hit (const TowGanttLayout *layout, double x, double y)
{
  const TowProblem *problem = layout->gantt->result->problem;
  TowHit hit = { TOW_HIT_NOTHING, TOW_NONE, TOW_NONE, tow_gantt_x_to_time (layout, x) };
  double handle = HANDLE_WIDTH * layout->em;
  double from_now = fabs (x - tow_gantt_time_to_x (layout, problem->now));
  int row = tow_gantt_y_to_row (layout, y);
  const TowBar *bar;

  if (!tow_rect_contains (layout->bounds, x, y))
    return hit;
  if (y < layout->plot.y)
    {
      hit.kind = x >= layout->plot.x ? TOW_HIT_AXIS : TOW_HIT_NOTHING;
      return hit;
    }
  if (y >= layout->plot.y + layout->plot.height || row < 0 || row >= layout->gantt->n_rows)
    {
      hit.kind = from_now < 2 * layout->em ? TOW_HIT_NOW : TOW_HIT_NOTHING;
      return hit;
    }

  hit.tanker = layout->gantt->rows[row].tanker;
  hit.kind = x < layout->plot.x ? TOW_HIT_NAME : from_now < handle ? TOW_HIT_NOW : TOW_HIT_EMPTY;
  bar = hit.kind == TOW_HIT_NAME ? NULL : find_bar (layout, row, x);
  if (bar != NULL)
    {
      TowRect rect = tow_gantt_bar_rect (layout, row, bar->range);

      if (y >= rect.y && y < rect.y + rect.height)
        {
          gboolean at_end = rect.width > 3 * handle && x > rect.x + rect.width - handle;

          hit.job = bar->job;
          hit.kind = at_end && hit.tanker != TOW_NONE ? TOW_HIT_JOB_END : TOW_HIT_JOB;
        }
    }
  return hit;
}
