/* The planner's own columns, such as package or frequency. They are text, and no rule reads them.
 */
#pragma once

#include "engine/problem/tow-types.h"

/* Of different titles among a scenario's jobs, and among its tankers. */
#define TOW_MAX_DETAILS 200

/* The items are copied, and have each title once. Those without text are left out. */
TowDetails tow_details (const TowDetail *items, int n);
/* The text under a title, or NULL. */
TowName tow_details_get (TowDetails self, TowName title);
/* With another text under the title, or for NULL without it. */
TowDetails tow_details_set (TowDetails self, TowName title, TowName text);
/* In whatever order. */
gboolean tow_details_equal (TowDetails a, TowDetails b);

/* Adds those of the titles that the array of TowNames lacks, each behind the one that it follows
 * here. It stops at one more than TOW_MAX_DETAILS. */
void tow_details_gather_titles (TowDetails self, GPtrArray *titles);
