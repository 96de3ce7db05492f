#include "config.h"

#include "cli/tow-output.h"
#include <glib/gi18n.h>

static TowExit
run (TowCli *cli, GError **error)
{
  const char *methods = cli->options.every > 0        ? "regenerate,optimize"
                        : cli->options.max_moved >= 0 ? "partial,optimize"
                                                      : "partial,regenerate";
  g_autoptr (GPtrArray) results = tow_cli_repair (cli, methods, error);

  if (results == NULL)
    return TOW_EXIT_FAILED;
  return tow_output_finish (
      cli, &(TowOutcome){ TOW_SHAPE_COMPARISON, results, .print = tow_output_print_results },
      error);
}

const TowCommand tow_compare_command = {
  .name = "compare",
  .summary = N_ ("Repair by several methods, side by side (the default is partial,regenerate)"),
  .examples = "  towline-cli compare day.towline --next -o comparison.png\n"
              "  towline-cli compare day.towline --methods partial,insert,optimize\n",
  .takes = TOW_TAKES_USUAL | TOW_TAKES_METHODS | TOW_TAKES_POLICY | TOW_TAKES_EXPLAIN
           | TOW_TAKES_MAX_MOVED,
  .outputs = TOW_OUTPUTS_ALL,
  .run = run,
};
