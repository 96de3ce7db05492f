/* Opens popovers so that one that cannot open does no harm. */
#pragma once

#include <gtk/gtk.h>

/* Borrows the popover. Returns FALSE, and has closed it, if the display would not show it. */
gboolean tow_popup (GtkPopover *popover);
