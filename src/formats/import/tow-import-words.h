/* An import for the preview. The caller owns the text, which may be empty. */
#pragma once

#include "formats/import/tow-import.h"

/* "45 jobs · 7 tankers · Clock times", or how many questions and problems there are. */
char *tow_import_word_summary (const TowImport *self);
/* A line for each of the first faults that are no question. */
char *tow_import_word_errors (const TowImport *self, guint most);
/* The lines of `first`, and one for each kind of note. Either may be NULL. */
char *tow_import_word_notes (const TowImport *self, const GPtrArray *first);
