/* GTK 4.22 gives screen readers no names for the items of a menu. This does. */
#pragma once

#include <gtk/gtk.h>

/* Once, for all menus that are shown from then on. */
void tow_menu_names_install (void);
