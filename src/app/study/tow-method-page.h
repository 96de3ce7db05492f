/* Study's page "Which method?": a design, and the plots and tables of its outcome. */
#pragma once

#include "app/study/tow-study-page.h"
#include "engine/study/tow-study.h"

#define TOW_TYPE_METHOD_PAGE (tow_method_page_get_type ())
G_DECLARE_FINAL_TYPE (TowMethodPage, tow_method_page, TOW, METHOD_PAGE, TowStudyPage)

/* Borrowed; NULL until one has been run. */
const TowStudy *tow_method_page_get_study (TowMethodPage *self);
