#include "config.h"

#include "app/tow-export-job.h"
#include "formats/tow-file.h"
#include "formats/tow-spreadsheet-export.h"
#include <math.h>

#define PREVIEW_PIXELS 1600

void
tow_export_job_free (TowExportJob *self)
{
  g_free (self->title);
  g_ptr_array_unref (self->results);
  g_clear_pointer (&self->front, g_ptr_array_unref);
  g_clear_pointer (&self->export, tow_export_unref);
  g_free (self->path);
  g_free (self);
}

static const TowPages *
lay_out (TowExportJob *self, GError **error)
{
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
tow_export_job_preview (TowTask *task, gpointer job, GError **error)
{
  TowExportJob *self = job;
  const TowPages *pages = !tow_task_is_cancelled (task) ? lay_out (self, error) : NULL;

  if (pages == NULL || tow_task_is_cancelled (task))
    return NULL;
  self->page = CLAMP (self->page, 0, pages->n_pages - 1);
  return draw_texture (pages, self->page);
}

static gboolean
on_page_drawn (double fraction, gpointer task)
{
  tow_task_report (task, fraction);
  return !tow_task_is_cancelled (task);
}

gpointer
tow_export_job_write (TowTask *task, gpointer job, GError **error)
{
  TowExportJob *self = job;
  g_autoptr (GBytes) bytes = NULL;

  if (!tow_format_is_chart (self->format))
    bytes = tow_spreadsheet_export (
        self->results, self->format == TOW_FORMAT_CSV ? TOW_SPREADSHEET_CSV : TOW_SPREADSHEET_XLSX,
        self->options.changes, error);
  else if (lay_out (self, error) != NULL)
    bytes = tow_pages_render (tow_export_get_pages (self->export), (TowPageKind) self->format,
                              on_page_drawn, task, error);
  return bytes != NULL && !tow_task_is_cancelled (task) && tow_file_write (self->path, bytes, error)
             ? self
             : NULL;
}
