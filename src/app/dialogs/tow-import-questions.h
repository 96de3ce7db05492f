/* An import's questions, each with the means to answer it; or, `aside`, all else
 * that was assumed. An answer stays where it was given.
 *
 * Signals:
 *   "answered" (int choice, int answer): for a TowChoice; 0 takes the answer back
 *   "assigned" (int sheet, int column, int meaning): a TowSheetKind; TOW_NONE for no meaning
 *   "rated" (const char *type, const char *rate)
 */
#pragma once

#include "formats/import/tow-import.h"
#include <gtk/gtk.h>

#define TOW_TYPE_IMPORT_QUESTIONS (tow_import_questions_get_type ())
G_DECLARE_FINAL_TYPE (TowImportQuestions, tow_import_questions, TOW, IMPORT_QUESTIONS, GtkBox)

/* Both are borrowed for the call, and the import may be NULL. Returns how many rows there are. */
int tow_import_questions_show (TowImportQuestions *self, const TowImport *import,
                               const TowImportOptions *options, gboolean aside);
