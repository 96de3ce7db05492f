#include "support/judge.h"

#include <math.h>

#define NOT_SET_UP "there before the tanker is set up"
#define EVERYONE (-2)

typedef struct
{
  TowJob job; /* with the times that it has on this tanker */
  gboolean allowed;
  TowTime start;
  gboolean started;
} Visit;

TowTime
judge_setup (const TowProblem *problem, const TowJob *earlier, const TowJob *later)
{
  for (guint i = 0; i < problem->setups->len; i++)
    {
      const TowSetup *setup = &g_array_index (problem->setups, TowSetup, i);

      if (setup->later == later->type
          && (earlier == NULL ? setup->earlier == NULL
                              : setup->earlier != NULL && setup->earlier == earlier->type))
        return setup->time;
    }
  return earlier != NULL ? problem->default_setup : 0;
}

static gboolean
lacks (TowNames names, const char *name)
{
  return names != NULL && !g_strv_contains (names, name);
}

static TowTime
find_transit (const TowProblem *problem, TowName from, TowName to)
{
  for (guint i = 0; i < problem->transit->len; i++)
    if (g_array_index (problem->transit, TowTransit, i).from == from
        && g_array_index (problem->transit, TowTransit, i).to == to)
      return g_array_index (problem->transit, TowTransit, i).time;
  return -1;
}

static TowTime
find_next_release (const TowProblem *problem, int index)
{
  const TowJob *job = &problem->jobs[index];
  TowTime next = TOW_NEVER;

  for (const TowJob *other = problem->jobs;
       job->flight != NULL && other < problem->jobs + problem->n_jobs; other++)
    if (other->flight == job->flight
        && (other->release > job->release || (other->release == job->release && other > job)))
      next = MIN (next, other->release);
  return next;
}

/* `eased` (optional) is added to the job's limits. */
static Visit
see (const TowProblem *problem, int index, const TowTanker *tanker, const TowShortfall *eased)
{
  Visit visit = { problem->jobs[index] };
  TowJob *job = &visit.job;
  TowType type = { NULL };
  TowTime way = 0;

  for (guint i = 0; i < problem->types->len; i++)
    if (g_array_index (problem->types, TowType, i).id == job->type)
      type = g_array_index (problem->types, TowType, i);
  const TowName track = job->flown_track != NULL && problem->slots[index].start < problem->now
                            ? job->flown_track
                            : tanker->track;
  if (job->track != NULL && track != NULL && job->track != track)
    way = find_transit (problem, job->track, track) >= 0
              ? find_transit (problem, job->track, track)
              : find_transit (problem, track, job->track);

  const TowName system = job->system ?: type.system;
  const double rate = fmin (type.rate > 0 ? type.rate : INFINITY,
                            tow_amounts_get (tanker->rates, system, INFINITY));
  const TowTime next = find_next_release (problem, index) + (eased != NULL ? eased->refuelling : 0);
  visit.allowed = way >= 0 && !tanker->standby && !lacks (job->tankers, tanker->id)
                  && (system == NULL || !lacks (tanker->systems, system))
                  && (job->duration != TOW_DERIVED || isfinite (rate));
  way = MAX (way, 0);
  if (job->duration == TOW_DERIVED)
    job->duration =
        TOW_MINUTE
        * (TowTime) fmax (
            1, ceil (ceil (job->aircraft / tow_amounts_get (tanker->points, system, 1))
                         * ((double) type.contact / 60000 + job->fuel / job->aircraft / rate)
                     - 1e-9));
  job->release += way;
  job->due -= way;
  job->deadline = MIN (job->deadline + (eased != NULL ? eased->deadline : 0), next) - way;
  return visit;
}

static TowTime
find_lateness (const TowProblem *problem, int job, TowSlot slot)
{
  const Visit visit = see (problem, job, &problem->tankers[slot.tanker], NULL);

  return MAX (slot.start + visit.job.duration - visit.job.due, 0);
}

static const char *
judge_visit (const TowProblem *problem, const TowTanker *tanker, const Visit *visit, TowTime set_up)
{
  const TowJob *job = &visit->job;
  const TowTime end = visit->start + job->duration;

  for (int i = 0; i < tanker->n_outages; i++)
    if (visit->start < tanker->outages[i].until && end > tanker->outages[i].from)
      return "in an outage";
  if (visit->start < set_up)
    return NOT_SET_UP;
  if (visit->start < problem->now || visit->start < job->release)
    return "too early";
  if (end > job->deadline || end > tanker->until)
    return "too late";
  return visit->allowed ? NULL : "on the wrong tanker";
}

