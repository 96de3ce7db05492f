/* The Gantt charts of an export, cut into strips of time and bands of rows. */
#include "config.h"

#include "chart/pages/tow-export-private.h"
#include "chart/tow-figures.h"
#include "engine/util/tow-order.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

#define EM TOW_PAGE_EM
/* The lowest row whose bars hold a name on two lines. */
#define LOWEST_ROW (4.0 * EM)
#define WIDEST_LABEL (12 * EM)
#define MEASURED_JOBS 2000
/* A very short job stretches time to at most this many times what the median one needs. */
#define MOST_STRETCH 5
#define MOST_PAGES 5000
#define MOST_STRIPS 100000

static const TowGantt *
get_gantt (const TowExport *self, guint index)
{
  return self->gantts->pdata[index];
}

/* The width of a bar that holds the name, broken at its last space, and the bar's symbol. */
static double
measure_label (TowCanvas *canvas, const TowResult *result, int job)
{
  const char *name = result->problem->jobs[job].id;
  const char *rest = strrchr (name, ' ') ?: name + strlen (name);
  g_autofree char *first = g_strndup (name, (gsize) (rest - name));
  gboolean has_symbol =
      (result->marks[job] & (TOW_MARK_MOVED | TOW_MARK_NEW)) || result->problem->slots[job].pinned;
  double width = fmax (tow_canvas_measure (canvas, TOW_FONT_SMALL_BOLD, first),
                       tow_canvas_measure (canvas, TOW_FONT_SMALL_BOLD, rest));

  return fmin (width + (has_symbol ? 1.7 : 0.7) * EM, WIDEST_LABEL);
}

static int
compare_numbers (gconstpointer a, gconstpointer b)
{
  return TOW_ORDER (*(const double *) a, *(const double *) b);
}

static void
measure_density (TowExport *self, TowCanvas *canvas)
{
  g_autoptr (GArray) needs = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i < self->gantts->len; i++)
    {
      const TowResult *result = self->results->pdata[i];
      g_autoptr (GArray) jobs = tow_gantt_dup_jobs (get_gantt (self, i), 0, G_MAXINT, self->range);

      for (guint k = 0; k < jobs->len; k += 1 + jobs->len / MEASURED_JOBS)
        {
          int job = g_array_index (jobs, int, k);
          double width = measure_label (canvas, result, job);
          double need = width / (double) tow_problem_get_visit (result->problem, job).duration;

          g_array_append_val (needs, need);
          self->overlap = fmax (self->overlap, width);
        }
    }
  g_array_sort (needs, compare_numbers);
  if (needs->len > 0)
    self->density = fmin (g_array_index (needs, double, needs->len - 1),
                          MOST_STRETCH * g_array_index (needs, double, needs->len / 2));
}

void
tow_export_measure_charts (TowExport *self, TowCanvas *canvas)
{
  TowRange asked = self->options.range;

  for (guint i = 0; i < self->gantts->len; i++)
    {
      TowRange extent = tow_gantt_get_extent (get_gantt (self, i));

      self->range = i == 0 ? extent
                           : (TowRange){ MIN (self->range.from, extent.from),
                                         MAX (self->range.until, extent.until) };
      self->names_width =
          fmax (self->names_width, tow_gantt_measure_names (get_gantt (self, i), canvas));
    }
  if (asked.from != asked.until)
    self->range = (TowRange){ asked.from > -TOW_NEVER ? asked.from : self->range.from,
                              asked.until < TOW_NEVER ? asked.until : self->range.until };
  measure_density (self, canvas);
}

static int
count_rows (const TowExport *self, guint index, int first, int most)
{
  return CLAMP (MAX (tow_gantt_get_n_rows (get_gantt (self, index)), 1) - first, 0, most);
}

static double
measure_frame (const TowCanvas *canvas)
{
  return tow_figures_measure (canvas) + tow_gantt_measure_margins (canvas) + TOW_BLOCK_GAP;
}

/* The charts of all results for a band of rows, one above the other. */
static double
measure_band (const TowExport *self, const TowCanvas *canvas, int first, int most,
              double row_height)
{
  double height = 0;

  for (guint i = 0; i < self->gantts->len; i++)
    if (count_rows (self, i, first, most) > 0)
      height += measure_frame (canvas) + count_rows (self, i, first, most) * row_height;
  return height;
}

