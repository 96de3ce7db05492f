/* Selecting all jobs that have a value in common with one: its flight, its track, or any column. */
#pragma once

#include "app/state/tow-selection.h"
#include "engine/schedule/tow-result.h"
#include <gio/gio.h>

/* Replaces the menu's items with one for each value that the job shares with another. Each
 * activates `action` with a target for the function below. */
void tow_select_same_fill (GMenu *menu, const char *action, const TowResult *result, int job);
/* Selects the jobs that share that value and have not ended. The job stays the current one. */
void tow_select_same (TowSelection *selection, const TowResult *result, int job, int column);