static char *
judge_row (const TowProblem *problem, const TowTanker *tanker, const GArray *row)
{
  const TowJob *earlier = NULL;
  TowTime free = tanker->from;
  gboolean promised = FALSE;
  double fuel = 0;

  for (guint i = 0; i < row->len; i++)
    {
      const Visit *visit = &g_array_index (row, Visit, i);
      const char *fault = visit->started
                              ? NULL
                              : judge_visit (problem, tanker, visit,
                                             free + judge_setup (problem, earlier, &visit->job));

      if (fault != NULL)
        return g_strdup_printf ("%s on %s is %s", visit->job.id, tanker->id, fault);
      earlier = &visit->job;
      free = MAX (free, visit->start + earlier->duration);
      fuel += earlier->fuel;
      promised |= !visit->started && (earlier->fuel > 0 || tanker->burn > 0);
    }
  fuel += tanker->burn * (double) (free - tanker->from) / 3600000;
  return promised && fuel > tanker->fuel - problem->settings.reserve + 1e-6
             ? g_strdup_printf ("%s gives too much fuel", tanker->id)
             : NULL;
}

static gboolean
fits (const TowProblem *problem, const TowTanker *tanker, GArray *row, Visit visit)
{
  const TowJob *job = &visit.job;
  TowTime free = tanker->from;

  for (guint place = 0; place <= row->len; place++)
    {
      const Visit before = place > 0 ? g_array_index (row, Visit, place - 1) : (Visit){ 0 };
      const TowTime next = place < row->len ? g_array_index (row, Visit, place).start : TOW_NEVER;

      free = place > 0 ? MAX (free, before.start + before.job.duration) : free;
      if (next < MAX (job->release, free) + job->duration)
        continue;

      const TowTime earliest =
          MAX (MAX (problem->now, job->release),
               free + judge_setup (problem, place > 0 ? &before.job : NULL, job));
      for (int i = -1; i < tanker->n_outages; i++)
        {
          visit.start = i < 0 ? earliest : MAX (earliest, tanker->outages[i].until);
          if (visit.start >= next || judge_visit (problem, tanker, &visit, earliest) != NULL)
            continue;
          g_array_insert_val (row, place, visit);
          g_autofree char *fault = judge_row (problem, tanker, row);
          g_array_remove_index (row, place);
          if (fault == NULL)
            return TRUE;
        }
    }
  return FALSE;
}

static gboolean
has_started (const TowResult *result, int job)
{
  for (guint i = 0; i < result->notes->len; i++)
    if (g_array_index (result->notes, TowNote, i).job == result->problem->jobs[job].id)
      return FALSE;
  return result->old[job].tanker != TOW_NONE && result->old[job].start < result->problem->now;
}

static int
by_start (gconstpointer left, gconstpointer right)
{
  const Visit *a = left;
  const Visit *b = right;

  return a->started != b->started ? b->started - a->started
                                  : (a->start > b->start) - (a->start < b->start);
}

static GArray *
dup_row (const TowResult *result, const TowSlot *slots, int tanker)
{
  GArray *row = g_array_new (FALSE, FALSE, sizeof (Visit));

  for (int job = 0; job < result->problem->n_jobs; job++)
    if (slots[job].tanker == tanker)
      {
        Visit visit = see (result->problem, job, &result->problem->tankers[tanker], NULL);

        visit.start = slots[job].start;
        visit.started = has_started (result, job);
        g_array_append_val (row, visit);
      }
  g_array_sort (row, by_start);
  return row;
}

