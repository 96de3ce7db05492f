#include "config.h"

#include "chart/plots/tow-study-plot.h"

#include "chart/tow-axis.h"
#include "engine/util/tow-order.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-study-text.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>
#include <math.h>

/* These sizes are in em. */
#define LEGEND_HEIGHT 2.2
#define ROW_HEIGHT 9.5
#define AXIS_WIDTH 4.2
#define PANEL_GAP 1.2

typedef struct
{
  double value;
  char *label;
  int n_cells;
  double means[TOW_N_MEASURES][TOW_MAX_ARMS];
} Level;

typedef struct
{
  const char *title;
  gboolean ordered; /* its levels are joined by lines */
  GArray *levels;
} Panel;

struct TowStudyPlot
{
  TowStudy *study;
  Panel panels[TOW_N_FACTORS];
  int n_panels;
  int n_rows;
};

/* A measure's scale, from 0 at the foot of `rect`. */
typedef struct
{
  TowMeasure measure;
  TowRect rect;
  double top;
  double step;
} Scale;

static void
level_clear (gpointer data)
{
  g_free (((Level *) data)->label);
}

static int
by_value (gconstpointer left, gconstpointer right)
{
  return TOW_ORDER (((const Level *) left)->value, ((const Level *) right)->value);
}

/* `factor` is TOW_N_FACTORS for the kind of disruption. */
static void
add_panel (TowStudyPlot *self, TowFactor factor)
{
  const TowStudy *study = self->study;
  const gboolean by_kind = factor == TOW_N_FACTORS;
  g_autoptr (GArray) levels = g_array_new (FALSE, TRUE, sizeof (Level));

  g_array_set_clear_func (levels, level_clear);
  for (int cell = 0; cell < study->n_cells; cell++)
    {
      const double value =
          by_kind ? (double) study->cells[cell].kind : study->cells[cell].levels[factor];
      guint index = 0;

      while (index < levels->len && g_array_index (levels, Level, index).value != value)
        index++;
      if (isnan (value) || index == TOW_MAX_LEVELS)
        return;
      if (index == levels->len)
        g_array_append_vals (
            levels,
            &(Level){ value, by_kind ? g_strdup (tow_word_disruption_kind (study->cells[cell].kind))
                                     : tow_word_level (study->problem, factor, value) },
            1);

      Level *level = &g_array_index (levels, Level, index);
      level->n_cells++;
      for (int measure = 0; measure < TOW_N_MEASURES; measure++)
        for (int arm = 0; arm < study->n_arms; arm++)
          level->means[measure][arm] +=
              (tow_study_get_value (study, cell, arm, (TowMeasure) measure)
               - level->means[measure][arm])
              / level->n_cells;
    }
  g_array_sort (levels, by_value);
  if (levels->len > 1)
    self->panels[self->n_panels++] = (Panel){ by_kind ? _ ("Disruption") : tow_word_factor (factor),
                                              !by_kind, g_steal_pointer (&levels) };
}

TowStudyPlot *
tow_study_plot_new (const TowStudy *study)
{
  TowStudyPlot *self = g_new0 (TowStudyPlot, 1);

  self->study = tow_study_ref (study);
  if (study->design.kind == TOW_STUDY_RANDOM)
    add_panel (self, TOW_N_FACTORS);
  for (int factor = 0; factor < TOW_N_FACTORS; factor++)
    add_panel (self, (TowFactor) factor);
  for (int measure = 0; measure < TOW_N_MEASURES; measure++)
    self->n_rows += tow_study_shows (study, (TowMeasure) measure);
  return self;
}

void
tow_study_plot_free (TowStudyPlot *self)
{
  for (int i = 0; i < self->n_panels; i++)
    g_array_unref (self->panels[i].levels);
  tow_study_unref (self->study);
  g_free (self);
}

double
tow_study_plot_measure (const TowStudyPlot *self, const TowCanvas *canvas)
{
  return (LEGEND_HEIGHT + ROW_HEIGHT * (self->n_panels > 0 ? self->n_rows : 1.5)) * canvas->em;
}

static void
use_arm (TowCanvas *canvas, int arm)
{
  const TowPalette *palette = canvas->palette;
  const TowColor colors[TOW_MAX_ARMS] = { palette->accent, palette->old_slot, palette->good,
                                          palette->danger, palette->dim,      palette->text,
                                          palette->accent, palette->old_slot };

  tow_canvas_set_color (canvas, colors[arm], 1);
}

