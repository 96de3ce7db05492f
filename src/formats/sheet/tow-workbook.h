/* Workbooks: .xlsx and .ods. Errors give the cause alone. */
#pragma once

#include "formats/sheet/tow-grid.h"

/* All sheets as TowGrids; one that cannot be read is abandoned. Formulas give their last value. The
 * caller owns the array. */
GPtrArray *tow_workbook_read (GBytes *bytes, GError **error);

/* An .xlsx of named TowGrids, whose first rows are headers. The caller owns the bytes. */
GBytes *tow_workbook_write (const GPtrArray *sheets, GError **error);
