/* The brief: the whole day on one page, on which every callsign can be read. Where that cannot be,
 * each track has a page, and its time is cut up until they can. */
#include "config.h"

#include "chart/pages/tow-export-private.h"
#include "chart/tow-figures.h"
#include "model/tables/tow-answers.h"
#include "model/text/tow-brief-words.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

#define EM TOW_PAGE_EM
/* At this, a callsign has 6 points on paper. */
#define LEAST_ZOOM 0.8
#define ZOOM_STEP 0.05
#define LOWEST_ROW (2.8 * EM)
#define TALLEST_ROW (6 * EM)
#define TRACK_ROW (4.8 * EM)
/* No chart of a page's width names more bars than this, so none is tried. */
#define MOST_BARS 300
#define MOST_PAGES 500
#define MOST_HALVINGS 10
/* Of jobs times tankers: beyond it, repairing each loss would take minutes. */
#define MOST_FOR_LOSSES 40000
#define MOST_HARMED 12
#define WIDEST_SORTIE (16 * EM)
#define SORTIE_GAP (0.8 * EM)

static const TowGantt *
get_gantt (const TowExport *self)
{
  return self->gantts->pdata[0];
}

static const TowResult *
get_result (const TowExport *self)
{
  return self->results->pdata[0];
}

static double
measure_sorties (const TowExport *self, TowCanvas *canvas)
{
  double width = tow_canvas_measure (canvas, TOW_FONT_SMALL, _ ("On station"));

  for (int tanker = 0; tanker < get_result (self)->problem->n_tankers; tanker++)
    {
      g_autofree char *station = tow_word_station (get_result (self)->problem, tanker);
      g_autofree char *fuel = tow_word_fuel_given (get_result (self), tanker);

      width = fmax (width, fmax (tow_canvas_measure (canvas, TOW_FONT_SMALL_BOLD, station),
                                 tow_canvas_measure (canvas, TOW_FONT_SMALL, fuel)));
    }
  return fmin (width, WIDEST_SORTIE) + SORTIE_GAP;
}

void
tow_export_draw_sorties (const TowExport *self, TowCanvas *canvas, const TowGanttLayout *layout,
                         int n_rows)
{
  const TowResult *result = get_result (self);
  const double x = layout->bounds.x + layout->bounds.width + SORTIE_GAP;

  tow_canvas_set_color (canvas, canvas->palette->dim, 1);
  tow_canvas_text (canvas, TOW_FONT_SMALL, _ ("On station"), x, layout->plot.y - 0.75 * EM,
                   TOW_ALIGN_START, WIDEST_SORTIE);
  tow_canvas_set_color (canvas, canvas->palette->text, 1);
  for (int tanker = 0; tanker < result->problem->n_tankers; tanker++)
    {
      const int row = tow_gantt_get_tanker_row (layout->gantt, tanker);

      if (row < layout->first_row || row >= layout->first_row + n_rows)
        continue;

      const TowRect bar = tow_gantt_bar_rect (layout, row, layout->range);
      const double y = bar.y + bar.height / 2;
      g_autofree char *station = tow_word_station (result->problem, tanker);
      g_autofree char *fuel = tow_word_fuel_given (result, tanker);
      tow_canvas_text (canvas, TOW_FONT_SMALL_BOLD, station, x, y - 0.35 * EM, TOW_ALIGN_START,
                       WIDEST_SORTIE);
      tow_canvas_text (canvas, TOW_FONT_SMALL, fuel, x, y + 0.75 * EM, TOW_ALIGN_START,
                       WIDEST_SORTIE);
    }
}

static guint
count_bars (const TowExport *self, const TowBlock *chart)
{
  g_autoptr (GArray) jobs = tow_gantt_dup_jobs (get_gantt (self), chart->first_row,
                                                chart->first_row + chart->n_rows - 1, chart->range);

  return jobs->len;
}

static double
measure_chart (const TowCanvas *canvas, const TowBlock *chart, double row_height)
{
  return tow_gantt_measure_margins (canvas) + chart->n_rows * row_height;
}

