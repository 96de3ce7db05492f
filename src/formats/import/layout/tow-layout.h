/* The stage from sheets as people lay them out to plain lists: one header, and a record in each
 * row. It is a few general steps on the grid, each of which a TowChoice can switch. */
#pragma once

#include "formats/import/choices/tow-remarks.h"
#include "formats/import/columns/tow-columns.h"

typedef struct
{
  TowGrid *grid; /* NULL for none; its rows keep their numbers */
  TowColumns columns;
  GArray *rows; /* int: those that are records, once they are read; else NULL */
} TowSheetList;

typedef struct
{
  TowSheetList of[TOW_N_SHEET_KINDS]; /* there is always one of jobs */
  gboolean is_export;                 /* Towline wrote it, so that it needs no step */
} TowLayout;

/* Fills an empty layout from TowGrids, and keeps references to those that it needs. The error gives
 * the cause alone. The caller clears the layout, also after an error. */
gboolean tow_layout_find (TowLayout *self, const GPtrArray *sheets, const TowImportOptions *options,
                          TowRemarks *remarks, GError **error);
void tow_layout_clear (TowLayout *self);
