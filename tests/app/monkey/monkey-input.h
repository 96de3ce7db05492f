/* Keys and pointer through the X server, without waiting for frames: far quicker than driver_do(),
 * and as careless as a hurried planner. Each call returns once the window has seen the event. */
#pragma once

#include <gtk/gtk.h>

/* Handles what is pending, and keeps doing so for that long. */
void input_pump (int milliseconds);

/* As in gtk_accelerator_parse(). */
void input_press (const char *accelerator);
void input_hold (guint keyval, gboolean down);

void input_point (GtkWidget *widget, double x, double y);
void input_move_by (int dx, int dy);
void input_button (guint button, gboolean down);
void input_click (guint button);

/* Gives a window the keyboard. */
void input_focus (GtkWindow *window);
