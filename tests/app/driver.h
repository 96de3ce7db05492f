/* Drives the real window with xdotool. The window lives in the test's own process, which so knows
 * where its widgets are; all input still comes through the X server. A failure aborts the test. */
#pragma once

#include "app/gantt/tow-gantt-view.h"
#include "app/table/tow-table.h"
#include "app/tow-window.h"

/* Runs the main loop until the condition holds. */
#define WAIT_FOR(condition)                                                                        \
  for (gint64 since_ = g_get_monotonic_time (); !(condition);)                                     \
  driver_spin (since_, #condition)

void driver_spin (gint64 since, const char *condition);
/* Until all input so far has been handled and drawn. */
void driver_settle (void);

/* In place of g_test_init(). */
void driver_init (int *argc, char ***argv);
/* The test gets an empty window, which is closed after it. */
void driver_add (const char *name, GTestFunc test);
/* In place of one that the test has closed. */
void driver_new_window (void);

/* All that these return is borrowed. */
TowWindow *driver_window (void);
const TowProblem *driver_problem (void);
const char *driver_path (void);

/* Write a scenario to driver_path(), and with the second open it. `keys` is as for
 * scenario_parse(), or NULL for the paper's example. */
void driver_write (const char *keys);
void driver_open (const char *keys);
/* Starts to open any file. */
void driver_open_path (const char *opened);
/* Presses Ctrl+S, and reads the file. The caller owns the problem. */
TowProblem *driver_save (void);
/* Saves, and compares the file's schedule with scenario_describe()'s words. */
void driver_assert_saved (const char *schedule);
/* That the window as it is would fit a screen of 1024 by 600. */
void driver_assert_fits (void);

/* The mapped widget with this id in its template, or this name; a label with this text or, after a
 * trailing "*", this beginning. The find functions may return NULL, and the get functions wait. */
gpointer driver_find_id (gpointer root, const char *id);
GtkWidget *driver_find_text (const char *text);
gpointer driver_get (const char *id);
GtkWidget *driver_get_text (const char *text);
/* Waits until the main window has the keyboard again, or a dialog has. */
void driver_wait_for_keyboard (gboolean dialog);
/* Waits for a window of another program whose title matches, and gives it the keyboard. */
void driver_activate (const char *title);

/* The arguments of xdotool, split as by a shell. */
void driver_do (const char *format, ...) G_GNUC_PRINTF (1, 2);
void driver_point (gpointer widget, double x, double y);
void driver_click (gpointer widget);
void driver_click_text (const char *text);
/* Opens the menu of what is under the pointer, and clicks an item. */
void driver_choose_from_menu (const char *item);

/* In Compare: turns to the best repair, and accepts it. */
void driver_accept_best (void);

/* Clicks a button of the question that is about to open. */
void driver_answer (const char *response);
/* Puts text on the clipboard, and presses Ctrl+V. */
void driver_paste (const char *text);
/* Types a path into the file chooser that is about to open, and confirms it. */
void driver_choose_path (const char *chosen);

/* In a chart: at a time in minutes on a row, and at a share of a job's length. */
void driver_point_at (TowGanttView *chart, int row, double minutes);
void driver_point_at_job (TowGanttView *chart, const char *id, double share);
/* Takes a job by its middle and carries it so that it would start there. The button stays down. */
void driver_carry (TowGanttView *chart, const char *id, int row, double start);
/* The widget of a cell, if it is near the view. */
GtkWidget *driver_find_cell (const char *table, int row, int column);
void driver_click_cell (const char *table, int row, int column);
