#include "config.h"

#include "cli/tow-output.h"
#include "engine/schedule/tow-sorties.h"
#include "formats/export/tow-answers-json.h"
#include "model/tables/tow-answers.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

static void
put_json (TowJsonWriter *out, gconstpointer fleet)
{
  tow_json_put_fleet (out, fleet);
}

/* The best with at most so many tankers; the first for 0. */
static int
find_point (const TowFleet *fleet, int most)
{
  int point = 0;

  while (point + 1 < (int) fleet->points->len
         && tow_result_count_tankers (fleet->points->pdata[point + 1]) <= most)
    point++;
  return point;
}

static TowResult *
dup_trimmed (const TowResult *point, TowTime margin)
{
  g_autoptr (TowProblem) trimmed = tow_problem_copy (point->problem);

  tow_sorties_trim (trimmed, (TowMargin){ margin, TOW_USUAL_FUEL_MARGIN });
  return tow_result_new_adjusted (point, trimmed);
}

static TowExit
run (TowCli *cli, GError **error)
{
  g_autoptr (TowProblem) problem = tow_cli_load (cli, error);
  TowOptions options = cli->options;

  if (problem == NULL)
    return TOW_EXIT_FAILED;
  tow_cli_start_search (cli, &options, _ ("Planning"));

  g_autoptr (TowFleet) fleet = tow_fleet_find (problem, FALSE, &options);
  tow_cli_finish_search (TRUE, error);
  if (cli->use > 0 && cli->use < fleet->least)
    {
      tow_fail (error, TOW_ERROR_INVALID,
                _ ("--use %d: the fewest tankers found that serve as much as all are %d"), cli->use,
                fleet->least);
      return TOW_EXIT_FAILED;
    }

  const int chosen = find_point (fleet, cli->use);
  const TowResult *point = fleet->points->pdata[chosen];
  g_autoptr (TowAnswer) answer = tow_answer_fleet (fleet);
  g_autoptr (GPtrArray) results = tow_results_new_take (
      cli->trim != TOW_NEVER ? dup_trimmed (point, cli->trim) : tow_result_ref (point));
  return tow_output_finish (cli,
                            &(TowOutcome){ TOW_SHAPE_RESULT, results, .answer = answer,
                                           .row = chosen, .put_json = put_json, .data = fleet },
                            error);
}

const TowCommand tow_fleet_command = {
  .name = "fleet",
  .summary = N_ ("Find the fewest tankers that will do, and what each one more buys"),
  .examples = "  towline-cli fleet day.towline\n"
              "  towline-cli fleet day.towline --use 4 --trim 15 -o planned.towline\n",
  .takes = TOW_TAKES_USUAL | TOW_TAKES_USE,
  .outputs = TOW_OUTPUTS_ALL,
  .run = run,
};
