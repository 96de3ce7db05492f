#include "config.h"

#include "cli/tow-output.h"
#include "formats/export/tow-answers-json.h"
#include "model/tables/tow-answers.h"
#include <glib/gi18n.h>

static void
put_json (TowJsonWriter *out, gconstpointer rehearsal)
{
  tow_json_put_rehearsal (out, rehearsal);
}

static TowExit
run (TowCli *cli, GError **error)
{
  g_autoptr (TowProblem) problem = tow_cli_load_planned (cli, error);
  TowOptions options = cli->options;

  if (problem == NULL)
    return TOW_EXIT_FAILED;
  tow_cli_note_pending (problem);
  if (cli->json)
    tow_cli_note_delays (problem);
  tow_cli_start_search (cli, &options, _ ("Study"));

  g_autoptr (TowRehearsal) rehearsal =
      tow_rehearsal_run (problem, cli->days ?: TOW_USUAL_DAYS, &options);
  if (!tow_cli_finish_search (rehearsal != NULL, error))
    return TOW_EXIT_FAILED;

  g_autoptr (TowAnswer) answer = tow_answer_rehearsal (rehearsal, NULL);
  g_autoptr (GPtrArray) plan = tow_results_new_take (tow_result_ref (answer->plan));
  return tow_output_finish (cli,
                            &(TowOutcome){ TOW_SHAPE_RESULT, plan, .answer = answer,
                                           .table = tow_answer_get_row (answer, 0)->details,
                                           .put_json = put_json, .data = rehearsal },
                            error);
}

const TowCommand tow_rehearse_command = {
  .name = "rehearse",
  .summary = N_ ("Play the plan through drawn days of late receivers, and count the calls"),
  .examples = "  towline-cli rehearse day.towline --days 10\n",
  .takes = TOW_TAKES_USUAL | TOW_TAKES_CALL_PRICE | TOW_TAKES_DAYS,
  .outputs = TOW_OUTPUTS_REPORTS,
  .run = run,
};
