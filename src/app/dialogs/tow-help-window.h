/* The manual, from the program's own resources. */
#pragma once

#include <adwaita.h>

#define TOW_TYPE_HELP_WINDOW (tow_help_window_get_type ())
G_DECLARE_FINAL_TYPE (TowHelpWindow, tow_help_window, TOW, HELP_WINDOW, AdwWindow)

/* Opens one beside the window, or brings that to the front. */
void tow_help_window_present (GtkWindow *parent);
