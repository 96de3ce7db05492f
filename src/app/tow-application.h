#pragma once

#include <adwaita.h>

#define TOW_TYPE_APPLICATION (tow_application_get_type ())
G_DECLARE_FINAL_TYPE (TowApplication, tow_application, TOW, APPLICATION, AdwApplication)

/* `flags` are added to its own. The caller owns it. */
TowApplication *tow_application_new (GApplicationFlags flags);
