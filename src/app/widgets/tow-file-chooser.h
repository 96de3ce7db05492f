/* The desktop's file chooser, through the portal where there is one. */
#pragma once

#include <gtk/gtk.h>

/* `path` is borrowed, and NULL if the planner cancelled or was told that the file is not local.
 * Write exactly that path: in a sandbox no other is allowed. */
typedef void (*TowFileChosen) (GtkWindow *parent, const char *path);

/* `suffixes` has no dots and ends with NULL; `kind` names such files. With a `name` or a path to
 * propose it chooses where to save, else what to open. Nothing is called if `parent` closes first.
 */
void tow_choose_file (GtkWindow *parent, const char *title, const char *name, const char *kind,
                      const char *const *suffixes, TowFileChosen chosen);

/* Whether the portal lent this file. Its folder then means nothing to the planner, and a new file
 * written there would stay hidden. */
gboolean tow_path_is_from_portal (const char *path);

/* Borrowed from the file. If it has none, says so over the window of `widget` and returns NULL. */
const char *tow_get_local_path (GtkWidget *widget, GFile *file);
