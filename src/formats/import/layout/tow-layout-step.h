/* What the steps of the layout share. A step returns a new grid, which the caller owns, or NULL
 * where it has nothing to change. */
#pragma once

#include "formats/import/choices/tow-remarks.h"
#include "formats/import/columns/tow-columns.h"

/* A sheet with more columns is taken as it stands. */
#define TOW_WIDEST_LAYOUT 256
/* How many columns a step may add. */
#define TOW_MOST_ADDED 4

/* All is borrowed. */
typedef struct
{
  const TowGrid *grid;
  const TowColumns *columns;
  const TowGrid *tankers; /* their sheet, or NULL */
  const TowColumns *tanker_columns;
  const TowImportOptions *options;
  TowRemarks *remarks;
} TowLayoutStep;

/* A row on its way from one grid to another. Its text is borrowed. */
typedef struct
{
  int number;
  int width;
  TowRowMarks marks;
  TowGridCell cells[TOW_WIDEST_LAYOUT + TOW_MOST_ADDED];
} TowLine;

void tow_line_read (TowLine *self, const TowGrid *grid, int row);
void tow_line_set (TowLine *self, int column, TowGridCell cell);
/* Adds nothing to a grid that is past the limits. */
void tow_line_write (const TowLine *self, TowGrid *grid);

/* Empty where there is no such column. */
const char *tow_layout_step_get_text (const TowLayoutStep *self, int row, int meaning);
/* Whether a row has a figure under a time, or else also under a duration or fuel. */
gboolean tow_layout_step_has_values (const TowLayoutStep *self, int row, gboolean only_times);
