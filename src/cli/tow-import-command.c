#include "config.h"

#include "cli/tow-output.h"
#include "cli/tow-print.h"
#include "model/fields/tow-field.h"
#include <glib/gi18n.h>

/* The jobs as they were understood. */
static void
print (const TowCli *cli, const GPtrArray *results)
{
  const TowResult *result = results->pdata[0];
  TowJobField last =
      tow_problem_has_schedule (result->problem) ? TOW_JOB_FIELD_START : TOW_JOB_FIELD_NOTE;
  TowJobField fields[TOW_N_JOB_FIELDS];
  char alignment[TOW_N_JOB_FIELDS + 1] = "";
  TowListing *listing;
  int n = 0;

  if (cli->outputs->len > 0)
    return;
  for (TowJobField field = 0; field <= last; field++)
    if (field != TOW_JOB_FIELD_NOTE && field != TOW_JOB_FIELD_DETAILS
        && tow_job_field_is_used (field, result->problem))
      {
        alignment[n] = field == TOW_JOB_FIELD_ID ? 'l' : 'r';
        fields[n++] = field;
      }
  listing = tow_listing_new (alignment);
  for (int i = 0; i < n; i++)
    tow_listing_add (listing, _ (tow_job_field_info (fields[i])->title));
  for (int job = 0; job < result->problem->n_jobs; job++)
    for (int i = 0; i < n; i++)
      tow_listing_take (listing, tow_job_field_dup_text (fields[i], result, job));
  tow_listing_print (listing);
}

static TowExit
run (TowCli *cli, GError **error)
{
  g_autoptr (TowProblem) problem = tow_cli_read (cli, error);
  g_autoptr (GPtrArray) results = NULL;

  if (problem == NULL)
    return TOW_EXIT_FAILED;
  results = tow_results_new_take (tow_result_new_standing (problem));
  return tow_output_finish (cli, &(TowOutcome){ TOW_SHAPE_SCENARIO, results, .print = print },
                            error);
}

const TowCommand tow_import_command = {
  .name = "import",
  .summary = N_ ("Turn a table of jobs (CSV, TSV, XLSX or ODS) into a scenario"),
  .examples =
      "  towline-cli import jobs.xlsx --tankers 3 -o jobs.towline\n"
      "  towline-cli import jobs.csv --tankers 3 --column 'duration=Boom time' --times clock\n",
  .takes = TOW_TAKES_FILE | TOW_TAKES_PAPER | TOW_TAKES_CHART,
  .outputs = TOW_OUTPUTS_ALL,
  .run = run,
};
