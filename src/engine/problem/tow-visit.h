/* A job as one tanker sees it. Whatever places or draws a job takes its times from here. */
#pragma once

#include "engine/problem/tow-flight.h"

typedef struct
{
  TowBreach mismatch; /* TOW_BREACH_NONE if the tanker can take the job */
  TowTime release;    /* the earliest start */
  TowTime duration;
  TowTime due;      /* these two are for its end */
  TowTime deadline; /* or TOW_NEVER; only tow_rules_visit() heeds the flight's next refuelling */
  TowTime transit;  /* each way; it is in the three times already */
} TowVisit;

/* For tow_visit_make(): that of a job with a track or a derived duration. */
TowVisit tow_visit_work_out (const TowProblem *problem, const TowJob *job,
                             const TowTanker *tanker) G_GNUC_PURE;

static inline gboolean
tow_job_depends_on_tanker (const TowJob *job)
{
  return job->duration == TOW_DERIVED || job->track != NULL;
}

/* The job and the tanker need not be the problem's own. Without a tanker, it is the job at its
 * best: no transit, and its shortest duration. That also stands in where the tanker has no rate for
 * it. */
static inline TowVisit
tow_visit_make (const TowProblem *problem, const TowJob *job, const TowTanker *tanker)
{
  if (tow_job_depends_on_tanker (job))
    return tow_visit_work_out (problem, job, tanker);
  return (TowVisit){ tanker != NULL ? tow_flight_match (problem, job, tanker) : TOW_BREACH_NONE,
                     job->release,
                     job->duration,
                     job->due,
                     job->deadline,
                     0 };
}

/* When a job that starts then is back on its own track. */
static inline TowTime
tow_visit_return (TowVisit visit, TowTime start)
{
  return start + visit.duration + visit.transit;
}

static inline TowTime
tow_visit_lateness (TowVisit visit, TowTime start)
{
  return MAX (start + visit.duration - visit.due, 0);
}

/* The track on which a tanker serves a job: its own, unless it has moved on since. */
static inline TowName
tow_problem_get_track (const TowProblem *self, int job, int tanker)
{
  return self->jobs[job].flown_track != NULL && self->slots[job].tanker == tanker
                 && self->slots[job].start < self->now
             ? self->jobs[job].flown_track
             : self->tankers[tanker].track;
}

/* For tow_problem_visit(): that of a job with a `flown_track`. */
TowVisit tow_problem_visit_flown (const TowProblem *self, int job, int tanker) G_GNUC_PURE;

/* `tanker` may be TOW_NONE. */
static inline TowVisit
tow_problem_visit (const TowProblem *self, int job, int tanker)
{
  if (G_UNLIKELY (self->jobs[job].flown_track != NULL) && tanker != TOW_NONE)
    return tow_problem_visit_flown (self, job, tanker);
  return tow_visit_make (self, &self->jobs[job],
                         tanker != TOW_NONE ? &self->tankers[tanker] : NULL);
}

/* The end that a job would have in a slot. */
static inline TowTime
tow_problem_end_in (const TowProblem *self, int job, TowSlot slot)
{
  return slot.start + tow_problem_visit (self, job, slot.tanker).duration;
}

/* How late it would be; 0 without a slot. */
static inline TowTime
tow_problem_lateness_in (const TowProblem *self, int job, TowSlot slot)
{
  return slot.tanker != TOW_NONE
             ? tow_visit_lateness (tow_problem_visit (self, job, slot.tanker), slot.start)
             : 0;
}

/* The same three in the slot that the job has. */
static inline TowVisit
tow_problem_get_visit (const TowProblem *self, int job)
{
  return tow_problem_visit (self, job, self->slots[job].tanker);
}

static inline TowTime
tow_problem_get_end (const TowProblem *self, int job)
{
  return tow_problem_end_in (self, job, self->slots[job]);
}

static inline TowTime
tow_problem_get_lateness (const TowProblem *self, int job)
{
  return tow_problem_lateness_in (self, job, self->slots[job]);
}
