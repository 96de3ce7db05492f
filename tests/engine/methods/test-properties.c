/* Seeded properties over all rules, disruptions and methods together. */
#include "engine/problem/tow-history.h"
#include "engine/problem/tow-pending.h"
#include "engine/schedule/tow-move.h"
#include "engine/study/tow-generate.h"
#include "support/judge.h"
#include "support/scenarios.h"

/* `-m thorough` tries many more. */
static int
count_seeds (int quick)
{
  return g_test_thorough () ? 100 * quick : quick;
}

static void
assert_sound (const TowResult *result, int seed)
{
  g_autofree char *fault = judge_result (result);

  if (fault != NULL)
    g_error ("seed %d, %s: %s", seed, result->method, fault);
  g_assert_cmpint (tow_result_count_errors (result), ==, 0);
}

static int
count_moments (const TowProblem *problem)
{
  const TowDisruption *news = (const TowDisruption *) problem->pending->data;
  int n = 1;

  for (guint i = 1; i < problem->pending->len; i++)
    n += news[i].at != news[i - 1].at;
  return n;
}

/* Step by step each result is sound, and the steps add up to the chain repaired in one go. */
static void
check_chain (const TowProblem *start, const TowMethod *method, int seed)
{
  TowOptions options = TOW_OPTIONS_INIT;
  g_autoptr (TowProblem) problem = tow_problem_ref (start);

  options.effort = 0.001953125;
  options.threads = 1;
  options.call_price = 3;
  g_autoptr (TowResult) whole = tow_repair (start, method, &options);
  const int n_searches = count_moments (start);
  /* The steps of a chain share its budget. */
  options.effort /= n_searches;
  do
    {
      options.max_disruptions = method->searches ? tow_problem_count_next (problem) : 1;
      g_autoptr (TowResult) step = tow_repair (problem, method, &options);

      assert_sound (step, seed);
      tow_problem_unref (problem);
      problem = tow_result_accept (step);
    }
  while (problem->pending->len > 0);
  g_ptr_array_set_size (problem->history, 0);
  g_clear_pointer (&problem->told, tow_told_unref);

  g_assert_cmpint (tow_result_count_errors (whole), ==, 0);
  g_assert_cmpfloat (whole->measures.instability, <=, 1);
  g_assert_true (tow_problem_equal (whole->problem, problem));
}

static void
test_awkward (gconstpointer data)
{
  const TowMethod *method = data;

  for (int seed = 0; seed < count_seeds (method->searches ? 150 : 1000); seed++)
    {
      g_autoptr (TowProblem) problem =
          scenario_make_awkward (scenario_either_version (seed), 4 + seed % 24, 4, seed % 4);

      check_chain (problem, method, seed);
    }
}

static void
test_flights (gconstpointer data)
{
  const TowMethod *method = data;

  for (int seed = 0; seed < (g_test_thorough () ? 20000 : 200); seed++)
    {
      g_autoptr (TowProblem) problem = scenario_make_awkward (
          (seed % 2 == 0 ? SCENARIO_FLIGHTS : SCENARIO_WHOLE_DAY) + 1000000 + seed, 4 + seed % 24,
          4, 1 + seed % 3);

      check_chain (problem, method, seed);
    }
}

static void
test_generated (gconstpointer data)
{
  const TowMethod *method = data;

  for (int seed = 0; seed < count_seeds (method->searches ? 12 : 100); seed++)
    {
      const TowRecipe recipe = { 10 + seed % 100,
                                 1 + seed % 5,
                                 3,
                                 0,
                                 seed,
                                 0.7 + seed % 4 * 0.2,
                                 seed % 3 != 0,
                                 (TowDispatchRule) (seed % 2),
                                 seed % 4 == 3 };
      g_autoptr (TowProblem) problem = tow_generate (&recipe);

      g_assert_cmpint (tow_problem_check_pending (problem, NULL), ==, TOW_FAULT_NONE);
      check_chain (problem, method, seed);
    }
}

