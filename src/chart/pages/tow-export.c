/* The frame of an export: its size, its head and foot, and the flow of blocks. */
#include "config.h"

#include "chart/pages/tow-export-private.h"
#include "chart/pages/tow-stamp.h"
#include "chart/plots/tow-tradeoff.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

#define EM TOW_PAGE_EM
#define FOOT_HEIGHT (1.2 * EM)
#define TRADEOFF_WIDTH (52 * EM)
#define TRADEOFF_HEIGHT (24 * EM)
#define PICTURE_ROW (4.8 * EM)
#define LOWEST_PICTURE_ROW (2.4 * EM)
#define NARROWEST_PICTURE 400.0
/* The brief as a picture: 1920 by 1080 pixels. */
#define SLIDE_WIDTH 960.0
#define SLIDE_HEIGHT 540.0
/* Pixels a point at which the smallest text can still be read. */
#define LEAST_SCALE 1.25
/* Up to so many jobs, ever longer stretches of time are tried, each by this factor. */
#define MOST_JOBS_TRIED 400
#define STRETCH_STEP 1.3

gboolean
tow_export_reserve (TowExport *self, double height)
{
  if (self->y + height <= self->bottom + 0.01 || self->y == self->top)
    return FALSE;
  self->pages.n_pages++;
  self->y = self->top;
  return TRUE;
}

void
tow_export_add (TowExport *self, TowBlock block, double height)
{
  block.page = self->pages.n_pages - 1;
  block.rect = (TowRect){ TOW_PAGE_MARGIN, self->y, tow_export_get_width (self), height };
  g_array_append_val (self->blocks, block);
  self->y += height;
}

void
tow_export_add_text (TowExport *self, TowCanvas *canvas, TowFont font, char *text)
{
  if (text == NULL)
    return;

  const TowRect line = { .width = tow_export_get_width (self) };
  const double height = tow_canvas_paragraph (canvas, font, text, line, FALSE) + 0.3 * EM;
  g_ptr_array_add (self->owned, text);
  tow_export_reserve (self, height);
  tow_export_add (self, (TowBlock){ TOW_BLOCK_TEXT, .text = text, .font = font }, height);
}

/* The title, what happened, and the legend. Returns where they end. */
static double
draw_head (const TowExport *self, TowCanvas *canvas, gboolean draw, gboolean has_chart)
{
  TowRect box = { TOW_PAGE_MARGIN, TOW_PAGE_MARGIN - EM / 2, tow_export_get_width (self) };
  TowRect legend = tow_legend_measure (self->legend, canvas, box.width);

  if (draw)
    {
      tow_canvas_set_color (canvas, canvas->palette->text, 1);
      tow_canvas_text (canvas, TOW_FONT_LARGE, self->title, box.x, box.y + EM, TOW_ALIGN_START,
                       box.width);
    }
  box.y += 2 * EM;
  box.y += tow_canvas_paragraph (canvas, TOW_FONT_BODY, self->stamp, box, draw) + 0.2 * EM;
  if (*self->subtitle != '\0')
    box.y += tow_canvas_paragraph (canvas, TOW_FONT_BODY, self->subtitle, box, draw) + 0.3 * EM;
  if (draw && has_chart)
    tow_legend_draw (self->legend, canvas, box.x, box.y, box.width);
  return box.y + (self->gantts->len > 0 ? legend.height : 0) + TOW_BLOCK_GAP;
}

void
tow_export_begin (TowExport *self, TowCanvas *canvas)
{
  g_array_set_size (self->blocks, 0);
  g_ptr_array_set_size (self->lists, 0);
  g_ptr_array_set_size (self->owned, 0);
  self->pages.n_pages = 1;
  self->y = self->top = draw_head (self, canvas, FALSE, FALSE);
  self->bottom =
      self->paged ? self->pages.height / self->zoom - TOW_PAGE_MARGIN - FOOT_HEIGHT / 2 : INFINITY;
}

static void
draw_tradeoff (const TowExport *self, TowCanvas *canvas, TowRect rect)
{
  TowTradeoff tradeoff = { .front = self->front,
                           .methods = self->results,
                           .recommended = tow_export_find_recommended (self) };
  g_autofree char *better =
      self->front != NULL && self->results->len == 2
          ? tow_word_better (self->front, self->results->pdata[0], self->results->pdata[1], NULL)
          : NULL;
  double x = rect.x;

  tow_canvas_set_color (canvas, canvas->palette->text, 1);
  x += tow_canvas_text (canvas, TOW_FONT_BOLD, _ ("Trade-off"), x, rect.y + EM, TOW_ALIGN_START, 0)
       + EM;
  if (better != NULL)
    tow_canvas_text (canvas, TOW_FONT_BODY, better, x, rect.y + EM, TOW_ALIGN_START,
                     rect.x + rect.width - x);
  rect.y += TOW_HEADING_HEIGHT;
  rect.height -= TOW_HEADING_HEIGHT;
  if (self->results->len > 0)
    rect.width = fmin (rect.width, TRADEOFF_WIDTH);
  tow_tradeoff_draw (&tradeoff, canvas, rect);
}

