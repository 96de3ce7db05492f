/* The entries of a form. */
#pragma once

#include "engine/problem/tow-types.h"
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

gboolean tow_form_is_blank (GtkWidget *row);
/* A change counts from `base`. An empty row gives `fallback`, and an untouched one leaves `time` as
 * it is. On bad text, as tow_form_mark(). */
gboolean tow_form_read_time (GtkWidget *row, const TowOrigin *origin, TowTime base,
                             TowTime fallback, TowTime *time, GtkLabel *label);
