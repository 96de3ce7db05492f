/* A search entry that selects the matching jobs in turn, and counts them.
 *
 * Signals, without arguments: "found", after it has selected a job; "stopped", on Escape. */
#pragma once

#include "app/state/tow-selection.h"
#include <gtk/gtk.h>

#define TOW_TYPE_JOB_FINDER (tow_job_finder_get_type ())
G_DECLARE_FINAL_TYPE (TowJobFinder, tow_job_finder, TOW, JOB_FINDER, GtkBox)

/* Where it searches and selects from now on. Keeps both references; `problem` may be NULL. */
void tow_job_finder_connect (TowJobFinder *self, const TowProblem *problem,
                             TowSelection *selection);
/* Takes the keyboard, with the last text selected. */
void tow_job_finder_focus (TowJobFinder *self);
void tow_job_finder_clear (TowJobFinder *self);
