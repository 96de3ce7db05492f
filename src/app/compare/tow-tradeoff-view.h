/* The trade-off chart of a comparison. A click, or arrows and Enter, choose a schedule.
 *
 * Signal "chosen" (TowResult). */
#pragma once

#include "model/compare/tow-comparison.h"
#include <gtk/gtk.h>

#define TOW_TYPE_TRADEOFF_VIEW (tow_tradeoff_view_get_type ())
G_DECLARE_FINAL_TYPE (TowTradeoffView, tow_tradeoff_view, TOW, TRADEOFF_VIEW, GtkWidget)

/* Takes what it needs of the comparison as it is now; NULL empties the chart. */
void tow_tradeoff_view_show (TowTradeoffView *self, TowComparison *comparison);
