/* Results as tables. The titles are the same in every language, so that any Towline reads a
 * schedule back. */
#pragma once

#include "engine/tow-result.h"
#include "formats/tow-sheet.h"

typedef enum
{
  TOW_TABLE_CSV,
  TOW_TABLE_TSV,
  TOW_TABLE_XLSX,
} TowTableKind;

/* A workbook has the schedule and the changes of each TowResult, behind their figures if there are
 * several. A text file has room for one table: the `changes` if asked for, else the schedule of one
 * result or the figures of several. The caller owns the bytes. */
GBytes *tow_table_export (const GPtrArray *results, TowTableKind kind, gboolean changes,
                          GError **error);

/* Any TowSheets as a file; a text file takes the first. The caller owns the bytes. */
GBytes *tow_table_write (const GPtrArray *sheets, TowTableKind kind, GError **error);

/* Appends a cell with the shortest exact number, or an empty one if it is not finite. */
void tow_sheet_append_number (TowSheet *sheet, double value);
