/* The Study view: a page for each question.
 *
 * Signal "opened": that of its pages, with the arguments of tow_window_show_results(). */
#pragma once

#include "app/widgets/tow-document-view.h"
#include "engine/study/tow-study.h"

#define TOW_TYPE_STUDY_VIEW (tow_study_view_get_type ())
G_DECLARE_FINAL_TYPE (TowStudyView, tow_study_view, TOW, STUDY_VIEW, TowDocumentView)

/* The study of methods, if its page is shown and it has been run; borrowed. */
const TowStudy *tow_study_view_get_study (TowStudyView *self);
