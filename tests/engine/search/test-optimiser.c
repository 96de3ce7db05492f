/* The optimiser against proven fronts, brute force, CBC and the other methods. */
#include "engine/search/tow-worker.h"
#include "engine/study/tow-generate.h"
#include "formats/export/tow-lp.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include "support/brute-force.h"
#include "support/cbc.h"
#include "support/fronts.h"
#include "support/judge.h"
#include "support/scenarios.h"
#include "support/tight-day.h"
#include <math.h>

static TowResult *
optimize (const TowProblem *problem, const TowOptions *options)
{
  TowResult *result = tow_repair (problem, tow_method_find ("optimize"), options);
  g_autofree char *fault = judge_result (result);

  g_assert_cmpstr (fault, ==, NULL);
  return result;
}

static void
assert_as_good (const TowMeasures *a, const TowMeasures *b)
{
  g_assert_cmpint (a->unserved, ==, b->unserved);
  g_assert_cmpfloat_with_epsilon (a->unserved_weight, b->unserved_weight, 1e-6);
  g_assert_cmpfloat_with_epsilon (a->weighted_tardiness, b->weighted_tardiness, 1e-5);
}

static void
test_paper (void)
{
  g_autoptr (TowProblem) problem = scenario_load_paper ();
  gboolean proven = FALSE;
  g_autoptr (GPtrArray) points = tow_front_find (problem, NULL, &proven);
  g_autofree char *front = front_describe (points);
  g_autoptr (TowResult) best = optimize (problem, NULL);
  g_autoptr (TowResult) partial = tow_repair (problem, tow_method_find ("partial"), NULL);
  g_autofree char *offer = tow_word_better (points, partial, partial, NULL);

  g_assert_cmpstr (front, ==, "0:125 1:25 2:0");
  g_assert_true (proven);
  g_assert_true (best->proven);
  g_assert_cmpfloat (best->measures.weighted_tardiness, ==, 0);
  g_assert_cmpint (best->measures.moved, ==, 2);
  g_assert_cmpstr (offer, ==, "Moving 2 jobs can remove all lateness");

  /* With one move, job 13 ends at 80 and not at 100. */
  const TowResult *one = points->pdata[1];
  g_autoptr (GArray) changes = tow_result_dup_changes (one);
  g_autofree char *why = tow_word_reason (one, g_array_index (changes, int, 1));
  g_assert_cmpstr (why, ==, "Makes room for job 13, which had no slot.");
}

static void
test_front (gconstpointer path)
{
  g_autoptr (TowProblem) problem = scenario_load (path);
  gboolean proven = FALSE;
  g_autoptr (GPtrArray) points = tow_front_find (problem, NULL, &proven);
  g_autofree char *found = front_describe (points);
  g_autofree char *expected = front_describe_expected (path);

  g_assert_cmpstr (found, ==, expected);
  g_assert_true (proven);
  for (guint i = 0; i < points->len; i++)
    {
      g_autofree char *fault = judge_result (points->pdata[i]);

      g_assert_cmpstr (fault, ==, NULL);
    }
}

