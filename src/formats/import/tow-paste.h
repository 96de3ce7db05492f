/* Rows of jobs on the clipboard, as spreadsheets put and expect them there. */
#pragma once

#include "formats/import/tow-import.h"

/* Whether the text is rows of several cells, and not one column. */
gboolean tow_paste_has_rows (const char *text);

/* Reads rows for the scenario `options->into`. Without a header their cells are id, release,
 * duration, weight, due, tanker and start. The caller owns the import, which may have faults. */
TowImport *tow_paste_read (const char *text, const TowImportOptions *options, GError **error);

/* A copy of `into` in which known jobs have taken the pasted columns, and the others are added.
 * The import has no faults. The caller owns the problem. */
TowProblem *tow_paste_merge (const TowImport *import, const TowProblem *into, GError **error);

/* The cells of one copied column, empty ones too, without `title` if that stands above them. The
 * caller owns them. */
GStrv tow_paste_read_column (const char *text, const char *title, GError **error);
