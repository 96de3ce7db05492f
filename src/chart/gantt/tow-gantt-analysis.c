#include "config.h"

#include "chart/gantt/tow-gantt-analysis.h"
#include "chart/gantt/tow-gantt-private.h"
#include "chart/gantt/tow-symbols.h"
#include "engine/schedule/tow-analysis.h"
#include <glib/gi18n.h>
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
static TowDemand *
dup_columns (const TowGanttLayout *layout, const GArray *demand, int n)
{
  TowDemand *columns = g_new0 (TowDemand, n + 1);
  TowDemand current = { 0 };
  guint next = 0;

  for (int x = 0; x < n; x++)
    {
      const TowTime from = tow_gantt_x_to_time (layout, layout->plot.x + x);
      const TowTime until = tow_gantt_x_to_time (layout, layout->plot.x + x + 1);

      columns[x] = current;
      while (next < demand->len && g_array_index (demand, TowDemand, next).from < until)
        {
          current = g_array_index (demand, TowDemand, next++);
          if (current.from <= from
              || current.receivers - current.tankers > columns[x].receivers - columns[x].tankers)
            columns[x] = current;
        }
    }
  return columns;
}

void
tow_gantt_draw_demand (const TowGanttLayout *layout, TowCanvas *canvas, const GArray *demand,
                       double height)
{
  const TowPalette *palette = canvas->palette;
  const int n = (int) fmax (layout->plot.width, 0);
  g_autofree TowDemand *columns = dup_columns (layout, demand, n);
  const double left = round (layout->plot.x);
  const double bottom = height - 2;
  const double margin = layout->bounds.x + 0.2 * canvas->em;
  int most = 1;

  for (guint i = 0; i < demand->len; i++)
    most = MAX (most, MAX (g_array_index (demand, TowDemand, i).receivers,
                           g_array_index (demand, TowDemand, i).tankers));

  const double unit = (bottom - canvas->em / 2) / most;
  for (int x = 0, end; x < n; x = end)
    {
      const TowDemand step = columns[x];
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

  g_autofree char *top = g_strdup_printf ("%d", most);
  const double room = left - margin - 0.4 * canvas->em;
  tow_canvas_set_color (canvas, palette->dim, 1);
  tow_canvas_text (canvas, TOW_FONT_SMALL, top, margin + room, canvas->em / 2, TOW_ALIGN_END, 0);
  tow_canvas_text (canvas, TOW_FONT_SMALL, _ ("line: tankers"), margin, bottom - 0.5 * canvas->em,
                   TOW_ALIGN_START, room);
  tow_canvas_set_color (canvas, palette->text, 1);
  tow_canvas_text (canvas, TOW_FONT_BOLD, _ ("Demand"), margin, bottom - 1.6 * canvas->em,
                   TOW_ALIGN_START, room);
}
