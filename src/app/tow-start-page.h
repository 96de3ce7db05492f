/* What a window shows before a scenario is open: ways to begin, the examples, and recent files. */
#pragma once

#include <adwaita.h>

#define TOW_TYPE_START_PAGE (tow_start_page_get_type ())
G_DECLARE_FINAL_TYPE (TowStartPage, tow_start_page, TOW, START_PAGE, AdwBin)

/* Items for the recent files, kept up to date; borrowed. */
GMenuModel *tow_start_page_get_recent_menu (TowStartPage *self);
