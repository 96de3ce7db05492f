#include "config.h"

#include "cli/tow-output.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

static TowExit
run (TowCli *cli, GError **error)
{
  g_autoptr (TowProblem) problem = NULL;
  g_autoptr (GPtrArray) results = NULL;

  cli->heeded |= TOW_TAKES_SEED;
  cli->recipe.seed = cli->options.seed;
  cli->json |= cli->outputs->len == 0;
  problem = tow_generate (&cli->recipe);
  for (int i = 0, n = problem->n_jobs, tankers = problem->n_tankers;
       i < (int) problem->pending->len; i++)
    {
      TowDisruptionKind kind = g_array_index (problem->pending, TowDisruption, i).kind;

      n += (kind == TOW_DISRUPTION_ARRIVAL) - (kind == TOW_DISRUPTION_DEPARTURE);
      tankers += kind == TOW_DISRUPTION_SPARE;
      if (n > TOW_MAX_JOBS)
        tow_fail (error, TOW_ERROR_LIMIT, _ ("more than the limit of %d jobs"), TOW_MAX_JOBS);
      else if (tankers > TOW_MAX_TANKERS)
        tow_fail (error, TOW_ERROR_LIMIT, _ ("more than the limit of %d tankers"), TOW_MAX_TANKERS);
      else
        continue;
      return TOW_EXIT_FAILED;
    }
  results = tow_results_new_take (tow_result_new_standing (problem));
  return tow_output_finish (cli, &(TowOutcome){ TOW_SHAPE_SCENARIO, results }, error);
}

const TowCommand tow_generate_command = {
  .name = "generate",
  .summary = N_ ("Make up a scenario; the same seed gives the same one"),
  .examples = "  towline-cli generate --jobs 200 --tankers 8 --seed 7 -o large.towline\n"
              "  towline-cli generate --rules --disruptions 5 -o rules.towline\n",
  .takes = TOW_TAKES_RECIPE | TOW_TAKES_SEED | TOW_TAKES_DRAWING,
  .outputs = TOW_OUTPUTS_ALL,
  .run = run,
};
