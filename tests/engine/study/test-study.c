/* The statistics against known values, and studies against the repairs that they are made of. */
#include "engine/study/tow-generate.h"
#include "formats/export/tow-study-write.h"
#include "formats/import/tow-study-read.h"
#include "formats/sheet/tow-csv.h"
#include "model/text/tow-study-text.h"
#include "model/tow-error.h"
#include "support/scenarios.h"
#include <math.h>

static void
assert_near (double value, double expected, double share)
{
  g_assert_cmpfloat_with_epsilon (value / expected, 1, share);
}

static TowStudy *
read_table (const char *text, GError **error)
{
  g_autoptr (TowGrid) grid = tow_csv_parse (text, ',', -1, NULL);

  return tow_study_from_grid (grid, '\0', "table.csv", error);
}

/* With one and two degrees of freedom the tails have closed forms; with many they are normal. */
static void
test_tails (void)
{
  for (int power = -3; power <= 100; power++)
    {
      const double t = pow (10, power) * 1.7;
      const double root = sqrt (2 + t * t);

      assert_near (tow_t_tail (t, 1), 2 / G_PI * atan (1 / t), 1e-11);
      assert_near (tow_t_tail (-t, 2), 2 / (root * (root + t)), 1e-11);
      assert_near (tow_f_tail (t, 2, 5), pow (1 + 2 * t / 5, -2.5), 1e-11);
    }
  for (int f = 1; f < 600; f *= 2)
    assert_near (tow_f_tail (f, 2, 20000), exp (-10000 * log1p (f / 10000.0)), 1e-8);
  assert_near (tow_t_tail (6, 1e7), erfc (6 / G_SQRT2), 1e-4);
  g_assert_cmpfloat (tow_t_tail (0, 9), ==, 1);

  const TowMean mean = tow_mean ((const double[]){ 1, 2, 3, 4, 5 }, 5);
  g_assert_cmpfloat_with_epsilon (mean.high - mean.mean, 2.7764451 * sqrt (0.5), 1e-6);
}