static char *
judge_tanker (const TowResult *result, int tanker)
{
  const TowProblem *problem = result->problem;
  const TowTanker *data = &problem->tankers[tanker];
  g_autoptr (GArray) row = dup_row (result, problem->slots, tanker);
  g_autoptr (GArray) old_row = dup_row (result, result->old, tanker);
  g_autofree char *old_fault = judge_row (problem, data, old_row);
  g_autoptr (GArray) started = g_array_copy (row);
  char *fault = judge_row (problem, data, row);
  int emergencies = 0;

  while (started->len > 0 && !g_array_index (started, Visit, started->len - 1).started)
    g_array_set_size (started, started->len - 1);
  for (int job = 0; job < problem->n_jobs; job++)
    emergencies += problem->jobs[job].emergency && !has_started (result, job);
  for (int job = 0; fault == NULL && job < problem->n_jobs; job++)
    {
      const TowSlot old = result->old[job];
      const TowSlot slot = problem->slots[job];
      const gboolean moved =
          old.tanker == tanker && (slot.tanker != tanker || slot.start != old.start);

      if (slot.tanker == TOW_NONE && fits (problem, data, row, see (problem, job, data, NULL)))
        fault = g_strdup_printf ("%s is unserved but fits on %s", problem->jobs[job].id, data->id);
      else if (slot.tanker == TOW_NONE && problem->jobs[job].emergency && emergencies == 1
               && result->method != NULL && !result->is_limited
               && fits (problem, data, started, see (problem, job, data, NULL)))
        fault = g_strdup_printf ("%s could take the emergency", data->id);
      else if (moved && has_started (result, job))
        fault = g_strdup_printf ("%s had started and moved", problem->jobs[job].id);
      else if (moved
               && (old.pinned
                   || (old.start >= problem->now
                       && old.start < problem->now + problem->settings.freeze))
               && ((old_fault == NULL && emergencies == 0)
                   || !(result->marks[job] & TOW_MARK_UNPINNED)))
        fault = g_strdup_printf ("%s was pinned and moved", problem->jobs[job].id);
    }
  return fault;
}

/* The first fault of a moved job's old tanker with the job back in its old slot, beside the started
 * jobs and `company`, which may be TOW_NONE or EVERYONE. */
static char *
judge_return (const TowResult *result, int job, int company)
{
  const TowProblem *problem = result->problem;
  const int tanker = result->old[job].tanker;
  g_autofree TowSlot *slots = g_memdup2 (problem->slots, problem->n_jobs * sizeof (TowSlot));

  for (int other = 0; other < problem->n_jobs; other++)
    if (company != EVERYONE && other != company && !has_started (result, other))
      slots[other] = TOW_NO_SLOT;
  slots[job] = result->old[job];

  g_autoptr (GArray) row = dup_row (result, slots, tanker);
  return judge_row (problem, &problem->tankers[tanker], row);
}

static gboolean
is_short_if_back (const TowResult *result, int job)
{
  const TowProblem *problem = result->problem;
  const TowTanker *tanker = &problem->tankers[result->old[job].tanker];
  TowTime end = tanker->from;
  double fuel = 0;

  for (int other = 0; other < problem->n_jobs; other++)
    {
      const TowSlot slot = other == job ? result->old[job] : problem->slots[other];

      if (slot.tanker != result->old[job].tanker)
        continue;
      end = MAX (end, slot.start + see (problem, other, tanker, NULL).job.duration);
      fuel += problem->jobs[other].fuel;
    }
  return fuel + tanker->burn * (double) (end - tanker->from) / 3600000
         > tanker->fuel - problem->settings.reserve + 1e-6;
}

static gboolean
blames_in_a_ring (const TowResult *result, int job)
{
  int hops = 0;

  for (; result->reasons[job].cause == TOW_CAUSE_ROOM && hops <= result->problem->n_jobs; hops++)
    job = result->reasons[job].other;
  return hops > result->problem->n_jobs;
}

