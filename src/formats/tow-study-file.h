/* Studies as JSON and as tables, the same in every locale. The caller owns what is returned. */
#pragma once

#include "engine/tow-study.h"
#include "formats/tow-spreadsheet-export.h"

GBytes *tow_study_to_json (const TowStudy *study);

/* A row for each cell, with columns such as "partial_twt" and "partial_moved". */
GBytes *tow_study_to_table (const TowStudy *study, TowSpreadsheetKind kind, GError **error);

/* What follows the method and "_" in the title of such a column. Static. */
const char *tow_study_column_suffix (TowMeasure measure);

/* The study of such a table. `decimal` is its decimal mark, or NUL to find it; `name` is for
 * messages. */
TowStudy *tow_study_from_grid (const TowGrid *grid, char decimal, const char *name, GError **error);
