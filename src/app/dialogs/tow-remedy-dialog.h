/* What would serve the unserved: each remedy with what it achieves and costs. */
#pragma once

#include "engine/study/tow-remedies.h"
#include <adwaita.h>

#define TOW_TYPE_REMEDY_DIALOG (tow_remedy_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TowRemedyDialog, tow_remedy_dialog, TOW, REMEDY_DIALOG, AdwWindow)

/* The remedy is borrowed. It is NULL where a repair serves all without one. */
typedef void (*TowRemedyFunc) (GtkWindow *parent, const TowRemedy *remedy, gboolean preview);

/* For what `repair` leaves unserved; if that is a schedule as it stands, for what its recommended
 * repair would. Keeps a reference. */
void tow_remedy_dialog_present (GtkWindow *parent, const TowResult *repair, TowRemedyFunc chosen);
