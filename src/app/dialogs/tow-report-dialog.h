/* Asks when a job really started or ended, and offers the repair that follows. */
#pragma once

#include "model/scenario/tow-scenario.h"
#include <gtk/gtk.h>

/* Over the window that holds `widget`. The job must have a slot. Keeps a reference to the scenario.
 */
void tow_report_dialog_present (GtkWidget *widget, TowScenario *scenario, int job, gboolean ended);
