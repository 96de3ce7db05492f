/* The Study view: a design, and the plots and tables of its outcome.
 *
 * Signals:
 *   "opened" (TowResult left, TowResult right, GStrv policies): a cell
 *     is to be shown in Compare; the arguments of tow_window_show_results() */
#pragma once

#include "app/widgets/tow-document-view.h"
#include "engine/study/tow-study.h"

#define TOW_TYPE_STUDY_VIEW (tow_study_view_get_type ())
G_DECLARE_FINAL_TYPE (TowStudyView, tow_study_view, TOW, STUDY_VIEW, TowDocumentView)

/* Borrowed; NULL until one has been run. */
const TowStudy *tow_study_view_get_study (TowStudyView *self);