static void
draw_page (gconstpointer data, TowCanvas *canvas, int page)
{
  const TowExport *self = data;
  gboolean has_chart = FALSE;

  cairo_scale (canvas->cr, self->zoom, self->zoom);

  for (guint i = 0; i < self->blocks->len; i++)
    {
      const TowBlock *block = &g_array_index (self->blocks, TowBlock, i);

      if (block->page != page)
        continue;
      has_chart |= block->kind == TOW_BLOCK_CHART;
      tow_canvas_set_color (canvas, canvas->palette->text, 1);
      if (block->kind == TOW_BLOCK_TEXT)
        tow_canvas_paragraph (canvas, block->font, block->text, block->rect, TRUE);
      else if (block->kind == TOW_BLOCK_TRADEOFF)
        draw_tradeoff (self, canvas, block->rect);
      else if (block->list == NULL)
        tow_export_draw_chart (self, canvas, block);
      else
        tow_export_draw_list (self, canvas, block);
    }
  draw_head (self, canvas, TRUE, has_chart);
  if (self->paged)
    {
      g_autofree char *number =
          g_strdup_printf (_ ("Page %d of %d"), page + 1, self->pages.n_pages);

      tow_canvas_set_color (canvas, canvas->palette->dim, 1);
      tow_canvas_text (canvas, TOW_FONT_SMALL, number,
                       TOW_PAGE_MARGIN + tow_export_get_width (self), self->bottom + FOOT_HEIGHT,
                       TOW_ALIGN_END, 0);
    }
}

static gboolean
place_block (TowExport *self, TowCanvas *canvas, double row_height, GError **error)
{
  double tradeoff_height = self->results->len > 0 ? TRADEOFF_HEIGHT : 1.8 * TRADEOFF_HEIGHT;

  tow_export_begin (self, canvas);
  if (!tow_export_add_charts (self, canvas, row_height, error))
    return FALSE;
  if (self->front != NULL || self->results->len > 1)
    {
      tow_export_reserve (self, tradeoff_height);
      tow_export_add (self, (TowBlock){ TOW_BLOCK_TRADEOFF }, tradeoff_height);
      self->y += TOW_BLOCK_GAP;
    }
  tow_export_add_lists (self, canvas);
  return TRUE;
}

/* Lays a picture out at a width, and returns the height that it takes. */
static double
place_picture (TowExport *self, TowCanvas *canvas, double width, double row_height)
{
  self->pages.width = width;
  place_block (self, canvas, row_height, NULL);
  return ceil (self->y + TOW_PAGE_MARGIN - TOW_BLOCK_GAP);
}

static double
measure_per_row (const TowExport *self, const TowCanvas *canvas)
{
  return tow_export_measure_stack (self, canvas, 1) - tow_export_measure_stack (self, canvas, 0);
}

/* Lays all out as one picture, which shrinks until it fits the page with its lowest rows. */
static void
fit_page (TowExport *self, TowCanvas *canvas)
{
  const double width = self->pages.width;

  self->zoom =
      fmin (self->pages.height / place_picture (self, canvas, width, LOWEST_PICTURE_ROW), 1);

  const double spare =
      self->pages.height / self->zoom - place_picture (self, canvas, width, LOWEST_PICTURE_ROW);
  place_picture (self, canvas, width,
                 fmin (LOWEST_PICTURE_ROW + spare / fmax (measure_per_row (self, canvas), 1),
                       tow_gantt_measure_max_row (canvas)));
}

