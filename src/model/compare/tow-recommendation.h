/* The recommended repair of a problem, which improves while its search runs on a thread. For the
 * main thread.
 *
 * Properties, read-only: "result" (TowResult, may be NULL) and "searching" (boolean). */
#pragma once

#include "model/tow-boxed.h"
#include "model/tow-work.h"

/* How much a call counts against lateness, from most to least. */
typedef enum
{
  TOW_PRIORITY_FEWEST_CALLS,
  TOW_PRIORITY_FEW_CALLS,
  TOW_PRIORITY_BALANCED, /* the scenario's call price */
  TOW_PRIORITY_LEAST_LATENESS,
} TowPriority;

double tow_priority_get_call_price (TowPriority priority, const TowProblem *problem);

#define TOW_TYPE_RECOMMENDATION (tow_recommendation_get_type ())
G_DECLARE_FINAL_TYPE (TowRecommendation, tow_recommendation, TOW, RECOMMENDATION, GObject)

/* Keeps a reference to the problem. The caller owns it; its work stops with it. */
TowRecommendation *tow_recommendation_new (const TowProblem *problem);

/* Searches anew; the options are copied. The result so far stays until there is another. */
void tow_recommendation_search (TowRecommendation *self, const TowOptions *options);
/* Searches again, for longer. Only what is better replaces the result. */
void tow_recommendation_search_on (TowRecommendation *self);
/* Ends the search with the best that it has found. */
void tow_recommendation_stop (TowRecommendation *self);
/* Drops the search and its result. */
void tow_recommendation_clear (TowRecommendation *self);

/* Borrowed until the next notification. */
const TowResult *tow_recommendation_get_result (TowRecommendation *self);
gboolean tow_recommendation_get_searching (TowRecommendation *self);