static void
test_brute_force (void)
{
  for (int seed = 0; seed < (g_test_thorough () ? 5000 : 150); seed++)
    {
      g_autoptr (TowProblem) problem =
          scenario_make_awkward (scenario_either_version (seed), 6, 3, 1);
      TowOptions options = TOW_OPTIONS_INIT;
      const TowMeasures *best = NULL;
      g_autoptr (GString) front = g_string_new (NULL);
      gboolean proven = FALSE;
      const BruteForce brute = brute_force (problem);

      g_test_message ("seed %d", seed);
      /* So little search that much is left for the proof to find. */
      options.effort = seed % 2 == 0 ? 0.01 : 0.1;
      options.threads = 1;
      for (options.max_moved = 0; options.max_moved <= problem->n_jobs; options.max_moved++)
        {
          const TowMeasures *point = &brute.best[options.max_moved];
          g_autoptr (TowResult) result = optimize (problem, &options);

          if (brute.found[options.max_moved]
              && (best == NULL || tow_measures_compare (point, best) < 0))
            {
              if (best != NULL
                  && (best->unserved != point->unserved
                      || tow_measures_compare_service (best, point) != 0))
                g_string_truncate (front, 0);
              g_string_append_printf (front, "%s%d:%.9g", front->len > 0 ? " " : "", point->moved,
                                      point->weighted_tardiness);
              best = point;
            }
          g_assert_cmpint (result->over_limit, ==, best == NULL);
          g_assert_true (result->proven != brute.has_yielded || result->over_limit);
          if (best == NULL)
            continue;
          assert_as_good (&result->measures, best);
          g_assert_cmpint (result->measures.moved, ==, best->moved);
        }

      g_autoptr (GPtrArray) points = tow_front_find (problem, &options, &proven);
      g_autofree char *found = front_describe (points);
      g_assert_cmpstr (found, ==, front->str);
      g_assert_true (proven != brute.has_yielded);
    }
}

static void
test_recommend (void)
{
  for (int seed = 0; seed < (g_test_thorough () ? 5000 : 300); seed++)
    {
      g_autoptr (TowProblem) problem =
          scenario_make_awkward (scenario_either_version (seed), 6, 3, 1);
      TowOptions options = TOW_OPTIONS_INIT;
      const BruteForce brute = brute_force (problem);

      g_test_message ("seed %d", seed);
      options.call_price = seed % 7 * 1.3;
      options.max_moved = seed % 3 == 0 ? 2 : -1;
      options.effort = 0.01;
      options.threads = 1;

      const TowMeasures best = brute_force_best (&brute, options.max_moved, options.call_price);
      g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("recommend"), &options);
      g_assert_cmpint (result->over_limit, ==, best.unserved_weight == G_MAXDOUBLE);
      if (result->over_limit)
        continue;
      g_assert_cmpint (result->measures.unserved, ==, best.unserved);
      g_assert_cmpfloat_with_epsilon (result->cost, best.weighted_tardiness, 1e-6);
      g_assert_true (brute.has_yielded ? isnan (result->bound)
                                       : fabs (result->bound - result->cost) < 1e-6);
      g_assert_true (result->proven != brute.has_yielded);
    }
}

static void
test_larger_limit_is_never_worse (gconstpointer name)
{
  const TowRecipe recipe = { 80, 4, 1, 1U << TOW_DISRUPTION_OUTAGE, 3, 1, TRUE };
  g_autoptr (TowProblem) problem = tow_generate (&recipe);
  TowOptions options = TOW_OPTIONS_INIT;
  TowMeasures before = { .unserved_weight = G_MAXDOUBLE };
  int gains = 0;

  options.effort = 0.004;
  options.call_price = 1;
  for (options.max_moved = 0; options.max_moved < 30; options.max_moved++)
    {
      g_autoptr (TowResult) result = tow_repair (problem, tow_method_find (name), &options);
      TowMeasures now = result->measures;

      if (result->over_limit)
        continue;
      now.weighted_tardiness = isnan (result->cost) ? now.weighted_tardiness : result->cost;
      g_assert_cmpint (tow_measures_compare (&now, &before), <=, 0);
      gains += tow_measures_compare (&now, &before) < 0;
      before = now;
    }
  g_assert_cmpint (gains, >, 3);
}

static void
test_no_move_for_nothing (void)
{
  for (int seed = 0; seed < 6; seed++)
    {
      const TowRecipe recipe = { 600, 6, 1, 0, seed, 1, TRUE };
      g_autoptr (TowProblem) problem = tow_generate (&recipe);
      TowOptions options = TOW_OPTIONS_INIT;

      options.effort = 0.01;
      g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("recommend"), &options);
      g_assert_cmpint (result->measures.moved, >, 0);
      for (int job = 0; job < result->problem->n_jobs; job++)
        g_assert_cmpint (result->reasons[job].cause, !=, TOW_CAUSE_DISPATCH);
    }
}

