/* Times at the very limit: whatever the commands then accept must still be saved. */
#include "formats/scenario/tow-file.h"
#include "model/commands/tow-commands.h"
#include "model/commands/tow-day-commands.h"
#include "model/fields/tow-news-rows.h"
#include "model/fields/tow-proposal.h"
#include "support/scenarios.h"

static const char *
draw_value (GRand *random)
{
  static const char *const values[] = { "1e7", "1e7", "-1e7", "9999990", "+20", "5", "0.001" };

  return values[g_rand_int_range (random, 0, G_N_ELEMENTS (values))];
}

/* As in its form: proposed, with a value typed into some rows. */
static void
add_news (TowScenario *scenario, GRand *random, int job)
{
  const TowProblem *problem = tow_scenario_get_problem (scenario);
  TowDisruption news =
      g_rand_int_range (random, 0, 10) == 0
          ? tow_emergency_propose (problem)
          : tow_disruption_propose (problem, g_rand_int_range (random, 0, TOW_N_DISRUPTIONS), job,
                                    0, TOW_NEVER);
  g_autoptr (GArray) rows = tow_news_dup_rows (problem, &news);
  g_autoptr (GPtrArray) texts = g_ptr_array_new ();

  tow_disruption_postpone (&news,
                           g_rand_int_range (random, 0, 4) == 0 ? TOW_MAX_MINUTES * TOW_MINUTE : 0);
  for (guint i = 0; i < rows->len; i++)
    g_ptr_array_add (texts, i == 0 || g_rand_int_range (random, 0, 3) == 0
                                ? (gpointer) draw_value (random)
                                : NULL);
  if (g_rand_boolean (random) && !tow_news_is_mayday (&news))
    texts->pdata[0] = NULL;
  if (tow_news_read_rows (problem, rows, (const char *const *) texts->pdata, &news, NULL)
      == TOW_NONE)
    tow_command_set_disruption (scenario, TOW_NONE, &news, NULL);
}

static void
repair (TowScenario *scenario, GRand *random)
{
  static const char *const methods[] = { "partial", "regenerate", "right-shift", "recommend" };
  TowOptions options = TOW_OPTIONS_INIT;

  options.effort = 0.001;

  g_autoptr (TowResult) result = tow_repair (
      tow_scenario_get_problem (scenario),
      tow_method_find (methods[g_rand_int_range (random, 0, G_N_ELEMENTS (methods))]), &options);
  tow_command_accept (scenario, result);
}

static void
act (TowScenario *scenario, GRand *random)
{
  const TowProblem *problem = tow_scenario_get_problem (scenario);
  const int job = g_rand_int_range (random, 0, MAX (problem->n_jobs, 1));
  const int draw = problem->n_jobs > 0 ? g_rand_int_range (random, 0, 16) : 0;
  const TowTime far = (g_rand_boolean (random) ? 1 : -1) * TOW_MAX_MINUTES * TOW_MINUTE;
  TowTime at;

  if (draw == 0)
    tow_command_add_job (scenario);
  else if (draw == 1)
    tow_command_set_now (scenario, g_rand_boolean (random) ? far : 0, NULL);
  else if (draw == 2)
    tow_command_mark_call_made (scenario, NULL);
  else if (draw == 3)
    tow_command_set_tanker_field (scenario, 0,
                                  g_rand_int_range (random, 1, TOW_TANKER_FIELD_FUEL_LEFT),
                                  draw_value (random), NULL);
  else if (draw == 4 && problem->slots[job].tanker != TOW_NONE)
    tow_command_report_start (scenario, job, far, NULL);
  else if (draw == 5 && problem->slots[job].tanker != TOW_NONE)
    tow_command_report_end (scenario, job, far, &at, NULL);
  else if (draw < 8)
    repair (scenario, random);
  else if (draw < 12)
    add_news (scenario, random, job);
  else
    tow_command_set_job_field (scenario, job, g_rand_int_range (random, 1, TOW_JOB_FIELD_START + 1),
                               draw_value (random), NULL);
}

static void
test_all_is_saved (void)
{
  for (guint32 seed = 0; seed < (g_test_thorough () ? 20000 : 600); seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (TowProblem) problem = scenario_make_awkward (seed, 3, 2, 0);
      g_autoptr (TowScenario) scenario = tow_scenario_new (problem);

      g_test_message ("seed %u", seed);
      for (int step = 0; step < 25; step++)
        {
          act (scenario, random);

          g_autoptr (GError) error = NULL;
          g_autoptr (GBytes) saved =
              tow_file_prepare (tow_scenario_get_problem (scenario), "saved", &error);
          g_autoptr (TowProblem) opened =
              saved != NULL ? tow_file_parse (saved, "saved", NULL, &error) : NULL;
          g_assert_no_error (error);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/limits/all-is-saved", test_all_is_saved);
  return g_test_run ();
}
