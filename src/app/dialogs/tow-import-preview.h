/* The top of a table and its bad rows. Above each column are a drop-down for its meaning, and one
 * for each assumption about it.
 *
 * Signals:
 *   "assigned" (int column, int meaning): the planner chose a TowMeaning, or TOW_NONE
 *   "answered" (int choice, int answer): the planner answered a TowChoice, or took that back with 0
 */
#pragma once

#include "formats/import/tow-import.h"
#include <gtk/gtk.h>

#define TOW_TYPE_IMPORT_PREVIEW (tow_import_preview_get_type ())
G_DECLARE_FINAL_TYPE (TowImportPreview, tow_import_preview, TOW, IMPORT_PREVIEW, GtkGrid)

/* The import is borrowed for the call, and may be NULL. */
void tow_import_preview_show (TowImportPreview *self, const TowImport *import);
