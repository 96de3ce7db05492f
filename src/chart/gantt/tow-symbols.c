#include "chart/gantt/tow-symbols.h"

#include <math.h>

/* These sizes are in em. */
#define TAG_TIP 0.4
#define TAG_PADDING 0.2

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
}

void
tow_symbol_glyph (TowCanvas *canvas, TowRect rect, TowLook look)
{
  cairo_t *cr = canvas->cr;
  double size = canvas->em * 0.22;
  double x = rect.x + rect.width - MIN (0.55 * canvas->em, rect.width / 2);
  double y = tow_symbol_line (canvas, rect, 1);

  if ((look != TOW_LOOK_MOVED && look != TOW_LOOK_NEW) || rect.width < 3 * size)
    return;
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
  tow_canvas_set_color (canvas, canvas->palette->ink[look], 1);
  cairo_set_line_width (cr, canvas->em / 10);
  cairo_stroke (cr);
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

/* The line tells it from a started job in grey. */
void
tow_symbol_off_station (TowCanvas *canvas, TowRect rect)
{
  tow_canvas_set_color (canvas, canvas->palette->absent, 0.16);
  tow_canvas_fill (canvas, rect);
  tow_canvas_set_color (canvas, canvas->palette->absent, 0.8);
  tow_canvas_fill (canvas, (TowRect){ rect.x, tow_canvas_snap (canvas, rect.y + rect.height / 2),
                                      rect.width, tow_canvas_hairline (canvas) });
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

/* Draws a name turned on its side, for a bar that is narrow and tall. */
static void
draw_upright (TowCanvas *canvas, const char *name, TowRect rect)
{
  cairo_save (canvas->cr);
  cairo_translate (canvas->cr, rect.x + rect.width / 2, rect.y + rect.height - 0.2 * canvas->em);
  cairo_rotate (canvas->cr, -G_PI_2);
  tow_canvas_text (canvas, TOW_FONT_SMALL_BOLD, name, 0, 0, TOW_ALIGN_START,
                   rect.height - 0.4 * canvas->em);
  cairo_restore (canvas->cr);
}

/* "WEASEL" as "WEA.": an ellipsis would leave room for two letters fewer. */
static void
draw_shortened (TowCanvas *canvas, const char *word, const char *end, double x, double y,
                double room)
{
  g_autoptr (GString) text = g_string_new_len (word, end - word);
  glong letters = MIN (g_utf8_strlen (text->str, -1) - 1, (glong) (3 * room / canvas->em));

  for (; !tow_canvas_label (canvas, text->str, x, y, room) && letters > 0; letters--)
    {
      g_string_truncate (text, g_utf8_offset_to_pointer (text->str, letters) - text->str);
      g_string_append_c (text, '.');
    }
}

/* A call sign that is too long for one line: "VIPER" over "11" or, in a low bar, "VI. 11". `room`
 * is that of each line. */
static gboolean
draw_call_sign (TowCanvas *canvas, const char *name, double x, const double y[2],
                const double room[2])
{
  const char *space = strrchr (name, ' ');
  gboolean low = y[0] == y[1];
  double number;

  if (space == NULL)
    return FALSE;
  number = tow_canvas_measure_label (canvas, space + 1);
  if (number > room[1])
    return FALSE;
  draw_shortened (canvas, name, space, x, y[0],
                  low ? room[0] - number - 0.2 * canvas->em : room[0]);
  return tow_canvas_label (canvas, space + 1, low ? x + room[1] - number : x, y[1], INFINITY);
}

static Lines
make_lines (const TowCanvas *canvas, TowRect rect, double taken)
{
  const double x = rect.x + fmin (0.08 * rect.width, 0.35 * canvas->em);
  const double full = rect.x + rect.width - x - 0.12 * canvas->em;
  const double top = tow_symbol_line (canvas, rect, 0);
  const double bottom = tow_symbol_line (canvas, rect, 1);

  return (Lines){ x, { top, bottom }, { top == bottom ? full - taken : full, full - taken } };
}

void
tow_symbol_name (TowCanvas *canvas, const char *name, TowRect rect, double taken)
{
  const double em = canvas->em;
  const Lines lines = make_lines (canvas, rect, taken);

  if (lines.room[0] < 0.5 * em
      || tow_canvas_label (canvas, name, lines.x, lines.y[0], lines.room[0]))
    return;
  if (rect.width > 0.85 * em && rect.width < 2.2 * em && rect.height > 3.5 * em && taken == 0)
    draw_upright (canvas, name, rect);
  else if (!draw_call_sign (canvas, name, lines.x, lines.y, lines.room) && lines.room[0] > 1.6 * em)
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
tow_symbol_measure_tag (TowCanvas *canvas, const char *name)
{
  return ceil (tow_canvas_measure_label (canvas, name) + (TAG_TIP + 2 * TAG_PADDING) * canvas->em);
}

void
tow_symbol_tag (TowCanvas *canvas, const char *name, TowRect bar, TowLook look, gboolean after)
{
  const TowPalette *palette = canvas->palette;
  const double way = after ? 1 : -1;
  const double tip = after ? bar.x + bar.width : bar.x;
  const double base = tip + way * TAG_TIP * canvas->em;
  const double far = tip + way * (tow_symbol_measure_tag (canvas, name) - 1);
  const double y = bar.y + bar.height / 2;
  const double half = 0.55 * canvas->em;

  cairo_move_to (canvas->cr, tip, y);
  cairo_line_to (canvas->cr, base, y - half);
  cairo_line_to (canvas->cr, far, y - half);
  cairo_line_to (canvas->cr, far, y + half);
  cairo_line_to (canvas->cr, base, y + half);
  cairo_close_path (canvas->cr);
  tow_canvas_set_color (canvas, palette->background, 1);
  cairo_fill_preserve (canvas->cr);
  tow_canvas_set_color (canvas, look == TOW_LOOK_UNSERVED ? palette->danger : palette->fill[look],
                        1);
  cairo_set_line_width (canvas->cr, 1.5 * tow_canvas_hairline (canvas));
  cairo_stroke (canvas->cr);
  tow_canvas_set_color (canvas, palette->text, 1);
  tow_canvas_label (canvas, name, fmin (base, far) + TAG_PADDING * canvas->em, y, INFINITY);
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
