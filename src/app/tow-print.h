/* Printing, through the desktop's print dialog. */
#pragma once

#include "chart/tow-export.h"
#include <gtk/gtk.h>

/* Returns at once, and keeps a reference to the export, which was laid out as `options` say. */
void tow_print_export (GtkWindow *parent, const TowExport *export, const TowExportOptions *options);
