/* How large an export's charts are: on as many pages as they need, as a picture, or fitted. */
#include "config.h"

#include "chart/pages/tow-export-private.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

#define EM TOW_PAGE_EM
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

void
tow_export_scale_picture (TowExport *self)
{
  const TowExportOptions *options = &self->options;
  TowPages *pages = &self->pages;

  if (options->width > 0 || options->height > 0)
    pages->scale =
        options->width > 0 ? options->width / pages->width : options->height / pages->height;
}

/* Before a page is laid out, it can take the proportions of the pixels that were asked for. */
static void
size_picture (TowExport *self)
{
  if (self->options.width > 0 && self->options.height > 0)
    self->pages.height = self->pages.width * self->options.height / self->options.width;
  tow_export_scale_picture (self);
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

  for (int step = 0; tries && least * pow (STRETCH_STEP, step) < enough; step++)
    {
      self->density = least * pow (STRETCH_STEP, step);
      if (place_stretched (self, canvas, NULL) && names_all (self, canvas))
        return TRUE;
    }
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

gboolean
tow_export_place_charts (TowExport *self, TowCanvas *canvas, const TowAnswer *losses,
                         TowPageKind kind, GError **error)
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
