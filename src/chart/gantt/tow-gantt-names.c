/* The names that must stay legible: those of changed jobs, and of tankers that are named alike. */
#include "chart/gantt/tow-gantt-private.h"
#include "chart/gantt/tow-symbols.h"
#include "engine/util/tow-order.h"

#include <math.h>

/* In em: the width of a letter, and what a bar needs beside its text. */
#define LETTER 0.55
#define PADDING 0.6
/* At the readable scale, this share of the changed jobs have room for their names. */
#define READABLE_SHARE 0.8
/* A name may be drawn this much narrower, once or twice over. */
#define CONDENSED 0.88
#define HEAD_LETTERS 5

static const TowBar *
find_changed (const TowBar *bar, const TowBar *end)
{
  while (bar < end && !tow_bar_is_changed (bar))
    bar++;
  return bar;
}

/* The whole name inside its bar, if it fits there even when condensed. */
static gboolean
draw_inside (TowCanvas *canvas, const char *name, TowRect rect, double taken)
{
  for (int step = 0; step <= 2; step++)
    {
      const double factor = pow (CONDENSED, step);
      const TowRect wide = { rect.x / factor, rect.y, rect.width / factor, rect.height };

      if (!tow_symbol_name_fits (canvas, name, wide, taken / factor))
        continue;
      cairo_save (canvas->cr);
      cairo_scale (canvas->cr, factor, 1);
      tow_symbol_name (canvas, name, wide, taken / factor);
      cairo_restore (canvas->cr);
      return TRUE;
    }
  return FALSE;
}

/* Whether the row has less to hide behind a bar than before it. */
static gboolean
is_emptier_after (const TowGanttLayout *layout, int row, const TowBar *bar)
{
  const TowBars *bars = &layout->gantt->jobs;

  if (bar + 1 == bars->bars + bars->first[row + 1])
    return TRUE;
  return bar > bars->bars + bars->first[row]
         && bar[1].range.from - bar->range.until > bar->range.from - bar[-1].reach;
}

/* `free` is where the last changed bar or its tag ended, and `next` where the next one begins.
 * Returns the new `free`. */
static double
draw_changed (const TowGanttLayout *layout, TowCanvas *canvas, int row, const TowBar *bar,
              double free, double next)
{
  const char *name = layout->gantt->result->problem->jobs[bar->job].id;
  const TowRect rect = tow_gantt_cut_to_plot (layout, tow_gantt_bar_rect (layout, row, bar->range));
  const double right = rect.x + rect.width;
  const double pin = bar->pinned ? tow_symbol_measure (canvas) : 0;
  const double with_glyph =
      pin + (bar->look != TOW_LOOK_UNSERVED ? tow_symbol_measure (canvas) : 0);
  const TowRect unpinned = { rect.x, rect.y, rect.width - pin, rect.height };

  if (rect.width <= 0 || fmax (fmax (rect.x - free, next - right), rect.width) < canvas->em)
    return fmax (free, right);
  tow_canvas_set_color (canvas, canvas->palette->ink[bar->look], 1);
  if (draw_inside (canvas, name, rect, with_glyph))
    {
      tow_symbol_glyph (canvas, unpinned, bar->look);
      return right;
    }
  if (draw_inside (canvas, name, rect, pin))
    return right;

  const double width = tow_symbol_measure_tag (canvas, name);
  const gboolean after =
      next - right >= width && (rect.x - free < width || is_emptier_after (layout, row, bar));
  if (!after && rect.x - free < width)
    {
      tow_symbol_name (canvas, name, rect, pin);
      return right;
    }
  tow_symbol_glyph (canvas, unpinned, bar->look);
  tow_symbol_tag (canvas, name, rect, bar->look, after);
  return after ? right + width : right;
}

