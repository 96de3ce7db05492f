#include "config.h"

#include "chart/pages/tow-study-report.h"
#include "cli/tow-output.h"
#include "cli/tow-print.h"
#include "cli/tow-ticker.h"
#include "formats/export/tow-study-write.h"
#include "formats/import/columns/tow-sheet-kinds.h"
#include "formats/import/tow-spreadsheet.h"
#include "formats/import/tow-study-read.h"
#include "model/text/tow-study-text.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

#define MOST_CELLS_PRINTED 200

typedef struct
{
  const TowCli *cli;
  const TowStudy *study;
} Report;

/* An option that would be ignored is a wrong call. */
static gboolean
check_call (const TowCli *cli, GError **error)
{
  const gboolean has_levels =
      cli->study.levels[0] != NULL || cli->study.levels[1] != NULL || cli->study.levels[2] != NULL;
  const gboolean is_random = cli->study.runs > 0 || cli->study.policies;

  if (cli->study.table != NULL
      && (cli->path != NULL || cli->methods != NULL || has_levels || is_random))
    return tow_fail (error, TOW_ERROR_INVALID, "%s",
                     _ ("--from-table takes no scenario, methods or design"));
  if (cli->study.table == NULL && cli->path == NULL)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("a scenario or a table is needed: %s FILE"),
                     "towline-cli study");
  if (has_levels && is_random)
    return tow_fail (error, TOW_ERROR_INVALID, "%s",
                     _ ("levels do not go with --random or --policies"));
  if (cli->study.kinds > 0 && !is_random)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("%s needs %s"), "--kinds", "--random");
  if (!cli->study.policies
      && (cli->study.stream > 0 || cli->study.tolerance != TOW_NEVER || cli->study.period > 0))
    return tow_fail (error, TOW_ERROR_INVALID, _ ("%s needs %s"),
                     cli->study.stream > 0   ? "--disruptions"
                     : cli->study.period > 0 ? "--every"
                                             : "--tolerance",
                     "--policies");
  return TRUE;
}

static gboolean
read_design (const TowCli *cli, const GPtrArray *methods, const TowProblem *problem,
             TowDesign *design, GError **error)
{
  design->kind = cli->study.policies   ? TOW_STUDY_POLICIES
                 : cli->study.runs > 0 ? TOW_STUDY_RANDOM
                                       : TOW_STUDY_ARRIVALS;
  design->n_methods = (int) methods->len;
  memcpy (design->methods, methods->pdata, methods->len * sizeof (gpointer));
  if (cli->study.policies && methods->len > 1)
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("--policies takes one method"));
  for (int factor = 0; factor < TOW_N_FACTORS; factor++)
    {
      /* On the command line a comma always parts two levels. */
      g_autofree char *list = cli->study.levels[factor] != NULL
                                  ? g_strdelimit (g_strdup (cli->study.levels[factor]), ",", ';')
                                  : NULL;

      if (list != NULL
          && !tow_levels_parse (&design->levels[factor], (TowFactor) factor, problem, list,
                                TOW_BARE_MINUTES, error))
        {
          g_prefix_error (error, "--%s: ", tow_factor_name ((TowFactor) factor));
          return FALSE;
        }
    }
  design->runs = cli->study.runs ?: design->runs;
  design->kinds = cli->study.kinds ?: design->kinds;
  design->stream = cli->study.stream ?: design->stream;
  design->tolerance = cli->study.tolerance != TOW_NEVER ? cli->study.tolerance : design->tolerance;
  design->period = cli->study.period ?: design->period;
  if (tow_design_check (design, problem, error))
    return TRUE;
  if (problem->n_tankers > 0)
    g_prefix_error (error, "--release: ");
  return FALSE;
}

static TowStudy *
run_design (TowCli *cli, GError **error)
{
  g_autoptr (GPtrArray) methods =
      tow_cli_dup_methods (cli, cli->study.policies ? "regenerate" : "partial,regenerate", error);
  g_autoptr (TowProblem) problem = methods != NULL ? tow_cli_load_planned (cli, error) : NULL;

  if (problem == NULL)
    return NULL;
  cli->heeded |=
      TOW_TAKES_SEARCH | (cli->study.runs > 0 || cli->study.policies ? TOW_TAKES_SEED : 0);

  TowDesign design = tow_design_make (problem);
  TowOptions options = cli->options;
  if (!read_design (cli, methods, problem, &design, error))
    return NULL;
  tow_ticker_start (&options, _ ("Study"));
  TowStudy *study = tow_study_run (problem, &design, &options);
  tow_ticker_stop ();
  if (study == NULL)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("Interrupted."));
  return study;
}

