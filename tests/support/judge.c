#include "support/judge.h"

#include <math.h>

typedef struct
{
  const TowJob *job;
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

static const char *
judge_visit (const TowProblem *problem, const TowTanker *tanker, const Visit *visit, TowTime set_up)
{
  const TowJob *job = visit->job;
  const TowTime end = visit->start + job->duration;

  for (int i = 0; i < tanker->n_outages; i++)
    if (visit->start < tanker->outages[i].until && end > tanker->outages[i].from)
      return "in an outage";
  if (visit->start < problem->now || visit->start < job->release || visit->start < set_up)
    return "too early";
  if (end > job->deadline || end > tanker->until)
    return "too late";
  if (lacks (job->tankers, tanker->id)
      || (job->system != NULL && lacks (tanker->systems, job->system)))
    return "on the wrong tanker";
  return NULL;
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
                                             free + judge_setup (problem, earlier, visit->job));

      if (fault != NULL)
        return g_strdup_printf ("%s on %s is %s", visit->job->id, tanker->id, fault);
      earlier = visit->job;
      free = MAX (free, visit->start + earlier->duration);
      fuel += earlier->fuel;
      promised |= !visit->started && earlier->fuel > 0;
    }
  return promised && fuel > tanker->fuel + 1e-6
             ? g_strdup_printf ("%s gives too much fuel", tanker->id)
             : NULL;
}

static gboolean
fits (const TowProblem *problem, const TowTanker *tanker, GArray *row, const TowJob *job)
{
  TowTime free = tanker->from;

  for (guint place = 0; place <= row->len; place++)
    {
      const Visit before = place > 0 ? g_array_index (row, Visit, place - 1) : (Visit){ NULL };
      const TowTime next = place < row->len ? g_array_index (row, Visit, place).start : TOW_NEVER;

      free = place > 0 ? MAX (free, before.start + before.job->duration) : free;
      if (next < MAX (job->release, free) + job->duration)
        continue;

      const TowTime earliest =
          MAX (MAX (problem->now, job->release), free + judge_setup (problem, before.job, job));
      for (int i = -1; i < tanker->n_outages; i++)
        {
          const Visit visit = { job, i < 0 ? earliest : MAX (earliest, tanker->outages[i].until),
                                FALSE };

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
      g_array_append_vals (
          row, &(Visit){ &result->problem->jobs[job], slots[job].start, has_started (result, job) },
          1);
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
  char *fault = judge_row (problem, data, row);

  for (int job = 0; fault == NULL && job < problem->n_jobs; job++)
    {
      const TowSlot old = result->old[job];
      const TowSlot slot = problem->slots[job];
      const gboolean moved =
          old.tanker == tanker && (slot.tanker != tanker || slot.start != old.start);

      if (slot.tanker == TOW_NONE && fits (problem, data, row, &problem->jobs[job]))
        fault = g_strdup_printf ("%s is unserved but fits on %s", problem->jobs[job].id, data->id);
      else if (moved && has_started (result, job))
        fault = g_strdup_printf ("%s had started and moved", problem->jobs[job].id);
      else if (moved && old.pinned
               && (old_fault == NULL || !(result->marks[job] & TOW_MARK_UNPINNED)))
        fault = g_strdup_printf ("%s was pinned and moved", problem->jobs[job].id);
    }
  return fault;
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
      const TowTime late = slot.start + problem->jobs[job].duration - problem->jobs[job].due;

      unserved += slot.tanker == TOW_NONE;
      moved += old.tanker != TOW_NONE && (old.tanker != slot.tanker || old.start != slot.start);
      tardiness += slot.tanker != TOW_NONE && late > 0
                       ? problem->jobs[job].weight * (double) late / 60000
                       : 0;
    }
  if (unserved != result->measures.unserved || moved != result->measures.moved
      || fabs (tardiness - result->measures.weighted_tardiness) > 1e-9 * (1 + tardiness))
    return g_strdup ("a measure is wrong");
  return NULL;
}
