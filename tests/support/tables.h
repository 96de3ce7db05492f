/* Tables for tests. The caller owns all that is returned; a mistake aborts the test. */
#pragma once

#include "formats/export/tow-spreadsheet-export.h"
#include "formats/import/tow-import.h"

/* What stands inside the root element of each part of a workbook; NULL for nothing. */
typedef struct
{
  const char *sheet;
  const char *styles;
  const char *strings;
  const char *properties;
  const char *first_sheet; /* "Notes", before the other */
  const char *prolog;      /* before the root element of the sheet */
} TableParts;

GBytes *table_pack (const TableParts *parts);
/* An .ods of the styles and the sheets, whose elements need no prefix. */
GBytes *table_pack_ods (const char *styles, const char *sheets);

/* The schedule as a file of that kind. */
GBytes *table_export (const TowProblem *problem, TowSpreadsheetKind kind);

/* Asserts that the two have the same origin, jobs and slots. */
void table_assert_same (const TowProblem *a, const TowProblem *b);

/* What becomes of a table named "f": its notes, and then the scenario's file or the error. */
char *table_describe (GBytes *bytes, const TowImportOptions *options);