static void
test_tight_days (void)
{
  for (int seed = 0; seed < 5; seed++)
    {
      g_autoptr (TowProblem) problem = tight_day_new (seed, 60);
      g_autoptr (TowResult) dispatched = tow_plan (problem, "atc", NULL);
      TowOptions options = TOW_OPTIONS_INIT;

      options.effort = 0.1;
      g_autoptr (TowResult) result = optimize (problem, &options);
      g_assert_cmpint (dispatched->measures.unserved, >, 0);
      g_assert_cmpint (result->measures.unserved, ==, 0);
    }
}

static void
note_unserved (double fraction, const TowMeasures *best, gpointer weight)
{
  *(double *) weight = best->unserved_weight;
}

static gboolean
is_packed (gpointer weight)
{
  return *(const double *) weight <= 8;
}

/* A tanker is lost. On the second day a weight of 9 is easy to leave unserved, and 8 takes nearly
 * every pound of fuel. */
static void
test_bad_days (void)
{
  g_autoptr (TowProblem) small = scenario_load (
      g_test_get_filename (G_TEST_DIST, "cases", "bad-days", "040-lost-3000.towline", NULL));
  g_autoptr (TowProblem) tight = scenario_load (
      g_test_get_filename (G_TEST_DIST, "cases", "bad-days", "060-lost-3006.towline", NULL));
  TowOptions options = TOW_OPTIONS_INIT;

  options.call_price = 10;
  g_autoptr (TowResult) proven = tow_repair (small, tow_method_find ("recommend"), &options);
  g_assert_true (proven->proven);
  g_assert_cmpfloat (proven->cost, ==, 633);
  g_assert_cmpfloat (proven->unserved_bound, ==, 4);

  options.progress = note_unserved;
  options.cancelled = is_packed;
  options.data = &(double){ G_MAXDOUBLE };
  g_autoptr (TowResult) packed = tow_repair (tight, tow_method_find ("recommend"), &options);
  g_autofree char *fault = judge_result (packed);
  g_assert_cmpstr (fault, ==, NULL);
  g_assert_cmpfloat (packed->measures.unserved_weight, ==, 8);
}

static void
test_cbc (void)
{
  for (int seed = 0; seed < (g_test_thorough () ? 600 : 30); seed++)
    {
      const TowRecipe recipe = { 8, 2, 1, TOW_ALL_DISRUPTIONS, seed, 1.5 };
      g_autoptr (TowProblem) problem =
          seed == 0       ? scenario_load_paper ()
          : seed % 3 == 0 ? tow_generate (&recipe)
                          : scenario_make_awkward (scenario_either_version (seed), 7, 2, 1);
      TowOptions options = TOW_OPTIONS_INIT;
      TowMeasures found = { 0 };

      g_test_message ("seed %d", seed);
      options.max_moved = seed % 5 - 1;
      g_autoptr (TowResult) result = optimize (problem, &options);
      g_assert_cmpint (cbc_solve (problem, options.max_moved, 0, 300, &found), ==,
                       result->over_limit ? CBC_INFEASIBLE : CBC_OPTIMAL);
      if (!result->over_limit)
        assert_as_good (&result->measures, &found);
    }
}

/* An unserved job costs so much that a relative gap would hide the rest. */
static void
test_lp_names_its_gap (void)
{
  g_autoptr (TowProblem) problem =
      scenario_load (g_test_get_filename (G_TEST_DIST, "cases", "solver-gap.towline", NULL));
  g_autoptr (GBytes) model = tow_lp_export (problem, NULL, NULL);
  g_autoptr (TowResult) result = optimize (problem, NULL);

  g_assert_nonnull (g_strstr_len (g_bytes_get_data (model, NULL), 400, "mip_rel_gap = 0"));
  g_assert_cmpfloat_with_epsilon (result->measures.weighted_tardiness, 32.85, 1e-9);
  g_assert_true (result->proven);
}

