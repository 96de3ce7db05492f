/* Beside the plan: the scenario's name, pending disruptions, calls to make, and history. */
#pragma once

#include "model/tow-scenario.h"
#include <adwaita.h>

#define TOW_TYPE_SIDEBAR (tow_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (TowSidebar, tow_sidebar, TOW, SIDEBAR, AdwBin)

/* After every change, and for another scenario; keeps a reference. */
void tow_sidebar_show (TowSidebar *self, TowScenario *scenario);
void tow_sidebar_set_title (TowSidebar *self, const char *title, const char *subtitle);
