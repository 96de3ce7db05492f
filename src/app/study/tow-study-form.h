/* The design of a study, with levels that fit the open scenario.
 *
 * Signal, without arguments: "submitted", after Enter in an entry. */
#pragma once

#include "engine/study/tow-study.h"
#include <gtk/gtk.h>

#define TOW_TYPE_STUDY_FORM (tow_study_form_get_type ())
G_DECLARE_FINAL_TYPE (TowStudyForm, tow_study_form, TOW, STUDY_FORM, GtkBox)

/* Fills in what suits the problem; unless `afresh`, what the planner typed stays. */
void tow_study_form_propose (TowStudyForm *self, const TowProblem *problem, gboolean afresh);

/* FALSE if something is wrong, which it then marks and explains. */
gboolean tow_study_form_read (TowStudyForm *self, const TowProblem *problem, TowDesign *design,
                              guint64 *seed);