/* P's setup is too long as a first job, so S must come before it; but S need not stay where it is.
 */
static void
test_support_of_a_pin_may_move (void)
{
  g_autoptr (TowProblem) problem =
      scenario_parse ("'tankers': [{'id': 'T'}], 'setups': {'first': {'c': 60}}, "
                      "'jobs': [{'id': 'S', 'duration': 10, 'due': 10, 'weight': 9}, "
                      "{'id': 'P', 'type': 'c', 'duration': 10, 'release': 40}], "
                      "'schedule': [{'job': 'S', 'tanker': 'T', 'start': 30}, "
                      "{'job': 'P', 'tanker': 'T', 'start': 40, 'pinned': true}]");
  g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("recommend"), NULL);
  g_autofree char *slots = scenario_describe (result->problem);

  g_assert_cmpstr (slots, ==, "S:T@0 P:T@40");
  g_assert_cmpfloat (result->cost, ==, 10);
  g_assert_true (result->proven);
  g_assert_true (result->problem->slots[1].pinned);
}

/* Each job fits into each of 80,000 gaps, which are too many for the exact search to list. */
static void
test_many_outages (void)
{
  const TowRecipe recipe = { 2000, 4, 1, 0, 1, 0.9 };
  g_autoptr (TowProblem) problem = tow_generate (&recipe);
  g_autofree TowRange *outages = g_new (TowRange, 20000);
  TowOptions options = TOW_OPTIONS_INIT;

  for (int i = 0; i < 20000; i++)
    outages[i] = (TowRange){ (TowTime) i * 60 * TOW_MINUTE, ((TowTime) i * 60 + 1) * TOW_MINUTE };
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    tow_tanker_set_outages (&problem->tankers[tanker], outages, 20000);
  options.effort = 0.02;
  g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("recommend"), &options);
  g_assert_cmpint (tow_result_count_errors (result), ==, 0);
  g_assert_cmpint (result->measures.unserved, ==, 0);
  g_assert_cmpfloat (result->bound, <=, result->cost);
}

static void
count_reports_of_later_steps (double fraction, const TowMeasures *best, gpointer data)
{
  *(int *) data += fraction >= 1.0 / 20;
}

/* No machine ends the first step within a picosecond, so none of the others may search. */
static void
test_chain_out_of_time (void)
{
  const TowRecipe recipe = { 60, 3, 20, 0, 1, 1 };
  g_autoptr (TowProblem) problem = tow_generate (&recipe);
  TowOptions options = TOW_OPTIONS_INIT;
  int reports = 0;

  options.time_limit = 1e-12;
  options.progress = count_reports_of_later_steps;
  options.data = &reports;
  for (options.max_moved = -1; options.max_moved <= 0; options.max_moved++)
    {
      g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("recommend"), &options);

      g_assert_cmpuint (result->applied->len, ==, 20);
      g_assert_cmpint (tow_result_count_errors (result), ==, 0);
      g_assert_true (options.max_moved < 0 || result->over_limit == (result->changes > 0));
    }
  g_assert_cmpint (reports, ==, 0);
}

static void
test_lp_limits (void)
{
  const TowRecipe recipe = { 500, 5, 1, 0, 1, 0.9 };
  g_autoptr (TowProblem) large = tow_generate (&recipe);
  g_autoptr (TowProblem) odd =
      scenario_parse ("'tankers': [{'id': 'T\\nEnd'}], 'jobs': [{'id': 'A\\n cost: 5 x', "
                      "'duration': 2, 'due': 1, 'weight': 3}]");
  g_autoptr (GError) error = NULL;
  TowMeasures found = { 0 };

  g_assert_null (tow_lp_export (large, NULL, &error));
  g_assert_error (error, TOW_ERROR, TOW_ERROR_LIMIT);
  g_assert_cmpint (cbc_solve (odd, -1, 0, 300, &found), ==, CBC_OPTIMAL);
  g_assert_cmpfloat (found.weighted_tardiness, ==, 3);
}

