#include "config.h"

#include "cli/tow-output.h"
#include "cli/tow-print.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

static GPtrArray *
dup_standing (TowCli *cli, GError **error)
{
  g_autoptr (TowProblem) problem = NULL;

  if (cli->options.every > 0
      || (!tow_output_is_wanted (cli, 1U << TOW_OUTPUT_LP)
          && (cli->next || cli->options.max_moved >= 0)))
    tow_fail (error, TOW_ERROR_INVALID, _ ("--next, --every and --max-moved need --methods"));
  else
    problem = tow_cli_load_planned (cli, error);
  return problem != NULL ? tow_results_new_take (tow_result_new_standing (problem)) : NULL;
}

static TowExit
run (TowCli *cli, GError **error)
{
  g_autoptr (GPtrArray) results = NULL;

  if (cli->outputs->len == 0)
    tow_fail (error, TOW_ERROR_INVALID, _ ("export needs a file to write: -o FILE"));
  else
    results = cli->methods != NULL ? tow_cli_repair (cli, NULL, error) : dup_standing (cli, error);
  if (results == NULL)
    return TOW_EXIT_FAILED;
  if (cli->methods != NULL && tow_output_is_wanted (cli, 1U << TOW_OUTPUT_LP))
    tow_print_note (
        "%s",
        _ ("--methods has no effect on the linear model: it states the problem, and no repair."));
  return tow_output_finish (
      cli, &(TowOutcome){ cli->methods != NULL ? TOW_SHAPE_COMPARISON : TOW_SHAPE_RESULT, results },
      error);
}

const TowCommand tow_export_command = {
  .name = "export",
  .summary = N_ (
      "Write the schedule, or with --methods a comparison, as a chart, a table or a linear model"),
  .examples = "  towline-cli export day.towline -o day.pdf --paper a3 --order\n"
              "  towline-cli export day.towline -o brief.png --brief\n"
              "  towline-cli export day.towline -o cards.pdf --cards\n"
              "  towline-cli export day.towline -o day.xlsx\n"
              "  towline-cli export day.towline -o model.lp --max-moved 3\n"
              "  towline-cli export day.towline --next --methods partial,regenerate -o both.png "
              "--width 1920\n",
  .takes = TOW_TAKES_USUAL | TOW_TAKES_METHODS | TOW_TAKES_POLICY | TOW_TAKES_LIMITS,
  .outputs = TOW_OUTPUTS_ALL | 1U << TOW_OUTPUT_LP,
  .run = run,
};
