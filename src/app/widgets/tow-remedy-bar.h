/* What would help an unserved job, each as one button. It hides while it has nothing to offer.
 *
 * Signal "edited" (TowProblem *edited, const char *label): the result's problem with the remedy. */
#pragma once

#include "app/state/tow-selection.h"
#include "engine/schedule/tow-result.h"
#include <gtk/gtk.h>

#define TOW_TYPE_REMEDY_BAR (tow_remedy_bar_get_type ())
G_DECLARE_FINAL_TYPE (TowRemedyBar, tow_remedy_bar, TOW, REMEDY_BAR, GtkBox)

/* Once; keeps a reference. The bar is about the current job if that can be helped, and else about
 * the first that can. */
void tow_remedy_bar_connect (TowRemedyBar *self, TowSelection *selection);
/* Keeps a reference; NULL for none. */
void tow_remedy_bar_show (TowRemedyBar *self, const TowResult *result);
