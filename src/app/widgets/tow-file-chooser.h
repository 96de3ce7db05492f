/* The desktop's file chooser, through the portal where there is one. */
#pragma once

#include <gtk/gtk.h>

/* `file` is borrowed, and NULL if the planner cancelled or was told that the file is not local.
 * Write exactly that file: in a sandbox no other is allowed. */
typedef void (*TowFileChosen) (GtkWindow *parent, GFile *file);

/* `suffixes` has no dots and ends with NULL; `kind` names such files. With a `name` or a path to
 * propose it chooses where to save, else what to open. Nothing is called if `parent` closes first.
 */
void tow_choose_file (GtkWindow *parent, const char *title, const char *name, const char *kind,
                      const char *const *suffixes, TowFileChosen chosen);

/* Whether the file has a path. If not, says so over the window of `widget`. */
gboolean tow_check_local (GtkWidget *widget, GFile *file);
