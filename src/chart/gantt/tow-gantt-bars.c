/* Draws the bars at one of three levels of detail: ornate while they are few, plain rectangles
 * when they are many, and runs of cells where several share a pixel or two. So the cost of a frame
 * follows its size, not the number of jobs. */
#include "chart/gantt/tow-gantt-analysis.h"
#include "chart/gantt/tow-gantt-private.h"
#include "chart/gantt/tow-symbols.h"

#include <math.h>

#define MOST_ORNATE_BARS 240
/* In em: the width of a cell, and of the thinnest bar that is drawn on its own. */
#define CELL 0.14
#define THINNEST_BAR 0.3

/* Each layer has a value for each cell across the plot; 0 is empty. */
typedef enum
{
  LAYER_BAR, /* TowLook + 1 */
  LAYER_LATE,
  LAYER_OLD_SLOT,
  N_LAYERS,
} Layer;

typedef struct
{
  const TowGanttLayout *layout;
  TowCanvas *canvas;
  gboolean ornate;
  int row;
  double cell_width;
  double cells_per_time;
  TowTime thinnest;
  int n_cells;
  guint8 *cells;
} Painter;

static void
mark_cells (Painter *self, Layer layer, TowRange range, guint8 value)
{
  guint8 *cells = self->cells + (gsize) layer * self->n_cells;
  int first = (int) ((double) (range.from - self->layout->range.from) * self->cells_per_time);
  int last = (int) ((double) (range.until - 1 - self->layout->range.from) * self->cells_per_time);

  for (int i = MAX (first, 0); i <= MIN (last, self->n_cells - 1); i++)
    cells[i] = MAX (cells[i], value);
}

static void
fill_cells (Painter *self, Layer layer, TowRect band, const TowColor *colors)
{
  const guint8 *cells = self->cells + (gsize) layer * self->n_cells;
  guint present = 0;

  for (int i = 0; i < self->n_cells; i++)
    present |= 1U << cells[i];
  for (guint value = 1; present >> value != 0; value++)
    {
      if (!(present >> value & 1))
        continue;
      for (int i = 0; i < self->n_cells; i++)
        if (cells[i] == value)
          {
            int first = i;

            while (i + 1 < self->n_cells && cells[i + 1] == value)
              i++;
            cairo_rectangle (self->canvas->cr, self->layout->plot.x + first * self->cell_width,
                             band.y, (i + 1 - first) * self->cell_width, band.height);
          }
      tow_canvas_set_color (self->canvas, colors[value - 1], 1);
      cairo_fill (self->canvas->cr);
    }
}

/* Leaves a hairline between neighbours. */
static TowRect
trim (const Painter *self, TowRect rect)
{
  double gap = tow_canvas_hairline (self->canvas);
  double left = tow_canvas_snap (self->canvas, rect.x);
  double right = tow_canvas_snap (self->canvas, rect.x + rect.width);

  return (TowRect){ left + gap, rect.y, MAX (right - left - gap, gap), rect.height };
}

static TowRect
foot_of (const Painter *self, TowRect bar)
{
  double height = tow_canvas_snap (self->canvas, MIN (0.16 * bar.height, 0.55 * self->layout->em));

  return (TowRect){ bar.x, bar.y + bar.height - height, bar.width, height };
}

static gboolean
is_thin (const Painter *self, const TowBar *bar)
{
  return bar->range.until - bar->range.from < self->thinnest;
}

static TowRect
bar_rect (const Painter *self, TowRange range)
{
  return trim (self, tow_gantt_bar_rect (self->layout, self->row, range));
}

static TowRange
late_range (const TowBar *bar)
{
  return (TowRange){ MAX (bar->due, bar->range.from), bar->range.until };
}

static const char *
get_name (const Painter *self, const TowBar *bar)
{
  return self->layout->gantt->result->problem->jobs[bar->job].id;
}

