/* An operation's name, its progress and a Cancel button. It shows itself only while an operation
 * runs, and not for one that is over at once. */
#pragma once

#include "model/tow-operation.h"
#include <gtk/gtk.h>

#define TOW_TYPE_PROGRESS (tow_progress_get_type ())
G_DECLARE_FINAL_TYPE (TowProgress, tow_progress, TOW, PROGRESS, GtkBox)

/* In place of the last one; keeps a reference. `operation` may be NULL. */
void tow_progress_watch (TowProgress *self, TowOperation *operation, const char *text);
