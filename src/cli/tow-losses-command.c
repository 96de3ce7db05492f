#include "config.h"

#include "cli/tow-output.h"
#include "formats/export/tow-answers-json.h"
#include "model/tables/tow-answers.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>

static void
put_json (TowJsonWriter *out, gconstpointer losses)
{
  tow_json_put_losses (out, losses);
}

static TowExit
run (TowCli *cli, GError **error)
{
  g_autoptr (TowProblem) problem = tow_cli_load_planned (cli, error);
  TowOptions options = cli->options;
  TowTime at;

  if (problem == NULL)
    return TOW_EXIT_FAILED;
  if (!tow_parse_loss_time (problem, cli->at ?: "", &at, error))
    {
      g_prefix_error (error, "--at: ");
      return TOW_EXIT_FAILED;
    }
  tow_cli_note_pending (problem);
  tow_cli_start_search (cli, &options, _ ("Study"));

  g_autoptr (GArray) losses = tow_losses_dup_covered (problem, at, &options);
  tow_cli_finish_search (losses != NULL, error);
  if (losses == NULL)
    return TOW_EXIT_FAILED;

  g_autoptr (TowAnswer) answer = tow_answer_losses (problem, losses);
  g_autoptr (GPtrArray) worst = tow_results_new_take (
      tow_result_ref (losses->len > 0 ? g_array_index (losses, TowLoss, 0).result : answer->plan));
  return tow_output_finish (cli,
                            &(TowOutcome){ TOW_SHAPE_RESULT, worst, .answer = answer,
                                           .table = answer, .put_json = put_json, .data = losses },
                            error);
}

const TowCommand tow_losses_command = {
  .name = "losses",
  .summary = N_ ("Repair the loss of each tanker in turn, and list the worst first"),
  .examples = "  towline-cli losses day.towline\n"
              "  towline-cli losses day.towline --at 0800 -o worst.png\n",
  .takes = TOW_TAKES_USUAL | TOW_TAKES_CALL_PRICE | TOW_TAKES_AT,
  .outputs = TOW_OUTPUTS_REPORTS,
  .run = run,
};
