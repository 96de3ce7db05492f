/* The kinds of value that the job and tanker columns share. Text is already stripped. Errors give
 * the cause. */
#pragma once

#include "engine/problem/tow-problem.h"

/* "boom, drogue"; empty for no list. The caller owns the text. */
char *tow_cell_format_names (TowNames names);
/* At commas or semicolons; empty text is no list. */
TowNames tow_cell_parse_names (const char *text);

/* A time, or for empty text `absent`. A change counts from `time`, or from `start` where that is
 * TOW_NEVER. */
gboolean tow_cell_parse_time (const TowProblem *problem, const char *text, TowTime start,
                              TowTime near, TowTime absent, TowTime *time, GError **error);
/* A weight, or fuel with or without the scenario's unit; for empty text `absent`. */
gboolean tow_cell_parse_amount (const TowProblem *problem, const char *text, double absent,
                                double *amount, GError **error);
/* The index of a tanker, whatever the letter case; or TOW_NONE and an error. */
int tow_cell_parse_tanker (const TowProblem *problem, const char *text, GError **error);
