/* Text with a separator between its cells: CSV, TSV, and rows on the clipboard. */
#pragma once

#include "formats/sheet/tow-grid.h"

/* Reads at most `max_rows` rows that hold something (all, if negative) from UTF-8 text. With a
 * limit a broken row ends the sheet and is no error. Cells are trimmed. The caller owns the sheet.
 * An error gives the row and the cause. */
TowGrid *tow_csv_parse (const char *text, char separator, int max_rows, GError **error);

/* Text that a spreadsheet would run as a formula gets an apostrophe, which tow_csv_parse() takes
 * off again. The caller owns the text. */
char *tow_csv_format (const TowGrid *sheet, char separator, char decimal_mark);
