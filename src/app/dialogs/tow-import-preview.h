/* The top of a table and its bad rows, under a drop-down for each column.
 *
 * Signal "assigned" (int column, int meaning): the planner chose a TowMeaning, or TOW_N_MEANINGS
 * for none. */
#pragma once

#include "formats/import/tow-import.h"
#include <gtk/gtk.h>

#define TOW_TYPE_IMPORT_PREVIEW (tow_import_preview_get_type ())
G_DECLARE_FINAL_TYPE (TowImportPreview, tow_import_preview, TOW, IMPORT_PREVIEW, GtkGrid)

/* The import is borrowed for the call, and may be NULL. */
void tow_import_preview_show (TowImportPreview *self, const TowImport *import);
