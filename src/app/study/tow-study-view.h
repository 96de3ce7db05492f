/* The Study view: a design, and the plots and tables of its outcome.
 *
 * Signals:
 *   "opened" (const TowResult *left, const TowResult *right, const char *const *policies): a cell
 *     is to be shown in Compare; the arguments of tow_window_show_results() */
#pragma once

#include "engine/study/tow-study.h"
#include "model/tow-scenario.h"
#include <adwaita.h>

#define TOW_TYPE_STUDY_VIEW (tow_study_view_get_type ())
G_DECLARE_FINAL_TYPE (TowStudyView, tow_study_view, TOW, STUDY_VIEW, AdwBin)

/* After every change: the study was of the scenario as it was, and goes. Keeps a reference. */
void tow_study_view_show (TowStudyView *self, TowScenario *scenario);

/* Borrowed; NULL until one has been run. */
const TowStudy *tow_study_view_get_study (TowStudyView *self);
