/* The sentences of the brief. All text is translated, plain, and owned by the caller. */
#pragma once

#include "engine/schedule/tow-result.h"

/* These are NULL where there is nothing to say. The first has emergencies, broken rules and news
 * that is pending; the second also the refuellings that are in doubt. */
char *tow_word_brief_cautions (const TowResult *result);
char *tow_word_brief_unserved (const TowResult *result);
/* How many are served with how much fuel, and who is late, the latest first. */
char *tow_word_brief_served (const TowResult *result);

/* "05:45Z–09:45Z", and "gives 74,000 lb of 110,000 lb". */
char *tow_word_station (const TowProblem *problem, int tanker);
char *tow_word_fuel_given (const TowResult *result, int tanker);
