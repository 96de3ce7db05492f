/* Colours for the values of one column of the jobs. */
#pragma once

#include "chart/tow-palette.h"
#include "model/fields/tow-grouping.h"

/* A plain value. All zeros colours by state. */
typedef struct
{
  TowGrouping column;
  TowName values[TOW_N_HUES]; /* the first ones, in the order of their hues */
  int n_values;               /* where they outnumber the hues, those repeat */
  gboolean has_blanks;
} TowColoring;

/* `key` is a TowGrouping's; with NULL, or one that no job has, it colours by state. `hues` gets one
 * for each job, as tow_palette_tint() takes them. */
TowColoring tow_coloring_make (const TowProblem *problem, TowName key, guint8 *hues);
