#include "engine/problem/tow-visit.h"

TowBreach
tow_visit_match (const TowProblem *problem, const TowJob *job, const TowTanker *tanker)
{
  if (job->system != NULL && tanker->systems != NULL
      && !tow_names_contain (tanker->systems, job->system))
    return TOW_BREACH_SYSTEM;
  if (job->tankers != NULL && !tow_names_contain (job->tankers, tanker->id))
    return TOW_BREACH_NOT_ALLOWED;
  return TOW_BREACH_NONE;
}
