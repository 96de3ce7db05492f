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

#define FIRST_LOOK (TOW_HUE_FIRST + TOW_N_HUES)

/* Each layer has a value for each cell across the plot; 0 is empty. */
typedef enum
{
  LAYER_BAR, /* see get_shade() */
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
  return tow_gantt_get_bar_name (self->layout->gantt, bar->job);
}

/* From 1 on: the hues, and then the looks, so that the later look wins in a cell. */
static guint8
get_shade (const TowBar *bar)
{
  if (bar->marks & TOW_MARK_INVALID)
    return FIRST_LOOK + TOW_LOOK_UNSERVED;
  return bar->hue != TOW_HUE_BY_STATE && bar->look != TOW_LOOK_UNSERVED ? bar->hue
                                                                        : FIRST_LOOK + bar->look;
}

/* The colour of a bar that is too small for an outline. */
static TowColor
get_plain_color (const TowPalette *palette, int shade)
{
  const int look = shade - FIRST_LOOK;

  return look < 0                     ? tow_palette_tint (palette, shade).fill[TOW_LOOK_KEPT]
         : look == TOW_LOOK_UNSERVED  ? palette->danger
         : look == TOW_LOOK_PENCILLED ? palette->accent
                                      : palette->fill[look];
}

static gboolean
is_shaded_by_slack (const TowBar *bar)
{
  return get_shade (bar) == FIRST_LOOK + TOW_LOOK_KEPT;
}

static void
draw_ornate (const Painter *self, const TowBar *bar)
{
  TowCanvas *canvas = self->canvas;
  const TowPalette *palette = canvas->palette;
  const TowPalette tinted = tow_palette_tint (palette, bar->hue);
  const TowRect rect = bar_rect (self, bar->range);

  canvas->palette = &tinted;
  tow_symbol_bar (canvas, rect, bar->look);
  canvas->palette = palette;
  if (is_shaded_by_slack (bar))
    tow_gantt_shade_slack (self->layout, canvas, bar->job, rect);
  if (bar->marks & TOW_MARK_LATE)
    tow_symbol_late (canvas, foot_of (self, bar_rect (self, late_range (bar))));
  if (bar->marks & TOW_MARK_INVALID && rect.height > 0.7 * canvas->em)
    tow_symbol_invalid (canvas, rect);
}

static void
draw_plain (const Painter *self, const TowBar *bar)
{
  const TowPalette *palette = self->canvas->palette;
  TowRect rect = bar_rect (self, bar->range);
  gboolean alarming = bar->marks & TOW_MARK_INVALID || bar->look == TOW_LOOK_UNSERVED;
  gboolean roomy = rect.width > 1.2 * self->canvas->em && rect.height > 0.7 * self->canvas->em;
  const TowPalette tinted = tow_palette_tint (palette, bar->hue);

  tow_canvas_set_color (self->canvas, get_plain_color (palette, get_shade (bar)), 1);
  tow_canvas_fill (self->canvas, rect);
  if (is_shaded_by_slack (bar))
    tow_gantt_shade_slack (self->layout, self->canvas, bar->job, rect);
  if ((alarming || bar->look == TOW_LOOK_PENCILLED) && roomy)
    {
      tow_canvas_set_color (self->canvas, tinted.fill[bar->look], 1);
      tow_canvas_fill (self->canvas, tow_rect_grow (rect, -2));
    }
  if (bar->marks & TOW_MARK_LATE)
    {
      tow_canvas_set_color (self->canvas, palette->danger, 1);
      tow_canvas_fill (self->canvas, foot_of (self, bar_rect (self, late_range (bar))));
    }
  if (bar->badges & TOW_BADGE_PINNED)
    {
      tow_canvas_set_color (self->canvas, palette->text, 1);
      tow_canvas_fill (self->canvas, (TowRect){ rect.x, rect.y, rect.width, 2 });
    }
  if (roomy && !tow_bar_is_changed (bar))
    {
      rect = tow_gantt_cut_to_plot (self->layout, rect);
      tow_canvas_set_color (self->canvas, tinted.ink[bar->look], 1);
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
          mark_cells (self, LAYER_BAR, bar->range, get_shade (bar));
          if (bar->marks & TOW_MARK_LATE)
            mark_cells (self, LAYER_LATE, bar->range, 1);
        }
      else if (self->ornate)
        draw_ornate (self, bar);
      else
        draw_plain (self, bar);
    }
}

/* Over the finished row. Among many bars, or on a thin one, only an emergency has its badge. */
static void
draw_badges (const Painter *self)
{
  const TowBarSpan span =
      tow_bars_find (&self->layout->gantt->jobs, self->row, self->layout->range);

  for (const TowBar *bar = span.begin; bar < span.end; bar++)
    {
      const TowBadges badges = bar->badges & (self->ornate ? ~0U : TOW_BADGE_EMERGENCY);

      if (badges != 0)
        tow_symbol_badges (self->canvas, bar_rect (self, bar->range), badges,
                           tow_palette_tint (self->canvas->palette, bar->hue).ink[bar->look]);
    }
}

gboolean
tow_gantt_names_old_slot (const TowGantt *self, TowCanvas *canvas, int job, TowRect rect)
{
  return rect.height >= 0.95 * canvas->em
         && tow_symbol_name_fits (canvas, tow_gantt_get_bar_name (self, job), rect, 0);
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
      if (!self->ornate || rect.height < 0.25 * em)
        {
          tow_canvas_set_color (self->canvas, self->canvas->palette->old_slot, 1);
          tow_canvas_fill (self->canvas,
                           (TowRect){ rect.x, rect.y + fmin (rect.height - 2, 1), rect.width, 2 });
          continue;
        }
      tow_symbol_old_slot (self->canvas, rect);
      if (tow_gantt_names_old_slot (gantt, self->canvas, bar->job, rect))
        tow_symbol_name (self->canvas, get_name (self, bar), rect, 0);
    }
}

static void
draw_cells (Painter *self)
{
  const TowPalette *palette = self->canvas->palette;
  TowRect band = tow_gantt_bar_rect (self->layout, self->row, self->layout->range);
  TowRect strip = tow_gantt_strip_rect (self->layout, self->row, self->layout->range);
  TowColor fills[FIRST_LOOK + TOW_N_LOOKS];

  for (int shade = 1; shade < FIRST_LOOK + TOW_N_LOOKS; shade++)
    fills[shade - 1] = get_plain_color (palette, shade);
  strip.height = self->cell_width;
  fill_cells (self, LAYER_BAR, band, fills);
  fill_cells (self, LAYER_LATE, foot_of (self, band), &palette->danger);
  fill_cells (self, LAYER_OLD_SLOT, strip, &palette->old_slot);
}

gboolean
tow_gantt_is_ornate (const TowGanttLayout *layout, const TowCanvas *canvas)
{
  gssize count = 0;
  int first, end;

  tow_gantt_visible_rows (layout, &first, &end);
  for (int row = first; row < end && canvas->screen; row++)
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
  self.ornate = tow_gantt_is_ornate (layout, canvas);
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
      if (self.ornate || layout->gantt->has_changes)
        draw_badges (&self);
      g_free (self.cells);
    }
}
