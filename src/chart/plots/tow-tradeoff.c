#include "config.h"

#include "chart/plots/tow-callouts.h"
#include "chart/plots/tow-tradeoff.h"
#include "chart/tow-axis.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>
#include <math.h>

typedef struct
{
  TowRect plot;
  TowMeasures best;
  double most_moved;
  double low; /* the ends and the step of the upright axis */
  double high;
  double step;
} Scale;

typedef struct
{
  double x;
  double y;
} Point;

static guint
count (const GPtrArray *results)
{
  return results != NULL ? results->len : 0;
}

static guint
count_all (const TowTradeoff *self)
{
  return count (self->front) + count (self->methods) + (self->recommended != NULL);
}

/* The recommended one, the front's points, then the methods'. */
static const TowResult *
get_result (const TowTradeoff *self, guint i)
{
  if (self->recommended != NULL && i-- == 0)
    return self->recommended;
  return i < count (self->front) ? self->front->pdata[i]
                                 : self->methods->pdata[i - count (self->front)];
}

static gboolean
serves_less (const Scale *scale, const TowResult *result)
{
  return tow_measures_compare_service (&result->measures, &scale->best) > 0;
}

static Scale
make_scale (const TowTradeoff *self, TowCanvas *canvas, TowRect bounds)
{
  double em = canvas->em;
  Scale scale = { .most_moved = 1, .low = INFINITY, .high = 1 };
  g_autofree char *longest = NULL;
  double left;

  for (guint i = 0; i < count_all (self); i++)
    if (i == 0 || tow_measures_compare (&get_result (self, i)->measures, &scale.best) < 0)
      scale.best = get_result (self, i)->measures;
  for (guint i = 0; i < count_all (self); i++)
    {
      const TowResult *result = get_result (self, i);

      scale.most_moved = MAX (scale.most_moved, result->measures.moved);
      scale.low = MIN (scale.low, result->measures.weighted_tardiness);
      scale.high = MAX (scale.high, result->measures.weighted_tardiness);
    }

  /* The axis starts at 0, unless that would press all the points into its top. */
  if (scale.low < scale.high / 2 || scale.low >= scale.high)
    scale.low = 0;
  /* Above the highest mark there is room for its name. */
  scale.plot.y = bounds.y + 2.85 * em;
  scale.plot.height = MAX (bounds.height - 5.7 * em, em);
  scale.step =
      tow_axis_number_step ((scale.high - scale.low) / MAX (scale.plot.height / (1.6 * em), 2));
  scale.low = floor (scale.low / scale.step) * scale.step;
  scale.high = MAX (scale.high, scale.low + scale.step);
  /* As wide as the top tick with the step's decimals. */
  longest = tow_format_number (ceil (scale.high) + scale.step);
  left = tow_canvas_measure (canvas, TOW_FONT_SMALL, longest) + 1.6 * em;
  scale.plot.x = bounds.x + left;
  scale.plot.width = MAX (bounds.width - left - 1.2 * em, em);
  return scale;
}

static double
to_y (const Scale *scale, double tardiness)
{
  return scale->plot.y
         + scale->plot.height * (scale->high - tardiness) / (scale->high - scale->low);
}

static double
to_x (const Scale *scale, double moved)
{
  return scale->plot.x + scale->plot.width * moved / scale->most_moved;
}

static Point
locate (const Scale *scale, const TowResult *result)
{
  return (Point){ to_x (scale, result->measures.moved),
                  to_y (scale, result->measures.weighted_tardiness) };
}

static void
draw_axes (const Scale *scale, TowCanvas *canvas, TowRect bounds)
{
  TowRect plot = scale->plot;
  double em = canvas->em;
  int across = (int) tow_axis_number_step (MAX (scale->most_moved * 3 * em / plot.width, 1));

  for (int i = 0; scale->low + i * scale->step <= scale->high; i++)
    {
      double value = scale->low + i * scale->step;
      double y = tow_canvas_snap (canvas, to_y (scale, value));
      g_autofree char *text = tow_format_number (value);

      tow_canvas_set_color (canvas, canvas->palette->grid, 1);
      tow_canvas_fill (canvas, (TowRect){ plot.x - 0.6 * em, y, plot.width + 1.2 * em,
                                          tow_canvas_hairline (canvas) });
      tow_canvas_set_color (canvas, canvas->palette->dim, 1);
      tow_canvas_text (canvas, TOW_FONT_SMALL, text, plot.x - 1.1 * em, y, TOW_ALIGN_END, 0);
    }
  for (int moved = 0; moved <= scale->most_moved; moved += across)
    {
      g_autofree char *text = g_strdup_printf ("%d", moved);

      tow_canvas_text (canvas, TOW_FONT_SMALL, text, to_x (scale, moved),
                       plot.y + plot.height + 1.2 * em, TOW_ALIGN_CENTER, 0);
    }
  tow_canvas_text (canvas, TOW_FONT_SMALL, _ ("weighted tardiness"), bounds.x, bounds.y + 0.6 * em,
                   TOW_ALIGN_START, bounds.width / 2);
}

