/* Where every method stands on one problem, and the front of the trade-off. */
#pragma once

#include "model/tow-work.h"

/* The arrays hold TowResults and never change. */
typedef struct
{
  GPtrArray *methods;
  GPtrArray *front; /* empty where several repairs follow each other: a front is for one */
  gboolean proven;
} TowSurvey;

#define TOW_TYPE_SURVEY (tow_survey_get_type ())
GType tow_survey_get_type (void);

/* For the thread of a TowWork: tow_repair() under those of the options that the method takes. The
 * caller owns the result, which is NULL if cancelled. */
TowResult *tow_survey_repair (TowWork *work, const TowProblem *problem, const TowMethod *method,
                              const TowOptions *options);

/* For the thread of a TowWork, which is offered a TowSurvey whenever it has grown. The caller owns
 * the whole one. */
TowSurvey *tow_survey_make (TowWork *work, const TowProblem *problem, const TowOptions *options);
/* The copy shares the arrays. The caller owns it. */
TowSurvey *tow_survey_copy (const TowSurvey *self);
void tow_survey_free (TowSurvey *self);
