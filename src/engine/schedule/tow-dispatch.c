#include "engine/schedule/tow-dispatch.h"

#include "engine/util/tow-order.h"

#define TRACED_INDICES 8
#define TRACED_PLACEMENTS 500

/* Where a tanker takes its next job. */
typedef struct
{
  int place;
  TowTime free;  /* TOW_NEVER once it can take none of the jobs */
  guint witness; /* in `jobs`: where the search for one that it can take goes on */
} Opening;

typedef struct
{
  TowStep *step;
  TowSchedule *schedule;
  GArray *jobs;
  guint8 *settled; /* by job: placed, or given up */
  Opening *openings;
} Dispatch;

static TowTime
free_time (const TowSchedule *schedule, int tanker, int place)
{
  const TowTanker *server = &schedule->problem->tankers[tanker];
  const TowTime time = tow_gaps_fit (
      &schedule->rules->gaps[tanker],
      MAX (tow_schedule_prefix (schedule, tanker, place).free, schedule->problem->now), 1);

  return time < server->until ? time : TOW_NEVER;
}

static Opening
make_opening (const TowSchedule *schedule, int tanker)
{
  const TowLine *line = &schedule->lines[tanker];
  int place = line->n;

  while (place > 0 && schedule->fixed[line->jobs[place - 1]])
    place--;
  return (Opening){ place, free_time (schedule, tanker, place), 0 };
}

TowMoment
tow_dispatch_first_moment (const TowStep *step)
{
  TowMoment moment = { TOW_NEVER, 0, TOW_NONE };

  for (int tanker = 0; tanker < step->problem->n_tankers; tanker++)
    {
      const Opening opening = make_opening (step->schedule, tanker);

      tow_step_trace (step, TOW_TRACE_FREE, TOW_NONE, tanker, opening.free, 0);
      if (opening.free < moment.time)
        moment = (TowMoment){ opening.free, 0,
                              tow_schedule_prefix (step->schedule, tanker, opening.place).job };
    }
  if (moment.time == TOW_NEVER)
    moment.time = step->problem->now;
  tow_step_trace (step, TOW_TRACE_TIME, TOW_NONE, TOW_NONE, moment.time, 0);
  return moment;
}

static int
highest_first (const void *left, const void *right, gpointer data)
{
  return TOW_ORDER (((const TowTrace *) right)->value, ((const TowTrace *) left)->value);
}

void
tow_dispatch_trace_indices (const TowStep *step, const GArray *jobs, const TowMoment *moment,
                            guint most)
{
  const guint first = step->trace->len;

  for (guint i = 0; i < jobs->len; i++)
    {
      const int job = g_array_index (jobs, int, i);

      if (step->schedule->slots[job].tanker == TOW_NONE)
        tow_step_trace (step, TOW_TRACE_INDEX, job, TOW_NONE, moment->time,
                        tow_atc_index (step->rules, job, moment));
    }
  g_qsort_with_data (&g_array_index (step->trace, TowTrace, first),
                     (int) (step->trace->len - first), sizeof (TowTrace), highest_first, NULL);
  g_array_set_size (step->trace, first + MIN (step->trace->len - first, most));
}

static TowTime
find_start (const Dispatch *self, int job, int tanker, int *place)
{
  *place = self->openings[tanker].place;
  if (!tow_schedule_admits (self->schedule, job, tanker))
    return TOW_NEVER;
  return tow_schedule_find_gap (self->schedule, job, tanker, place, -TOW_NEVER);
}

static gboolean
can_take_any (Dispatch *self, int tanker)
{
  Opening *opening = &self->openings[tanker];

  /* From the end, where the jobs that stay longest tend to be. */
  for (guint tried = 0; tried < self->jobs->len; tried++)
    {
      const int job = g_array_index (self->jobs, int, self->jobs->len - 1 - opening->witness);
      int place = 0;

      if (!self->settled[job] && find_start (self, job, tanker, &place) != TOW_NEVER)
        return TRUE;
      opening->witness = (opening->witness + 1) % self->jobs->len;
    }
  return FALSE;
}

/* The tanker that is free first among those that can still take a job, or TOW_NONE. A tanker that
 * can take none never will: it stays as it is, and the jobs only get fewer. */