/* What even the best leave unserved is said here, since no mark shows it. */
static void
draw_foot (const TowTradeoff *self, const Scale *scale, TowCanvas *canvas, TowRect bounds)
{
  const TowResult *first = count (self->front) > 0 ? self->front->pdata[0] : NULL;
  const int unserved = first != NULL ? first->measures.unserved : scale->best.unserved;
  const double y = scale->plot.y + scale->plot.height + 2.3 * canvas->em;
  g_autofree char *warning = g_strdup_printf (
      ngettext ("the best leave %d unserved", "the best leave %d unserved", unserved), unserved);
  double room = bounds.width;

  tow_canvas_set_color (canvas, canvas->palette->danger, 1);
  if (unserved > 0)
    room -= canvas->em
            + tow_canvas_text (canvas, TOW_FONT_SMALL_BOLD, warning, bounds.x + bounds.width, y,
                               TOW_ALIGN_END, 0.75 * room);
  tow_canvas_set_color (canvas, canvas->palette->dim, 1);
  tow_canvas_text (canvas, TOW_FONT_SMALL,
                   first != NULL && first->counts_pencilled
                       ? _ ("jobs moved, from what the crews were told")
                       : _ ("jobs moved"),
                   unserved > 0 ? bounds.x + room / 2 : scale->plot.x + scale->plot.width / 2, y,
                   TOW_ALIGN_CENTER, room);
}

static void
draw_front (const TowTradeoff *self, const Scale *scale, TowCanvas *canvas, TowRect bounds)
{
  double em = canvas->em;
  double radius = count (self->front) * em > scale->plot.width ? 0.2 * em : 0.36 * em;
  double right = bounds.x + bounds.width;
  double title = tow_canvas_measure (canvas, TOW_FONT_SMALL, _ ("weighted tardiness"));

  if (count (self->front) == 0)
    return;
  tow_canvas_set_color (canvas, canvas->palette->accent, 1);
  right -= tow_canvas_text (canvas, TOW_FONT_SMALL, _ ("best for so many moves"), right,
                            bounds.y + 0.6 * em, TOW_ALIGN_END,
                            bounds.width - MIN (title, bounds.width / 2) - 1.5 * em);
  cairo_arc (canvas->cr, right - 0.6 * em, bounds.y + 0.6 * em, 0.3 * em, 0, 2 * G_PI);
  cairo_fill (canvas->cr);

  for (guint i = 0; i < count (self->front); i++)
    {
      Point point = locate (scale, self->front->pdata[i]);

      cairo_line_to (canvas->cr, point.x, point.y);
    }
  cairo_set_line_width (canvas->cr, em / 8);
  cairo_stroke (canvas->cr);
  for (guint i = 0; i < count (self->front); i++)
    {
      Point point = locate (scale, self->front->pdata[i]);

      cairo_arc (canvas->cr, point.x, point.y, radius, 0, 2 * G_PI);
      cairo_fill (canvas->cr);
    }
}

static void
draw_mark (TowCanvas *canvas, Point point, gboolean cross)
{
  double half = 0.32 * canvas->em;

  if (cross)
    {
      tow_canvas_set_color (canvas, canvas->palette->danger, 1);
      tow_canvas_line (canvas, point.x - half, point.y - half, point.x + half, point.y + half,
                       half / 2);
      tow_canvas_line (canvas, point.x - half, point.y + half, point.x + half, point.y - half,
                       half / 2);
      return;
    }
  cairo_rectangle (canvas->cr, point.x - half, point.y - half, 2 * half, 2 * half);
  tow_canvas_set_color (canvas, canvas->palette->fill[TOW_LOOK_MOVED], 1);
  cairo_fill_preserve (canvas->cr);
  tow_canvas_set_color (canvas, canvas->palette->old_slot, 1);
  cairo_set_line_width (canvas->cr, tow_canvas_hairline (canvas));
  cairo_stroke (canvas->cr);
}

static char *
dup_name (const Scale *scale, const TowResult *result)
{
  const char *name = tow_word_method (result->method);
  int unserved = result->measures.unserved;

  if (!serves_less (scale, result))
    return g_strdup (name);
  return g_strdup_printf (ngettext ("%s: %d unserved", "%s: %d unserved", unserved), name,
                          unserved);
}

static gboolean
share_a_mark (const Scale *scale, const TowResult *a, const TowResult *b, double em)
{
  Point x = locate (scale, a);
  Point y = locate (scale, b);

  return hypot (x.x - y.x, x.y - y.y) < em / 4 && serves_less (scale, a) == serves_less (scale, b);
}

/* Methods that stand on one spot have one label, at the first of them: all their names or, without
 * room for those, "Insert +2". */
