/* Dispatching by the ATC index. */
#pragma once

#include "engine/schedule/tow-atc.h"
#include "engine/schedule/tow-step.h"

/* The earliest time at which a tanker is free behind the schedule's jobs, fixed ones aside, with
 * that tanker's last job; `mean_duration` is left to the caller. Traces the free times. */
TowMoment tow_dispatch_first_moment (const TowStep *step);

/* Traces the indices of the jobs (int) that are not on the schedule, highest first; at most `most`.
 */
void tow_dispatch_trace_indices (const TowStep *step, const GArray *jobs, const TowMoment *moment,
                                 guint most);

/* Places the jobs that are not on the schedule behind those that are. A job that fits nowhere there
 * stays off the schedule. */
void tow_dispatch (TowStep *step);
