/* Printing, through the desktop's print dialog. */
#pragma once

#include "app/dialogs/tow-export-request.h"
#include <gtk/gtk.h>

/* Returns at once, and takes the request, whose pages have been previewed. */
void tow_print_export (GtkWindow *parent, TowExportRequest *request);
