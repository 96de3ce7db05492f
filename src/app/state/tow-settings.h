/* What the application remembers between runs. */
#pragma once

#include <gio/gio.h>

/* Borrowed. The schema is found beside the program too, so it runs from its build folder and from
 * any prefix. */
GSettings *tow_settings_get (void);

/* Puts a file first among the recent files, or takes it out. */
void tow_settings_note_recent (GFile *file, gboolean present);
