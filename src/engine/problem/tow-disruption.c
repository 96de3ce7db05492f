#include "engine/problem/tow-disruption.h"

#include "engine/problem/tow-fuel.h"
#include "engine/problem/tow-visit.h"

static void
add_note (GArray *notes, TowNoteKind kind, const TowProblem *problem, int job)
{
  const TowSlot slot = problem->slots[job];
  const TowNote note = { kind, problem->jobs[job].id, problem->tankers[slot.tanker].id, slot.start,
                         problem->jobs[job].fuel };

  g_array_append_val (notes, note);
}

static gboolean
started_on (const TowProblem *problem, int job, int tanker, TowTime at)
{
  return tanker != TOW_NONE && problem->slots[job].tanker == tanker
         && problem->slots[job].start < at;
}

/* What follows from news, at `at`, that a started job lasts until `end`. */
static void
note_overrun (GArray *notes, const TowProblem *problem, int subject, TowTime end, TowTime at)
{
  const TowSlot slot = problem->slots[subject];
  const TowTanker *tanker = &problem->tankers[slot.tanker];
  gboolean is_cut = FALSE;

  for (int i = 0; i < tanker->n_outages; i++)
    is_cut |= tanker->outages[i].from >= at && tanker->outages[i].from < end;
  if (is_cut)
    add_note (notes, TOW_NOTE_BROKEN_OFF, problem, subject);
  for (int job = 0; job < problem->n_jobs; job++)
    if (started_on (problem, job, slot.tanker, at) && problem->slots[job].start > slot.start
        && problem->slots[job].start < end)
      add_note (notes, TOW_NOTE_OVERRUN, problem, job);
}

/* `present` has the ids of the jobs, or of the tankers, at that point of the chain. */
static TowFault
check_one (const TowDisruption *self, const TowProblem *problem, GHashTable *present)
{
  const TowDisruptionInfo *info = tow_disruption_info (self->kind);
  const TowName id = tow_disruption_get_subject (self);

  if (self->at < problem->now)
    return TOW_FAULT_BEFORE_NOW;
  if (info->joins)
    return g_hash_table_add (present, (gpointer) id) ? TOW_FAULT_NONE : TOW_FAULT_ID_TAKEN;
  if (!g_hash_table_contains (present, id))
    return info->about_tanker ? TOW_FAULT_UNKNOWN_TANKER : TOW_FAULT_UNKNOWN_JOB;
  if (self->kind == TOW_DISRUPTION_DEPARTURE)
    g_hash_table_remove (present, id);
  return TOW_FAULT_NONE;
}

TowFault
tow_problem_check_pending (const TowProblem *self, int *which)
{
  if (self->pending->len == 0)
    return TOW_FAULT_NONE;

  g_autoptr (GHashTable) jobs = tow_problem_index_jobs (self);
  g_autoptr (GHashTable) tankers = g_hash_table_new (NULL, NULL);
  for (int tanker = 0; tanker < self->n_tankers; tanker++)
    tow_index_set (tankers, self->tankers[tanker].id, tanker);
  for (guint i = 0; i < self->pending->len; i++)
    {
      const TowDisruption *news = &g_array_index (self->pending, TowDisruption, i);
      const TowFault fault =
          check_one (news, self, tow_disruption_info (news->kind)->about_tanker ? tankers : jobs);

      if (fault == TOW_FAULT_NONE)
        continue;
      if (which != NULL)
        *which = (int) i;
      return fault;
    }
  return TOW_FAULT_NONE;
}

static void
change_job (const TowDisruption *self, TowJob *job)
{
  const TowTime limit = TOW_MAX_MINUTES * TOW_MINUTE;

  if (self->kind == TOW_DISRUPTION_RELEASE)
    {
      job->due = self->job.due != TOW_NEVER
                     ? self->job.due
                     : CLAMP (job->due + self->job.release - job->release, -limit, limit);
      job->release = self->job.release;
    }
  else if (self->kind == TOW_DISRUPTION_PRIORITY)
    job->weight = self->job.weight;
  else if (self->kind == TOW_DISRUPTION_DUE)
    job->due = self->job.due;
  else if (self->kind == TOW_DISRUPTION_DURATION)
    job->duration = self->job.duration;
  else
    job->fuel = self->job.fuel;
}