double
tow_export_measure_stack (const TowExport *self, const TowCanvas *canvas, double row_height)
{
  return measure_band (self, canvas, 0, G_MAXINT, row_height);
}

static gboolean
is_blank (const TowExport *self, int first, int most, TowRange range)
{
  for (guint i = 0; i < self->gantts->len; i++)
    {
      g_autoptr (GArray) jobs =
          tow_gantt_dup_jobs (get_gantt (self, i), first, first + most - 1, range);

      if (jobs->len > 0)
        return FALSE;
    }
  return TRUE;
}

static void
add_band (TowExport *self, const TowCanvas *canvas, TowRange range, int first, int most,
          double row_height)
{
  double together = measure_band (self, canvas, first, most, row_height) - TOW_BLOCK_GAP;

  if (together <= self->bottom - self->top + 0.01)
    tow_export_reserve (self, together);
  for (guint i = 0; i < self->gantts->len; i++)
    {
      TowBlock chart = { TOW_BLOCK_CHART, .result = (int) i, .range = range, .first_row = first,
                         .n_rows = count_rows (self, i, first, most) };
      double height = tow_gantt_measure_margins (canvas) + chart.n_rows * row_height;

      if (chart.n_rows == 0)
        continue;
      /* One schedule needs its figures once a page. */
      if (tow_export_reserve (self, tow_figures_measure (canvas) + height) || self->y == self->top
          || self->gantts->len > 1)
        tow_export_add (self, (TowBlock){ TOW_BLOCK_SUMMARY, .result = (int) i },
                        tow_figures_measure (canvas));
      tow_export_add (self, chart, height);
      self->y += TOW_BLOCK_GAP;
    }
}

/* How many rows a band has, and how tall they are, so that pages are well filled. */
static int
choose_band (const TowExport *self, const TowCanvas *canvas, int n_strips, double *row_height)
{
  double room = self->bottom - self->top + TOW_BLOCK_GAP;
  double frame = measure_frame (canvas);
  int n_charts = (int) self->gantts->len;
  int n_rows = 1;
  int most;
  int n_bands;

  for (guint i = 0; i < self->gantts->len; i++)
    n_rows = MAX (n_rows, count_rows (self, i, 0, G_MAXINT));
  if (*row_height > 0)
    return n_rows;
  /* Compared charts share a page if they fit it whole. */
  if (n_charts * (frame + n_rows * LOWEST_ROW) > room)
    n_charts = 1;
  most = MAX ((int) ((room / n_charts - frame) / LOWEST_ROW), 1);
  n_bands = (n_rows + most - 1) / most;
  most = (n_rows + n_bands - 1) / n_bands;
  if (n_bands == 1)
    n_charts *= CLAMP ((int) (room / (n_charts * (frame + most * LOWEST_ROW))), 1, n_strips);
  *row_height = fmin (floor ((room / n_charts - frame) / most), tow_gantt_measure_max_row (canvas));
  return most;
}

gboolean
tow_export_add_charts (TowExport *self, TowCanvas *canvas, double row_height, GError **error)
{
  double width = tow_export_get_width (self) - self->names_width;
  double span = (double) (self->range.until - self->range.from);
  /* Strips overlap by a label, so a bar that is cut shows its name on one side. */
  double strips =
      self->paged
          ? fmax (ceil ((span * self->density - self->overlap) / (width - self->overlap)), 1)
          : 1;
  double length = span * width / (strips * (width - self->overlap) + self->overlap);
  double step = length * (width - self->overlap) / width;
  int most;

  if (self->gantts->len == 0)
    return TRUE;
  most = choose_band (self, canvas, (int) fmin (strips, MOST_STRIPS), &row_height);
  for (int strip = 0; strip < strips && strips <= MOST_STRIPS && self->pages.n_pages <= MOST_PAGES;
       strip++)
    {
      TowTime from = self->range.from + llround (strip * step);
      TowRange range = { from, from + llround (length) };

      for (int first = 0; measure_band (self, canvas, first, most, row_height) > 0; first += most)
        if (strip == 0 || !is_blank (self, first, most, range))
          add_band (self, canvas, range, first, most, row_height);
    }
  return (strips <= MOST_STRIPS && self->pages.n_pages <= MOST_PAGES)
         || tow_fail (error, TOW_ERROR_LIMIT,
                      _ ("The chart is too large. Choose a shorter time range."));
}

