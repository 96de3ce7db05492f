/* All that is known of a job or a tanker, in lines of plain text, for tooltips and screen readers.
 * The caller owns the text. */
#pragma once

#include "engine/schedule/tow-result.h"

char *tow_describe_job (const TowResult *result, int job);
/* Only the job's tanker, times and lateness. */
char *tow_describe_slot (const TowResult *result, int job);
char *tow_describe_tanker (const TowResult *result, int tanker);
/* The arithmetic of a derived duration; NULL for any other. */
char *tow_describe_duration (const TowProblem *problem, int job);
