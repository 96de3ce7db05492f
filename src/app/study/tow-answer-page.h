/* A page of the Study view that asks a TowQuestion, and shows the answer: its sentence, its table,
 * and the chart and details of the row that is picked. */
#pragma once

#include "app/study/tow-questions.h"
#include "app/study/tow-study-page.h"

#define TOW_TYPE_ANSWER_PAGE (tow_answer_page_get_type ())
G_DECLARE_FINAL_TYPE (TowAnswerPage, tow_answer_page, TOW, ANSWER_PAGE, TowStudyPage)

/* `question` is static. The page is floating. */
GtkWidget *tow_answer_page_new (const TowQuestion *question);
