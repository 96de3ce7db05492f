/* The tables of tow-study-text.h. */
#include "config.h"

#include "model/text/tow-clock.h"
#include "model/text/tow-study-text.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>
#include <math.h>

#define NOTHING "–"

/* xgettext:no-c-format */
#define INTERVAL_TITLE N_ ("95% interval")

static const char *const mean_titles[] = { N_ ("Measure"), N_ ("Method"), N_ ("Mean"),
                                           INTERVAL_TITLE };
static const char *const test_titles[] = { N_ ("Measure"),    N_ ("Test"),
                                           N_ ("Statistic"),  "p",
                                           N_ ("Difference"), INTERVAL_TITLE,
                                           N_ ("Wins"),       N_ ("Ties") };

static int
count_measures (const TowStudy *study)
{
  int n = 0;

  for (int measure = 0; measure < TOW_N_MEASURES; measure++)
    n += tow_study_shows (study, (TowMeasure) measure);
  return n;
}

/* Among those that the study shows. */
static TowMeasure
nth_measure (const TowStudy *study, int index)
{
  int measure = 0;

  while (!tow_study_shows (study, (TowMeasure) measure) || index-- > 0)
    measure++;
  return (TowMeasure) measure;
}

/* The cell's number, and then its levels or its disruption. */
static int
count_leading (const TowStudy *study)
{
  const double *levels = study->cells[0].levels;

  return study->design.kind == TOW_STUDY_RANDOM || !isnan (levels[0]) || !isnan (levels[1])
                 || !isnan (levels[2])
             ? 1 + TOW_N_FACTORS
             : 1;
}

static int
count_tests (const TowStudy *study)
{
  return study->n_arms > 1 ? 1 + study->summaries[0].n_pairs : 0;
}

int
tow_study_count_rows (const TowStudy *study, TowStudyTable table)
{
  if (table == TOW_STUDY_CELLS)
    return study->n_cells;
  return count_measures (study) * (table == TOW_STUDY_MEANS ? study->n_arms : count_tests (study));
}

int
tow_study_count_columns (const TowStudy *study, TowStudyTable table)
{
  if (table == TOW_STUDY_CELLS)
    return count_leading (study) + count_measures (study) * study->n_arms;
  return table == TOW_STUDY_MEANS ? (int) G_N_ELEMENTS (mean_titles)
                                  : (int) G_N_ELEMENTS (test_titles);
}

gboolean
tow_study_is_numeric (const TowStudy *study, TowStudyTable table, int column)
{
  if (table == TOW_STUDY_CELLS)
    return study->design.kind != TOW_STUDY_RANDOM || (column != 2 && column != 3);
  return column >= 2;
}

const char *
tow_study_get_heading (const TowStudy *study, TowStudyTable table, int column)
{
  if (table != TOW_STUDY_CELLS || column < count_leading (study))
    return NULL;
  return tow_word_measure (nth_measure (study, (column - count_leading (study)) / study->n_arms));
}

int
tow_study_get_arm (const TowStudy *study, int column)
{
  return column < count_leading (study) ? TOW_NONE
                                        : (column - count_leading (study)) % study->n_arms;
}

double
tow_study_get_key (const TowStudy *study, int row, int column)
{
  const TowStudyCell *cell = &study->cells[row];
  const int index = column - count_leading (study);

  if (index >= 0)
    return tow_study_get_value (study, row, index % study->n_arms,
                                nth_measure (study, index / study->n_arms));
  if (column == 0)
    return row + 1;
  if (study->design.kind == TOW_STUDY_RANDOM)
    return column == 1 ? (double) cell->at : (double) cell->kind;
  return cell->levels[column - 1];
}

static const char *
get_cell_title (const TowStudy *study, int column)
{
  static const char *const random_titles[] = { N_ ("At"), N_ ("Disruption"), N_ ("Concerns") };

  if (column >= count_leading (study))
    return tow_word_arm (study, tow_study_get_arm (study, column));
  if (column == 0)
    return study->design.kind == TOW_STUDY_POLICIES ? _ ("Day") : _ ("Cell");
  return study->design.kind == TOW_STUDY_RANDOM ? _ (random_titles[column - 1])
                                                : tow_word_factor ((TowFactor) (column - 1));
}

