#include "config.h"

#include "chart/gantt/tow-gantt-analysis.h"
#include "chart/gantt/tow-gantt-private.h"
#include "chart/gantt/tow-symbols.h"
#include "model/text/tow-wording.h"
#include <math.h>

static void
shade (TowCanvas *canvas, TowRect rect, TowTime slack)
{
  if (slack >= TOW_SOME_SLACK)
    return;
  tow_canvas_set_color (canvas, 0x000000, slack < TOW_LITTLE_SLACK ? 0.62 : 0.32);
  tow_canvas_round_rect (canvas, rect, canvas->em / 4);
  cairo_fill (canvas->cr);
}

void
tow_symbol_little_slack (TowCanvas *canvas, TowRect rect)
{
  tow_symbol_bar (canvas, rect, TOW_LOOK_KEPT);
  shade (canvas, rect, 0);
}

void
tow_symbol_some_slack (TowCanvas *canvas, TowRect rect)
{
  tow_symbol_bar (canvas, rect, TOW_LOOK_KEPT);
  shade (canvas, rect, TOW_LITTLE_SLACK);
}

void
tow_gantt_shade_slack (const TowGanttLayout *layout, TowCanvas *canvas, int job, TowRect rect)
{
  if (layout->slack != NULL)
    shade (canvas, rect, layout->slack[job]);
}

void
tow_gantt_draw_slack (const TowGanttLayout *layout, TowCanvas *canvas)
{
  TowRect clip = layout->plot;
  int first, end;

  /* The last row's numbers reach into the foot. */
  clip.height += 0.5 * canvas->em;
  tow_gantt_visible_rows (layout, &first, &end);
  tow_canvas_push_clip (canvas, clip);
  tow_canvas_set_color (canvas, canvas->palette->dim, 1);
  for (int row = first; row < end; row++)
    {
      const TowBarSpan span = tow_bars_find (&layout->gantt->jobs, row, layout->range);

      for (const TowBar *bar = span.begin; bar < span.end; bar++)
        {
          const TowRect rect = tow_gantt_bar_rect (layout, row, bar->range);
          char minutes[16];

          if (layout->slack[bar->job] >= TOW_LONGEST_SLACK || rect.width < canvas->em)
            continue;
          g_snprintf (minutes, sizeof minutes, "+%d", (int) (layout->slack[bar->job] / TOW_MINUTE));
          tow_canvas_label (canvas, minutes, rect.x + 3, rect.y + rect.height + 0.42 * canvas->em,
                            rect.width - 3);
        }
    }
  cairo_restore (canvas->cr);
}

/* For each pixel across the plot, the step in it with the longest queue. */
static TowDemandStep *
dup_columns (const TowGanttLayout *layout, const GArray *demand, int n)
{
  TowDemandStep *columns = g_new0 (TowDemandStep, n + 1);
  TowDemandStep current = { 0 };
  guint next = 0;

  for (int x = 0; x < n; x++)
    {
      const TowTime from = tow_gantt_x_to_time (layout, layout->plot.x + x);
      const TowTime until = tow_gantt_x_to_time (layout, layout->plot.x + x + 1);

      columns[x] = current;
      while (next < demand->len && g_array_index (demand, TowDemandStep, next).from < until)
        {
          current = g_array_index (demand, TowDemandStep, next++);
          if (current.from <= from
              || current.receivers - current.tankers > columns[x].receivers - columns[x].tankers)
            columns[x] = current;
        }
    }
  return columns;
}

/* One receiver or tanker is `unit` high. */
static void
draw_steps (const TowGanttLayout *layout, TowCanvas *canvas, const GArray *steps, double bottom,
            double unit)
{
  const TowPalette *palette = canvas->palette;
  const int n = (int) fmax (layout->plot.width, 0);
  g_autofree TowDemandStep *columns = dup_columns (layout, steps, n);
  const double left = round (layout->plot.x);

  for (int x = 0, end; x < n; x = end)
    {
      const TowDemandStep step = columns[x];
      const double receivers = round (bottom - step.receivers * unit);
      const double tankers = round (bottom - step.tankers * unit);

      for (end = x + 1; end < n && columns[end].receivers == step.receivers
                        && columns[end].tankers == step.tankers;)
        end++;
      tow_canvas_set_color (canvas, palette->fill[TOW_LOOK_KEPT], 1);
      tow_canvas_fill (canvas, (TowRect){ left + x, receivers, end - x, bottom - receivers });
      tow_canvas_set_color (canvas, palette->danger, 1);
      tow_canvas_fill (canvas,
                       (TowRect){ left + x, receivers, end - x, fmax (tankers - receivers, 0) });
      tow_canvas_set_color (canvas, palette->text, 1);
      tow_canvas_fill (canvas, (TowRect){ left + x, tankers - 1, end - x, 2 });
    }
}

static void
draw_label (const TowGanttLayout *layout, TowCanvas *canvas, const TowDemand *demand, double middle,
            gboolean has_two_lines)
{
  const double x = layout->bounds.x + 0.2 * canvas->em;
  const double room = layout->plot.x - x - 0.4 * canvas->em;
  g_autofree char *name = tow_word_demand_name (demand);
  g_autofree char *fuel =
      has_two_lines ? tow_word_demand_fuel (layout->gantt->result->problem, demand) : NULL;
  const double half = fuel != NULL ? 0.48 * canvas->em : 0;

  tow_canvas_set_color (canvas, canvas->palette->text, 1);
  tow_canvas_text (canvas, TOW_FONT_SMALL_BOLD, name, x, middle - half, TOW_ALIGN_START, room);
  tow_canvas_set_color (
      canvas, demand->asked > demand->offered ? canvas->palette->danger : canvas->palette->dim, 1);
  if (fuel != NULL)
    tow_canvas_text (canvas, TOW_FONT_SMALL, fuel, x, middle + half, TOW_ALIGN_START, room);
}

void
tow_gantt_draw_demand (const TowGanttLayout *layout, TowCanvas *canvas, const GArray *demands,
                       double height)
{
  const TowDemand *all = (const TowDemand *) demands->data;
  const double each = height / MAX (demands->len, 1);
  int most = 1;

  for (guint i = 0; i < demands->len; i++)
    for (guint k = 0; k < all[i].steps->len; k++)
      {
        const TowDemandStep step = g_array_index (all[i].steps, TowDemandStep, k);

        most = MAX (most, MAX (step.receivers, step.tankers));
      }
  for (guint i = 0; i < demands->len; i++)
    {
      const double bottom = round ((i + 1) * each) - 2;

      tow_canvas_set_color (canvas, canvas->palette->absent, 1);
      tow_canvas_fill (canvas, (TowRect){ layout->plot.x, bottom, layout->plot.width, 1 });
      draw_steps (layout, canvas, all[i].steps, bottom, (each - 6) / most);
      draw_label (layout, canvas, &all[i], (i + 0.5) * each, each >= 1.9 * canvas->em);
    }
}
