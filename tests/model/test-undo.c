/* Any run of commands, undone step by step, passes through the same files again. */
#include "engine/methods/tow-methods.h"
#include "engine/schedule/tow-move.h"
#include "engine/study/tow-generate.h"
#include "formats/scenario/tow-file.h"
#include "model/commands/tow-commands.h"
#include "model/fields/tow-proposal.h"
#include "support/scenarios.h"

#define SEEDS 60
#define COMMANDS 60

typedef void (*Command) (TowScenario *scenario, const TowProblem *problem, TowRandom *random);

static const char *
pick_text (TowRandom *random)
{
  static const char *const texts[] = { "",        "0",   "7",    "12.5",          "90",
                                       "T1",      "T2",  "boom", "a <b> & \"c\"", "-3",
                                       "5 to 20", "給油" };

  return texts[tow_random_below (random, G_N_ELEMENTS (texts))];
}

static void
edit_job (TowScenario *scenario, const TowProblem *problem, TowRandom *random)
{
  TowJobField field = tow_random_below (random, TOW_N_JOB_FIELDS);
  int job = tow_random_below (random, problem->n_jobs);

  if (tow_job_field_info (field)->kind != TOW_COLUMN_DERIVED)
    tow_command_set_job_field (scenario, job, field, pick_text (random), NULL);
}

static void
edit_tanker (TowScenario *scenario, const TowProblem *problem, TowRandom *random)
{
  TowTankerField field = tow_random_below (random, TOW_N_TANKER_FIELDS);
  int tanker = tow_random_below (random, problem->n_tankers);

  if (tow_tanker_field_info (field)->kind != TOW_COLUMN_DERIVED)
    tow_command_set_tanker_field (scenario, tanker, field, pick_text (random), NULL);
}

static void
add_or_remove (TowScenario *scenario, const TowProblem *problem, TowRandom *random)
{
  int job = tow_random_below (random, problem->n_jobs);
  int tanker = tow_random_below (random, problem->n_tankers);
  int choice = tow_random_below (random, 4);

  if (choice == 0 && problem->n_jobs > 1)
    tow_command_remove_jobs (scenario, &job, 1);
  else if (choice == 1 && problem->n_tankers > 1)
    tow_command_remove_tankers (scenario, &tanker, 1);
  else if (choice == 2)
    tow_command_add_tanker (scenario);
  else
    tow_command_add_job (scenario);
}

static void
set_small_things (TowScenario *scenario, const TowProblem *problem, TowRandom *random)
{
  int job = tow_random_below (random, problem->n_jobs);
  int choice = tow_random_below (random, 3);

  if (choice == 0)
    tow_command_pin (scenario, &job, 1, !problem->slots[job].pinned);
  else if (choice == 1)
    tow_command_set_now (scenario, problem->now + tow_random_between (random, -5, 10) * TOW_MINUTE,
                         NULL);
  else
    tow_command_set_setup (scenario, problem->jobs[0].type, problem->jobs[job].type,
                           pick_text (random), NULL);
}

static void
drag (TowScenario *scenario, const TowProblem *problem, TowRandom *random)
{
  int job = tow_random_below (random, problem->n_jobs);
  int tanker = tow_random_below (random, problem->n_tankers);
  TowTime start = problem->jobs[job].release + tow_random_below (random, 60) * TOW_MINUTE;
  g_autoptr (TowMove) move = tow_move_new (tow_scenario_get_standing (scenario), &job, 1);

  if (tow_move_try (move, tanker, start, problem->jobs[job].duration)->refusal.breach
      == TOW_BREACH_NONE)
    {
      g_autoptr (TowProblem) edited = tow_move_dup_problem (move);

      g_assert_true (tow_command_edit (scenario, "Move", edited, NULL));
    }
}

static void
disrupt (TowScenario *scenario, const TowProblem *problem, TowRandom *random)
{
  TowDisruptionKind kind = tow_random_below (random, TOW_N_DISRUPTIONS);
  TowDisruption disruption = tow_disruption_propose (
      problem, kind, tow_random_below (random, problem->n_jobs), TOW_NONE, TOW_NEVER);

  if (problem->pending->len > 2)
    tow_command_remove_disruption (scenario,
                                   tow_random_below (random, (int) problem->pending->len));
  else if (kind != TOW_DISRUPTION_DEPARTURE || problem->n_jobs > 6)
    tow_command_set_disruption (scenario, TOW_NONE, &disruption, NULL);
}

static void
accept_repair (TowScenario *scenario, const TowProblem *problem, TowRandom *random)
{
  const TowMethod *method = tow_method_get (tow_random_below (random, tow_method_count ()));
  g_autoptr (TowResult) result = method->searches ? NULL : tow_repair (problem, method, NULL);

  if (result != NULL && result->problem->n_jobs > 0)
    tow_command_accept (scenario, result);
}

static void
assert_bytes (TowScenario *scenario, GBytes *expected)
{
  g_autoptr (GBytes) bytes = scenario_serialize (tow_scenario_get_problem (scenario));

  g_assert_cmpmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes),
                   g_bytes_get_data (expected, NULL), g_bytes_get_size (expected));
  g_assert_cmpuint (g_list_model_get_n_items (tow_scenario_get_jobs (scenario)), ==,
                    tow_scenario_get_problem (scenario)->n_jobs);
}

static void
count_change (guint *changes)
{
  ++*changes;
}

static void
play (guint64 seed)
{
  static const Command commands[] = { edit_job, edit_tanker, add_or_remove, set_small_things,
                                      drag,     disrupt,     accept_repair };
  const TowRecipe recipe = {
    .jobs = 14, .tankers = 3, .disruptions = 2, .seed = seed, .load = 0.9, .rules = seed % 2 == 1
  };
  g_autoptr (TowProblem) first = tow_generate (&recipe);
  g_autoptr (TowScenario) scenario = tow_scenario_new (first);
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  TowRandom random = tow_random_make (seed, 0);
  guint changes = 0;

  g_signal_connect_swapped (scenario, "notify::standing", G_CALLBACK (count_change), &changes);
  g_ptr_array_add (files, scenario_serialize (first));
  for (int i = 0; i < COMMANDS; i++)
    {
      g_autoptr (TowProblem) before = tow_problem_ref (tow_scenario_get_problem (scenario));
      g_autoptr (TowProblem) reopened = NULL;
      g_autoptr (GError) error = NULL;

      commands[tow_random_below (&random, G_N_ELEMENTS (commands))](scenario, before, &random);
      if (changes == files->len)
        g_ptr_array_add (files, scenario_serialize (tow_scenario_get_problem (scenario)));
      assert_bytes (scenario, files->pdata[changes]);

      /* Whatever the planner can make, the reader opens. */
      reopened = tow_file_parse (files->pdata[changes], "edited", NULL, &error);
      g_assert_no_error (error);
      g_assert_nonnull (reopened);
    }
  g_assert_cmpuint (files->len, >, COMMANDS / 4);

  for (guint step = files->len - 1; step > 0; step--)
    {
      g_assert_nonnull (scenario_get_undo_label (scenario));
      scenario_undo (scenario);
      assert_bytes (scenario, files->pdata[step - 1]);
    }
  g_assert_null (scenario_get_undo_label (scenario));
  g_assert_false (tow_scenario_get_modified (scenario));
  for (guint step = 1; step < files->len; step++)
    {
      scenario_redo (scenario);
      assert_bytes (scenario, files->pdata[step]);
    }
}

static void
test_random_commands (void)
{
  for (guint64 seed = 1; seed <= SEEDS; seed++)
    play (seed);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/undo/random-commands", test_random_commands);
  return g_test_run ();
}