static gboolean
is_legible (const TowExport *self, TowCanvas *canvas, TowBlock chart, double row_height)
{
  if (count_bars (self, &chart) > MOST_BARS)
    return FALSE;
  chart.rect =
      (TowRect){ 0, 0, tow_export_get_width (self), measure_chart (canvas, &chart, row_height) };

  const TowGanttLayout layout = tow_export_lay_out_chart (self, canvas, &chart);
  return tow_gantt_count_unnamed (&layout, canvas) == 0;
}

TowAnswer *
tow_export_dup_losses (const TowResult *result, const TowOptions *options)
{
  g_autoptr (TowProblem) plan = tow_result_accept (result);

  if ((gint64) plan->n_jobs * plan->n_tankers > MOST_FOR_LOSSES)
    return tow_answer_new (
        g_strdup (_ ("The worst loss of a tanker is left out, as the plan is so large.")));
  if (result->measures.makespan <= plan->now)
    return tow_answer_new (g_strdup (_ ("No crew has anything left to do.")));

  g_autoptr (GArray) losses = tow_losses_dup (plan, TOW_NEVER, options);
  return losses != NULL ? tow_answer_losses (plan, losses) : NULL;
}

/* The answer's headline, and the jobs that it counts: the unserved if there are any, else the late.
 */
static char *
word_loss (const TowAnswer *losses)
{
  const TowAnswer *harmed = losses->rows->len > 0 ? tow_answer_get_row (losses, 0)->details : NULL;
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  gboolean has_unserved = FALSE;

  for (guint i = 0; harmed != NULL && i < harmed->rows->len; i++)
    {
      const GPtrArray *cells = tow_answer_get_row (harmed, (int) i)->cells;

      const gboolean is_unserved = g_str_equal (cells->pdata[1], _ ("unserved"));

      has_unserved |= is_unserved;
      if (is_unserved || !has_unserved)
        g_ptr_array_add (names, tow_word_job (cells->pdata[0]));
    }

  g_autofree char *list = tow_word_list (names, MOST_HARMED);
  /* Translators: a sentence about the loss of a tanker, and a list of receivers. */
  return names->len > 0 ? g_strdup_printf (_ ("%s It would hit %s."), losses->headline, list)
                        : g_strdup (losses->headline);
}

static void
add_day (TowExport *self, TowCanvas *canvas, const TowAnswer *losses)
{
  const TowResult *result = get_result (self);

  tow_export_begin (self, canvas);
  tow_export_add (self, (TowBlock){ TOW_BLOCK_TOTALS }, tow_figures_measure (canvas));
  tow_export_add_text (self, canvas, TOW_FONT_BOLD, tow_word_brief_cautions (result));
  tow_export_add_text (self, canvas, TOW_FONT_BOLD, tow_word_brief_unserved (result));
  tow_export_add_text (self, canvas, TOW_FONT_BODY, tow_word_brief_served (result));
  tow_export_add_text (self, canvas, TOW_FONT_BODY, losses != NULL ? word_loss (losses) : NULL);
}

/* Tries the rows on the rest of the page, from the tallest that there is room for. */
static gboolean
try_on_page (TowExport *self, TowCanvas *canvas, int first_row, int n_rows)
{
  const TowBlock chart = { TOW_BLOCK_CHART, .range = self->range, .first_row = first_row,
                           .n_rows = MAX (n_rows, 1) };
  const double room = self->bottom - self->y - tow_gantt_measure_margins (canvas);
  const double tallest = fmin (floor (room / chart.n_rows), TALLEST_ROW);

  for (int step = 0; tallest - step * EM >= LOWEST_ROW; step++)
    if (is_legible (self, canvas, chart, tallest - step * EM))
      {
        tow_export_add (self, chart, measure_chart (canvas, &chart, tallest - step * EM));
        return TRUE;
      }
  return FALSE;
}

