#include "config.h"

#include "cli/tow-output.h"
#include "cli/tow-print.h"
#include "formats/export/tow-report-write.h"
#include "formats/scenario/tow-file.h"
#include "model/text/tow-report-words.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

typedef struct
{
  const TowCli *cli;
  const TowReport *report;
} Call;

static GBytes *
render_pages (const Call *call, GError **error)
{
  g_autofree char *title = g_filename_display_basename (call->cli->path);
  g_autoptr (GPtrArray) results = tow_results_new_take (tow_result_ref (call->report->standing));
  TowExportOptions options = call->cli->export;

  options.kind = TOW_EXPORT_REPORT;

  g_autoptr (TowExport) export =
      tow_export_new (&(TowExportContent){ title, results }, &options, TOW_PAGE_PDF, error);
  return export != NULL
             ? tow_pages_render (tow_export_get_pages (export), TOW_PAGE_PDF, NULL, NULL, error)
             : NULL;
}

static GBytes *
render_next_day (const Call *call, const char *name, GError **error)
{
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (TowProblem) next = NULL;

  if (call->report->n_ready == 0)
    tow_fail (error, TOW_ERROR_INVALID,
              _ ("--delays-for: no receiver has been ready yet, so there are no delays to offer"));
  else
    next = tow_file_load (call->cli->delays_for, notes, error);
  for (guint i = 0; i < notes->len; i++)
    tow_print_note ("%s", (const char *) notes->pdata[i]);
  if (next == NULL)
    return NULL;
  next->settings.delays = call->report->delays;
  return tow_file_prepare (next, name, error);
}

static GBytes *
render (TowOutput kind, const char *name, gconstpointer data, GError **error)
{
  const Call *call = data;

  return kind == TOW_OUTPUT_PDF    ? render_pages (call, error)
         : kind == TOW_OUTPUT_XLSX ? tow_report_to_workbook (call->report->standing->problem, error)
         : kind == TOW_OUTPUT_TOWLINE ? render_next_day (call, name, error)
                                      : tow_report_to_json (call->report);
}

static void
print_report (const TowReport *report, gboolean with_tables)
{
  g_autofree char *summary = tow_word_report_summary (report);
  g_autofree char *delays = tow_word_report_delays (report);

  tow_print_line ("%s", summary);
  if (delays != NULL)
    tow_print_line ("%s", delays);
  for (int i = 0; i < TOW_N_REPORT_TABLES && with_tables; i++)
    {
      g_auto (TowTableText) table =
          tow_table_text_make (&tow_report_tables[i].model, (TowTableData){ .report = report });

      if (table.n_rows == 0)
        continue;
      tow_print_line ("\n%s", _ (tow_report_tables[i].name));
      tow_print_table (&table);
    }
}

static TowExit
run (TowCli *cli, GError **error)
{
  g_autoptr (TowProblem) problem = NULL;

  if ((cli->delays_for != NULL) != tow_output_is_wanted (cli, 1U << TOW_OUTPUT_TOWLINE))
    tow_fail (error, TOW_ERROR_INVALID,
              _ ("--delays-for names the next day’s scenario, and -o where to save it; give both"));
  else
    problem = tow_cli_read (cli, error);
  if (problem == NULL)
    return TOW_EXIT_FAILED;

  g_autoptr (TowReport) report = tow_report_new (problem);
  g_autofree char *lacks = tow_word_report_lacks (report);
  if (lacks != NULL)
    tow_print_note ("%s", lacks);
  if (!cli->json)
    print_report (report, cli->outputs->len == 0);
  if (!tow_output_write (cli, render, &(Call){ cli, report }, error))
    return TOW_EXIT_FAILED;
  return report->standing->measures.unserved > 0 || tow_result_count_errors (report->standing) > 0
             ? TOW_EXIT_FLAWED
             : TOW_EXIT_DONE;
}

const TowCommand tow_report_command = {
  .name = "report",
  .summary = N_ ("Set the day so far against what was requested and published"),
  .examples = "  towline-cli report day.towline -o report.pdf -o report.xlsx\n"
              "  towline-cli report day.towline --json\n",
  .takes = TOW_TAKES_FILE | TOW_TAKES_CLOCK | TOW_TAKES_PAPER | TOW_TAKES_DELAYS_FOR,
  .outputs = 1U << TOW_OUTPUT_JSON | 1U << TOW_OUTPUT_PDF | 1U << TOW_OUTPUT_XLSX
             | 1U << TOW_OUTPUT_TOWLINE,
  .run = run,
};
