/* Keeps GTK from losing a short click, or the end of a drag, when the machine is busy. */
#pragma once

#include <gtk/gtk.h>

/* Once, for all windows and popovers that are shown from then on. */
void tow_pointer_guard_install (void);
