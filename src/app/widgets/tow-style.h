/* Charts in a widget follow its font, the dark style and high contrast. */
#pragma once

#include "chart/tow-canvas.h"
#include <gtk/gtk.h>

/* Has the widget laid out and drawn again whenever those change. */
void tow_style_follow (GtkWidget *widget);

/* The canvas for the widget as it is styled now; borrowed until the next call for that widget. */
TowCanvas *tow_style_get_canvas (GtkWidget *widget);
/* The same, ready to draw into a snapshot until tow_style_end(). */
TowCanvas *tow_style_begin (GtkWidget *widget, GtkSnapshot *snapshot, TowRect bounds);
void tow_style_end (TowCanvas *canvas);

/* The widget's own area. */
TowRect tow_style_get_bounds (GtkWidget *widget);

void tow_style_set_class (GtkWidget *widget, const char *name, gboolean present);