static gboolean
fit_picture (TowExport *self, TowCanvas *canvas, GError **error)
{
  const TowExportOptions *options = &self->options;
  TowPages *pages = &self->pages;
  double needed =
      self->names_width + self->density * (double) (self->range.until - self->range.from);
  double width =
      ceil (fmax (needed + 2 * TOW_PAGE_MARGIN, tow_paper_size (TOW_PAPER_A4, FALSE).width));
  double height = place_picture (self, canvas, width, PICTURE_ROW);
  double scale = fmin (options->width > 0 ? options->width / width : INFINITY,
                       options->height > 0 ? options->height / height : INFINITY);
  double per_row = measure_per_row (self, canvas);
  double row_height;

  pages->scale = isfinite (scale) ? fmax (scale, LEAST_SCALE) : TOW_PAGE_SCALE;
  if (options->width > 0 && options->width < NARROWEST_PICTURE * LEAST_SCALE)
    return tow_fail (error, TOW_ERROR_LIMIT,
                     _ ("The picture needs a width of at least %.0f pixels."),
                     NARROWEST_PICTURE * LEAST_SCALE);
  if (options->width > 0)
    height = place_picture (self, canvas, options->width / pages->scale, PICTURE_ROW);
  pages->height = options->height > 0 ? options->height / pages->scale : height;
  if (options->height <= 0)
    return TRUE;

  row_height = per_row > 0                   ? PICTURE_ROW + (pages->height - height) / per_row
               : pages->height + 1 >= height ? PICTURE_ROW
                                             : 0;
  if (row_height < LOWEST_PICTURE_ROW)
    return tow_fail (error, TOW_ERROR_LIMIT,
                     _ ("The picture needs a height of at least %.0f pixels."),
                     ceil ((height - per_row * (PICTURE_ROW - LOWEST_PICTURE_ROW)) * pages->scale));
  place_picture (self, canvas, pages->width, fmin (row_height, 2 * PICTURE_ROW));
  return TRUE;
}

static GPtrArray *
dup_results (const GPtrArray *results)
{
  GPtrArray *copy = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);

  for (guint i = 0; i < results->len; i++)
    g_ptr_array_add (copy, tow_result_ref (results->pdata[i]));
  return copy;
}

/* Gives a PNG the width that was asked for, or else the height. */
static void
scale_picture (TowExport *self)
{
  const TowExportOptions *options = &self->options;
  TowPages *pages = &self->pages;

  if (options->width > 0 || options->height > 0)
    pages->scale =
        options->width > 0 ? options->width / pages->width : options->height / pages->height;
}

static gboolean
make_cards (TowExport *self, const TowProblem *plan, TowPageKind kind, GError **error)
{
  TowRange range = self->options.range;

  if (range.from == range.until)
    range = (TowRange){ -TOW_NEVER, TOW_NEVER };
  if (range.from == -TOW_NEVER)
    range.from = plan->now;
  if (range.until <= range.from)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("The time range is empty."));
  self->cards = tow_cards_new (plan, self->title, range, kind == TOW_PAGE_PNG);
  self->pages = *tow_cards_get_pages (self->cards);
  scale_picture (self);
  return TRUE;
}

/* The same before a page is laid out, so that it can take the proportions of both. */
static void
size_picture (TowExport *self)
{
  if (self->options.width > 0 && self->options.height > 0)
    self->pages.height = self->pages.width * self->options.height / self->options.width;
  scale_picture (self);
}

static gboolean
place_stretched (TowExport *self, TowCanvas *canvas, GError **error)
{
  return self->paged ? place_block (self, canvas, 0, error) : fit_picture (self, canvas, error);
}

static gboolean
names_all (const TowExport *self, TowCanvas *canvas)
{
  for (guint i = 0; i < self->blocks->len; i++)
    {
      const TowBlock *block = &g_array_index (self->blocks, TowBlock, i);

      if (block->kind != TOW_BLOCK_CHART)
        continue;

      const TowGanttLayout layout = tow_export_lay_out_chart (self, canvas, block);
      if (tow_gantt_count_unnamed (&layout, canvas) > 0)
        return FALSE;
    }
  return TRUE;
}

/* At the measured density every name fits into its bar. Most days need far less, as names may stand
 * beside their bars. */
static gboolean
place_compactly (TowExport *self, TowCanvas *canvas, GError **error)
{
  const double enough = self->density;
  const double span = (double) (self->range.until - self->range.from);
  const double least = (tow_export_get_width (self) - self->names_width - 1) / span;
  const gboolean tries =
      self->results->len > 0 && least > 0 && enough < least * MOST_JOBS_TRIED
      && ((const TowResult *) self->results->pdata[0])->problem->n_jobs <= MOST_JOBS_TRIED;

  for (self->density = least; tries && self->density < enough; self->density *= STRETCH_STEP)
    if (place_stretched (self, canvas, NULL) && names_all (self, canvas))
      return TRUE;
  self->density = enough;
  return place_stretched (self, canvas, error);
}

