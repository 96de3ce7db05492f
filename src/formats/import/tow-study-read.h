/* A study from a table of its cells. */
#pragma once

#include "engine/study/tow-study.h"
#include "formats/sheet/tow-grid.h"

/* What follows the method and "_" in the title of a column, as in "partial_twt". Static. */
const char *tow_study_column_suffix (TowMeasure measure);

/* The study of a table, which the caller owns. `decimal` is its decimal mark, or NUL to find it;
 * `name` is for messages. */
TowStudy *tow_study_from_grid (const TowGrid *grid, char decimal, const char *name, GError **error);
