/* The name of a TowWork, its progress and a Cancel button. It shows itself only while work
 * runs, and not for one that is over at once. */
#pragma once

#include "model/tow-work.h"
#include <gtk/gtk.h>

#define TOW_TYPE_PROGRESS (tow_progress_get_type ())
G_DECLARE_FINAL_TYPE (TowProgress, tow_progress, TOW, PROGRESS, GtkBox)

/* In place of the last one; keeps a reference. `work` may be NULL. */
void tow_progress_watch (TowProgress *self, TowWork *work, const char *text);
