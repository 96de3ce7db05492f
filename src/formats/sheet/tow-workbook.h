/* Workbooks (.xlsx). Errors give the cause alone. */
#pragma once

#include "formats/sheet/tow-grid.h"

/* Spreadsheets count days from 1899-12-30; this is that day for g_date_new_julian(). */
#define TOW_SERIAL_EPOCH 693594

typedef struct TowWorkbook TowWorkbook;

/* Reads all but the sheets. The caller owns the workbook. */
TowWorkbook *tow_workbook_new (GBytes *bytes, GError **error);
void tow_workbook_free (TowWorkbook *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowWorkbook, tow_workbook_free)

int tow_workbook_get_n_sheets (const TowWorkbook *self);
/* Borrowed. */
const char *tow_workbook_get_name (const TowWorkbook *self, int index);
gboolean tow_workbook_is_hidden (const TowWorkbook *self, int index);

/* Cells that are formatted as times or dates become text such as "14:35:00" and
 * "2027-03-04 14:35:00", and formulas their last value. The caller owns the sheet. */
TowGrid *tow_workbook_read (TowWorkbook *self, int index, GError **error);

/* A workbook of named TowGrids, whose first rows are headers. The caller owns the bytes. */
GBytes *tow_workbook_write (const GPtrArray *sheets, GError **error);