static void
draw_ornate (const Painter *self, const TowBar *bar)
{
  TowCanvas *canvas = self->canvas;
  TowRect rect = bar_rect (self, bar->range);
  double em = canvas->em;
  double taken = 0;

  tow_symbol_bar (canvas, rect, bar->look);
  if (bar->look == TOW_LOOK_KEPT)
    tow_gantt_shade_slack (self->layout, canvas, bar->job, rect);
  if (bar->marks & TOW_MARK_LATE)
    tow_symbol_late (canvas, foot_of (self, bar_rect (self, late_range (bar))));
  if (bar->pinned && rect.width > 0.6 * em)
    {
      tow_canvas_set_color (canvas, canvas->palette->ink[bar->look], 1);
      tow_symbol_pin (canvas, rect.x + rect.width - MIN (0.5 * em, rect.width / 2),
                      tow_symbol_line (canvas, rect, 1));
      taken = tow_symbol_measure (canvas);
    }
  tow_canvas_set_color (canvas, canvas->palette->ink[bar->look], 1);
  if (!tow_bar_is_changed (bar))
    tow_symbol_name (canvas, get_name (self, bar), tow_gantt_cut_to_plot (self->layout, rect),
                     taken);
  if (bar->marks & TOW_MARK_INVALID)
    tow_symbol_invalid (canvas, rect);
}

static void
draw_plain (const Painter *self, const TowBar *bar)
{
  const TowPalette *palette = self->canvas->palette;
  TowRect rect = bar_rect (self, bar->range);
  gboolean alarming = bar->marks & TOW_MARK_INVALID || bar->look == TOW_LOOK_UNSERVED;
  gboolean roomy = rect.width > 1.2 * self->canvas->em;

  tow_canvas_set_color (self->canvas, alarming ? palette->danger : bar->look == TOW_LOOK_PENCILLED ? palette->accent : palette->fill[bar->look], 1);
  tow_canvas_fill (self->canvas, rect);
  if (!alarming && bar->look == TOW_LOOK_KEPT)
    tow_gantt_shade_slack (self->layout, self->canvas, bar->job, rect);
  if (alarming && roomy)
    {
      tow_canvas_set_color (self->canvas, palette->fill[bar->look], 1);
      tow_canvas_fill (self->canvas, tow_rect_grow (rect, -2));
    }
  if (bar->marks & TOW_MARK_LATE)
    {
      tow_canvas_set_color (self->canvas, palette->danger, 1);
      tow_canvas_fill (self->canvas, foot_of (self, bar_rect (self, late_range (bar))));
    }
  if (bar->pinned)
    {
      tow_canvas_set_color (self->canvas, palette->text, 1);
      tow_canvas_fill (self->canvas, (TowRect){ rect.x, rect.y, rect.width, 2 });
    }
  if (roomy && !tow_bar_is_changed (bar))
    {
      rect = tow_gantt_cut_to_plot (self->layout, rect);
      tow_canvas_set_color (self->canvas, palette->ink[bar->look], 1);
      tow_canvas_label (self->canvas, get_name (self, bar), rect.x + 2,
                        tow_symbol_line (self->canvas, rect, 0), rect.width - 3);
    }
}

static void
draw_jobs (Painter *self)
{
  const TowGantt *gantt = self->layout->gantt;
  TowRange range = { self->layout->range.from, self->layout->range.until + gantt->longest_setup };
  TowBarSpan span = tow_bars_find (&gantt->jobs, self->row, range);

  for (const TowBar *bar = span.begin; bar < span.end; bar++)
    {
      if (bar->setup * 2 >= self->thinnest)
        tow_symbol_setup (self->canvas, bar_rect (self, (TowRange){ bar->range.from - bar->setup,
                                                                    bar->range.from }));
      if (bar->range.from >= self->layout->range.until || bar->range.until <= range.from)
        continue;

      if (is_thin (self, bar))
        {
          mark_cells (self, LAYER_BAR, bar->range,
                      1 + (bar->marks & TOW_MARK_INVALID ? TOW_LOOK_UNSERVED : bar->look));
          if (bar->marks & TOW_MARK_LATE)
            mark_cells (self, LAYER_LATE, bar->range, 1);
        }
      else if (self->ornate)
        draw_ornate (self, bar);
      else
        draw_plain (self, bar);
    }
}