static int
find_first_free (Dispatch *self)
{
  for (;;)
    {
      TowTime earliest = TOW_NEVER;
      int first = TOW_NONE;

      for (int tanker = 0; tanker < self->schedule->problem->n_tankers; tanker++)
        if (self->openings[tanker].free < earliest)
          {
            earliest = self->openings[tanker].free;
            first = tanker;
          }
      if (first == TOW_NONE || can_take_any (self, first))
        return first;
      self->openings[first].free = TOW_NEVER;
    }
}

static TowTime
find_return (const Dispatch *self, int job, TowSlot slot)
{
  return slot.start == TOW_NEVER
             ? TOW_NEVER
             : tow_visit_return (tow_rules_visit (self->step->rules, job, slot.tanker), slot.start);
}

/* Where the job is back earliest. `first` is tried first, as it rules out most of the others. */
static TowSlot
choose_slot (const Dispatch *self, int job, int first, int *best_place)
{
  const TowProblem *problem = self->schedule->problem;
  const TowVisit at_best = tow_rules_visit (self->step->rules, job, TOW_NONE);
  TowSlot best = { find_start (self, job, first, best_place), first, FALSE };
  TowTime best_return = find_return (self, job, best);

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      const TowTime free = self->openings[tanker].free;
      const TowTime rival_free = self->openings[best.tanker].free;
      const gboolean wins_ties =
          free < rival_free || (free == rival_free && tanker == problem->slots[job].tanker);
      int place = 0;

      if (free == TOW_NEVER || tanker == first
          || MAX (free, at_best.release) + at_best.duration > best_return - !wins_ties)
        continue;

      const TowSlot slot = { find_start (self, job, tanker, &place), tanker, FALSE };
      const TowTime back = find_return (self, job, slot);
      if (back < best_return || (back == best_return && wins_ties))
        {
          best = slot;
          best_return = back;
          *best_place = place;
        }
    }
  return best.start == TOW_NEVER ? TOW_NO_SLOT : best;
}

void
tow_dispatch (TowStep *step)
{
  const TowProblem *problem = step->problem;
  g_autoptr (GArray) jobs = tow_step_dup_loose (step);

  if (jobs->len == 0)
    return;

  g_autofree guint8 *settled = g_new0 (guint8, problem->n_jobs);
  g_autofree Opening *openings = g_new0 (Opening, problem->n_tankers + 1);
  g_autoptr (TowQueue) queue =
      tow_queue_new (step->rules, (const int *) jobs->data, (int) jobs->len);
  Dispatch self = { step, step->schedule, jobs, settled, openings };
  TowTime work = 0;

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    openings[tanker] = make_opening (step->schedule, tanker);
  if (step->trace != NULL)
    tow_dispatch_first_moment (step);
  for (guint i = 0; i < jobs->len; i++)
    {
      work += tow_rules_visit (step->rules, g_array_index (jobs, int, i), TOW_NONE).duration;
      tow_step_trace (step, TOW_TRACE_WAITING, g_array_index (jobs, int, i), TOW_NONE, 0, 0);
    }

  for (guint done = 0; done < jobs->len; done++)
    {
      const int first = find_first_free (&self);

      if (first == TOW_NONE || (done % 4096 == 4095 && tow_step_is_cancelled (step)))
        return;

      const TowMoment moment = {
        openings[first].free, (double) work / (jobs->len - done),
        tow_schedule_prefix (step->schedule, first, openings[first].place).job
      };
      if (step->trace != NULL && done < TRACED_PLACEMENTS)
        tow_dispatch_trace_indices (step, jobs, &moment, TRACED_INDICES);

      const int job = tow_queue_pop (queue, &moment);
      int place = 0;
      const TowSlot slot = choose_slot (&self, job, first, &place);
      settled[job] = TRUE;
      work -= tow_rules_visit (step->rules, job, TOW_NONE).duration;
      tow_step_trace (step, TOW_TRACE_PLACED, job, slot.tanker, slot.start, 0);
      if (slot.tanker == TOW_NONE)
        continue;

      tow_schedule_put (step->schedule, job, slot.tanker, place, slot.start);
      openings[slot.tanker].place = place + 1;
      openings[slot.tanker].free = free_time (step->schedule, slot.tanker, place + 1);
    }
}
