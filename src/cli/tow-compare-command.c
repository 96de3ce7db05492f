#include "config.h"

#include "cli/tow-output.h"
#include <glib/gi18n.h>

static TowExit
run (TowCli *cli, GError **error)
{
  const char *methods = cli->options.every > 0        ? "regenerate,optimize,recommend"
                        : cli->options.max_moved >= 0 ? "partial,optimize,recommend"
                                                      : "partial,regenerate,recommend";
  g_autoptr (GPtrArray) results = tow_cli_repair (cli, methods, error);

  if (results == NULL)
    return TOW_EXIT_FAILED;

  g_autoptr (TowResult) recommended =
      cli->methods == NULL ? g_ptr_array_steal_index (results, results->len - 1) : NULL;
  return tow_output_finish (cli,
                            &(TowOutcome){ TOW_SHAPE_COMPARISON, results,
                                           .recommended = recommended,
                                           .print = tow_output_print_results },
                            error);
}

const TowCommand tow_compare_command = {
  .name = "compare",
  .summary = N_ ("Recommend a repair, and show partial and regenerate (or --methods) beside it"),
  .examples = "  towline-cli compare day.towline --next -o comparison.png\n"
              "  towline-cli compare day.towline --methods partial,insert,optimize\n",
  .takes =
      TOW_TAKES_USUAL | TOW_TAKES_METHODS | TOW_TAKES_POLICY | TOW_TAKES_EXPLAIN | TOW_TAKES_LIMITS,
  .outputs = TOW_OUTPUTS_ALL,
  .run = run,
};