void
tow_gantt_name_changes (const TowGanttLayout *layout, TowCanvas *canvas, int row)
{
  const TowBarSpan span = tow_bars_find (&layout->gantt->jobs, row, layout->range);
  double free = layout->plot.x;

  for (const TowBar *bar = find_changed (span.begin, span.end), *next; bar < span.end; bar = next)
    {
      next = find_changed (bar + 1, span.end);
      free = draw_changed (
          layout, canvas, row, bar, free,
          tow_gantt_time_to_x (layout, next < span.end ? next->range.from : layout->range.until));
    }
}

static int
by_number (gconstpointer a, gconstpointer b)
{
  return TOW_ORDER (*(const double *) a, *(const double *) b);
}

/* With `broken`, a call sign's number goes on a second line. */
static double
find_scale (const TowGantt *self, gboolean broken)
{
  const TowProblem *problem = self->result->problem;
  g_autoptr (GArray) scales = g_array_new (FALSE, FALSE, sizeof (double));
  double time = 0;
  double ems = 0;

  for (int job = 0; job < problem->n_jobs; job++)
    {
      const char *id = problem->jobs[job].id;
      const double word = (double) g_utf8_strlen (id, (gssize) strcspn (id, " "));
      const double letters = broken ? word : (double) g_utf8_strlen (id, -1);
      const double scale = (double) tow_problem_get_visit (problem, job).duration
                           / fmin (PADDING + CONDENSED * LETTER * letters, 8);

      time += (double) tow_problem_get_visit (problem, job).duration;
      ems += fmin (1 + LETTER * word, 6);
      if (self->result->marks[job] & (TOW_MARK_MOVED | TOW_MARK_NEW))
        g_array_append_val (scales, scale);
    }
  if (problem->n_jobs == 0)
    return INFINITY;

  /* The other jobs may be squeezed until their names are shortened. */
  const double usual = time / ems;
  g_array_sort (scales, by_number);
  return scales->len == 0
             ? usual
             : fmin (usual,
                     g_array_index (scales, double, (guint) (scales->len * (1 - READABLE_SHARE))));
}

TowReadableScale
tow_gantt_get_readable_scale (const TowGantt *self)
{
  return (TowReadableScale){ find_scale (self, FALSE), find_scale (self, TRUE) };
}

/* Where a tanker's name first differs from the one that is most like it. */
static const char *
find_difference (const TowProblem *problem, int tanker)
{
  const char *name = problem->tankers[tanker].id;
  gsize shared = 0;

  for (int other = 0; other < problem->n_tankers; other++)
    {
      gsize n = 0;

      while (other != tanker && name[n] != '\0' && name[n] == problem->tankers[other].id[n])
        n++;
      shared = MAX (shared, n);
    }
  return shared > 0 ? g_utf8_find_prev_char (name, name + shared + (name[shared] != '\0')) : name;
}

char *
tow_gantt_dup_tanker_label (const TowGantt *self, TowCanvas *canvas, int tanker, double room)
{
  const char *name = self->result->problem->tankers[tanker].id;

  if (tow_canvas_measure (canvas, TOW_FONT_BOLD, name) <= room)
    return g_strdup (name);

  const char *difference = find_difference (self->result->problem, tanker);
  g_autofree char *telling = g_strndup (name, (gsize) (g_utf8_next_char (difference) - name));
  if (tow_canvas_measure (canvas, TOW_FONT_BOLD, telling) + 1.5 * canvas->em <= room
      || g_utf8_strlen (telling, -1) <= HEAD_LETTERS)
    return g_strdup (name);

  /* Its beginning, and as many of the words before the difference as there is room for. */
  const char *head = g_utf8_offset_to_pointer (name, HEAD_LETTERS);
  char *label = g_strdup_printf ("%.*s…%s", (int) (head - name), name, difference);
  for (const char *word = difference; word > head; word--)
    if (word[-1] == ' ')
      {
        g_autofree char *longer = g_strdup_printf ("%.*s…%s", (int) (head - name), name, word);

        if (tow_canvas_measure (canvas, TOW_FONT_BOLD, longer) > room)
          break;
        g_free (label);
        label = g_steal_pointer (&longer);
      }
  return label;
}
