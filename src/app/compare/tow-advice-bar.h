/* The recommended repair in a sentence, with the planner's priority, Show and Accept.
 *
 * Properties: "priority" (int: a TowPriority); read-only: "headline", "verdict" and "details"
 * (strings), "ready" and "searching" (booleans). Signals: "show-asked" (no arguments); "accepted"
 * (const TowResult *): the one that it spoke of. */
#pragma once

#include "model/tow-comparison.h"
#include <gtk/gtk.h>

#define TOW_TYPE_ADVICE_BAR (tow_advice_bar_get_type ())
G_DECLARE_FINAL_TYPE (TowAdviceBar, tow_advice_bar, TOW, ADVICE_BAR, GtkBox)

/* After the comparison has changed. Keeps a reference; it may be NULL. */
void tow_advice_bar_show (TowAdviceBar *self, TowComparison *comparison);
TowPriority tow_advice_bar_get_priority (TowAdviceBar *self);
