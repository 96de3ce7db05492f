/* The menu that says how Plan's chart is drawn. Its signal "changed" has no arguments. */
#pragma once

#include "chart/gantt/tow-gantt.h"
#include <adwaita.h>

#define TOW_TYPE_VIEW_BUTTON (tow_view_button_get_type ())
G_DECLARE_FINAL_TYPE (TowViewButton, tow_view_button, TOW, VIEW_BUTTON, AdwBin)

/* Offers what the problem has, which is only read. For `another` scenario the choices start afresh.
 * This emits nothing. */
void tow_view_button_show (TowViewButton *self, const TowProblem *problem, gboolean another);
TowGanttOptions tow_view_button_get_options (TowViewButton *self);
gboolean tow_view_button_shows_fuel (TowViewButton *self);