/* Adds the chart, or else its halves. A bar that is cut has its name in both. */
static void
add_legibly (TowExport *self, TowCanvas *canvas, TowBlock chart, int depth_left)
{
  const TowRange whole = chart.range;
  const TowTime middle = whole.from + (whole.until - whole.from) / 2;

  if (self->pages.n_pages > MOST_PAGES)
    return;
  if (depth_left == 0 || middle == whole.from || is_legible (self, canvas, chart, TRACK_ROW))
    {
      tow_export_reserve (self, measure_chart (canvas, &chart, TRACK_ROW));
      tow_export_add (self, chart, measure_chart (canvas, &chart, TRACK_ROW));
      return;
    }
  for (int half = 0; half < 2; half++)
    {
      chart.range =
          half == 0 ? (TowRange){ whole.from, middle } : (TowRange){ middle, whole.until };
      if (count_bars (self, &chart) > 0)
        add_legibly (self, canvas, chart, depth_left - 1);
    }
}

static void
name_pages (TowExport *self, TowName name)
{
  while ((int) self->page_names->len < self->pages.n_pages)
    g_ptr_array_add (self->page_names, (gpointer) name);
}

static void
add_track (TowExport *self, TowCanvas *canvas, TowName track, int first, int end)
{
  const double heading = 2 * EM;
  const int most = MAX (
      (int) ((self->bottom - self->top - heading - tow_gantt_measure_margins (canvas)) / TRACK_ROW),
      1);
  const int n_bands = MAX ((end - first + most - 1) / most, 1);
  const int band = (end - first + n_bands - 1) / n_bands;
  const double needed = heading + tow_gantt_measure_margins (canvas) + band * TRACK_ROW;

  /* The first track may stand under the day's totals. */
  tow_export_reserve (self, first == 0 ? needed : INFINITY);
  tow_export_add_text (self, canvas, TOW_FONT_BOLD,
                       track != NULL ? g_strdup_printf (_ ("Track %s"), track) : NULL);
  const gboolean is_whole = try_on_page (self, canvas, first, end - first);
  for (int row = first; row < end && !is_whole; row += band)
    add_legibly (self, canvas,
                 (TowBlock){ TOW_BLOCK_CHART, .range = self->range, .first_row = row,
                             .n_rows = MIN (band, end - row) },
                 MOST_HALVINGS);
  name_pages (self, track ?: _ ("Tankers"));
}

gboolean
tow_export_place_brief (TowExport *self, TowCanvas *canvas, const TowAnswer *losses, GError **error)
{
  const TowProblem *problem = get_result (self)->problem;
  g_autofree TowName *tracks = g_new (TowName, problem->n_tankers + 1); /* by row */
  int n_tanker_rows = 0;

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      const int row = tow_gantt_get_tanker_row (get_gantt (self), tanker);

      if (row != TOW_NONE)
        tracks[row] = problem->tankers[tanker].track;
      n_tanker_rows += row != TOW_NONE;
    }
  self->side_width = measure_sorties (self, canvas);
  for (int step = 0; 1 - step * ZOOM_STEP > LEAST_ZOOM - ZOOM_STEP / 2; step++)
    {
      self->zoom = 1 - step * ZOOM_STEP;
      add_day (self, canvas, losses);
      /* The text names the unserved, so their rows may be left out. */
      if (self->pages.n_pages == 1
          && (try_on_page (self, canvas, 0, tow_gantt_get_n_rows (get_gantt (self)))
              || try_on_page (self, canvas, 0, n_tanker_rows)))
        return TRUE;
    }

  self->zoom = 1;
  self->page_names = g_ptr_array_new ();
  add_day (self, canvas, losses);
  for (int first = 0, end = 0; first < n_tanker_rows; first = end)
    {
      while (end < n_tanker_rows && tracks[end] == tracks[first])
        end++;
      add_track (self, canvas, tracks[first], first, end);
    }
  name_pages (self, _ ("Tankers"));
  self->pages.names = self->pages.n_pages > 1 ? self->page_names : NULL;
  return self->pages.n_pages <= MOST_PAGES
         || tow_fail (error, TOW_ERROR_LIMIT,
                      _ ("The chart is too large. Choose a shorter time range."));
}