static TowStudy *
read_table (TowCli *cli, GError **error)
{
  g_autofree char *name = g_filename_display_name (cli->study.table);
  g_autoptr (GBytes) bytes = tow_cli_read_bytes (cli->study.table, error);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) sheets =
      bytes != NULL ? tow_spreadsheet_read (bytes, name, &cli->import, notes, error) : NULL;
  const TowGrid *grid = sheets != NULL ? tow_sheets_find_jobs (sheets, &cli->import, error) : NULL;
  const char decimal = "\0.,"[cli->import.answers[TOW_CHOICE_DECIMAL]];

  cli->heeded |= TOW_TAKES_FILE;
  for (guint i = 0; i < notes->len; i++)
    tow_print_note ("%s", (const char *) notes->pdata[i]);
  return grid != NULL ? tow_study_from_grid (grid, decimal, name, error) : NULL;
}

static void
print_table (const TowStudy *study, TowStudyTable table)
{
  g_auto (TowTableText) text =
      tow_table_text_make (&tow_study_tables[table], (TowTableData){ .study = study });

  if (text.n_rows == 0)
    return;
  g_print ("\n");
  tow_print_table (&text);
}

static void
print_study (const TowStudy *study)
{
  g_autofree char *design = tow_word_design (study);
  g_autofree char *conclusion = tow_word_conclusion (study);

  tow_print_line ("%s", design);
  if (study->n_cells <= MOST_CELLS_PRINTED)
    print_table (study, TOW_STUDY_CELLS);
  else
    tow_print_note ("%s", _ ("The cells are too many to print; -o FILE.csv writes them."));
  print_table (study, TOW_STUDY_MEANS);
  print_table (study, TOW_STUDY_TESTS);
  g_print ("\n");
  tow_print_line ("%s", conclusion);
}

static GBytes *
render (TowOutput kind, const char *name, gconstpointer data, GError **error)
{
  const Report *report = data;
  GBytes *bytes = NULL;

  if (kind == TOW_OUTPUT_JSON)
    bytes = tow_study_to_json (report->study);
  else if (TOW_OUTPUTS_TABLES & 1U << kind)
    bytes = tow_study_to_table (report->study, (TowSpreadsheetKind) tow_output_get_variant (kind),
                                error);
  else
    {
      const TowPageKind page_kind = (TowPageKind) tow_output_get_variant (kind);
      g_autofree char *title =
          g_filename_display_basename (report->cli->study.table ?: report->cli->path);
      g_autoptr (TowStudyReport) pages =
          tow_study_report_new (report->study, title, &report->cli->export, page_kind);

      bytes = tow_pages_render (tow_study_report_get_pages (pages), page_kind, NULL, NULL, error);
    }
  g_prefix_error (error, "%s: ", name);
  return bytes;
}

static TowExit
run (TowCli *cli, GError **error)
{
  g_autoptr (TowStudy) study = !check_call (cli, error)   ? NULL
                               : cli->study.table != NULL ? read_table (cli, error)
                                                          : run_design (cli, error);

  if (study == NULL)
    return TOW_EXIT_FAILED;
  if (!cli->json)
    print_study (study);
  return tow_output_write (cli, render, &(Report){ cli, study }, error) ? TOW_EXIT_DONE
                                                                        : TOW_EXIT_FAILED;
}

const TowCommand tow_study_command = {
  .name = "study",
  .summary = N_ ("Compare methods or policies over many disruptions, with statistics"),
  .examples =
      "  towline-cli study day.towline --release 07:00,08:00 --duration 10,20 -o study.pdf\n"
      "  towline-cli study day.towline --random 200 --methods partial,regenerate,insert\n"
      "  towline-cli study day.towline --policies --every 30\n",
  .takes = TOW_TAKES_FILE | TOW_TAKES_MAYBE_FILE | TOW_TAKES_METHODS | TOW_TAKES_LIMITS
           | TOW_TAKES_SEARCH | TOW_TAKES_SEED | TOW_TAKES_PAPER | TOW_TAKES_SIZE | TOW_TAKES_STUDY,
  .outputs = TOW_OUTPUTS_REPORTS,
  .run = run,
};
