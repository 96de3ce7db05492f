/* Lists what a revised sheet changes, each with a tick, and takes it in as one step. */
#pragma once

#include "formats/update/tow-update.h"
#include "model/scenario/tow-scenario.h"
#include <adwaita.h>

#define TOW_TYPE_UPDATE_DIALOG (tow_update_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TowUpdateDialog, tow_update_dialog, TOW, UPDATE_DIALOG, AdwWindow)

/* Takes the update, and keeps references to the scenario and to the revision's sheet. Where the
 * update leaves something to repair, it then activates the parent's action "win.compare". */
void tow_update_dialog_present (GtkWindow *parent, TowScenario *scenario, const char *name,
                                const TowRevision *revision, TowUpdate *update);
