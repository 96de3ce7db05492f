/* Which of the pending disruptions Compare repairs, and under which policy.
 *
 * Signal "chosen" (no arguments): the planner has changed the scope. */
#pragma once

#include "model/compare/tow-comparison.h"
#include <gtk/gtk.h>

#define TOW_TYPE_SCOPE_CHOOSER (tow_scope_chooser_get_type ())
G_DECLARE_FINAL_TYPE (TowScopeChooser, tow_scope_chooser, TOW, SCOPE_CHOOSER, GtkBox)

/* Offers each time at which the problem has news. The problem is only read. */
void tow_scope_chooser_fill (TowScopeChooser *self, const TowProblem *problem);

void tow_scope_chooser_set_scope (TowScopeChooser *self, TowScope scope);
TowScope tow_scope_chooser_get_scope (TowScopeChooser *self);
/* The most jobs that a search may move; negative for no limit. The signal "limited" (no arguments)
 * says that the planner has changed it. */
int tow_scope_chooser_get_limit (TowScopeChooser *self);
void tow_scope_chooser_set_limit (TowScopeChooser *self, int max_moved);
