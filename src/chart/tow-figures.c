#include "config.h"

#include "chart/tow-figures.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>

static char *
format_share (int part, int whole)
{
  /* Translators: a number of jobs out of all, such as "2 of 5". */
  return g_strdup_printf (_ ("%d of %d"), part, whole);
}

/* Measures only compare if both results answer the same news and keep the rules. */
static gboolean
can_beat (const TowResult *result, const TowResult *rival)
{
  return rival != NULL && result->applied->len == rival->applied->len
         && tow_result_count_errors (result) == 0;
}

static TowFigure
make_tardiness (const TowResult *result, const TowResult *rival)
{
  TowFigure figure = {
    tow_format_number (result->measures.weighted_tardiness), _ ("weighted tardiness"),
    _ ("Each late job’s minutes past its due time, times its weight, added up")
  };

  if (rival != NULL)
    {
      TowMeasures same_service = rival->measures;

      same_service.unserved = result->measures.unserved;
      same_service.unserved_weight = result->measures.unserved_weight;
      if (tow_measures_compare (&result->measures, &same_service) < 0)
        {
          figure.label = _ ("weighted tardiness: less");
          figure.tone = TOW_TONE_GOOD;
        }
    }
  return figure;
}

static TowFigure
make_moved (const TowResult *result, const TowResult *rival)
{
  gboolean fewer = rival != NULL && result->measures.moved < rival->measures.moved;

  return (TowFigure){ format_share (result->measures.moved, result->measures.movable),
                      fewer ? _ ("moved: fewer") : _ ("moved"),
                      _ ("Jobs that get another tanker or start, of those that had not started"),
                      fewer ? TOW_TONE_GOOD : TOW_TONE_PLAIN };
}

/* It serves more; or it is ahead in lateness or in moves, and behind in neither. */
static gboolean
outdoes (const TowResult *result, const TowResult *rival)
{
  const int order = tow_measures_compare (&result->measures, &rival->measures);
  const int moves = result->measures.moved - rival->measures.moved;

  return tow_measures_compare_service (&result->measures, &rival->measures) < 0
         || (order <= 0 && moves <= 0 && (order < 0 || moves < 0));
}

TowFigures
tow_figures_make (const TowResult *result, const TowResult *rival)
{
  const TowMeasures *measures = &result->measures;
  const TowProblem *problem = result->problem;
  gboolean repaired =
      rival != NULL || (result->method != NULL && tow_problem_has_schedule (result->before));
  TowFigure unserved = { g_strdup_printf ("%d", measures->unserved), _ ("unserved"),
                         _ ("Jobs that have no slot"),
                         measures->unserved > 0 ? TOW_TONE_BAD : TOW_TONE_PLAIN };
  TowFigures self;
  int n = 0;

  if (!can_beat (result, rival) || tow_measures_compare_service (measures, &rival->measures) > 0)
    rival = NULL;
  if (measures->unserved > 0)
    self.items[n++] = unserved;
  self.items[n++] = make_tardiness (result, rival);
  if (repaired)
    self.items[n++] = make_moved (result, rival);
  self.items[n++] = (TowFigure){ format_share (measures->late, problem->n_jobs), _ ("late"),
                                 _ ("Jobs that end after their due time") };
  if (measures->unserved == 0)
    self.items[n++] = unserved;
  if (!repaired)
    self.items[n] = (TowFigure){ tow_problem_has_schedule (problem)
                                     ? tow_format_time (&problem->origin, measures->makespan)
                                     : g_strdup ("–"),
                                 _ ("last end"), _ ("When the last job ends") };
  return self;
}

void
tow_figures_clear (TowFigures *self)
{
  for (int i = 0; i < TOW_N_FIGURES; i++)
    g_clear_pointer (&self->items[i].value, g_free);
}

gboolean
tow_figures_wins (const TowResult *result, const TowResult *rival, const TowResult *recommended)
{
  int order;

  if (!can_beat (result, rival) || (recommended != NULL && outdoes (recommended, result)))
    return FALSE;
  if (tow_result_count_errors (rival) > 0)
    return TRUE;
  order = tow_measures_compare (&result->measures, &rival->measures);
  return order < 0 || (order == 0 && result->measures.moved < rival->measures.moved);
}

double
tow_figures_measure (const TowCanvas *canvas)
{
  return 3.3 * canvas->em;
}

void
tow_figures_draw (const TowFigures *self, TowCanvas *canvas, double x, double y, double width)
{
  const TowPalette *palette = canvas->palette;
  const TowColor colors[] = { palette->text, palette->good, palette->danger };
  double widths[TOW_N_FIGURES];
  double total = 0;
  double gap, squeeze;

  for (int i = 0; i < TOW_N_FIGURES; i++)
    {
      double value = tow_canvas_measure (canvas, TOW_FONT_LARGE, self->items[i].value);
      double label = tow_canvas_measure (canvas, TOW_FONT_SMALL, self->items[i].label);

      widths[i] = MAX (value, label) + canvas->em / 2;
      total += widths[i];
    }
  gap = CLAMP ((width - total) / TOW_N_FIGURES, 0, 3 * canvas->em);
  squeeze = MIN (width / total, 1);

  for (int i = 0; i < TOW_N_FIGURES; i++)
    {
      const TowFigure *figure = &self->items[i];

      tow_canvas_set_color (canvas, colors[figure->tone], 1);
      tow_canvas_text (canvas, squeeze < 1 ? TOW_FONT_BOLD : TOW_FONT_LARGE, figure->value, x,
                       y + canvas->em, TOW_ALIGN_START, widths[i] * squeeze);
      tow_canvas_set_color (canvas, palette->dim, 1);
      tow_canvas_text (canvas, TOW_FONT_SMALL, figure->label, x, y + 2.45 * canvas->em,
                       TOW_ALIGN_START, widths[i] * squeeze);
      x += widths[i] * squeeze + gap;
    }
}
