#include "chart/tow-symbols.h"

#include <math.h>

static void
outline (TowCanvas *canvas, TowRect rect, TowColor color, double width, gboolean dashed)
{
  const double dashes[] = { canvas->em / 4, canvas->em / 6 };

  tow_canvas_set_color (canvas, color, 1);
  tow_canvas_round_rect (canvas, tow_rect_grow (rect, -MIN (width, rect.width) / 2),
                         canvas->em / 5);
  cairo_set_line_width (canvas->cr, width);
  cairo_set_dash (canvas->cr, dashes, dashed ? 2 : 0, 0);
  cairo_stroke (canvas->cr);
  cairo_set_dash (canvas->cr, NULL, 0, 0);
}

double
tow_symbol_bar (TowCanvas *canvas, TowRect rect, TowLook look)
{
  const TowPalette *palette = canvas->palette;
  cairo_t *cr = canvas->cr;
  double size = canvas->em * 0.22;
  double x = rect.x + rect.width - MIN (0.55 * canvas->em, rect.width / 2);
  double y = rect.y + MIN (0.85 * canvas->em, rect.height / 2);

  tow_canvas_set_color (canvas, palette->fill[look], 1);
  tow_canvas_round_rect (canvas, rect, canvas->em / 4);
  cairo_fill (cr);
  if (look == TOW_LOOK_UNSERVED)
    outline (canvas, rect, palette->danger, 1.5 * tow_canvas_hairline (canvas), TRUE);
  else if (palette->outlined)
    outline (canvas, rect, palette->text, tow_canvas_hairline (canvas), FALSE);

  if ((look != TOW_LOOK_MOVED && look != TOW_LOOK_NEW) || rect.width < 3 * size)
    return 0;
  if (look == TOW_LOOK_NEW)
    {
      cairo_move_to (cr, x - 1.2 * size, y);
      cairo_line_to (cr, x + 1.2 * size, y);
      cairo_move_to (cr, x, y - 1.2 * size);
      cairo_line_to (cr, x, y + 1.2 * size);
    }
  else
    for (int i = 0; i < 2; i++)
      {
        cairo_move_to (cr, x + (1.2 * i - 1.1) * size, y - size);
        cairo_rel_line_to (cr, size, size);
        cairo_rel_line_to (cr, -size, size);
      }
  tow_canvas_set_color (canvas, palette->ink[look], 1);
  cairo_set_line_width (cr, canvas->em / 10);
  cairo_stroke (cr);
  return 0.75 * canvas->em;
}

void
tow_symbol_late (TowCanvas *canvas, TowRect rect)
{
  tow_canvas_set_color (canvas, canvas->palette->danger, 1);
  tow_canvas_fill (canvas, rect);
  tow_canvas_set_color (canvas, canvas->palette->background, 1);
  tow_canvas_hatch (canvas, rect, 0.42 * canvas->em, canvas->em / 11);
}

void
tow_symbol_ghost (TowCanvas *canvas, TowRect rect)
{
  outline (canvas, rect, canvas->palette->ghost, tow_canvas_hairline (canvas), TRUE);
}

void
tow_symbol_setup (TowCanvas *canvas, TowRect rect)
{
  double height = tow_canvas_snap (canvas, MIN (rect.height / 2, 0.45 * canvas->em));

  tow_canvas_set_color (canvas, canvas->palette->absent, 1);
  tow_canvas_fill (canvas,
                   (TowRect){ rect.x, tow_canvas_snap (canvas, rect.y + (rect.height - height) / 2),
                              rect.width, height });
}

void
tow_symbol_outage (TowCanvas *canvas, TowRect rect)
{
  tow_canvas_set_color (canvas, canvas->palette->absent, 0.15);
  tow_canvas_fill (canvas, rect);
  tow_canvas_set_color (canvas, canvas->palette->absent, 0.8);
  tow_canvas_hatch (canvas, rect, 0.6 * canvas->em, tow_canvas_hairline (canvas));
}

void
tow_symbol_off_station (TowCanvas *canvas, TowRect rect)
{
  tow_canvas_set_color (canvas, canvas->palette->absent, 0.3);
  tow_canvas_fill (canvas, rect);
}

void
tow_symbol_invalid (TowCanvas *canvas, TowRect rect)
{
  double radius = 0.42 * canvas->em;
  double x = rect.x + rect.width - MIN (0.8 * radius, rect.width / 2);
  double y = rect.y + rect.height - 0.8 * radius;

  outline (canvas, rect, canvas->palette->danger, canvas->em / 6, FALSE);
  cairo_arc (canvas->cr, x, y, radius, 0, 2 * G_PI);
  cairo_fill (canvas->cr);
  tow_canvas_set_color (canvas, canvas->palette->background, 1);
  tow_canvas_line (canvas, x, y - 0.65 * radius, x, y + 0.15 * radius, radius / 3);
  tow_canvas_line (canvas, x, y + 0.35 * radius, x, y + 0.68 * radius, radius / 3);
}

void
tow_symbol_pin (TowCanvas *canvas, double x, double y)
{
  static const double half[][2] = { { 2, -4.5 }, { 2, -3.4 },  { 1.3, -3.4 }, { 1.3, -0.8 },
                                    { 3, 1.2 },  { 0.5, 1.2 }, { 0.2, 4.5 } };
  const int n = G_N_ELEMENTS (half);
  double unit = canvas->em / 11;

  cairo_new_sub_path (canvas->cr);
  for (int i = 0; i < n; i++)
    cairo_line_to (canvas->cr, x + half[i][0] * unit, y + half[i][1] * unit);
  for (int i = n - 1; i >= 0; i--)
    cairo_line_to (canvas->cr, x - half[i][0] * unit, y + half[i][1] * unit);
  cairo_fill (canvas->cr);
}
