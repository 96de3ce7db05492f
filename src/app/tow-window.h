/* A main window, with at most one open scenario.
 *
 * Property, read-only: "document" (NULL on the start page). */
#pragma once

#include "app/dialogs/tow-export-dialog.h"
#include "model/scenario/tow-scenario.h"
#include <adwaita.h>

#define TOW_TYPE_WINDOW (tow_window_get_type ())
G_DECLARE_FINAL_TYPE (TowWindow, tow_window, TOW, WINDOW, AdwApplicationWindow)

TowWindow *tow_window_new (GtkApplication *application);

/* Brings the window that has this file to the front, under whatever path it was opened. FALSE if
 * there is none but `except`, which may be NULL. */
gboolean tow_window_present_holder (GtkApplication *application, GFile *file, TowWindow *except);
/* Reads the file on a thread, and asks about unsaved work before it replaces it. A file that
 * another window has is shown there instead. */
void tow_window_open_file (TowWindow *self, GFile *file);
/* If a program died with unsaved work, asks whether to bring it back. */
void tow_window_offer_recovery (TowWindow *self);

/* Borrowed; NULL on the start page. */
TowScenario *tow_window_get_scenario (TowWindow *self);
/* The document's name as a file's, without a suffix. The caller owns it. */
char *tow_window_dup_file_stem (TowWindow *self);
TowShown tow_window_get_shown (TowWindow *self);

/* Shows two results of one problem in Compare, to look at; keeps both references.
 * `policies` is NULL, or a name for each side. */
void tow_window_show_results (TowWindow *self, const TowResult *left, const TowResult *right,
                              const char *const *policies);

/* Writes an export, which it takes, on a thread. The window does not close before that is done. */
void tow_window_export (TowWindow *self, TowExportRequest *request);