static void
draw_old_slots (Painter *self)
{
  const TowGantt *gantt = self->layout->gantt;
  TowBarSpan span = tow_bars_find (&gantt->old_slots, self->row, self->layout->range);
  double em = self->canvas->em;

  for (const TowBar *bar = span.begin; bar < span.end; bar++)
    {
      TowRect rect;

      if (is_thin (self, bar))
        {
          if (bar->range.until > self->layout->range.from)
            mark_cells (self, LAYER_OLD_SLOT, bar->range, 1);
          continue;
        }
      rect = trim (self, tow_gantt_strip_rect (self->layout, self->row, bar->range));
      if (!self->ornate)
        {
          tow_canvas_set_color (self->canvas, self->canvas->palette->old_slot, 1);
          tow_canvas_fill (self->canvas, (TowRect){ rect.x, rect.y + 1, rect.width, 2 });
          continue;
        }
      tow_symbol_old_slot (self->canvas, rect);
      if (rect.height >= 0.8 * em)
        tow_symbol_name (self->canvas, get_name (self, bar), tow_rect_grow (rect, -em / 10), 0);
    }
}

static void
draw_cells (Painter *self)
{
  const TowPalette *palette = self->canvas->palette;
  TowRect band = tow_gantt_bar_rect (self->layout, self->row, self->layout->range);
  TowRect strip = tow_gantt_strip_rect (self->layout, self->row, self->layout->range);
  TowColor fills[TOW_N_LOOKS];

  for (TowLook look = 0; look < TOW_N_LOOKS; look++)
    fills[look] = look == TOW_LOOK_UNSERVED ? palette->danger : look == TOW_LOOK_PENCILLED ? palette->accent : palette->fill[look];
  strip.height = self->cell_width;
  fill_cells (self, LAYER_BAR, band, fills);
  fill_cells (self, LAYER_LATE, foot_of (self, band), &palette->danger);
  fill_cells (self, LAYER_OLD_SLOT, strip, &palette->old_slot);
}

static gboolean
has_few_bars (const TowGanttLayout *layout, int first, int end)
{
  gssize count = 0;

  for (int row = first; row < end; row++)
    {
      TowBarSpan jobs = tow_bars_find (&layout->gantt->jobs, row, layout->range);
      TowBarSpan old_slots = tow_bars_find (&layout->gantt->old_slots, row, layout->range);

      count += (jobs.end - jobs.begin) + (old_slots.end - old_slots.begin);
    }
  return count <= MOST_ORNATE_BARS;
}

void
tow_gantt_draw_bars (const TowGanttLayout *layout, TowCanvas *canvas)
{
  double time_per_unit = (double) (layout->range.until - layout->range.from) / layout->plot.width;
  Painter self = { .layout = layout, .canvas = canvas };

  int first, end;

  tow_gantt_visible_rows (layout, &first, &end);
  self.ornate = !canvas->screen || has_few_bars (layout, first, end);
  self.cell_width =
      fmax (tow_canvas_snap (canvas, CELL * canvas->em), tow_canvas_hairline (canvas));
  self.cells_per_time = 1 / (time_per_unit * self.cell_width);
  self.thinnest = MAX (llround (THINNEST_BAR * canvas->em * time_per_unit), 1);
  self.n_cells = (int) ceil (layout->plot.width / self.cell_width);

  for (self.row = first; self.row < end; self.row++)
    {
      self.cells = g_malloc0 ((gsize) N_LAYERS * self.n_cells);
      draw_old_slots (&self);
      draw_jobs (&self);
      draw_cells (&self);
      tow_gantt_name_changes (layout, canvas, self.row);
      g_free (self.cells);
    }
}
