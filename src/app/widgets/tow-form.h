/* The entries of a form. */
#pragma once

#include <gtk/gtk.h>

/* Takes `text`, which may be NULL. */
void tow_form_fill (GtkWidget *row, char *text);
/* Values are shown rounded, so only a row whose text was changed is read back. */
gboolean tow_form_is_changed (GtkWidget *row);

/* Marks `row`, in place of the last one, and shows the cause in `label`. Returns FALSE.
 * Either may be NULL. */
gboolean tow_form_mark (GtkWidget *row, GtkLabel *label, const char *cause);

/* The same, but the focus stays where it is. */
void tow_form_mark_unfocused (GtkWidget *row, GtkLabel *label, const char *cause);
