/* After a drop: the offer to pin the jobs, since the next repair may move them again. */
#pragma once

#include "app/state/tow-selection.h"
#include <gtk/gtk.h>

/* Pins the jobs (int); the array is borrowed. */
typedef void (*TowPinFunc) (GtkWidget *view, const GArray *jobs);

/* For the selected jobs of `problem` that wait and are not pinned, if there are any. The offer is a
 * toast, which the next change must dismiss. */
void tow_offer_pin (GtkWidget *view, TowSelection *selection, const TowProblem *problem,
                    TowPinFunc pin);
