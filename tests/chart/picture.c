#include "chart/picture.h"

#include "support/scenarios.h"

#define WIDTH 1000
#define HEIGHT 400

Picture
picture_make (const TowResult *result)
{
  Picture self = { cairo_image_surface_create (CAIRO_FORMAT_RGB24, WIDTH, HEIGHT) };

  self.canvas =
      tow_canvas_new (cairo_create (self.surface), tow_palette_get (FALSE, FALSE), NULL, 14);
  self.canvas->screen = TRUE;
  self.gantt = tow_gantt_new (result);
  self.layout =
      tow_gantt_layout (self.gantt, self.canvas, (TowRect){ 0, 0, WIDTH, HEIGHT }, 100,
                        tow_gantt_get_extent (self.gantt), 0, tow_gantt_get_n_rows (self.gantt));
  return self;
}

Picture
picture_parse (const char *keys)
{
  g_autoptr (TowProblem) problem = scenario_parse (keys);
  g_autoptr (TowResult) result = tow_result_new_standing (problem);

  return picture_make (result);
}

void
picture_clear (Picture *self)
{
  g_clear_pointer (&self->texts, g_ptr_array_unref);
  cairo_destroy (self->canvas->cr);
  tow_canvas_free (self->canvas);
  tow_gantt_free (self->gantt);
  cairo_surface_destroy (self->surface);
}

void
picture_draw (Picture *self)
{
  tow_canvas_set_color (self->canvas, self->canvas->palette->background, 1);
  cairo_paint (self->canvas->cr);
  tow_gantt_draw (&self->layout, self->canvas);
  cairo_surface_flush (self->surface);
  g_assert_cmpint (cairo_status (self->canvas->cr), ==, CAIRO_STATUS_SUCCESS);
}

TowColor
picture_read (const Picture *self, double x, double y)
{
  const guint32 *pixels = (gconstpointer) cairo_image_surface_get_data (self->surface);

  return pixels[(gsize) y * WIDTH + (gsize) x] & 0xffffff;
}

static void
on_text_drawn (gpointer texts, cairo_t *cr, const char *text, TowRect line)
{
  g_ptr_array_add (texts, g_strdup (text));
}

void
picture_listen (Picture *self)
{
  self->texts = g_ptr_array_new_with_free_func (g_free);
  self->canvas->screen = FALSE;
  self->canvas->text_drawn = on_text_drawn;
  self->canvas->data = self->texts;
}

gboolean
picture_says (const Picture *self, const char *text)
{
  return g_ptr_array_find_with_equal_func (self->texts, text, g_str_equal, NULL);
}
