#include "config.h"

#include "cli/tow-output.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

static TowExit
run (TowCli *cli, GError **error)
{
  g_autoptr (TowProblem) problem = NULL;
  g_autoptr (GPtrArray) results = NULL;
  TowResult *result;
  int dispatches;

  if (!tow_cli_parse_choice ("--method", cli->methods ?: "optimize", "optimize|atc", &dispatches,
                             error))
    return TOW_EXIT_FAILED;
  if (dispatches && cli->options.max_moved >= 0)
    {
      tow_fail (error, TOW_ERROR_INVALID, _ ("--max-moved needs the method optimize"));
      return TOW_EXIT_FAILED;
    }
  problem = tow_cli_load (cli, error);
  result =
      problem != NULL ? tow_cli_plan (cli, problem, dispatches ? "atc" : "optimize", error) : NULL;
  if (result == NULL)
    return TOW_EXIT_FAILED;
  results = tow_results_new_take (result);
  return tow_output_finish (
      cli, &(TowOutcome){ TOW_SHAPE_RESULT, results, .print = tow_output_print_results }, error);
}

const TowCommand tow_plan_command = {
  .name = "plan",
  .summary = N_ ("Schedule the waiting jobs, by optimize (the default) or atc"),
  .examples = "  towline-cli plan day.towline -o planned.towline\n"
              "  towline-cli plan jobs.xlsx --tankers 3 -o plan.pdf\n"
              "  towline-cli plan day.towline --publish -o published.towline\n"
              "  towline-cli plan day.towline --method atc --json\n",
  .takes = TOW_TAKES_USUAL | TOW_TAKES_METHOD | TOW_TAKES_EXPLAIN | TOW_TAKES_MAX_MOVED | TOW_TAKES_PUBLISH,
  .outputs = TOW_OUTPUTS_ALL,
  .run = run,
};
