/* The first rows of one of an import's lists, and its bad ones. Above each column is a drop-down
 * for its meaning.
 *
 * Signal "assigned" (int sheet, int column, int meaning): a TowSheetKind; TOW_NONE for no meaning
 */
#pragma once

#include "formats/import/tow-import.h"
#include <gtk/gtk.h>

#define TOW_TYPE_IMPORT_PREVIEW (tow_import_preview_get_type ())
G_DECLARE_FINAL_TYPE (TowImportPreview, tow_import_preview, TOW, IMPORT_PREVIEW, GtkGrid)

/* The import is borrowed for the call, and may be NULL. `sheet` is of jobs, tankers or types. */
void tow_import_preview_show (TowImportPreview *self, const TowImport *import, TowSheetKind sheet);
