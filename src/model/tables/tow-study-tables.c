/* The three tables of a study. */
#include "config.h"

#include "engine/util/tow-order.h"
#include "model/tables/tow-table-models.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-study-text.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>
#include <math.h>

#define NOTHING "–"

/* xgettext:no-c-format */
#define INTERVAL_TITLE N_ ("95% interval")

static int
count_measures (const TowStudy *study)
{
  int n = 0;

  for (int measure = 0; measure < TOW_N_MEASURES; measure++)
    n += tow_study_shows (study, (TowMeasure) measure);
  return n;
}

/* The measure with this index among those that the study shows. */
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

int
tow_study_get_arm (const TowStudy *study, int column)
{
  return column < count_leading (study) ? TOW_NONE
                                        : (column - count_leading (study)) % study->n_arms;
}

/* The number behind a column of the cells. */
static double
get_key (const TowStudy *study, int row, int column)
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
dup_cell_text (const TowTableData *data, int row, int column)
{
  const TowStudy *study = data->study;
  const TowStudyCell *cell = &study->cells[row];

  if (column == 0 || column >= count_leading (study))
    return tow_format_number (get_key (study, row, column));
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
dup_mean_text (const TowTableData *data, int row, int column)
{
  const TowStudy *study = data->study;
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
dup_test_text (const TowTableData *data, int row, int column)
{
  const TowStudy *study = data->study;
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

static int
compare_cells (const TowTableData *data, int a, int b, int column)
{
  return TOW_ORDER (get_key (data->study, a, column), get_key (data->study, b, column));
}

static int
prepare_cells (const TowTableData *data, GArray *columns)
{
  const TowStudy *study = data->study;
  const int first = count_leading (study);

  for (int id = 0; id < first + count_measures (study) * study->n_arms; id++)
    {
      const TowTableColumn column = {
        get_cell_title (study, id),
        NULL,
        id,
        3,
        .expands = TRUE,
        .heading = id >= first
                       ? tow_word_measure (nth_measure (study, (id - first) / study->n_arms))
                       : NULL,
        .is_numeric = study->design.kind != TOW_STUDY_RANDOM || (id != 2 && id != 3)
      };

      g_array_append_val (columns, column);
    }
  return study->n_cells;
}

/* The measure, what the row is about, and then the NULL-terminated titles of its figures. */
static void
add_summary_columns (GArray *columns, const char *subject, int chars, const char *const *figures)
{
  g_array_append_vals (columns, &(TowTableColumn){ _ ("Measure"), NULL, 0, 3, .expands = TRUE }, 1);
  g_array_append_vals (columns, &(TowTableColumn){ subject, NULL, 1, chars, .expands = TRUE }, 1);
  for (int i = 0; figures[i] != NULL; i++)
    g_array_append_vals (
        columns,
        &(TowTableColumn){ figures[i], NULL, 2 + i, 3, .expands = TRUE, .is_numeric = TRUE }, 1);
}

static int
prepare_means (const TowTableData *data, GArray *columns)
{
  add_summary_columns (columns,
                       data->study->design.kind == TOW_STUDY_POLICIES ? _ ("Policy") : _ ("Method"),
                       3, (const char *[]){ _ ("Mean"), _ (INTERVAL_TITLE), NULL });
  return count_measures (data->study) * data->study->n_arms;
}

static int
prepare_tests (const TowTableData *data, GArray *columns)
{
  const TowStudy *study = data->study;

  add_summary_columns (columns, _ ("Test"), 26,
                       (const char *[]){ _ ("Statistic"), "p", _ ("Difference"), _ (INTERVAL_TITLE),
                                         _ ("Wins"), _ ("Ties"), NULL });
  return study->n_arms > 1 ? count_measures (study) * (1 + study->summaries[0].n_pairs) : 0;
}

const TowTableModel tow_study_tables[TOW_N_STUDY_TABLES] = {
  [TOW_STUDY_CELLS] = { prepare_cells, dup_cell_text, .compare = compare_cells },
  [TOW_STUDY_MEANS] = { prepare_means, dup_mean_text },
  [TOW_STUDY_TESTS] = { prepare_tests, dup_test_text },
};
