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

static GPtrArray *
dup_results (const GPtrArray *results)
{
  GPtrArray *copy = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);

  for (guint i = 0; i < results->len; i++)
    g_ptr_array_add (copy, tow_result_ref (results->pdata[i]));
  return copy;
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
  self->cards = tow_cards_new (plan, self->title, range, kind != TOW_PAGE_PDF);
  self->pages = *tow_cards_get_pages (self->cards);
  tow_export_scale_picture (self);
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
    return tow_export_place_charts (self, canvas, losses, kind, error);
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
