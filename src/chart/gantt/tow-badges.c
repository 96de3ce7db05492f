/* The small signs at the end of a bar. Each is drawn around the origin, in em. */
#include "chart/gantt/tow-symbols.h"

#include <math.h>

/* In em: a bar that is narrower or lower has no room for one. */
#define SMALLEST_BAR 0.6

static void
stroke (TowCanvas *canvas, double width)
{
  cairo_set_line_width (canvas->cr, width);
  cairo_stroke (canvas->cr);
}

static void
add_line (TowCanvas *canvas, double x1, double y1, double x2, double y2)
{
  cairo_move_to (canvas->cr, x1, y1);
  cairo_line_to (canvas->cr, x2, y2);
}

/* A warning triangle, whose rim sets it off from any fill. */
static void
draw_emergency (TowCanvas *canvas)
{
  add_line (canvas, 0, -0.46, 0.46, 0.36);
  cairo_line_to (canvas->cr, -0.46, 0.36);
  cairo_close_path (canvas->cr);
  tow_canvas_set_color (canvas, canvas->palette->background, 1);
  cairo_set_line_join (canvas->cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width (canvas->cr, 0.16);
  cairo_stroke_preserve (canvas->cr);
  tow_canvas_set_color (canvas, canvas->palette->danger, 1);
  cairo_fill (canvas->cr);
  tow_canvas_set_color (canvas, canvas->palette->background, 1);
  add_line (canvas, 0, -0.18, 0, 0.1);
  add_line (canvas, 0, 0.17, 0, 0.29);
  stroke (canvas, 0.12);
}

/* A question mark on a disc. */
static void
draw_doubt (TowCanvas *canvas)
{
  tow_canvas_set_color (canvas, 0xf8e45c, 1);
  cairo_arc (canvas->cr, 0, 0, 0.42, 0, 2 * G_PI);
  cairo_fill (canvas->cr);
  tow_canvas_set_color (canvas, 0x000000, 1);
  cairo_arc (canvas->cr, 0, -0.13, 0.14, G_PI, 2.35 * G_PI);
  cairo_line_to (canvas->cr, 0, 0.11);
  add_line (canvas, 0, 0.19, 0, 0.31);
  stroke (canvas, 0.11);
}

static void
draw_missed (TowCanvas *canvas)
{
  add_line (canvas, -0.22, -0.22, 0.22, 0.22);
  add_line (canvas, -0.22, 0.22, 0.22, -0.22);
  stroke (canvas, 0.1);
}

static void
draw_pin (TowCanvas *canvas)
{
  static const double half[][2] = { { 2, -4.5 }, { 2, -3.4 },  { 1.3, -3.4 }, { 1.3, -0.8 },
                                    { 3, 1.2 },  { 0.5, 1.2 }, { 0.2, 4.5 } };
  const int n = G_N_ELEMENTS (half);

  for (int i = 0; i < n; i++)
    cairo_line_to (canvas->cr, half[i][0] / 11, half[i][1] / 11);
  for (int i = n - 1; i >= 0; i--)
    cairo_line_to (canvas->cr, -half[i][0] / 11, half[i][1] / 11);
  cairo_fill (canvas->cr);
}

static void
draw_new (TowCanvas *canvas)
{
  add_line (canvas, -0.26, 0, 0.26, 0);
  add_line (canvas, 0, -0.26, 0, 0.26);
  stroke (canvas, 0.1);
}

static void
draw_moved (TowCanvas *canvas)
{
  for (int i = 0; i < 2; i++)
    {
      add_line (canvas, 0.26 * i - 0.24, -0.22, 0.26 * i - 0.02, 0);
      cairo_rel_line_to (canvas->cr, -0.22, 0.22);
    }
  stroke (canvas, 0.1);
}

TowBadges
tow_badges_find (const TowResult *result, int job)
{
  const TowProblem *problem = result->problem;

  return (problem->jobs[job].emergency ? TOW_BADGE_EMERGENCY : 0)
         | (result->reasons != NULL && result->reasons[job].depends_on != NULL ? TOW_BADGE_DOUBT
                                                                               : 0)
         | (tow_result_is_missed (result, job) ? TOW_BADGE_MISSED : 0)
         | (problem->slots[job].pinned ? TOW_BADGE_PINNED : 0);
}

TowBadges
tow_badges_of_look (TowLook look)
{
  return look == TOW_LOOK_NEW ? TOW_BADGE_NEW : look == TOW_LOOK_MOVED ? TOW_BADGE_MOVED : 0;
}

void
tow_symbol_badges (TowCanvas *canvas, TowRect rect, TowBadges badges, TowColor ink)
{
  static void (*const painters[]) (TowCanvas *) = { draw_emergency, draw_doubt, draw_missed,
                                                    draw_pin,       draw_new,   draw_moved };

  for (guint i = 0; i < G_N_ELEMENTS (painters); i++)
    {
      const TowBadges badge = 1U << i;

      if (!(badges & badge))
        continue;
      /* No bar is too small to show that it is an emergency. */
      if (fmin (rect.width, rect.height) < SMALLEST_BAR * canvas->em
          && badge != TOW_BADGE_EMERGENCY)
        return;
      cairo_save (canvas->cr);
      cairo_translate (canvas->cr, rect.x + rect.width - fmin (0.5 * canvas->em, rect.width / 2),
                       tow_symbol_line (canvas, rect, 1));
      cairo_scale (canvas->cr, canvas->em, canvas->em);
      tow_canvas_set_color (canvas, ink, 1);
      painters[i](canvas);
      cairo_restore (canvas->cr);
      rect.width -= tow_symbol_measure (canvas);
    }
}
