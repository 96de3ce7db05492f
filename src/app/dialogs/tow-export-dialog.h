/* Exports or prints what the window shows, with a preview. Its choices are remembered. */
#pragma once

#include "app/tow-window.h"

#define TOW_TYPE_EXPORT_DIALOG (tow_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TowExportDialog, tow_export_dialog, TOW, EXPORT_DIALOG, AdwWindow)

/* The window has a scenario open. `printing` keeps to pages, and makes Print the default. */
void tow_export_dialog_present (TowWindow *window, gboolean printing);
