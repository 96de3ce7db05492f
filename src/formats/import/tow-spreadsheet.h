/* Tables of jobs from files of any kind. These block, and may be called from any thread. `name` is
 * for messages, and notes (char *, owned by the array) are added to `notes`, which may be NULL. */
#pragma once

#include "formats/import/tow-import.h"

/* Whether the bytes are a table, and not a scenario: by the name's extension, else by content. */
gboolean tow_spreadsheet_detect (GBytes *bytes, const char *name);

/* The cells of CSV, TSV or a workbook: there the sheet that the options name, else the first that
 * holds a job table. `sheet_names`, if not NULL, gets a workbook's names. The caller owns both. */
TowGrid *tow_spreadsheet_read (GBytes *bytes, const char *name, const TowImportOptions *options,
                               GStrv *sheet_names, GPtrArray *notes, GError **error);

/* Reads, finds the columns and imports. The caller owns the problem. */
TowProblem *tow_spreadsheet_parse (GBytes *bytes, const char *name, const TowImportOptions *options,
                                   GPtrArray *notes, GError **error);