/* Each arm has a shape of its own, for print in grey. */
static void
draw_marker (TowCanvas *canvas, int arm, double x, double y)
{
  static const struct
  {
    int corners;
    double turn;
    double size;
  } shapes[] = { { 24, 0, 0.34 }, { 4, 0.5, 0.44 }, { 3, 0.75, 0.48 }, { 4, 0, 0.46 } };
  const int shape = arm % (int) G_N_ELEMENTS (shapes);

  for (int i = 0; i < shapes[shape].corners; i++)
    {
      const double angle = 2 * G_PI
                           * (i + shapes[shape].turn * (shapes[shape].corners == 3 ? 3 : 1))
                           / shapes[shape].corners;

      cairo_line_to (canvas->cr, x + shapes[shape].size * canvas->em * cos (angle),
                     y + shapes[shape].size * canvas->em * sin (angle));
    }
  cairo_close_path (canvas->cr);
  if (arm >= (int) G_N_ELEMENTS (shapes))
    {
      tow_canvas_set_color (canvas, canvas->palette->background, 1);
      cairo_fill_preserve (canvas->cr);
      use_arm (canvas, arm);
      cairo_set_line_width (canvas->cr, 0.12 * canvas->em);
      cairo_stroke (canvas->cr);
    }
  cairo_fill (canvas->cr);
}

static void
draw_legend (const TowStudyPlot *self, TowCanvas *canvas, TowRect bounds)
{
  const double em = canvas->em;
  const double y = bounds.y + 0.8 * em;
  double x = bounds.x;

  for (int arm = 0; arm < self->study->n_arms; arm++)
    {
      use_arm (canvas, arm);
      draw_marker (canvas, arm, x + 0.5 * em, y);
      tow_canvas_set_color (canvas, canvas->palette->text, 1);
      x += 2.5 * em
           + tow_canvas_text (canvas, TOW_FONT_BODY, tow_word_arm (self->study, arm), x + 1.3 * em,
                              y, TOW_ALIGN_START,
                              (bounds.x + bounds.width - x) / (self->study->n_arms - arm) * 1.3
                                  - 1.3 * em);
    }
}

static Scale
make_scale (const TowStudyPlot *self, const TowCanvas *canvas, TowMeasure measure, TowRect rect)
{
  double highest = 0;

  for (int arm = 0; arm < self->study->n_arms; arm++)
    {
      const TowMean *mean = &self->study->summaries[measure].means[arm];

      highest = fmax (highest, fmax (mean->mean, mean->high));
      for (const Panel *panel = self->panels; panel < self->panels + self->n_panels; panel++)
        for (guint i = 0; i < panel->levels->len; i++)
          highest = fmax (highest, g_array_index (panel->levels, Level, i).means[measure][arm]);
    }
  highest = highest > 0 ? highest : 1;

  const double step =
      tow_axis_number_step (highest / fmax (floor (rect.height / (1.7 * canvas->em)), 1));
  return (Scale){ measure, rect, ceil (highest / step) * step, step };
}

static double
y_of (const Scale *scale, double value)
{
  return scale->rect.y + scale->rect.height * (1 - CLAMP (value / scale->top, 0, 1));
}

static void
draw_grid (TowCanvas *canvas, const Scale *scale, gboolean labelled, const char *title)
{
  const TowRect rect = scale->rect;

  for (int tick = 0; tick * scale->step <= scale->top * 1.001; tick++)
    {
      g_autofree char *label = tow_format_number (tick * scale->step);
      const double y = tow_canvas_snap (canvas, y_of (scale, tick * scale->step));

      tow_canvas_set_color (canvas, tick == 0 ? canvas->palette->dim : canvas->palette->grid, 1);
      tow_canvas_fill (canvas, (TowRect){ rect.x, y, rect.width, tow_canvas_hairline (canvas) });
      tow_canvas_set_color (canvas, canvas->palette->dim, 1);
      if (labelled)
        tow_canvas_text (canvas, TOW_FONT_SMALL, label, rect.x - 0.5 * canvas->em, y, TOW_ALIGN_END,
                         (AXIS_WIDTH - 0.5) * canvas->em);
    }
  tow_canvas_text (canvas, TOW_FONT_SMALL_BOLD, title, rect.x + rect.width / 2,
                   rect.y + rect.height + (labelled ? 0.9 : 1.9) * canvas->em, TOW_ALIGN_CENTER,
                   rect.width + canvas->em);
}