static char *
dup_cell_text (const TowStudy *study, int row, int column)
{
  const TowStudyCell *cell = &study->cells[row];

  if (column == 0 || column >= count_leading (study))
    return tow_format_number (tow_study_get_key (study, row, column));
  if (study->design.kind != TOW_STUDY_RANDOM)
    return tow_word_level (study->problem, (TowFactor) (column - 1), cell->levels[column - 1]);
  if (column == 1)
    return tow_format_time (&study->problem->origin, cell->at);
  return g_strdup (column == 2 ? tow_word_disruption_kind (cell->kind) : cell->subject);
}

static char *
format_interval (const TowMean *mean)
{
  if (isnan (mean->low))
    return g_strdup (NOTHING);

  g_autofree char *low = tow_format_number (mean->low);
  g_autofree char *high = tow_format_number (mean->high);
  /* Translators: a range of numbers. */
  return g_strdup_printf (_ ("%s to %s"), low, high);
}

static char *
dup_mean_text (const TowStudy *study, int row, int column)
{
  const TowMeasure measure = nth_measure (study, row / study->n_arms);
  const TowMean *mean = &study->summaries[measure].means[row % study->n_arms];

  switch (column)
    {
    case 0:
      return g_strdup (row % study->n_arms == 0 ? tow_word_measure (measure) : "");
    case 1:
      return g_strdup (tow_word_arm (study, row % study->n_arms));
    case 2:
      return tow_format_number (mean->mean);
    default:
      return format_interval (mean);
    }
}

static char *
dup_test_text (const TowStudy *study, int row, int column)
{
  const int n_tests = 1 + study->summaries[0].n_pairs;
  const TowMeasure measure = nth_measure (study, row / n_tests);
  const TowSummary *summary = &study->summaries[measure];
  const int index = row % n_tests;
  const TowPair *pair = index > 0 ? &summary->pairs[index - 1] : NULL;
  const TowTest test = pair != NULL ? pair->test : summary->anova;
  g_autofree char *statistic = isnan (test.statistic) ? NULL : tow_format_number (test.statistic);

  if (column == 0)
    return g_strdup (pair == NULL ? tow_word_measure (measure) : "");
  if (column == 2)
    return statistic == NULL ? g_strdup (NOTHING)
                             : g_strdup_printf ("%s = %s", pair != NULL ? "t" : "F", statistic);
  if (column == 3)
    return isnan (test.p)    ? g_strdup (NOTHING)
           : test.p < 1e-300 ? g_strdup ("< 1e-300")
                             : g_strdup_printf ("%.3g", test.p);
  if (pair == NULL)
    return g_strdup (column == 1 ? _ ("Analysis of variance") : "");
  switch (column)
    {
    case 1:
      return g_strdup_printf ("%s − %s", tow_word_arm (study, pair->a),
                              tow_word_arm (study, pair->b));
    case 4:
      return tow_format_number (pair->difference.mean);
    case 5:
      return format_interval (&pair->difference);
    default:
      return tow_format_number (column == 6 ? pair->wins : pair->ties);
    }
}

char *
tow_study_dup_text (const TowStudy *study, TowStudyTable table, int row, int column)
{
  if (table == TOW_STUDY_CELLS)
    return row < 0 ? g_strdup (get_cell_title (study, column)) : dup_cell_text (study, row, column);
  if (row >= 0)
    return table == TOW_STUDY_MEANS ? dup_mean_text (study, row, column)
                                    : dup_test_text (study, row, column);
  if (table == TOW_STUDY_MEANS && column == 1 && study->design.kind == TOW_STUDY_POLICIES)
    return g_strdup (_ ("Policy"));
  return g_strdup (table == TOW_STUDY_MEANS ? _ (mean_titles[column]) : _ (test_titles[column]));
}
