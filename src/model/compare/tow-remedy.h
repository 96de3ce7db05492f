/* What would help: the least changes to the data that give an unserved job a slot and move no
 * other. */
#pragma once

#include "engine/schedule/tow-result.h"

#define TOW_MAX_REMEDIES 2

/* Number `which` for a job of the result, in a few words: "SHELL 1 stays 6 min longer". NULL if
 * there is no such remedy. The caller owns the text. */
char *tow_remedy_dup_text (const TowResult *result, int job, int which);

/* The result's problem with that change, and the job in its slot. There must be a text for it. The
 * caller owns the problem. */
TowProblem *tow_remedy_dup_problem (const TowResult *result, int job, int which);
