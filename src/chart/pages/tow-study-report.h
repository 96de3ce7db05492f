/* A study laid out for a briefing: conclusion, plots, means, tests and, on pages, every cell. */
#pragma once

#include "chart/pages/tow-export.h"
#include "engine/study/tow-study.h"

typedef struct TowStudyReport TowStudyReport;

/* On pages for a PDF, else as one picture; of the options, the paper and the size count. `title`
 * (optional) is for a scenario without a name. Keeps a reference to the study. The caller frees the
 * report. */
TowStudyReport *tow_study_report_new (const TowStudy *study, const char *title,
                                      const TowExportOptions *options, TowPageKind kind);

void tow_study_report_free (TowStudyReport *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowStudyReport, tow_study_report_free)

/* Borrowed. */
const TowPages *tow_study_report_get_pages (const TowStudyReport *self);