static void
name_method (const TowTradeoff *self, const Scale *scale, TowCanvas *canvas, guint method,
             TowCallouts *callouts)
{
  const TowResult *result = self->methods->pdata[method];
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  g_autofree char *all = NULL;
  g_autofree char *brief = NULL;

  for (guint i = 0; i < self->methods->len; i++)
    if (self->methods->pdata[i] != self->recommended
        && share_a_mark (scale, result, self->methods->pdata[i], canvas->em))
      {
        if (i < method)
          return;
        g_ptr_array_add (names, dup_name (scale, self->methods->pdata[i]));
      }
  all = g_strjoinv (", ", (char **) names->pdata);
  brief = g_strdup_printf ("%s +%u", (const char *) names->pdata[0], names->len - 1);
  tow_canvas_set_color (
      canvas, serves_less (scale, result) ? canvas->palette->danger : canvas->palette->dim, 1);
  const Point point = locate (scale, result);
  if (!tow_callouts_draw (callouts, canvas, all, point.x, point.y) && names->len > 1)
    tow_callouts_draw (callouts, canvas, brief, point.x, point.y);
}

/* A diamond. */
static void
draw_recommended (const TowTradeoff *self, const Scale *scale, TowCanvas *canvas,
                  TowCallouts *callouts)
{
  const Point point = locate (scale, self->recommended);
  const double half = 0.55 * canvas->em;

  tow_canvas_set_color (canvas, canvas->palette->good, 1);
  tow_callouts_draw (callouts, canvas, tow_word_method ("recommend"), point.x, point.y);
  cairo_move_to (canvas->cr, point.x - half, point.y);
  cairo_line_to (canvas->cr, point.x, point.y - half);
  cairo_line_to (canvas->cr, point.x + half, point.y);
  cairo_line_to (canvas->cr, point.x, point.y + half);
  cairo_fill (canvas->cr);
}

/* Keeps labels off the front's line. */
static void
reserve_front (const TowTradeoff *self, const Scale *scale, double em, TowCallouts *callouts)
{
  for (guint i = 1; i < count (self->front); i++)
    {
      const Point from = locate (scale, self->front->pdata[i - 1]);
      const Point to = locate (scale, self->front->pdata[i]);
      const int steps = (int) (hypot (to.x - from.x, to.y - from.y) / (em / 2));

      for (int step = 1; step <= steps; step++)
        {
          const double share = step / (steps + 1.0);
          tow_callouts_reserve (callouts, from.x + share * (to.x - from.x),
                                from.y + share * (to.y - from.y), em / 6);
        }
    }
}

static void
draw_methods (const TowTradeoff *self, const Scale *scale, TowCanvas *canvas, TowRect bounds)
{
  double em = canvas->em;
  double left = scale->plot.x - 0.8 * em;
  TowRect area = { left, bounds.y + 1.1 * em, bounds.x + bounds.width - left,
                   scale->plot.height + 2.45 * em };
  g_auto (TowCallouts) callouts = tow_callouts_make (area);

  for (guint i = 0; i < count_all (self); i++)
    {
      const Point point = locate (scale, get_result (self, i));

      /* Any mark may get a ring, and the names must not move when it does. */
      tow_callouts_reserve (&callouts, point.x, point.y, 0.7 * em);
      if (i >= count_all (self) - count (self->methods))
        tow_callouts_expect (&callouts, point.x, point.y);
    }
  reserve_front (self, scale, em, &callouts);
  for (guint i = 0; i < count (self->methods); i++)
    if (self->methods->pdata[i] != self->recommended)
      draw_mark (canvas, locate (scale, self->methods->pdata[i]),
                 serves_less (scale, self->methods->pdata[i]));
  if (self->recommended != NULL)
    draw_recommended (self, scale, canvas, &callouts);
  for (guint i = 0; i < count (self->methods); i++)
    if (self->methods->pdata[i] != self->recommended)
      name_method (self, scale, canvas, i, &callouts);
}

void
tow_tradeoff_draw (const TowTradeoff *self, TowCanvas *canvas, TowRect bounds)
{
  Scale scale = make_scale (self, canvas, bounds);

  if (count_all (self) == 0)
    return;
  tow_canvas_push_clip (canvas, bounds);
  draw_axes (&scale, canvas, bounds);
  draw_foot (self, &scale, canvas, bounds);
  draw_front (self, &scale, canvas, bounds);
  draw_methods (self, &scale, canvas, bounds);
  for (guint i = 0; i < count_all (self); i++)
    {
      const TowResult *result = get_result (self, i);
      Point point = locate (&scale, result);

      if (result != self->ringed[0] && result != self->ringed[1] && result != self->hovered)
        continue;
      tow_canvas_set_color (
          canvas, result == self->hovered ? canvas->palette->accent : canvas->palette->text, 1);
      cairo_arc (canvas->cr, point.x, point.y, 0.62 * canvas->em, 0, 2 * G_PI);
      cairo_set_line_width (canvas->cr, canvas->em / 10);
      cairo_stroke (canvas->cr);
    }
  cairo_restore (canvas->cr);
}

const TowResult *
tow_tradeoff_hit (const TowTradeoff *self, TowCanvas *canvas, TowRect bounds, double x, double y)
{
  Scale scale = make_scale (self, canvas, bounds);
  const TowResult *found = NULL;
  double nearest = 1.2 * canvas->em;

  for (guint i = 0; i < count_all (self); i++)
    {
      Point point = locate (&scale, get_result (self, i));
      double distance = hypot (point.x - x, point.y - y);

      if (distance < nearest)
        {
          nearest = distance;
          found = get_result (self, i);
        }
    }
  return found;
}
