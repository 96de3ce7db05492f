/* A study's plots on screen. */
#pragma once

#include "engine/study/tow-study.h"
#include <gtk/gtk.h>

#define TOW_TYPE_STUDY_PLOT_VIEW (tow_study_plot_view_get_type ())
G_DECLARE_FINAL_TYPE (TowStudyPlotView, tow_study_plot_view, TOW, STUDY_PLOT_VIEW, GtkWidget)

/* Keeps a reference to the study, which may be NULL. */
void tow_study_plot_view_show (TowStudyPlotView *self, const TowStudy *study);
