/* Which row of a revised sheet is which of the rows before. */
#pragma once

#include "engine/problem/tow-problem.h"

/* For each of the sheet's jobs, its index among the TowSheetRows or TOW_NONE. Rows are matched by a
 * column whose values are unique in both, and what is left by callsign and nearest time. `key` gets
 * the title of that column, if it is a detail. `is_numbered` says that the sheet's ids are not its
 * own. The caller frees the list. */
int *tow_match_rows (const GArray *rows, const TowProblem *sheet, gboolean is_numbered,
                     TowName *key);
