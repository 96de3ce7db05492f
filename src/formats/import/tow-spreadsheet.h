/* Tables of jobs from files of any kind. These block, and may be called from any thread. `name` is
 * for messages, and notes (char *, owned by the array) are added to `notes`, which may be NULL. */
#pragma once

#include "formats/import/tow-import.h"

/* Whether the bytes are a table, and not a scenario: by the name's extension, else by content. */
gboolean tow_spreadsheet_detect (GBytes *bytes, const char *name);

/* The TowGrids of a workbook, or the one of a text. The caller owns the array. */
GPtrArray *tow_spreadsheet_read (GBytes *bytes, const char *name, const TowImportOptions *options,
                                 GPtrArray *notes, GError **error);

/* The same from UTF-8 text, of which only the table in a Markdown fence counts if it has one.
 * `separator` is NUL to find it. Errors give the cause alone. */
GPtrArray *tow_spreadsheet_read_text (const char *text, char separator,
                                      const TowImportOptions *options, GError **error);

/* Reads and imports; faults are an error. The caller owns the import, or just its problem. */
TowImport *tow_spreadsheet_import (GBytes *bytes, const char *name, const TowImportOptions *options,
                                   GPtrArray *notes, GError **error);
TowProblem *tow_spreadsheet_parse (GBytes *bytes, const char *name, const TowImportOptions *options,
                                   GPtrArray *notes, GError **error);