static void
test_history_replays (void)
{
  for (int seed = 0; seed < count_seeds (100); seed++)
    {
      g_autoptr (TowProblem) problem =
          scenario_make_awkward (scenario_either_version (seed), 12, 3, 4);
      g_autoptr (GPtrArray) stood =
          g_ptr_array_new_with_free_func ((GDestroyNotify) tow_problem_unref);
      TowOptions options = TOW_OPTIONS_INIT;

      options.max_disruptions = 1;
      while (problem->pending->len > 0)
        {
          g_autoptr (TowResult) result = tow_repair (problem, tow_method_get (seed % 5), &options);

          g_ptr_array_add (stood, g_steal_pointer (&problem));
          problem = tow_result_accept (result);
          g_ptr_array_add (stood, tow_problem_ref (problem));
        }
      for (guint i = 0; i < stood->len; i++)
        {
          const TowProblem *real = stood->pdata[i];
          g_autoptr (TowProblem) shown = tow_history_dup_problem (problem, (int) i / 2, i % 2 == 1);
          int served = 0;

          for (int job = 0; job < real->n_jobs; job++)
            if (real->slots[job].tanker != TOW_NONE)
              {
                const int same = tow_problem_find_job (shown, real->jobs[job].id);

                g_assert_cmpint (same, !=, TOW_NONE);
                g_assert_true (tow_slot_equal (shown->slots[same], real->slots[job]));
                g_assert_cmpint (shown->jobs[same].duration, ==,
                                 tow_problem_get_visit (real, job).duration);
                served++;
              }
          g_assert_cmpint (shown->n_jobs, ==, served);
        }
    }
}

/* A drop that is allowed keeps a valid schedule valid, and costs what its preview said. */
static void
test_moves (void)
{
  int allowed = 0;

  for (int seed = 0; seed < count_seeds (1500); seed++)
    {
      g_autoptr (TowProblem) problem =
          scenario_make_awkward (scenario_either_version (seed), 14, 3, 1);
      g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("partial"), NULL);
      const TowProblem *shown = result->problem;
      TowRandom random = tow_random_make (seed, 1);
      const int jobs[] = { tow_random_below (&random, shown->n_jobs),
                           tow_random_below (&random, shown->n_jobs) };
      g_autoptr (TowMove) move = tow_move_new (result, jobs, 1 + seed % 2);

      for (int attempt = 0; attempt < 8; attempt++)
        {
          const int tanker = tow_random_below (&random, shown->n_tankers);
          const TowTime start = tow_random_below (&random, 40) * TOW_MINUTE;
          const TowPreview *preview =
              attempt == 7 ? tow_move_try_best (move)
                           : tow_move_try (move, tanker, start,
                                           tow_problem_visit (shown, jobs[0], tanker).duration
                                               + attempt % 2 * TOW_MINUTE);

          if (preview->refusal.breach != TOW_BREACH_NONE)
            continue;

          g_autoptr (TowProblem) edited = tow_move_dup_problem (move);
          g_autoptr (TowResult) after = tow_result_new_adjusted (result, edited);
          g_assert_cmpint (tow_result_count_errors (after), ==, 0);
          g_assert_cmpint (after->measures.moved, ==,
                           result->measures.moved + preview->moved_change);
          g_assert_cmpfloat_with_epsilon (
              after->measures.weighted_tardiness,
              result->measures.weighted_tardiness + preview->tardiness_change, 1e-6);
          for (int job = 0; job < shown->n_jobs; job++)
            if (job != jobs[0] && job != jobs[1]
                && (tow_problem_is_held (shown, job) || tow_problem_has_started (shown, job)))
              g_assert_true (tow_slot_equal (shown->slots[job], edited->slots[job]));
          allowed++;
        }
    }
  g_assert_cmpint (allowed, >, 1000);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (int i = 0; i < tow_method_count (); i++)
    {
      g_autofree char *awkward =
          g_strconcat ("/properties/awkward/", tow_method_get (i)->name, NULL);
      g_autofree char *generated =
          g_strconcat ("/properties/generated/", tow_method_get (i)->name, NULL);
      g_autofree char *flights =
          g_strconcat ("/properties/flights/", tow_method_get (i)->name, NULL);

      g_test_add_data_func (flights, tow_method_get (i), test_flights);
      g_test_add_data_func (awkward, tow_method_get (i), test_awkward);
      g_test_add_data_func (generated, tow_method_get (i), test_generated);
    }
  g_test_add_func ("/properties/history-replays", test_history_replays);
  g_test_add_func ("/properties/moves", test_moves);
  return g_test_run ();
}
