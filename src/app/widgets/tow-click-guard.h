/* Keeps a click from acting after its button has been hidden or greyed. */
#pragma once

#include <gtk/gtk.h>

/* Once, for all buttons. */
void tow_click_guard_install (void);
