/* After a plan for the fewest tankers is taken: cutting their time and fuel down to what it needs.
 */
#pragma once

#include "model/scenario/tow-scenario.h"
#include <gtk/gtk.h>

/* Asks, if `plan` is such a plan and there is something to cut. Keeps a reference to the scenario
 * while it does. */
void tow_trim_offer (GtkWidget *widget, TowScenario *scenario, const TowResult *plan);
