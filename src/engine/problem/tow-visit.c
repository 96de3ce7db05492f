#include "engine/problem/tow-visit.h"

TowVisit
tow_visit_work_out (const TowProblem *problem, const TowJob *job, const TowTanker *tanker)
{
  TowTime duration = tanker != NULL ? tow_flight_get_duration (problem, job, tanker) : TOW_NEVER;
  TowTime transit = tanker != NULL ? tow_flight_get_transit (problem, job, tanker) : 0;

  if (duration == TOW_NEVER)
    duration = tow_flight_get_shortest (problem, job) ?: TOW_MINUTE;
  if (transit == TOW_NEVER)
    transit = 0;
  return (TowVisit){ tanker != NULL ? tow_flight_match (problem, job, tanker) : TOW_BREACH_NONE,
                     job->release + transit,
                     duration,
                     job->due - transit,
                     job->deadline != TOW_NEVER ? job->deadline - transit : TOW_NEVER,
                     transit };
}

TowVisit
tow_problem_visit_flown (const TowProblem *self, int job, int tanker)
{
  TowTanker then = self->tankers[tanker];

  then.track = tow_problem_get_track (self, job, tanker);
  return tow_visit_make (self, &self->jobs[job], &then);
}