static void
test_paper_table (void)
{
  g_autofree char *text = NULL;

  g_assert_true (g_file_get_contents (
      g_test_get_filename (G_TEST_DIST, "cases", "paper-table2.csv", NULL), &text, NULL, NULL));
  g_autoptr (TowStudy) study = read_table (text, NULL);
  const TowSummary *late = &study->summaries[TOW_MEASURE_TARDINESS];
  const TowSummary *moved = &study->summaries[TOW_MEASURE_MOVED];
  const double pairs[][2] = {
    { late->means[0].mean, 256.970 },
    { late->means[1].mean, 289.326 },
    { late->anova.statistic, 1.8008 },
    { late->anova.p, 0.18544 },
    { late->pairs[0].test.statistic, -3.6713 },
    { late->pairs[0].test.p, 0.001095 },
    { late->pairs[0].wins, 19 },
    { late->pairs[0].ties, 4 },
    { moved->means[0].mean, 3.5556 },
    { moved->means[1].mean, 8 },
    { moved->anova.statistic, 56.216 },
    { moved->anova.p, 7.969e-10 },
    { moved->pairs[0].test.statistic, -8.3546 },
    { moved->pairs[0].test.p, 7.77e-9 },
    { moved->pairs[0].wins, 23 },
    { moved->pairs[0].ties, 4 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    assert_near (pairs[i][0], pairs[i][1], 6e-4);
}

static void
test_no_statistic (void)
{
  static const char *const tables[][2] = {
    { "1,2,3,4\n", "One cell is too few to draw a conclusion." },
    { "0.1,2,0.1,2\n0.1,2,0.1,2\n0.1,2,0.1,2\n",
      "None is clearly ahead, in lateness or in changes." },
    { "0.1,2,0.3,1\n0.1,2,0.3,1\n0.1,2,0.3,1\n",
      "a has the least lateness, but b the fewest changes." },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    {
      g_autofree char *text = g_strconcat ("a_twt,a_moved,b_twt,b_moved\n", tables[i][0], NULL);
      g_autoptr (TowStudy) study = read_table (text, NULL);
      g_autoptr (GBytes) bytes = tow_study_to_json (study);
      g_autofree char *json = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
      g_autofree char *conclusion = tow_word_conclusion (study);

      g_assert_cmpstr (conclusion, ==, tables[i][1]);
      g_assert_nonnull (strstr (json, "\"anova\": {\"f\": null, \"p\": null}"));
      g_assert_nonnull (strstr (json, "\"t\": null, \"p\": null"));
      g_assert_null (strstr (json, "nan"));
    }
}

static void
test_dropping_is_no_win (void)
{
  g_autoptr (TowStudy) study = read_table (
      "a_twt,a_moved,a_unserved_weight,b_twt,b_moved\n0,0,5,10,3\n0,0,5,11,4\n1,0,4,12,3\n", NULL);
  g_autofree char *conclusion = tow_word_conclusion (study);

  g_assert_cmpint (study->summaries[TOW_MEASURE_TARDINESS].pairs[0].wins, ==, 0);
  g_assert_cmpint (study->summaries[TOW_MEASURE_MOVED].pairs[0].wins, ==, 0);
  g_assert_cmpstr (conclusion, ==,
                   "b leaves the least unserved, which counts before lateness and changes. "
                   "a has both the least lateness and the fewest changes.");
}

static void
test_lead_is_tempered (void)
{
  static const char *const tables[][2] = {
    { "a_twt,a_moved,a_unserved_weight,b_twt,b_moved\n0,0,1,10,3\n0,0,0,11,4\n1,0,0,12,3\n",
      "a has both the least lateness and the fewest changes. "
      "a leaves more unserved than b, but by so little that it may be chance." },
    { "a_twt,a_moved,a_unserved_weight,b_twt,b_moved,c_twt,c_moved\n"
      "0,0,1,10,0,10,0\n0,0,1,11,0,11,0\n1,0,1,12,0,12,0\n",
      "a has the least lateness; in changes none is clearly ahead. "
      "But a leaves more unserved than b, which counts first." },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    {
      g_autoptr (TowStudy) study = read_table (tables[i][0], NULL);
      g_autofree char *conclusion = tow_word_conclusion (study);

      g_assert_cmpstr (conclusion, ==, tables[i][1]);
    }
}

/* The cell is the paper's own arrival: 125 with no move, 25 with one, and 0 with two. */
static void
test_call_price (void)
{
  static const struct
  {
    double in_file;
    double in_options;
    int moved;
  } cases[] = { { 1000, -1, 0 }, { 1000, 50, 1 }, { 1000, 0, 2 } };
  g_autoptr (TowProblem) problem = scenario_load_paper ();
  TowDesign design = { TOW_STUDY_ARRIVALS,
                       { tow_method_find ("recommend") },
                       1,
                       { { { 35 }, 1 }, { { 20 }, 1 }, { { 5 }, 1 } } };
  TowOptions options = TOW_OPTIONS_INIT;

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      problem->settings.call_price = cases[i].in_file;
      options.call_price = cases[i].in_options;

      g_autoptr (TowStudy) study = tow_study_run (problem, &design, &options);
      g_autoptr (TowResult) again = tow_study_dup_result (study, 0, 0, &options);
      g_assert_cmpfloat (tow_study_get_value (study, 0, 0, TOW_MEASURE_MOVED), ==, cases[i].moved);
      g_assert_cmpint (again->measures.moved, ==, cases[i].moved);
    }
}

static void
test_service_by_chance_is_no_lead (void)
{
  g_autoptr (TowStudy) study = read_table (
      "a_twt,a_moved,a_unserved_weight,b_twt,b_moved\n0,0,5,0,0\n0,0,0,0,0\n0,0,0,0,0\n", NULL);
  g_autofree char *conclusion = tow_word_conclusion (study);

  g_assert_cmpstr (conclusion, ==, "None is clearly ahead, in lateness or in changes.");
}

static void
test_bad_tables (void)
{
  static const char *const tables[][2] = {
    { "id,duration\n1,2\n",
      "table.csv: rows under columns such as partial_twt and partial_moved are needed" },
    { "a_twt,b_twt,b_moved\n1,2,3\n", "table.csv: the column a_moved is missing" },
    { "a_twt,a_moved\n1,2\nx,2\n", "table.csv: row 3, a_twt: “x” is not a number" },
    { "a_twt,a_moved\n1,2.5\n", "table.csv: row 2, a_moved: “2.5” is not a count" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (read_table (tables[i][0], &error));
      g_assert_cmpstr (error->message, ==, tables[i][1]);
    }
}

static void
test_paper_design (void)
{
  g_autoptr (TowProblem) problem = scenario_load_paper ();
  const TowOptions options = TOW_OPTIONS_INIT;
  TowDesign design = tow_design_make (problem);
  const TowDesign papers = design;

  tow_design_fit (&design, problem);
  for (int factor = 0; factor < TOW_N_FACTORS; factor++)
    g_assert_cmpmem (design.levels[factor].values, design.levels[factor].n * sizeof (double),
                     papers.levels[factor].values, 3 * sizeof (double));

  /* The example's own arrival is the last of these cells. */
  g_assert_true (tow_levels_parse (&design.levels[TOW_FACTOR_RELEASE], TOW_FACTOR_RELEASE, problem,
                                   "10,35", TOW_BARE_MINUTES, NULL));
  g_assert_true (tow_levels_parse (&design.levels[TOW_FACTOR_DURATION], TOW_FACTOR_DURATION,
                                   problem, "7,5; 20", TOW_BARE_MINUTES, NULL));
  g_assert_true (tow_levels_parse (&design.levels[TOW_FACTOR_WEIGHT], TOW_FACTOR_WEIGHT, problem,
                                   "1, 2, 5", TOW_BARE_MINUTES, NULL));
  g_autoptr (TowStudy) study = tow_study_run (problem, &design, &options);
  g_assert_cmpint (study->n_cells, ==, 12);
  g_assert_cmpfloat (study->cells[0].levels[TOW_FACTOR_DURATION], ==, 7.5);
  for (int arm = 0; arm < 2; arm++)
    {
      g_assert_cmpfloat (tow_study_get_value (study, 11, arm, TOW_MEASURE_TARDINESS), ==, 25);
      g_assert_cmpfloat (tow_study_get_value (study, 11, arm, TOW_MEASURE_MOVED), ==,
                         arm == 0 ? 2 : 5);
    }

  g_autoptr (GBytes) bytes = tow_study_to_table (study, TOW_SPREADSHEET_CSV, NULL);
  g_autofree char *text = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  g_autoptr (TowStudy) again = read_table (strstr (text, "instance"), NULL);
  g_assert_cmpfloat (again->summaries[TOW_MEASURE_TARDINESS].anova.p, ==,
                     study->summaries[TOW_MEASURE_TARDINESS].anova.p);
}

static void
test_bad_designs (void)
{
  g_autoptr (TowProblem) problem = scenario_load_paper ();
  TowDesign design = tow_design_make (problem);
  const char *const durations[] = { "", " ; ", "5,x", "0", "-1" };

  for (gsize i = 0; i < G_N_ELEMENTS (durations); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (tow_levels_parse (design.levels, TOW_FACTOR_DURATION, problem, durations[i],
                                        TOW_BARE_MINUTES, &error));
      g_assert_error (error, TOW_ERROR, TOW_ERROR_INVALID);
    }
  g_assert_true (tow_design_check (&design, problem, NULL));
  problem->now = 11 * TOW_MINUTE;
  g_assert_false (tow_design_check (&design, problem, NULL));
}

static void
test_same_on_any_threads (void)
{
  const TowRecipe recipe = { 30, 3, 2, 0, 5, 1, TRUE };
  g_autoptr (TowProblem) problem = tow_generate (&recipe);

  for (TowStudyKind kind = TOW_STUDY_RANDOM; kind <= TOW_STUDY_POLICIES; kind++)
    {
      TowDesign design = tow_design_make (problem);
      TowOptions options = TOW_OPTIONS_INIT;
      guint kinds = 0;

      design.kind = kind;
      design.runs = 40;
      options.threads = 1;
      g_autoptr (TowStudy) alone = tow_study_run (problem, &design, &options);
      options.threads = 7;
      g_autoptr (TowStudy) together = tow_study_run (problem, &design, &options);
      g_autoptr (GBytes) first = tow_study_to_json (alone);
      g_autoptr (GBytes) second = tow_study_to_json (together);
      g_assert_true (g_bytes_equal (first, second));

      for (int cell = 0; cell < alone->n_cells; cell++)
        {
          g_autoptr (TowResult) result =
              tow_study_dup_result (alone, cell, cell % alone->n_arms, &options);

          g_assert_cmpfloat (
              result->measures.weighted_tardiness, ==,
              tow_study_get_value (alone, cell, cell % alone->n_arms, TOW_MEASURE_TARDINESS));
          g_assert_cmpint (result->changes, >=, result->measures.moved);
          kinds |= 1U << alone->cells[cell].kind;
        }
      g_assert_cmpuint (kinds, ==, TOW_PAPER_DISRUPTIONS);
      if (kind != TOW_STUDY_POLICIES)
        continue;

      const TowMean *runs = alone->summaries[TOW_MEASURE_RESCHEDULINGS].means;
      g_assert_cmpfloat (runs[0].mean, ==, design.stream);
      g_assert_cmpfloat (runs[1].mean, <, runs[0].mean);
      g_assert_cmpfloat (runs[2].mean, <, runs[1].mean);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/study/tails", test_tails);
  g_test_add_func ("/study/paper-table", test_paper_table);
  g_test_add_func ("/study/no-statistic", test_no_statistic);
  g_test_add_func ("/study/dropping-is-no-win", test_dropping_is_no_win);
  g_test_add_func ("/study/service-by-chance-is-no-lead", test_service_by_chance_is_no_lead);
  g_test_add_func ("/study/lead-is-tempered", test_lead_is_tempered);
  g_test_add_func ("/study/call-price", test_call_price);
  g_test_add_func ("/study/bad-tables", test_bad_tables);
  g_test_add_func ("/study/paper-design", test_paper_design);
  g_test_add_func ("/study/bad-designs", test_bad_designs);
  g_test_add_func ("/study/same-on-any-threads", test_same_on_any_threads);
  return g_test_run ();
}
