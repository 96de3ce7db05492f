/* Printing, through the desktop's print dialog. */
#pragma once

#include "app/dialogs/tow-export-job.h"
#include <gtk/gtk.h>

/* Returns at once, and takes the job, whose pages have been previewed. */
void tow_print_export (GtkWindow *parent, TowExportJob *job);
