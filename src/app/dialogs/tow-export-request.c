#include "config.h"

#include "app/dialogs/tow-export-request.h"
#include "formats/export/tow-study-write.h"
#include "formats/scenario/tow-file.h"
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
  g_free (self->path);
  g_free (self);
}

const TowPages *
tow_export_request_get_pages (TowExportRequest *self, GError **error)
{
  if (self->study != NULL)
    {
      if (self->report == NULL)
        self->report = tow_study_report_new (self->study, self->title, &self->options,
                                             (TowPageKind) self->format);
      return tow_study_report_get_pages (self->report);
    }
  if (self->export == NULL)
    self->export = tow_export_new (&(TowExportContent){ self->title, self->results, self->front },
                                   &self->options, (TowPageKind) self->format, error);
  return self->export != NULL ? tow_export_get_pages (self->export) : NULL;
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
  const TowPages *pages =
      !tow_work_is_cancelled (work) ? tow_export_request_get_pages (self, error) : NULL;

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

gpointer
tow_export_request_write (TowWork *work, gpointer request, GError **error)
{
  TowExportRequest *self = request;
  TowSpreadsheetKind kind =
      self->format == TOW_FORMAT_CSV ? TOW_SPREADSHEET_CSV : TOW_SPREADSHEET_XLSX;
  g_autoptr (GBytes) bytes = NULL;

  if (!tow_format_is_chart (self->format))
    bytes = self->study != NULL
                ? tow_study_to_table (self->study, kind, error)
                : tow_spreadsheet_export (self->results, kind, self->options.changes, error);
  else if (tow_export_request_get_pages (self, error) != NULL)
    bytes = tow_pages_render (tow_export_request_get_pages (self, NULL), (TowPageKind) self->format,
                              on_page_drawn, work, error);
  return bytes != NULL && !tow_work_is_cancelled (work) && tow_file_write (self->path, bytes, error)
             ? self
             : NULL;
}
