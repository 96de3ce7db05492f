/* A study's samples, and what they come to. */
#include "engine/study/tow-study.h"
#include "engine/util/tow-order.h"
#include <math.h>

#define SIGNIFICANCE 0.05

static void
study_clear (gpointer data)
{
  TowStudy *self = data;

  g_clear_pointer (&self->problem, tow_problem_unref);
  for (int arm = 0; arm < self->n_arms; arm++)
    g_clear_pointer (&self->plans[arm], tow_problem_unref);
  g_free (self->cells);
  g_free (self->samples);
}

TowStudy *
tow_study_new (int n_cells, int n_arms)
{
  TowStudy *self = g_atomic_rc_box_new0 (TowStudy);

  self->design.kind = TOW_STUDY_TABLE;
  self->n_cells = n_cells;
  self->n_arms = n_arms;
  self->cells = g_new0 (TowStudyCell, n_cells);
  self->samples = g_new0 (TowSample, (gsize) n_cells * n_arms);
  for (int cell = 0; cell < n_cells; cell++)
    for (int factor = 0; factor < TOW_N_FACTORS; factor++)
      self->cells[cell].levels[factor] = NAN;
  return self;
}

TowStudy *
tow_study_ref (const TowStudy *self)
{
  return g_atomic_rc_box_acquire ((TowStudy *) self);
}

void
tow_study_unref (TowStudy *self)
{
  g_atomic_rc_box_release_full (self, study_clear);
}

double
tow_study_get_value (const TowStudy *self, int cell, int arm, TowMeasure measure)
{
  const TowSample *sample = tow_study_get_sample (self, cell, arm);
  const double values[TOW_N_MEASURES] = { sample->measures.unserved_weight,
                                          sample->measures.weighted_tardiness,
                                          sample->measures.moved,
                                          sample->changes,
                                          sample->reschedulings,
                                          sample->calls };

  return values[measure];
}

TowMeasure
tow_study_get_churn (const TowStudy *self)
{
  if (self->design.kind != TOW_STUDY_POLICIES)
    return TOW_MEASURE_MOVED;
  return self->problem->settings.notice != TOW_NEVER ? TOW_MEASURE_CALLS : TOW_MEASURE_CHANGES;
}

gboolean
tow_study_shows (const TowStudy *self, TowMeasure measure)
{
  if (measure == TOW_MEASURE_UNSERVED)
    return self->service_differs;
  if (measure == TOW_MEASURE_RESCHEDULINGS)
    return self->design.kind == TOW_STUDY_POLICIES;
  return measure == TOW_MEASURE_TARDINESS || measure == tow_study_get_churn (self);
}

const char *
tow_measure_name (TowMeasure measure)
{
  static const char *const names[TOW_N_MEASURES] = { "unserved_weight", "weighted_tardiness",
                                                     "moved",           "changes",
                                                     "reschedulings",   "calls" };

  return names[measure];
}

const char *
tow_factor_name (TowFactor factor)
{
  static const char *const names[TOW_N_FACTORS] = { "release", "duration", "weight" };

  return names[factor];
}

static int
compare_service (const TowStudy *self, int cell, int a, int b)
{
  return tow_measures_compare_service (&tow_study_get_sample (self, cell, a)->measures,
                                       &tow_study_get_sample (self, cell, b)->measures);
}

static TowPair
compare_arms (const TowStudy *self, const double *values, int a, int b)
{
  g_autofree double *differences = g_new0 (double, self->n_cells + 1);
  TowPair pair = { a, b };

  for (int cell = 0; cell < self->n_cells; cell++)
    {
      const double left = values[(gsize) a * self->n_cells + cell];
      const double right = values[(gsize) b * self->n_cells + cell];
      const int service = compare_service (self, cell, a, b);
      const int order = tow_order_sums (left, right);

      differences[cell] = order != 0 ? left - right : 0;
      pair.wins += service < 0 || (service == 0 && order < 0);
      pair.ties += service == 0 && order == 0;
    }
  pair.difference = tow_mean (differences, self->n_cells);
  pair.test = tow_paired_test (differences, self->n_cells);
  /* The same difference in every cell has no variance, and leaves no doubt. */
  pair.is_clear = isnan (pair.test.p) ? self->n_cells > 1 && pair.difference.mean != 0
                                      : pair.test.p < SIGNIFICANCE;
  return pair;
}

static void
summarize (TowStudy *self, TowMeasure measure)
{
  TowSummary *summary = &self->summaries[measure];
  g_autofree double *values = g_new0 (double, (gsize) self->n_arms * self->n_cells + 1);
  int beaten[TOW_MAX_ARMS] = { 0 };

  for (int arm = 0; arm < self->n_arms; arm++)
    {
      double *own = values + (gsize) arm * self->n_cells;

      for (int cell = 0; cell < self->n_cells; cell++)
        own[cell] = tow_study_get_value (self, cell, arm, measure);
      summary->means[arm] = tow_mean (own, self->n_cells);
    }
  summary->anova = tow_anova (values, self->n_arms, self->n_cells);
  summary->leader = TOW_NONE;
  for (int a = 0; a < self->n_arms; a++)
    for (int b = a + 1; b < self->n_arms; b++)
      {
        const TowPair pair = compare_arms (self, values, a, b);
        const int lower = pair.difference.mean < 0 ? a : b;

        summary->pairs[summary->n_pairs++] = pair;
        if (pair.is_clear && ++beaten[lower] == self->n_arms - 1)
          summary->leader = lower;
      }
}

void
tow_study_summarize (TowStudy *self)
{
  for (int cell = 0; cell < self->n_cells; cell++)
    for (int arm = 1; arm < self->n_arms; arm++)
      self->service_differs |= compare_service (self, cell, 0, arm) != 0;
  for (int measure = 0; measure < TOW_N_MEASURES; measure++)
    summarize (self, (TowMeasure) measure);
}
