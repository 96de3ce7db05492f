/* A receiver leaves after its slot has begun. If it took its fuel it must stay in the scenario as
 * served, since a departure gives the tanker that fuel back; only the planner knows. */
#pragma once

#include "model/scenario/tow-scenario.h"

#include <adwaita.h>

/* The question for a disruption, or NULL if it raises none. Its responses are "taken", "not-taken"
 * and "cancel"; the caller acts on them and presents it. */
AdwMessageDialog *tow_fuel_question_new (GtkWidget *widget, TowScenario *scenario,
                                         const TowDisruption *disruption);

/* Asks, and acts, for the pending departures that have not been answered, as those from a file. */
void tow_fuel_question_ask_pending (GtkWidget *widget, TowScenario *scenario);
