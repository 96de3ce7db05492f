/* A study's plots: a row for each measure, with the arms' means and 95% intervals overall, and
 * their means at each level of each factor. */
#pragma once

#include "chart/tow-canvas.h"
#include "engine/study/tow-study.h"

typedef struct TowStudyPlot TowStudyPlot;

/* Keeps a reference to the study. The caller frees the plot. */
TowStudyPlot *tow_study_plot_new (const TowStudy *study);
void tow_study_plot_free (TowStudyPlot *self);

/* The least height that shows it well. */
double tow_study_plot_measure (const TowStudyPlot *self, const TowCanvas *canvas);
void tow_study_plot_draw (const TowStudyPlot *self, TowCanvas *canvas, TowRect bounds);