static gboolean
place_brief (TowExport *self, TowCanvas *canvas, const TowAnswer *losses, TowPageKind kind,
             GError **error)
{
  if (kind != TOW_PAGE_PDF)
    {
      self->pages.width = SLIDE_WIDTH;
      self->pages.height = SLIDE_HEIGHT;
    }
  if (kind == TOW_PAGE_PNG)
    size_picture (self);
  if (self->pages.height < SLIDE_HEIGHT / 2)
    return tow_fail (error, TOW_ERROR_LIMIT,
                     _ ("The picture needs a height of at least %.0f pixels."),
                     ceil (SLIDE_HEIGHT / 2 * self->pages.scale));
  self->paged = TRUE;
  return tow_export_place_brief (self, canvas, losses, error);
}

static gboolean
place_charts (TowExport *self, TowCanvas *canvas, const TowAnswer *losses, TowPageKind kind,
              GError **error)
{
  for (guint i = 0; i < self->results->len; i++)
    {
      g_ptr_array_add (self->gantts, tow_gantt_new (self->results->pdata[i]));
      self->legend |= tow_legend_collect (self->results->pdata[i]);
    }
  tow_export_measure_charts (self, canvas);
  if (self->results->len > 0 && self->range.until <= self->range.from)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("The time range is empty."));
  if (self->options.kind == TOW_EXPORT_BRIEF)
    return place_brief (self, canvas, losses, kind, error);
  if (!self->options.fit)
    return place_compactly (self, canvas, error);
  if (kind == TOW_PAGE_PNG)
    size_picture (self);
  self->paged = FALSE;
  fit_page (self, canvas);
  return TRUE;
}

static gboolean
place (TowExport *self, const TowProblem *plan, const TowAnswer *losses, TowPageKind kind,
       GError **error)
{
  g_autoptr (TowCanvas) canvas = tow_page_canvas_new (NULL);

  if (self->options.kind != TOW_EXPORT_CHART && self->results->len != 1)
    return tow_fail (error, TOW_ERROR_INVALID,
                     _ ("Cards, the brief and the report show one schedule, and no comparison."));
  if (self->options.kind == TOW_EXPORT_CARDS)
    return make_cards (self, plan, kind, error);
  if (self->options.kind != TOW_EXPORT_REPORT)
    return place_charts (self, canvas, losses, kind, error);
  tow_export_place_report (self, canvas, plan);
  return TRUE;
}

TowExport *
tow_export_new (const TowExportContent *content, const TowExportOptions *options, TowPageKind kind,
                GError **error)
{
  const TowResult *first =
      (content->results->len > 0 ? content->results : content->front)->pdata[0];
  g_autoptr (TowExport) self = g_atomic_rc_box_new0 (TowExport);
  TowRect paper = tow_paper_size (options->paper, options->portrait);

  self->options = *options;
  self->paged = kind == TOW_PAGE_PDF;
  self->zoom = 1;
  self->title = g_strdup (first->problem->name ?: content->title ?: _ ("Schedule"));
  /* One repair is printed as the plan that it makes, and several under the one they start from. */
  g_autoptr (TowProblem) plan =
      content->results->len == 1 ? tow_result_accept (first) : tow_problem_ref (first->before);
  self->stamp = tow_stamp_dup (plan, first->problem->now);
  self->subtitle = tow_word_disruptions (first->before, first->applied);
  self->results = dup_results (content->results);
  self->front = content->front != NULL ? dup_results (content->front) : NULL;
  self->gantts = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_gantt_free);
  self->lists = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_list_free);
  self->owned = g_ptr_array_new_with_free_func (g_free);
  self->blocks = g_array_new (FALSE, FALSE, sizeof (TowBlock));
  self->pages =
      (TowPages){ paper.width, paper.height, TOW_PAGE_SCALE, 1, self->title, draw_page, self };
  return place (self, plan, content->losses, kind, error)
                 && tow_pages_check (&self->pages, kind, error)
             ? g_steal_pointer (&self)
             : NULL;
}

static void
clear (gpointer data)
{
  TowExport *self = data;

  g_free (self->title);
  g_free (self->stamp);
  g_free (self->subtitle);
  g_clear_pointer (&self->cards, tow_cards_free);
  g_clear_pointer (&self->page_names, g_ptr_array_unref);
  g_clear_pointer (&self->report, tow_report_free);
  g_ptr_array_unref (self->owned);
  g_ptr_array_unref (self->results);
  g_clear_pointer (&self->front, g_ptr_array_unref);
  g_ptr_array_unref (self->gantts);
  g_ptr_array_unref (self->lists);
  g_array_unref (self->blocks);
}

TowExport *
tow_export_ref (const TowExport *self)
{
  return g_atomic_rc_box_acquire ((TowExport *) self);
}

void
tow_export_unref (TowExport *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

const TowPages *
tow_export_get_pages (const TowExport *self)
{
  return &self->pages;
}
