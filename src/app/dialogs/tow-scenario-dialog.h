/* A scenario's name, origin and settings. */
#pragma once

#include "model/scenario/tow-scenario.h"
#include <adwaita.h>

#define TOW_TYPE_SCENARIO_DIALOG (tow_scenario_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TowScenarioDialog, tow_scenario_dialog, TOW, SCENARIO_DIALOG, AdwWindow)

void tow_scenario_dialog_present (GtkWindow *parent, TowScenario *scenario);
