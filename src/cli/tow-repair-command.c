#include "config.h"

#include "cli/tow-output.h"
#include <glib/gi18n.h>

static TowExit
run (TowCli *cli, GError **error)
{
  /* An option that partial repair cannot heed chooses a method that can. */
  const char *method = cli->options.call_price >= 0  ? "recommend"
                       : cli->options.max_moved >= 0 ? "optimize"
                       : cli->options.every > 0      ? "regenerate"
                                                     : "partial";
  g_autoptr (GPtrArray) results = tow_cli_repair (cli, method, error);

  if (results == NULL)
    return TOW_EXIT_FAILED;
  return tow_output_finish (
      cli, &(TowOutcome){ TOW_SHAPE_RESULT, results, .print = tow_output_print_results }, error);
}

const TowCommand tow_repair_command = {
  .name = "repair",
  .summary = N_ ("Apply the pending disruptions and repair the schedule, by partial (the default), "
                 "regenerate, right-shift, left-shift, insert, optimize or recommend"),
  .examples = "  towline-cli repair day.towline --next --explain\n"
              "  towline-cli repair day.towline --next --method recommend --call-price 10\n"
              "  towline-cli repair day.towline --method optimize --max-moved 3\n"
              "  towline-cli repair day.towline -o repaired.towline -o briefing.pdf --changes\n",
  .takes =
      TOW_TAKES_USUAL | TOW_TAKES_METHOD | TOW_TAKES_POLICY | TOW_TAKES_EXPLAIN | TOW_TAKES_LIMITS,
  .outputs = TOW_OUTPUTS_ALL,
  .run = run,
};
