/* The recommended repair in a sentence, with the planner's priority, Show and Accept.
 *
 * Property: "comparison", which may be NULL while the bar is hidden.
 * Signals: "show-asked" (no arguments); "accepted" (TowResult): the one that it spoke of. */
#pragma once

#include "model/compare/tow-comparison.h"
#include <gtk/gtk.h>

#define TOW_TYPE_ADVICE_BAR (tow_advice_bar_get_type ())
G_DECLARE_FINAL_TYPE (TowAdviceBar, tow_advice_bar, TOW, ADVICE_BAR, GtkBox)

/* It outlasts a comparison. */
TowPriority tow_advice_bar_get_priority (TowAdviceBar *self);
