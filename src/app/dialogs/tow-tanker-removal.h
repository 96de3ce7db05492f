/* Removing tankers, after a question where that would cost jobs their slots. */
#pragma once

#include "model/scenario/tow-scenario.h"

#include <gtk/gtk.h>

/* `tankers` holds at least one index (int), and is borrowed. */
void tow_remove_tankers (GtkWidget *widget, TowScenario *scenario, const GArray *tankers);
