/* Any field's value as the text of a cell or a form's row, and back. Text is already stripped.
 * Errors give the cause. */
#pragma once

#include "engine/problem/tow-problem.h"

/* What a column has for a record. */
typedef struct
{
  gboolean filled; /* else the cell is shown empty */
  TowKind kind;
  TowValue value;
} TowCellValue;

/* Not filled for the default of a field that has no use for it, such as no fuel. */
TowCellValue tow_cell_get (const TowField *field, gconstpointer record);
/* The caller owns the text. */
char *tow_cell_dup_text (const TowOrigin *origin, TowCellValue cell);
/* Empty for no value. The caller owns the text. */
char *tow_cell_format (const TowOrigin *origin, TowKind kind, TowValue value);

/* Sets field number `index` of a record, for empty text to its default. `problem` gives the origin
 * and the fuel unit. On an error nothing changes. */
gboolean tow_cell_parse (const TowProblem *problem, const TowFields *fields, int index,
                         const char *text, gpointer record, GError **error);

/* Appends a name to a list, with a backslash before whatever would end it there. */
void tow_cell_append_item (GString *list, const char *name);
/* "boom 6000; drogue: 2700" as systems and the texts of their numbers in turn. A number alone is
 * for each of `systems`. The caller owns the list. */
GStrv tow_cell_split_amounts (const char *text, TowNames systems, GError **error);
/* Refuses what is no number of aircraft or points; `text` is for the message. */
gboolean tow_cell_check_count (double value, const char *text, GError **error);

/* "Package: A; Altitude: FL220", and back. The caller owns the text. */
char *tow_cell_format_details (TowDetails details);
gboolean tow_cell_parse_details (const char *text, TowDetails *details, GError **error);

/* "yes", "x" or "no", in any of the languages; FALSE for other text. */
gboolean tow_cell_parse_flag (const char *text, gboolean *flag);

/* A weight, or fuel with or without the scenario's unit; for empty text `absent`. */
gboolean tow_cell_parse_amount (const TowProblem *problem, const char *text, double absent,
                                double *amount, GError **error);
/* The index of a tanker, whatever the letter case; or TOW_NONE and an error. */
int tow_cell_parse_tanker (const TowProblem *problem, const char *text, GError **error);
