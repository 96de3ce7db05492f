#include "config.h"

#include "cli/tow-output.h"
#include "formats/export/tow-spreadsheet-export.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

static GBytes *
render (TowOutput kind, const char *name, gconstpointer data, GError **error)
{
  return tow_spreadsheet_dup_template (error);
}

static TowExit
run (TowCli *cli, GError **error)
{
  if (cli->outputs->len == 0 || cli->json)
    tow_fail (error, TOW_ERROR_INVALID,
              _ ("a template is a workbook: give -o FILE.xlsx, and not --json"));
  else if (tow_output_write (cli, render, NULL, error))
    return TOW_EXIT_DONE;
  return TOW_EXIT_FAILED;
}

const TowCommand tow_template_command = {
  .name = "template",
  .summary = N_ ("Write a blank workbook to fill in, with an example row"),
  .examples = "  towline-cli template -o blank.xlsx\n",
  .outputs = 1U << TOW_OUTPUT_XLSX,
  .run = run,
};