GArray *
tow_disruption_dup_notes (const TowDisruption *self, const TowProblem *problem)
{
  GArray *notes = g_array_new (FALSE, FALSE, sizeof (TowNote));

  if (self->kind == TOW_DISRUPTION_OUTAGE)
    {
      const int tanker = tow_problem_find_tanker (problem, self->tanker.id);

      for (int job = 0; job < problem->n_jobs; job++)
        if (started_on (problem, job, tanker, self->at)
            && problem->slots[job].start < self->outage.until
            && tow_problem_get_end (problem, job) > MAX (self->at, self->outage.from))
          add_note (notes, TOW_NOTE_BROKEN_OFF, problem, job);
      return notes;
    }

  const int subject = tow_problem_find_job (problem, self->job.id);
  if (subject == TOW_NONE
      || !started_on (problem, subject, problem->slots[subject].tanker, self->at))
    return notes;

  const TowSlot slot = problem->slots[subject];
  if (self->kind == TOW_DISRUPTION_RELEASE)
    add_note (notes, TOW_NOTE_DID_NOT_START, problem, subject);
  else if (self->kind == TOW_DISRUPTION_DEPARTURE)
    add_note (notes,
              tow_problem_get_end (problem, subject) <= self->at ? TOW_NOTE_LEFT_FINISHED
                                                                 : TOW_NOTE_LEFT_STARTED,
              problem, subject);
  else if (self->kind == TOW_DISRUPTION_DURATION || self->kind == TOW_DISRUPTION_OFFLOAD)
    {
      TowJob changed = problem->jobs[subject];

      change_job (self, &changed);

      const TowTime end =
          slot.start + tow_visit_make (problem, &changed, &problem->tankers[slot.tanker]).duration;
      note_overrun (notes, problem, subject, end, self->at);
    }
  return notes;
}

/* A tanker's `fuel` counts from its `from`, so what it has used since is added to what is left. */
static double
restate_fuel (const TowDisruption *self, const TowProblem *problem, int tanker,
              GHashTable *unstarted)
{
  TowFuel fuel = tow_fuel_from_amount (self->tanker.fuel)
                 + tow_tanker_get_burnt (&problem->tankers[tanker], self->at);

  for (int job = 0; job < problem->n_jobs; job++)
    if (started_on (problem, job, tanker, self->at)
        && !g_hash_table_contains (unstarted, problem->jobs[job].id))
      fuel += tow_fuel_from_amount (problem->jobs[job].fuel);
  return fmin (tow_fuel_to_amount (fuel), TOW_MAX_AMOUNT);
}

int
tow_disruption_apply (const TowDisruption *self, TowProblem *problem, GHashTable *unstarted)
{
  const int job = tow_problem_find_job (problem, self->job.id);
  const int tanker = tow_problem_find_tanker (problem, self->tanker.id);
  const TowDisruptionInfo *info = tow_disruption_info (self->kind);

  g_return_val_if_fail (info->joins || (info->about_tanker ? tanker : job) != TOW_NONE, TOW_NONE);
  problem->now = self->at;
  switch (self->kind)
    {
    case TOW_DISRUPTION_ARRIVAL:
      return tow_problem_add_job (problem, &self->job);
    case TOW_DISRUPTION_DEPARTURE:
      tow_problem_remove_job (problem, job);
      return job;
    case TOW_DISRUPTION_RELEASE:
    case TOW_DISRUPTION_PRIORITY:
    case TOW_DISRUPTION_DUE:
    case TOW_DISRUPTION_DURATION:
    case TOW_DISRUPTION_OFFLOAD:
      change_job (self, &problem->jobs[job]);
      return job;
    case TOW_DISRUPTION_OUTAGE:
      tow_tanker_add_outage (&problem->tankers[tanker], self->outage);
      break;
    case TOW_DISRUPTION_SPARE:
      tow_problem_add_tanker (problem, &self->tanker);
      break;
    case TOW_DISRUPTION_STATION:
      /* One that leaves before it comes stays for a moment, as no file can hold less. */
      problem->tankers[tanker].until = MAX (self->tanker.until, problem->tankers[tanker].from + 1);
      break;
    case TOW_DISRUPTION_FUEL:
      problem->tankers[tanker].fuel = restate_fuel (self, problem, tanker, unstarted);
      break;
    case TOW_N_DISRUPTIONS:
      break;
    }
  return TOW_NONE;
}
