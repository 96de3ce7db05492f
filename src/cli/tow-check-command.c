#include "config.h"

#include "cli/tow-output.h"
#include "cli/tow-print.h"
#include <glib/gi18n.h>

static void
print (const TowCli *cli, const GPtrArray *results)
{
  tow_output_print_results (cli, results);
  if (tow_result_count_errors (results->pdata[0]) == 0)
    tow_print_line ("\n%s", _ ("The schedule breaks no rule."));
}

static TowExit
run (TowCli *cli, GError **error)
{
  g_autoptr (TowProblem) problem = tow_cli_load_planned (cli, error);
  g_autoptr (GPtrArray) results = NULL;

  if (problem == NULL)
    return TOW_EXIT_FAILED;
  results = tow_results_new_take (tow_result_new_standing (problem));
  return tow_output_finish (cli, &(TowOutcome){ TOW_SHAPE_RESULT, results, .print = print }, error);
}

const TowCommand tow_check_command = {
  .name = "check",
  .summary = N_ ("List the violations and figures of the schedule as it stands"),
  .examples = "  towline-cli check day.towline\n"
              "  towline-cli check day.towline --json\n",
  .takes = TOW_TAKES_USUAL,
  .outputs = TOW_OUTPUTS_ALL,
  .run = run,
};