/* Small and large, with a budget so small that only the seeds can keep the promise. */
static void
test_never_worse (void)
{
  for (int seed = 0; seed < (g_test_thorough () ? 600 : 24); seed++)
    {
      const TowRecipe recipe = {
        seed % 4 == 0 ? 400 : 40, 2 + seed % 14, 1, 0, seed, 1.1, seed % 3 != 0
      };
      g_autoptr (TowProblem) problem = seed % 2 == 0
                                           ? tow_generate (&recipe)
                                           : scenario_make_awkward (scenario_either_version (seed),
                                                                    seed % 4 == 1 ? 500 : 30, 4, 1);

      for (int i = 0; !tow_method_get (i)->searches; i++)
        {
          g_autoptr (TowResult) rival = tow_repair (problem, tow_method_get (i), NULL);
          TowOptions options = TOW_OPTIONS_INIT;

          options.effort = 0.003;
          options.max_moved = i == 1 ? -1 : rival->measures.moved;
          g_autoptr (TowResult) result = optimize (problem, &options);
          const int order = tow_measures_compare (&result->measures, &rival->measures);
          g_assert_false (result->over_limit);
          g_assert_cmpint (order, <=, 0);
          g_assert_true (result->measures.moved <= rival->measures.moved || (i == 1 && order < 0));
        }
    }
}

static void
test_same_on_any_threads (void)
{
  for (int seed = 0; seed < 4; seed++)
    {
      const TowRecipe recipe = { seed < 2 ? 50 : 600, 4, 1, 0, seed, 1, TRUE };
      g_autoptr (TowProblem) problem = tow_generate (&recipe);
      TowOptions options = TOW_OPTIONS_INIT;

      options.effort = 0.03;
      options.max_moved = seed % 2 == 0 ? -1 : 20;
      options.threads = 1;
      g_autoptr (TowResult) alone = optimize (problem, &options);
      options.threads = 5;
      g_autoptr (TowResult) together = optimize (problem, &options);
      g_assert_true (tow_problem_equal (alone->problem, together->problem));
      g_assert_cmpfloat (alone->bound, ==, together->bound);
      g_assert_true (seed < 2 || !alone->proven);
    }
}

/* Without any one operator or strategy, the search is still valid and beats dispatching. */
static void
test_any_part_can_be_left_out (void)
{
  g_autoptr (TowProblem) day = tight_day_new (3, 30);
  g_autoptr (TowProblem) repair = tow_generate (&(TowRecipe){ 40, 3, 1, 0, 1, 1.1, TRUE });
  g_autoptr (TowResult) partial = tow_repair (repair, tow_method_find ("partial"), NULL);
  g_autoptr (TowResult) dispatched = tow_plan (day, "atc", NULL);
  TowOptions options = TOW_OPTIONS_INIT;

  options.effort = 0.005;
  for (int i = 0; i < TOW_N_OPERATORS + TOW_N_STRATEGIES; i++)
    {
      options.left_out =
          i < TOW_N_OPERATORS ? tow_operators[i].name : tow_strategies[i - TOW_N_OPERATORS].name;
      g_test_message ("without %s", options.left_out);

      g_autoptr (TowResult) planned = optimize (day, &options);
      g_autoptr (TowResult) repaired = optimize (repair, &options);
      g_assert_cmpint (tow_measures_compare (&planned->measures, &dispatched->measures), <, 0);
      g_assert_cmpint (tow_measures_compare (&repaired->measures, &partial->measures), <, 0);
    }
}

