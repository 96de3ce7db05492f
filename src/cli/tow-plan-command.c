#include "config.h"

#include "cli/tow-output.h"
#include "cli/tow-print.h"
#include "engine/steady/tow-exposure.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

static void
print_steady (const TowCli *cli, const GPtrArray *results)
{
  const TowExpectation expected = tow_expect (((const TowResult *) results->pdata[0])->problem);
  g_autofree char *calls = tow_format_tenths (expected.calls);
  g_autofree char *tardiness = tow_format_tenths (expected.weighted_tardiness);

  tow_output_print_results (cli, results);
  g_print ("\n");
  tow_print_line (_ ("Estimated for the day: calls %s, weighted tardiness %s."), calls, tardiness);
}

static TowExit
run (TowCli *cli, GError **error)
{
  g_autoptr (TowProblem) problem = NULL;
  g_autoptr (GPtrArray) results = NULL;
  TowResult *result;
  const char *method = cli->methods ?: "optimize";
  const gboolean is_steady = g_str_equal (method, "steady");
  int index;

  if (!tow_cli_parse_choice ("--method", method, "optimize|atc|steady", &index, error))
    return TOW_EXIT_FAILED;
  if (index > 0 && cli->options.max_moved >= 0)
    {
      tow_fail (error, TOW_ERROR_INVALID, _ ("--max-moved needs the method optimize"));
      return TOW_EXIT_FAILED;
    }
  problem = tow_cli_load (cli, error);
  if (problem != NULL && is_steady)
    tow_cli_note_delays (problem);
  result = problem != NULL ? tow_cli_plan (cli, problem, method, error) : NULL;
  if (result == NULL)
    return TOW_EXIT_FAILED;
  results = tow_results_new_take (result);
  return tow_output_finish (
      cli,
      &(TowOutcome){ TOW_SHAPE_RESULT, results,
                     .print = is_steady ? print_steady : tow_output_print_results },
      error);
}

const TowCommand tow_plan_command = {
  .name = "plan",
  .summary = N_ ("Schedule the waiting jobs, by optimize (the default), steady or atc"),
  .examples = "  towline-cli plan day.towline -o planned.towline\n"
              "  towline-cli plan jobs.xlsx --tankers 3 -o plan.pdf\n"
              "  towline-cli plan day.towline --method steady\n"
              "  towline-cli plan day.towline --publish -o published.towline\n"
              "  towline-cli plan day.towline --method atc --json\n",
  .takes =
      TOW_TAKES_USUAL | TOW_TAKES_METHOD | TOW_TAKES_EXPLAIN | TOW_TAKES_LIMITS | TOW_TAKES_PUBLISH,
  .outputs = TOW_OUTPUTS_ALL,
  .run = run,
};
