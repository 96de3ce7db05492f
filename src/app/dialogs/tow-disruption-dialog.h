/* The form for a disruption of any kind. */
#pragma once

#include "model/scenario/tow-scenario.h"
#include <adwaita.h>

#define TOW_TYPE_DISRUPTION_DIALOG (tow_disruption_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TowDisruptionDialog, tow_disruption_dialog, TOW, DISRUPTION_DIALOG, AdwWindow)

/* Over the window that holds `widget`, filled in from `disruption`, which is copied. It replaces
 * the pending one at `index`, or adds one if that is TOW_NONE. */
void tow_disruption_dialog_present (GtkWidget *widget, TowScenario *scenario,
                                    const TowDisruption *disruption, int index);
