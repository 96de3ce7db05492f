/* Values as the cells of an export, spelt so that they read back the same. */
#pragma once

#include "engine/problem/tow-problem.h"
#include "formats/sheet/tow-grid.h"

typedef struct
{
  TowGrid *sheet; /* cells are appended to its last row */
  const TowProblem *problem;
  gboolean workbook;
} TowSheetWriter;

/* NULL text and TOW_NEVER leave the cell empty. */
void tow_sheet_add_text (const TowSheetWriter *self, const char *text);
void tow_sheet_add_minutes (const TowSheetWriter *self, TowTime time);
void tow_sheet_add_time (const TowSheetWriter *self, TowTime time);
void tow_sheet_add_value (const TowSheetWriter *self, const TowField *field, TowValue value);
/* Adds a column's title, with the unit that a field of this kind has. */
void tow_sheet_add_title (const TowSheetWriter *self, const char *key, TowKind kind);

/* Appends a cell with the shortest exact number, or an empty one if it is not finite. */
void tow_grid_append_number (TowGrid *sheet, double value);
