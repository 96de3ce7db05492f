#include "config.h"

#include "app/dialogs/tow-export-request.h"
#include "formats/export/tow-report-write.h"
#include "formats/export/tow-study-write.h"
#include "formats/scenario/tow-file.h"
#include "formats/sheet/tow-package.h"
#include <math.h>

#define PREVIEW_PIXELS 1600

void
tow_export_request_free (TowExportRequest *self)
{
  g_free (self->title);
  g_ptr_array_unref (self->results);
  g_clear_pointer (&self->front, g_ptr_array_unref);
  g_clear_pointer (&self->export, tow_export_unref);
  g_clear_pointer (&self->study, tow_study_unref);
  g_clear_pointer (&self->report, tow_study_report_free);
  g_clear_pointer (&self->losses, tow_answer_unref);
  g_free (self->path);
  g_free (self);
}

const TowPages *
tow_export_request_get_pages (const TowExportRequest *self)
{
  return self->report != NULL   ? tow_study_report_get_pages (self->report)
         : self->export != NULL ? tow_export_get_pages (self->export)
                                : NULL;
}

/* NULL on an error, and if the work is cancelled. */
static const TowPages *
lay_out (TowExportRequest *self, TowWork *work, GError **error)
{
  const TowPageKind kind = (TowPageKind) self->format;
  TowOptions options = TOW_OPTIONS_INIT;

  tow_work_fill_options (work, &options);
  if (self->options.kind == TOW_EXPORT_BRIEF && self->losses == NULL && self->results->len == 1)
    self->losses = tow_export_dup_losses (self->results->pdata[0], &options);
  if (tow_work_is_cancelled (work))
    return NULL;
  if (self->study != NULL)
    self->report = tow_study_report_new (self->study, self->title, &self->options, kind);
  else if (self->export == NULL)
    self->export = tow_export_new (
        &(TowExportContent){ self->title, self->results, self->front, self->losses },
        &self->options, kind, error);
  return tow_export_request_get_pages (self);
}

static GdkTexture *
draw_texture (const TowPages *pages, int page)
{
  double scale = PREVIEW_PIXELS / fmax (pages->width, pages->height);
  int width = (int) ceil (pages->width * scale);
  int height = (int) ceil (pages->height * scale);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  gsize stride = (gsize) cairo_image_surface_get_stride (surface);
  cairo_t *cr = cairo_create (surface);
  g_autoptr (GBytes) pixels = NULL;

  cairo_scale (cr, scale, scale);
  tow_pages_draw (pages, cr, page);
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  pixels =
      g_bytes_new_with_free_func (cairo_image_surface_get_data (surface), stride * (gsize) height,
                                  (GDestroyNotify) cairo_surface_destroy, surface);
  return gdk_memory_texture_new (width, height, GDK_MEMORY_DEFAULT, pixels, stride);
}

gpointer
tow_export_request_preview (TowWork *work, gpointer request, GError **error)
{
  TowExportRequest *self = request;
  const TowPages *pages = lay_out (self, work, error);

  if (pages == NULL || tow_work_is_cancelled (work))
    return NULL;
  self->page = CLAMP (self->page, 0, pages->n_pages - 1);
  return draw_texture (pages, self->page);
}

static gboolean
on_page_drawn (double fraction, gpointer work)
{
  tow_work_report (work, fraction);
  return !tow_work_is_cancelled (work);
}

static GBytes *
dup_table (const TowExportRequest *self, GError **error)
{
  const TowSpreadsheetKind kind =
      self->format == TOW_FORMAT_CSV ? TOW_SPREADSHEET_CSV : TOW_SPREADSHEET_XLSX;

  if (self->study != NULL)
    return tow_study_to_table (self->study, kind, error);
  if (self->options.kind != TOW_EXPORT_REPORT)
    return tow_spreadsheet_export (self->results, kind, self->options.changes, error);

  g_autoptr (TowProblem) plan = tow_result_accept (self->results->pdata[0]);
  return tow_report_to_workbook (plan, error);
}

static GBytes *
dup_pages (TowExportRequest *self, TowWork *work, GError **error)
{
  const TowPages *pages = lay_out (self, work, error);
  const TowPageKind kind = (TowPageKind) self->format;

  if (pages == NULL)
    return NULL;
  if (kind == TOW_PAGE_PDF || pages->names == NULL)
    return tow_pages_render (pages, kind, on_page_drawn, work, error);

  g_autofree char *name = g_strconcat (self->options.kind == TOW_EXPORT_CARDS ? "card" : "brief",
                                       kind == TOW_PAGE_PNG ? ".png" : ".svg", NULL);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  return tow_pages_render_each (pages, kind, name, names, files, on_page_drawn, work, error)
             ? tow_package_pack_files (names, files, error)
             : NULL;
}

gpointer
tow_export_request_write (TowWork *work, gpointer request, GError **error)
{
  TowExportRequest *self = request;
  g_autoptr (GBytes) bytes =
      tow_format_is_chart (self->format) ? dup_pages (self, work, error) : dup_table (self, error);

  return bytes != NULL && !tow_work_is_cancelled (work) && tow_file_write (self->path, bytes, error)
             ? self
             : NULL;
}
