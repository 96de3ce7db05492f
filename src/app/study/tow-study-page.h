/* A page of the Study view, which answers one question about the open scenario. tow-study-view.c
 * lists them.
 *
 * Signal "opened" (TowResult left, TowResult right, GStrv names): see tow_study_page_open(). */
#pragma once

#include "app/widgets/tow-document-view.h"
#include "model/tow-work.h"

#define TOW_TYPE_STUDY_PAGE (tow_study_page_get_type ())
G_DECLARE_DERIVABLE_TYPE (TowStudyPage, tow_study_page, TOW, STUDY_PAGE, TowDocumentView)

struct _TowStudyPageClass
{
  TowDocumentViewClass parent_class;
};

/* These take any TowStudyPage. */

/* Starts work, which takes `input`, in place of the page's last, and shows its progress. */
void tow_study_page_start (gpointer self, const TowWorkFuncs *funcs, gpointer input,
                           const char *text);
/* Abandons that work, as the page's `update` must when the answer would be out of date. */
void tow_study_page_stop (gpointer self);
/* Shows two results in Compare. `names` (optional) stand in place of their methods' names. All is
 * borrowed. */
void tow_study_page_open (gpointer self, const TowResult *left, const TowResult *right,
                          const char *const *names);
