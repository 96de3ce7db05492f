/* Keeps a popover that is not on the screen from taking the window's input. */
#pragma once

#include <gtk/gtk.h>

/* Borrows the popover. Returns FALSE, and has closed it, if the display would not show it. */
gboolean tow_popup (GtkPopover *popover);

/* Once. From then on every popover closes with the widget that it hangs on, and a
 * closed one gives up the focus. */
void tow_popup_guard_install (void);
