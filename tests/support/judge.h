/* A validator that shares no code with the engine's placement. */
#pragma once

#include "engine/schedule/tow-result.h"

/* The setup, by looking through the problem's list. `earlier` is NULL before a first job. */
TowTime judge_setup (const TowProblem *problem, const TowJob *earlier, const TowJob *later);

/* The first fault of a result of at most one step, or NULL: a broken rule, a started or pinned job
 * that moved, an unserved job that fits a gap, or a wrong measure. The caller owns the text. */
char *judge_result (const TowResult *result);

/* The first cause of a result of at most one step that is not true of its two schedules, or
 * shortfall that is not the least; or NULL. The caller owns the text. */
char *judge_causes (const TowResult *result);
