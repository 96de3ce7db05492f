/* Studies as JSON and as tables, the same in every locale. The caller owns what is returned. */
#pragma once

#include "engine/study/tow-study.h"
#include "formats/export/tow-spreadsheet-export.h"

GBytes *tow_study_to_json (const TowStudy *study);

/* A row for each cell, with columns such as "partial_twt" and "partial_moved". */
GBytes *tow_study_to_table (const TowStudy *study, TowSpreadsheetKind kind, GError **error);
