/* The readers of the two kinds of workbook. Both add TowGrids to `sheets`. */
#pragma once

#include "formats/sheet/tow-package.h"

#define TOW_MAX_SHEETS 256
#define TOW_MAX_STYLES 100000
#define TOW_LAST_ROW 1048576

gboolean tow_xlsx_read (TowPackage *package, GPtrArray *sheets, GError **error);
gboolean tow_ods_read (TowPackage *package, GPtrArray *sheets, GError **error);
