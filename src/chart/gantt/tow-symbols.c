#include "chart/gantt/tow-symbols.h"

#include <math.h>

/* Where a bar has room for text. In a low bar the two lines are one. */
typedef struct
{
  double x;
  double y[2];
  double room[2];
} Lines;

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
tow_symbol_line (const TowCanvas *canvas, TowRect rect, int line)
{
  if (rect.height < TOW_TWO_LINES * canvas->em)
    return rect.y + MIN (0.85 * canvas->em, rect.height / 2);
  return rect.y + MIN (0.85 * canvas->em, 0.28 * rect.height)
         + line * MIN (canvas->em, 0.44 * rect.height);
}

double
tow_symbol_indent (const TowCanvas *canvas, TowRect rect)
{
  return rect.x + fmin (0.08 * rect.width, 0.35 * canvas->em);
}

double
tow_symbol_measure (const TowCanvas *canvas)
{
  return 0.75 * canvas->em;
}

void
tow_symbol_bar (TowCanvas *canvas, TowRect rect, TowLook look)
{
  const TowPalette *palette = canvas->palette;

  tow_canvas_set_color (canvas, palette->fill[look], 1);
  tow_canvas_round_rect (canvas, rect, canvas->em / 4);
  cairo_fill (canvas->cr);
  if (look == TOW_LOOK_UNSERVED)
    outline (canvas, rect, palette->danger, 1.5 * tow_canvas_hairline (canvas), TRUE);
  else if (look == TOW_LOOK_PENCILLED)
    outline (canvas, rect, palette->ink[look], 1.5 * tow_canvas_hairline (canvas), TRUE);
  else if (palette->outlined)
    outline (canvas, rect, palette->text, tow_canvas_hairline (canvas), FALSE);
  else if (look == TOW_LOOK_STARTED)
    outline (canvas, rect, palette->absent, tow_canvas_hairline (canvas), FALSE);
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
tow_symbol_old_slot (TowCanvas *canvas, TowRect rect)
{
  outline (canvas, rect, canvas->palette->old_slot, tow_canvas_hairline (canvas), TRUE);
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
tow_symbol_closure (TowCanvas *canvas, TowRect rect)
{
  const double spacing = 0.6 * canvas->em;

  tow_canvas_set_color (canvas, canvas->palette->old_slot, 0.55);
  tow_canvas_hatch (canvas, rect, spacing, tow_canvas_hairline (canvas));
  cairo_save (canvas->cr);
  cairo_translate (canvas->cr, 0, 2 * rect.y + rect.height);
  cairo_scale (canvas->cr, 1, -1);
  tow_canvas_hatch (canvas, rect, spacing, tow_canvas_hairline (canvas));
  cairo_restore (canvas->cr);
}

void
tow_symbol_flight (TowCanvas *canvas, TowRect rect)
{
  const double head = fmin (fmin (0.55 * canvas->em, 0.6 * rect.width), rect.height);
  const double y = tow_canvas_snap (canvas, rect.y + rect.height / 2);
  const double tip = rect.x + rect.width;

  tow_canvas_set_color (canvas, canvas->palette->text, 1);
  tow_canvas_line (canvas, rect.x, y, tip - head, y, 2 * tow_canvas_hairline (canvas));
  cairo_move_to (canvas->cr, tip, y);
  cairo_line_to (canvas->cr, tip - head, y - 0.6 * head);
  cairo_line_to (canvas->cr, tip - head, y + 0.6 * head);
  cairo_fill (canvas->cr);
}

void
tow_symbol_subject (TowCanvas *canvas, TowRect rect)
{
  const double width = 2 * tow_canvas_hairline (canvas);

  outline (canvas, tow_rect_grow (rect, width), canvas->palette->good, width, TRUE);
}

/* It is faint, since names stand on it; the line at its foot tells it from the past. */
void
tow_symbol_off_station (TowCanvas *canvas, TowRect rect)
{
  const double line = tow_canvas_hairline (canvas);

  tow_canvas_set_color (canvas, canvas->palette->absent, 0.13);
  tow_canvas_fill (canvas, rect);
  tow_canvas_set_color (canvas, canvas->palette->absent, 0.6);
  tow_canvas_fill (canvas, (TowRect){ rect.x, rect.y + rect.height - line, rect.width, line });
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

static Lines
make_lines (const TowCanvas *canvas, TowRect rect, double taken)
{
  const double x = tow_symbol_indent (canvas, rect);
  const double full = rect.x + rect.width - x - 0.12 * canvas->em;
  const double top = tow_symbol_line (canvas, rect, 0);
  const double bottom = tow_symbol_line (canvas, rect, 1);

  return (Lines){ x, { top, bottom }, { top == bottom ? full - taken : full, full - taken } };
}

void
tow_symbol_name (TowCanvas *canvas, const char *name, TowRect rect, double taken)
{
  const Lines lines = make_lines (canvas, rect, taken);

  if (rect.height < 0.7 * canvas->em
      || tow_canvas_label (canvas, name, lines.x, lines.y[0], lines.room[0]))
    return;
  if (tow_symbol_name_fits (canvas, name, rect, taken))
    {
      const char *space = strrchr (name, ' ');
      g_autofree char *first = g_strndup (name, (gsize) (space - name));

      tow_canvas_label (canvas, first, lines.x, lines.y[0], INFINITY);
      tow_canvas_label (canvas, space + 1, lines.x, lines.y[1], INFINITY);
    }
  else if (rect.width - taken >= TOW_SHORTEST_NAME * canvas->em)
    tow_canvas_text (canvas, TOW_FONT_SMALL_BOLD, name, lines.x, lines.y[0], TOW_ALIGN_START,
                     lines.room[0]);
}

gboolean
tow_symbol_name_fits (TowCanvas *canvas, const char *name, TowRect rect, double taken)
{
  const Lines lines = make_lines (canvas, rect, taken);
  const char *space = strrchr (name, ' ');

  if (tow_canvas_measure_label (canvas, name) <= lines.room[0])
    return TRUE;
  if (space == NULL || lines.y[0] == lines.y[1])
    return FALSE;

  g_autofree char *first = g_strndup (name, (gsize) (space - name));
  return tow_canvas_measure_label (canvas, first) <= lines.room[0]
         && tow_canvas_measure_label (canvas, space + 1) <= lines.room[1];
}

double
tow_symbol_measure_split (TowCanvas *canvas, const char *name, TowRect rect)
{
  const char *space = strrchr (name, ' ');

  if (space == NULL || rect.height < 1.65 * canvas->em)
    return INFINITY;

  g_autofree char *first = g_strndup (name, (gsize) (space - name));
  return fmax (tow_canvas_measure_label (canvas, first),
               tow_canvas_measure_label (canvas, space + 1));
}

void
tow_symbol_freeze (TowCanvas *canvas, TowRect rect)
{
  const double edge = tow_canvas_hairline (canvas);

  tow_canvas_set_color (canvas, canvas->palette->accent, 0.16);
  tow_canvas_fill (canvas, rect);
  tow_canvas_set_color (canvas, canvas->palette->accent, 0.7);
  tow_canvas_fill (canvas, (TowRect){ rect.x + rect.width - edge, rect.y, edge, rect.height });
}

void
tow_symbol_fill_fuel (TowCanvas *canvas)
{
  tow_canvas_set_color (canvas, canvas->palette->good, 0.25);
  cairo_fill (canvas->cr);
}

void
tow_symbol_fuel (TowCanvas *canvas, TowRect rect)
{
  cairo_move_to (canvas->cr, rect.x, rect.y);
  cairo_line_to (canvas->cr, rect.x + rect.width, rect.y + 0.7 * rect.height);
  cairo_line_to (canvas->cr, rect.x + rect.width, rect.y + rect.height);
  cairo_line_to (canvas->cr, rect.x, rect.y + rect.height);
  tow_symbol_fill_fuel (canvas);
}

void
tow_symbol_pending (TowCanvas *canvas, TowRect rect)
{
  const double width = 2 * tow_canvas_hairline (canvas);
  const double dash = round (rect.height / 4);

  tow_canvas_set_color (canvas, canvas->palette->good, 1);
  for (int i = 0; i < 3; i++)
    tow_canvas_fill (canvas,
                     (TowRect){ round (rect.x + 0.7 * rect.width),
                                round (rect.y + i * (rect.height - dash) / 2), width, dash });
}

void
tow_symbol_imminent (TowCanvas *canvas, TowRect rect)
{
  const double cap = round (canvas->em / 3.5);

  tow_canvas_set_color (canvas, canvas->palette->text, 1);
  tow_canvas_fill (canvas, (TowRect){ rect.x, rect.y - round (cap / 2), rect.width, cap });
}