static gboolean
is_cause_true (const TowResult *result, int job)
{
  const TowProblem *problem = result->problem;
  const TowSlot old = result->old[job];
  const TowSlot slot = problem->slots[job];
  const TowCause cause = result->reasons[job].cause;
  const int other = result->reasons[job].other;

  if (slot.tanker == TOW_NONE)
    return cause == TOW_CAUSE_UNSERVED;
  if (old.tanker == TOW_NONE)
    return cause == (result->marks[job] & TOW_MARK_NEW ? TOW_CAUSE_NEW : TOW_CAUSE_NONE);
  if (old.tanker == slot.tanker && old.start == slot.start)
    return cause == TOW_CAUSE_NONE;

  g_autoptr (GArray) old_row = dup_row (result, result->old, old.tanker);
  g_autofree char *struck = judge_row (problem, &problem->tankers[old.tanker], old_row);
  g_autofree char *alone = judge_return (result, job, TOW_NONE);
  g_autofree char *beside = judge_return (result, job, other);
  g_autofree char *among_all = judge_return (result, job, EVERYONE);
  if (struck != NULL && alone != NULL)
    return cause == TOW_CAUSE_NEWS;
  switch (cause)
    {
    case TOW_CAUSE_NEWS:
      return struck != NULL;
    case TOW_CAUSE_ROOM:
      return other != job && problem->slots[other].tanker == old.tanker && beside != NULL
             && g_str_has_suffix (beside, NOT_SET_UP) && !blames_in_a_ring (result, job);
    case TOW_CAUSE_FUEL:
      return is_short_if_back (result, job);
    case TOW_CAUSE_GAIN:
      return find_lateness (problem, job, slot) < find_lateness (problem, job, old);
    case TOW_CAUSE_EXCHANGE:
      return other != job && problem->slots[other].tanker != TOW_NONE && among_all != NULL;
    case TOW_CAUSE_DISPATCH:
      return among_all == NULL;
    case TOW_CAUSE_NONE:
    case TOW_CAUSE_NEW:
    case TOW_CAUSE_UNSERVED:
      break;
    }
  return FALSE;
}

/* Whether an unserved job fits a gap of the tanker once the limits are eased by so much. */
static gboolean
fits_with (const TowResult *result, int job, const TowShortfall *shortfall)
{
  g_autoptr (GArray) row = dup_row (result, result->problem->slots, shortfall->tanker);
  TowTanker tanker = result->problem->tankers[shortfall->tanker];

  tanker.until += shortfall->station;
  tanker.fuel += shortfall->fuel;
  return fits (result->problem, &tanker, row, see (result->problem, job, &tanker, shortfall));
}

/* It serves the job; less of any one thing does not, nor do fewer minutes on another tanker. */
static gboolean
is_shortfall_least (const TowResult *result, int job, const TowShortfall *shortfall)
{
  TowShortfall less[] = { *shortfall, *shortfall, *shortfall, *shortfall };

  less[0].deadline--;
  less[1].station--;
  less[2].fuel -= 0.001;
  less[3].refuelling--;
  for (int tanker = 0; tanker < result->problem->n_tankers; tanker++)
    {
      less[0].tanker = less[1].tanker = less[2].tanker = less[3].tanker = tanker;
      if ((shortfall->deadline > 0 && fits_with (result, job, &less[0]))
          || (shortfall->station > 0 && fits_with (result, job, &less[1]))
          || (shortfall->refuelling > 0 && fits_with (result, job, &less[3]))
          || (shortfall->fuel > 0 && fits_with (result, job, &less[2])))
        return FALSE;
    }
  return fits_with (result, job, shortfall);
}

char *
judge_causes (const TowResult *result)
{
  for (int job = 0; job < result->problem->n_jobs; job++)
    {
      const TowReason *reason = &result->reasons[job];
      const char *id = result->problem->jobs[job].id;

      if (!is_cause_true (result, job))
        return g_strdup_printf ("the cause of %s, number %d, is not true", id, reason->cause);
      for (int i = 0; reason->cause == TOW_CAUSE_UNSERVED && !reason->is_missed && i < 2; i++)
        if (reason->shortfalls[i].tanker != TOW_NONE
            && !is_shortfall_least (result, job, &reason->shortfalls[i]))
          return g_strdup_printf ("the shortfall for %s is not the least that serves it", id);
    }
  return NULL;
}

char *
judge_result (const TowResult *result)
{
  const TowProblem *problem = result->problem;
  double tardiness = 0;
  int unserved = 0;
  int moved = 0;

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      char *fault = judge_tanker (result, tanker);

      if (fault != NULL)
        return fault;
    }
  for (int job = 0; job < problem->n_jobs; job++)
    {
      const TowSlot slot = problem->slots[job];
      const TowSlot old = result->old[job];
      const TowTime late = slot.tanker != TOW_NONE ? find_lateness (problem, job, slot) : 0;

      unserved += slot.tanker == TOW_NONE;
      moved += old.tanker != TOW_NONE && (old.tanker != slot.tanker || old.start != slot.start);
      tardiness += problem->jobs[job].weight * (double) late / 60000;
    }
  if (unserved != result->measures.unserved || moved != result->measures.moved
      || fabs (tardiness - result->measures.weighted_tardiness) > 1e-9 * (1 + tardiness))
    return g_strdup ("a measure is wrong");
  return NULL;
}