const TowResult *
tow_export_find_recommended (const TowExport *self)
{
  const TowResult *cheapest = NULL;
  double least = INFINITY;

  for (guint i = 0; i < self->results->len; i++)
    if (!isnan (((const TowResult *) self->results->pdata[i])->call_price))
      return self->results->pdata[i];
  if (self->front == NULL || self->front->len == 0)
    return NULL;

  const double price =
      tow_problem_get_call_price (((const TowResult *) self->front->pdata[0])->before);
  for (guint i = 0; i < self->front->len; i++)
    {
      const TowResult *point = self->front->pdata[i];
      const double cost = point->measures.weighted_tardiness + price * point->measures.moved;

      if (cost < least)
        {
          least = cost;
          cheapest = point;
        }
    }
  return cheapest;
}

/* The best of the others, against which a result is marked. */
static const TowResult *
find_rival (const TowExport *self, int index)
{
  const TowResult *rival = NULL;

  for (guint i = 0; i < self->results->len; i++)
    if ((int) i != index
        && (rival == NULL || tow_figures_wins (self->results->pdata[i], rival, NULL)))
      rival = self->results->pdata[i];
  return rival;
}

static void
draw_summary (const TowExport *self, TowCanvas *canvas, const TowBlock *block)
{
  const TowResult *result = self->results->pdata[block->result];
  const TowResult *rival = find_rival (self, block->result);
  g_auto (TowFigures) figures = tow_figures_make (result, rival);
  TowRect rect = block->rect;
  double indent = 0;

  for (guint i = 0; i < self->results->len; i++)
    indent = fmax (indent, tow_canvas_measure (canvas, TOW_FONT_BOLD,
                                               tow_word_result (self->results->pdata[i]))
                               + 3 * EM);
  tow_canvas_set_color (canvas, canvas->palette->grid, 1);
  tow_canvas_line (canvas, rect.x, rect.y - EM / 4, rect.x + rect.width, rect.y - EM / 4,
                   tow_canvas_hairline (canvas));
  tow_canvas_set_color (canvas, canvas->palette->text, 1);
  tow_canvas_text (canvas, TOW_FONT_BOLD, tow_word_result (result), rect.x, rect.y + 1.1 * EM,
                   TOW_ALIGN_START, 0);
  if (rival != NULL && tow_figures_wins (result, rival, tow_export_find_recommended (self)))
    {
      tow_canvas_set_color (canvas, canvas->palette->good, 1);
      tow_canvas_text (canvas, TOW_FONT_SMALL_BOLD,
                       self->results->len > 2 ? _ ("Best") : _ ("Better"), rect.x,
                       rect.y + 2.45 * EM, TOW_ALIGN_START, indent);
    }
  tow_figures_draw (&figures, canvas, rect.x + indent, rect.y, rect.width - indent);
}

static void
draw_totals (const TowExport *self, TowCanvas *canvas, TowRect rect)
{
  g_auto (TowFigures) figures = tow_figures_make_plan (self->results->pdata[0]);

  tow_figures_draw (&figures, canvas, rect.x, rect.y - EM / 3, rect.width);
}

TowGanttLayout
tow_export_lay_out_chart (const TowExport *self, const TowCanvas *canvas, const TowBlock *block)
{
  TowRect rect = block->rect;

  rect.width -= self->side_width;
  return tow_gantt_layout (get_gantt (self, (guint) block->result), canvas, rect, self->names_width,
                           block->range, block->first_row, block->n_rows);
}

void
tow_export_draw_chart (const TowExport *self, TowCanvas *canvas, const TowBlock *block)
{
  if (block->kind == TOW_BLOCK_SUMMARY)
    draw_summary (self, canvas, block);
  else if (block->kind == TOW_BLOCK_TOTALS)
    draw_totals (self, canvas, block->rect);
  if (block->kind != TOW_BLOCK_CHART)
    return;

  const TowGanttLayout layout = tow_export_lay_out_chart (self, canvas, block);
  tow_gantt_draw (&layout, canvas);
  if (self->side_width > 0)
    tow_export_draw_sorties (self, canvas, &layout, block->n_rows);
}
