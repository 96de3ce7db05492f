/* Which sheet of a workbook is which. */
#pragma once

#include "formats/import/choices/tow-choice.h"
#include "formats/sheet/tow-grid.h"

/* The kind that its name says, or else its titles; TOW_N_SHEET_KINDS for none. */
TowSheetKind tow_sheet_get_kind (const TowGrid *sheet, const TowImportOptions *options);

/* Among TowGrids, by its name or its number from 1. Borrowed. The error gives the cause alone. */
const TowGrid *tow_sheets_find (const GPtrArray *sheets, const char *wanted, GError **error);

/* Among TowGrids: the one that the options name, else the first that is visible and holds jobs,
 * else the likeliest. Borrowed. The error gives the cause alone. */
const TowGrid *tow_sheets_find_jobs (const GPtrArray *sheets, const TowImportOptions *options,
                                     GError **error);
