/* Results as tables. The titles are the same in every language, so that any Towline reads a
 * schedule back. */
#pragma once

#include "engine/schedule/tow-result.h"
#include "formats/sheet/tow-grid.h"

typedef enum
{
  TOW_SPREADSHEET_CSV,
  TOW_SPREADSHEET_TSV,
  TOW_SPREADSHEET_XLSX,
} TowSpreadsheetKind;

/* A workbook has the schedule and the changes of each TowResult, behind their figures if there are
 * several, and then the rest of the scenario. A text file has room for one table: the `changes` if
 * asked for, else the schedule of one result or the figures of several. The caller owns the bytes.
 */
GBytes *tow_spreadsheet_export (const GPtrArray *results, TowSpreadsheetKind kind, gboolean changes,
                                GError **error);

/* A workbook to fill in. The caller owns the bytes. */
GBytes *tow_spreadsheet_dup_template (GError **error);

/* For the clipboard: the jobs under a header, with the locale's decimal mark. The caller owns the
 * text. */
char *tow_spreadsheet_format_jobs (const TowProblem *problem, const int *jobs, int n);

/* Any TowGrids as a file; a text file takes the first. The caller owns the bytes. */
GBytes *tow_spreadsheet_write (const GPtrArray *sheets, TowSpreadsheetKind kind, GError **error);