static void
draw_means (const TowStudyPlot *self, TowCanvas *canvas, const Scale *scale)
{
  const double em = canvas->em;

  /* xgettext:no-c-format */
  draw_grid (canvas, scale, TRUE, _ ("Mean, 95% interval"));
  for (int arm = 0; arm < self->study->n_arms; arm++)
    {
      const TowMean *mean = &self->study->summaries[scale->measure].means[arm];
      const double x = scale->rect.x + scale->rect.width * (arm + 0.5) / self->study->n_arms;
      const double ends[] = { y_of (scale, mean->low), y_of (scale, mean->high) };

      use_arm (canvas, arm);
      if (!isnan (mean->low))
        {
          tow_canvas_line (canvas, x, ends[0], x, ends[1], 0.11 * em);
          for (gsize i = 0; i < G_N_ELEMENTS (ends); i++)
            tow_canvas_line (canvas, x - 0.35 * em, ends[i], x + 0.35 * em, ends[i], 0.11 * em);
        }
      draw_marker (canvas, arm, x, y_of (scale, mean->mean));
    }
}

static void
draw_panel (const TowStudyPlot *self, TowCanvas *canvas, const Scale *scale, const Panel *panel)
{
  const Level *levels = (const Level *) panel->levels->data;
  const int n = (int) panel->levels->len;
  const int n_arms = self->study->n_arms;
  const double pitch = scale->rect.width / n;
  const int every = panel->ordered ? (int) ceil (3.2 * canvas->em / pitch) : 1;

  draw_grid (canvas, scale, FALSE, panel->title);
  for (int i = 0; i < n; i += every)
    tow_canvas_text (canvas, TOW_FONT_SMALL, levels[i].label, scale->rect.x + pitch * (i + 0.5),
                     scale->rect.y + scale->rect.height + 0.9 * canvas->em, TOW_ALIGN_CENTER,
                     pitch * every);
  for (int arm = 0; arm < n_arms; arm++)
    {
      /* A little apart, so that equal means do not hide each other. */
      const double x =
          scale->rect.x + pitch / 2
          + (arm - (n_arms - 1) / 2.0)
                * fmin ((panel->ordered ? 0.35 : 1) * canvas->em, pitch / (n_arms + 1));

      use_arm (canvas, arm);
      for (int i = 1; i < n && panel->ordered; i++)
        tow_canvas_line (canvas, x + pitch * (i - 1),
                         y_of (scale, levels[i - 1].means[scale->measure][arm]), x + pitch * i,
                         y_of (scale, levels[i].means[scale->measure][arm]), 0.12 * canvas->em);
      for (int i = 0; i < n; i += every)
        draw_marker (canvas, arm, x + pitch * i,
                     y_of (scale, levels[i].means[scale->measure][arm]));
    }
}

static void
draw_measure (const TowStudyPlot *self, TowCanvas *canvas, TowMeasure measure, TowRect bounds)
{
  const double em = canvas->em;
  const double width = bounds.width - (AXIS_WIDTH + PANEL_GAP * self->n_panels) * em;
  Scale scale = make_scale (self, canvas, measure,
                            (TowRect){ bounds.x + AXIS_WIDTH * em, bounds.y + 1.9 * em,
                                       self->n_panels > 0 ? width / 4 : width - em,
                                       bounds.height - 4.7 * em });

  if (scale.rect.width <= 0 || scale.rect.height <= 0)
    return;
  tow_canvas_set_color (canvas, canvas->palette->text, 1);
  tow_canvas_text (canvas, TOW_FONT_BOLD, tow_word_measure (measure), bounds.x, bounds.y + 0.6 * em,
                   TOW_ALIGN_START, bounds.width);
  draw_means (self, canvas, &scale);
  for (int i = 0; i < self->n_panels; i++)
    {
      scale.rect.x += scale.rect.width + PANEL_GAP * em;
      scale.rect.width = 0.75 * width / self->n_panels;
      draw_panel (self, canvas, &scale, &self->panels[i]);
    }
}

void
tow_study_plot_draw (const TowStudyPlot *self, TowCanvas *canvas, TowRect bounds)
{
  /* Without factors the measures stand side by side. */
  const gboolean stacked = self->n_panels > 0;
  const double height = bounds.height - LEGEND_HEIGHT * canvas->em;
  TowRect rect = { bounds.x, bounds.y + LEGEND_HEIGHT * canvas->em,
                   stacked ? bounds.width : bounds.width / self->n_rows,
                   stacked ? height / self->n_rows : height };

  draw_legend (self, canvas, bounds);
  for (int measure = 0; measure < TOW_N_MEASURES; measure++)
    if (tow_study_shows (self->study, (TowMeasure) measure))
      {
        draw_measure (self, canvas, (TowMeasure) measure, rect);
        rect.x += stacked ? 0 : rect.width;
        rect.y += stacked ? rect.height : 0;
      }
}
