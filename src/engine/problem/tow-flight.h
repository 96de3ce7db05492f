/* What follows for a job from its type, its fuel and its track. The job and the tanker need not be
 * the problem's own. Types and transit are found by linear search. */
#pragma once

#include "engine/problem/tow-problem.h"
#include "engine/problem/tow-violation.h"

/* Borrowed, or NULL. */
const TowType *tow_problem_find_type (const TowProblem *self, TowName id);

/* Its own, else its type's; NULL for any. */
TowName tow_flight_get_system (const TowProblem *problem, const TowJob *job);
/* The lower of the type's and the tanker's; 0 where neither has one. */
double tow_flight_get_rate (const TowProblem *problem, const TowJob *job, const TowTanker *tanker);
/* Its own, else whole minutes, and at least one; TOW_NEVER without a rate. */
TowTime tow_flight_get_duration (const TowProblem *problem, const TowJob *job,
                                 const TowTanker *tanker);
/* From the job's track to the tanker's; TOW_NEVER where none is given. */
TowTime tow_flight_get_transit (const TowProblem *problem, const TowJob *job,
                                const TowTanker *tanker);

/* What a tanker needs to fly to another track; TOW_NEVER where none is given. */
TowTime tow_flight_get_way (const TowProblem *problem, const TowTanker *tanker, TowName track);

/* Why the tanker cannot take the job at any time; TOW_BREACH_NONE if it might. */
TowBreach tow_flight_match (const TowProblem *problem, const TowJob *job,
                            const TowTanker *tanker) G_GNUC_PURE;

/* Its own, else the shortest on a tanker that can take it; 0 if there is none. Before there are
 * tankers, it is that at its type's rate. */
TowTime tow_flight_get_shortest (const TowProblem *problem, const TowJob *job);
/* Its release + tightness * that, within the limits. */
TowTime tow_flight_get_usual_due (const TowProblem *problem, const TowJob *job);
