#include "engine/problem/tow-flight.h"

#include <math.h>

/* So that rounding noise does not add a minute. */
#define MINUTE_TOLERANCE 1e-9

const TowType *
tow_problem_find_type (const TowProblem *self, TowName id)
{
  for (guint i = 0; i < self->types->len; i++)
    if (g_array_index (self->types, TowType, i).id == id)
      return &g_array_index (self->types, TowType, i);
  return NULL;
}

TowName
tow_flight_get_system (const TowProblem *problem, const TowJob *job)
{
  const TowType *type = job->system == NULL ? tow_problem_find_type (problem, job->type) : NULL;

  return type != NULL ? type->system : job->system;
}

double
tow_flight_get_rate (const TowProblem *problem, const TowJob *job, const TowTanker *tanker)
{
  const TowType *type = tow_problem_find_type (problem, job->type);
  const double given = tow_amounts_get (tanker->rates, tow_flight_get_system (problem, job), 0);
  const double accepted = type != NULL ? type->rate : 0;

  return given > 0 && accepted > 0 ? MIN (given, accepted) : MAX (given, accepted);
}

TowTime
tow_flight_get_duration (const TowProblem *problem, const TowJob *job, const TowTanker *tanker)
{
  if (job->duration != TOW_DERIVED)
    return job->duration;

  const double rate = tow_flight_get_rate (problem, job, tanker);
  if (rate == 0)
    return TOW_NEVER;

  const TowType *type = tow_problem_find_type (problem, job->type);
  const double points = tow_amounts_get (tanker->points, tow_flight_get_system (problem, job), 1);
  const double each =
      tow_time_to_minutes (type != NULL ? type->contact : 0) + job->fuel / job->aircraft / rate;
  const double minutes = ceil (ceil (job->aircraft / points) * each - MINUTE_TOLERANCE);
  return tow_time_from_minutes (CLAMP (minutes, 1, TOW_MAX_MINUTES));
}

TowTime
tow_flight_get_transit (const TowProblem *problem, const TowJob *job, const TowTanker *tanker)
{
  TowTime back = TOW_NEVER;

  if (job->track == NULL || tanker->track == NULL || job->track == tanker->track)
    return 0;
  for (guint i = 0; i < problem->transit->len; i++)
    {
      const TowTransit *transit = &g_array_index (problem->transit, TowTransit, i);

      if (transit->from == job->track && transit->to == tanker->track)
        return transit->time;
      if (transit->from == tanker->track && transit->to == job->track)
        back = transit->time;
    }
  return back;
}

/* Where the two directions differ it is the longer, so that the tanker is never counted on too
 * early. */
TowTime
tow_flight_get_way (const TowProblem *problem, const TowTanker *tanker, TowName track)
{
  const TowTime there = tow_flight_get_transit (problem, &(TowJob){ .track = tanker->track },
                                                &(TowTanker){ .track = track });

  return MAX (there, tow_flight_get_transit (problem, &(TowJob){ .track = track }, tanker));
}

TowBreach
tow_flight_match (const TowProblem *problem, const TowJob *job, const TowTanker *tanker)
{
  const TowName system = tanker->systems != NULL ? tow_flight_get_system (problem, job) : NULL;

  if (system != NULL && !tow_names_contain (tanker->systems, system))
    return TOW_BREACH_SYSTEM;
  if (job->tankers != NULL && !tow_names_contain (job->tankers, tanker->id))
    return TOW_BREACH_NOT_ALLOWED;
  if (job->duration == TOW_DERIVED && tow_flight_get_rate (problem, job, tanker) == 0)
    return TOW_BREACH_NO_RATE;
  if (tow_flight_get_transit (problem, job, tanker) == TOW_NEVER)
    return TOW_BREACH_NO_TRANSIT;
  return tanker->standby ? TOW_BREACH_STANDBY : TOW_BREACH_NONE;
}

TowTime
tow_flight_get_shortest (const TowProblem *problem, const TowJob *job)
{
  if (job->duration != TOW_DERIVED)
    return job->duration;

  TowTime shortest = problem->n_tankers == 0
                         ? tow_flight_get_duration (problem, job, &(TowTanker){ NULL })
                         : TOW_NEVER;
  TowTime on_standby = TOW_NEVER;
  for (int i = 0; i < problem->n_tankers; i++)
    {
      const TowBreach mismatch = tow_flight_match (problem, job, &problem->tankers[i]);
      TowTime *least = mismatch == TOW_BREACH_STANDBY ? &on_standby : &shortest;

      if (mismatch == TOW_BREACH_NONE || mismatch == TOW_BREACH_STANDBY)
        {
          const TowTime duration = tow_flight_get_duration (problem, job, &problem->tankers[i]);

          *least = MIN (*least, duration);
        }
    }
  return shortest != TOW_NEVER ? shortest : on_standby != TOW_NEVER ? on_standby : 0;
}

TowTime
tow_flight_get_usual_due (const TowProblem *problem, const TowJob *job)
{
  return tow_job_make (NULL, job->release, tow_flight_get_shortest (problem, job),
                       problem->settings.tightness)
      .due;
}
