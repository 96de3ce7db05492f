#include "chart/plots/tow-callouts.h"

#include <math.h>

/* These are in em. A name within BESIDE of its point needs no line. */
#define NEAREST 0.5
#define BESIDE 1
#define FURTHEST_SPARING 4
#define FURTHEST 12
#define STEP 0.25
#define HEIGHT 0.95
#define PADDING 0.2

/* From a point to its name, in the order in which they are tried. */
static const struct
{
  double x;
  double y;
  double behind; /* the share of the name that lies to the left of the line's end */
} ways[] = {
  { 0, -1, 0.5 },    { 1, 0, 0 },        { -1, 0, 1 },     { 0, 1, 0.5 },
  { 0, -1, 0.05 },   { 0, -1, 0.95 },    { 0, 1, 0.05 },   { 0, 1, 0.95 },
  { 0.9, -0.45, 0 }, { -0.9, -0.45, 1 }, { 0.9, 0.45, 0 }, { -0.9, 0.45, 1 },
};

static gboolean
is_free (const GArray *taken, TowRect rect)
{
  for (guint i = 0; i < taken->len; i++)
    {
      const TowRect other = g_array_index (taken, TowRect, i);

      if (rect.x < other.x + other.width && other.x < rect.x + rect.width
          && rect.y < other.y + other.height && other.y < rect.y + rect.height)
        return FALSE;
    }
  return TRUE;
}

TowCallouts
tow_callouts_make (TowRect area)
{
  return (TowCallouts){ area, g_array_new (FALSE, FALSE, sizeof (TowRect)),
                        g_array_new (FALSE, FALSE, sizeof (TowRect)),
                        g_array_new (FALSE, FALSE, sizeof (TowRect)) };
}

void
tow_callouts_clear (TowCallouts *self)
{
  g_array_unref (self->taken);
  g_array_unref (self->names);
  g_array_unref (self->stems);
}

void
tow_callouts_reserve (TowCallouts *self, double x, double y, double radius)
{
  const TowRect around = tow_rect_grow ((TowRect){ x, y }, radius);

  g_array_append_val (self->taken, around);
}

void
tow_callouts_expect (TowCallouts *self, double x, double y)
{
  g_array_append_vals (self->stems, &(TowRect){ x - 2, self->area.y, 4, y - self->area.y }, 1);
}

static void
draw_line (TowCallouts *self, TowCanvas *canvas, double x, double y, gsize way, int steps)
{
  const double dx = ways[way].x * canvas->em;
  const double dy = ways[way].y * canvas->em;
  const double far = NEAREST + steps * STEP;

  tow_canvas_line (canvas, x + NEAREST * dx, y + NEAREST * dy, x + far * dx, y + far * dy,
                   tow_canvas_hairline (canvas));
  for (int i = 0; i < steps; i++)
    tow_callouts_reserve (self, x + (NEAREST + i * STEP) * dx, y + (NEAREST + i * STEP) * dy,
                          STEP * canvas->em / 2);
}

static gboolean
try_draw (TowCallouts *self, TowCanvas *canvas, const char *text, double x, double y,
          gboolean spares_stems)
{
  const double em = canvas->em;
  const double width = tow_canvas_measure (canvas, TOW_FONT_SMALL, text) + 2 * PADDING * em;
  gboolean blocked[G_N_ELEMENTS (ways)] = { 0 };

  for (int steps = 0; NEAREST + steps * STEP <= (spares_stems ? FURTHEST_SPARING : FURTHEST);
       steps++)
    for (gsize way = 0; way < G_N_ELEMENTS (ways); way++)
      {
        const double far = NEAREST + steps * STEP;
        const TowRect end = { x + far * ways[way].x * em, y + far * ways[way].y * em };
        const double middle = end.y + (ways[way].x == 0 ? ways[way].y * HEIGHT * em / 2 : 0);
        const TowRect rect = { end.x - ways[way].behind * width, middle - HEIGHT * em / 2, width,
                               HEIGHT * em };

        blocked[way] |= !is_free (self->names, tow_rect_grow (end, STEP * em / 2));
        if (blocked[way] || !tow_rect_contains (self->area, rect.x, rect.y)
            || !tow_rect_contains (self->area, rect.x + width, rect.y + rect.height)
            || !is_free (self->taken, rect) || (spares_stems && !is_free (self->stems, rect)))
          continue;
        if (far > BESIDE)
          draw_line (self, canvas, x, y, way, steps);
        g_array_append_val (self->taken, rect);
        g_array_append_val (self->names, rect);

        /* The plate keeps the grid out of the letters. */
        cairo_save (canvas->cr);
        tow_canvas_set_color (canvas, canvas->palette->background, 1);
        tow_canvas_fill (canvas, rect);
        cairo_restore (canvas->cr);
        tow_canvas_text (canvas, TOW_FONT_SMALL, text, rect.x + PADDING * em, middle,
                         TOW_ALIGN_START, 0);
        return TRUE;
      }
  return FALSE;
}

gboolean
tow_callouts_draw (TowCallouts *self, TowCanvas *canvas, const char *text, double x, double y)
{
  for (guint i = self->stems->len; i-- > 0;)
    if (tow_rect_contains (tow_rect_grow (g_array_index (self->stems, TowRect, i), 1), x, y))
      g_array_remove_index_fast (self->stems, i);
  return try_draw (self, canvas, text, x, y, TRUE) || try_draw (self, canvas, text, x, y, FALSE);
}