static void
count_reports (double fraction, const TowMeasures *best, gpointer data)
{
  g_atomic_int_inc ((int *) data);
}

static gboolean
has_reported_twice (gpointer data)
{
  return g_atomic_int_get ((int *) data) >= 2;
}

static void
test_cancel (void)
{
  const TowRecipe recipe = { 150, 3, 1, 0, 1, 1.2 };
  g_autoptr (TowProblem) problem = tow_generate (&recipe);
  g_autoptr (TowResult) partial = tow_repair (problem, tow_method_find ("partial"), NULL);
  TowOptions options = TOW_OPTIONS_INIT;
  int reports = 0;

  options.time_limit = 1e6;
  options.progress = count_reports;
  options.cancelled = has_reported_twice;
  options.data = &reports;
  g_autoptr (TowResult) result = optimize (problem, &options);
  g_assert_cmpint (reports, ==, 2);
  g_assert_cmpint (tow_measures_compare (&result->measures, &partial->measures), <, 0);
}

static void
test_nothing_to_do (void)
{
  const char *const scenarios[] = { "'tankers': [], 'jobs': []",
                                    "'tankers': [], 'jobs': [{'id': 'A', 'duration': 1}]",
                                    "'tankers': [{'id': 'T'}], 'jobs': []" };

  for (gsize i = 0; i < G_N_ELEMENTS (scenarios); i++)
    {
      g_autoptr (TowProblem) problem = scenario_parse (scenarios[i]);
      g_autoptr (TowResult) result = optimize (problem, NULL);
      g_autoptr (GPtrArray) points = tow_front_find (problem, NULL, NULL);

      g_assert_cmpint (result->measures.unserved, ==, problem->n_jobs);
      g_assert_true (result->proven);
      g_assert_cmpuint (points->len, ==, 1);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "cases", "fronts", NULL);
  g_autoptr (GPtrArray) cases = scenario_list (folder);
  g_test_add_func ("/optimiser/paper", test_paper);
  g_test_add_func ("/optimiser/brute-force", test_brute_force);
  g_test_add_func ("/optimiser/recommend", test_recommend);
  g_test_add_data_func ("/optimiser/larger-limit/optimize", "optimize",
                        test_larger_limit_is_never_worse);
  g_test_add_data_func ("/optimiser/larger-limit/recommend", "recommend",
                        test_larger_limit_is_never_worse);
  g_test_add_func ("/optimiser/no-move-for-nothing", test_no_move_for_nothing);
  g_test_add_func ("/optimiser/tight-days", test_tight_days);
  g_test_add_func ("/optimiser/bad-days", test_bad_days);
  g_test_add_func ("/optimiser/cbc", test_cbc);
  g_test_add_func ("/optimiser/lp-limits", test_lp_limits);
  g_test_add_func ("/optimiser/lp-names-its-gap", test_lp_names_its_gap);
  g_test_add_func ("/optimiser/support-of-a-pin-may-move", test_support_of_a_pin_may_move);
  g_test_add_func ("/optimiser/many-outages", test_many_outages);
  g_test_add_func ("/optimiser/chain-out-of-time", test_chain_out_of_time);
  g_test_add_func ("/optimiser/never-worse", test_never_worse);
  g_test_add_func ("/optimiser/same-on-any-threads", test_same_on_any_threads);
  g_test_add_func ("/optimiser/any-part-can-be-left-out", test_any_part_can_be_left_out);
  g_test_add_func ("/optimiser/cancel", test_cancel);
  g_test_add_func ("/optimiser/nothing-to-do", test_nothing_to_do);
  for (guint i = 0; i < cases->len; i++)
    {
      g_autofree char *name = g_path_get_basename (cases->pdata[i]);
      g_autofree char *test = g_strconcat ("/optimiser/front/", name, NULL);

      g_test_add_data_func (test, cases->pdata[i], test_front);
    }
  return g_test_run ();
}
