/* A likely disruption to start a form with, so that the planner changes only what differs. */
#pragma once

#include "engine/problem/tow-disruption.h"

/* Known at `now`. `job` and `tanker` may be TOW_NONE for the likeliest. `time` is an arrival's
 * release, an outage's or a spare's start, or a tanker's new `until`; with TOW_NEVER, or one in the
 * past, that is `now`. */
TowDisruption tow_disruption_propose (const TowProblem *problem, TowDisruptionKind kind, int job,
                                      int tanker, TowTime time);

/* The same for the job or the tanker with this id, which may be still to come, or NULL. */
TowDisruption tow_disruption_propose_for (const TowProblem *problem, TowDisruptionKind kind,
                                          TowName subject);

/* An arrival that is an emergency, without a callsign or a deadline as yet. It is as important as
 * any job, and of the commonest type and track. */
TowDisruption tow_emergency_propose (const TowProblem *problem);

/* Gives a job what the problem's other jobs of its type need: the fuel, aircraft and duration of
 * the median one, and the system if they agree on it. The type gets their letter case. FALSE, and
 * no change, for an unknown type. */
gboolean tow_job_propose_from_type (const TowProblem *problem, TowJob *job);

/* Its duration in its slot, else its shortest. The job need not be in the problem yet. */
TowTime tow_job_get_length (const TowProblem *problem, const TowJob *job);

/* A job id that neither the problem nor its pending arrivals use. */
TowName tow_free_job_id (const TowProblem *problem);

/* The same for a tanker: `prefix` and a number. */
TowName tow_free_tanker_id (const TowProblem *problem, const char *prefix);

/* Has a proposal become known no earlier than `at`; so do the times that it begins with. */
void tow_disruption_postpone (TowDisruption *proposal, TowTime at);
