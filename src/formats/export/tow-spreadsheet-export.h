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
 * several. A text file has room for one table: the `changes` if asked for, else the schedule of one
 * result or the figures of several. The caller owns the bytes. */
GBytes *tow_spreadsheet_export (const GPtrArray *results, TowSpreadsheetKind kind, gboolean changes,
                                GError **error);

/* The jobs and their slots, for a text file. The caller owns the grid. */
TowGrid *tow_spreadsheet_dup_schedule (const TowProblem *problem);

/* Any TowGrids as a file; a text file takes the first. The caller owns the bytes. */
GBytes *tow_spreadsheet_write (const GPtrArray *sheets, TowSpreadsheetKind kind, GError **error);

/* Appends a cell with the shortest exact number, or an empty one if it is not finite. */
void tow_grid_append_number (TowGrid *sheet, double value);
