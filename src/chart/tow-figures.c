#include "config.h"

#include "chart/tow-figures.h"
#include "engine/problem/tow-outage.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>
#include <math.h>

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

/* Moves that are counted from different slots cannot be compared. */
static gboolean
moves_fewer (const TowResult *result, const TowResult *rival)
{
  return result->counts_pencilled == rival->counts_pencilled
         && result->measures.moved < rival->measures.moved;
}

static TowFigure
make_moved (const TowResult *result, const TowResult *rival)
{
  const gboolean fewer = rival != NULL && moves_fewer (result, rival);
  char *share = format_share (result->measures.moved, result->measures.movable);

  if (result->counts_pencilled)
    return (TowFigure){ share, _ ("moved or pencilled"),
                        _ ("Jobs whose slot is not the one that their crew was told, of those that "
                           "had not started") };
  return (TowFigure){ share, fewer ? _ ("moved: fewer") : _ ("moved"),
                      _ ("Jobs that get another tanker or start, of those that had not started"),
                      fewer ? TOW_TONE_GOOD : TOW_TONE_PLAIN };
}

/* It serves more; or it is ahead in lateness or in moves, and behind in neither. */
static gboolean
outdoes (const TowResult *result, const TowResult *rival)
{
  const int order = tow_measures_compare (&result->measures, &rival->measures);

  return tow_measures_compare_service (&result->measures, &rival->measures) < 0
         || (order < 0 && !moves_fewer (rival, result))
         || (order == 0 && moves_fewer (result, rival));
}

static TowFigure
make_unserved (const TowResult *result)
{
  const int n = result->measures.unserved;

  return (TowFigure){ g_strdup_printf ("%d", n), _ ("unserved"), _ ("Jobs that have no slot"),
                      n > 0 ? TOW_TONE_BAD : TOW_TONE_PLAIN };
}

static TowFigure
make_late (const TowResult *result)
{
  const int n = result->measures.late;
  TowTime worst = 0;

  for (int job = 0; job < result->problem->n_jobs; job++)
    if (result->marks[job] & TOW_MARK_LATE)
      worst = MAX (worst, tow_problem_get_lateness (result->problem, job));

  g_autofree char *minutes = tow_format_duration (worst);
  /* Translators: under the number of late jobs; %s is how late the latest is. */
  g_autofree char *label =
      g_strdup_printf (ngettext ("late, by %s min", "late, up to %s min", n), minutes);
  return (TowFigure){ g_strdup_printf ("%d", n), n > 0 ? tow_name (label) : _ ("late"),
                      _ ("Jobs that end after their due time") };
}

static TowFigure
make_last_end (const TowResult *result)
{
  return (TowFigure){ tow_problem_has_schedule (result->problem)
                          ? tow_format_time (&result->problem->origin, result->measures.makespan)
                          : g_strdup ("–"),
                      _ ("last end"), _ ("When the last job ends") };
}

TowFigures
tow_figures_make (const TowResult *result, const TowResult *rival)
{
  const gboolean repaired =
      rival != NULL || (result->method != NULL && tow_problem_has_schedule (result->before));

  if (!can_beat (result, rival)
      || tow_measures_compare_service (&result->measures, &rival->measures) > 0)
    rival = NULL;
  return (TowFigures){ { make_unserved (result), make_late (result), make_tardiness (result, rival),
                         repaired ? make_moved (result, rival) : make_last_end (result) },
                       TOW_N_FIGURES };
}

/* Not on standby, not gone, and not out of service for good, now or later. */
static gboolean
can_still_give (const TowProblem *problem, const TowTanker *tanker)
{
  return !tanker->standby && tanker->until > problem->now
         && tow_tanker_get_last (tanker) == tanker->until;
}

TowFigures
tow_figures_make_plan (const TowResult *result)
{
  const TowProblem *problem = result->problem;
  TowFigures self = { { make_unserved (result), make_late (result) }, 2 };
  double spare = 0;
  int used = 0;

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      used += result->rows.first[tanker + 1] > result->rows.first[tanker];
      if (can_still_give (problem, &problem->tankers[tanker]))
        spare += fmax (tow_result_get_fuel_left (result, tanker) - problem->settings.reserve, 0);
    }
  if (isfinite (spare) && problem->n_tankers > 0)
    self.items[self.n++] =
        (TowFigure){ tow_format_fuel (&problem->settings, tow_round_fuel_left (spare)),
                     _ ("fuel to spare"),
                     _ ("What the tankers will have left after their last jobs, beyond any "
                        "reserve. Those that are on standby, gone or lost do not count") };
  self.items[self.n++] = (TowFigure){ format_share (used, problem->n_tankers), _ ("tankers used"),
                                      _ ("Tankers that have a job, of all that are on offer") };
  self.items[self.n++] = make_tardiness (result, NULL);
  self.items[self.n++] = make_last_end (result);
  return self;
}

void
tow_figures_clear (TowFigures *self)
{
  for (int i = 0; i < self->n; i++)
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
  return order < 0 || (order == 0 && moves_fewer (result, rival));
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
  double widths[TOW_MOST_FIGURES];
  double total = 0;
  double gap, squeeze;

  for (int i = 0; i < self->n; i++)
    {
      double value = tow_canvas_measure (canvas, TOW_FONT_LARGE, self->items[i].value);
      double label = tow_canvas_measure (canvas, TOW_FONT_SMALL, self->items[i].label);

      widths[i] = MAX (value, label) + canvas->em;
      total += widths[i];
    }
  gap = CLAMP ((width - total) / self->n, 0, 3 * canvas->em);
  squeeze = MIN (width / total, 1);

  for (int i = 0; i < self->n; i++)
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
