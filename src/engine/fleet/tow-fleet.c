#include "engine/fleet/tow-fleet.h"

#include "engine/fleet/tow-fewest.h"
#include "engine/methods/tow-methods.h"
#include "engine/problem/tow-told.h"
#include "engine/schedule/tow-emergency.h"
#include "engine/schedule/tow-result-private.h"
#include "engine/util/tow-parallel.h"

/* The work grows with the square of the jobs, between these numbers. */
#define FEWEST_JOBS 56
#define MOST_JOBS 120
/* For each pair of jobs: on the fewest tankers, and on the first point. Later points are easier,
 * and get less. */
#define WORK_FOR_FEWEST 2.6e4
#define WORK_FOR_A_POINT 2.4e3
/* Roughly what one core does in a second, which turns a time limit into work. */
#define WORK_A_SECOND 6e7
/* The optimiser's share of its usual budget: with all tankers, and on a point. */
#define FIRST_EFFORT 0.03
#define POINT_EFFORT 0.015
#define MOST_POINTS 16
/* It stops after so many more tankers that have not helped. */
#define MOST_IN_VAIN 2
#define CHAINS 2

typedef struct
{
  const TowProblem *problem;
  const TowOptions *caller;
  TowOptions options; /* whose Cancel includes the time limit */
  gint64 deadline;
  TowStep *step;
  double pairs; /* of jobs, scaled by the effort or the time limit */
  double spare; /* the work that finding the fewest has left, of which each point gets a part */
  TowPacking *chains[CHAINS];
  TowFleet *fleet;
} Search;

static gboolean
is_stopped (gpointer data)
{
  const Search *self = data;

  return tow_options_is_cancelled (self->caller)
         || (self->caller->time_limit > 0 && g_get_monotonic_time () > self->deadline);
}

static void
report (const Search *self, double fraction)
{
  if (self->caller->progress != NULL)
    self->caller->progress (fraction, NULL, self->caller->data);
}

static gboolean
is_launched_later (const TowProblem *problem, TowName tanker)
{
  for (guint i = 0; i < problem->pending->len; i++)
    if (g_array_index (problem->pending, TowDisruption, i).kind == TOW_DISRUPTION_SPARE
        && g_array_index (problem->pending, TowDisruption, i).tanker.id == tanker)
      return TRUE;
  return FALSE;
}

/* All tankers fly, but for those that pending news will launch. */
static TowProblem *
dup_offer (const TowProblem *problem)
{
  TowProblem *offer = tow_problem_copy (problem);

  offer->settings.notice = TOW_NEVER;
  for (int tanker = 0; tanker < offer->n_tankers; tanker++)
    offer->tankers[tanker].standby &= is_launched_later (problem, offer->tankers[tanker].id);
  return offer;
}

static TowResult *
optimize (const Search *self, const TowProblem *problem, double effort)
{
  TowOptions options = self->options;

  options.effort *= effort;
  options.without_reasons = TRUE;
  return tow_plan (problem, "optimize", &options);
}

static void
ground_idle (TowProblem *problem)
{
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    problem->tankers[tanker].standby = TRUE;
  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->slots[job].tanker != TOW_NONE)
      problem->tankers[problem->slots[job].tanker].standby = FALSE;
}

/* Measured against the scenario as it was given. */
static TowResult *
make_point (const Search *self, const TowSlot *slots)
{
  const TowProblem *before = self->problem;
  TowResult *point = tow_result_new (before);

  point->method = tow_name (TOW_FLEET);
  point->reschedulings = 1;
  for (int job = 0; job < before->n_jobs; job++)
    {
      const gboolean is_changed = !tow_slot_equal (before->slots[job], slots[job]);

      if (is_changed)
        {
          point->problem->slots[job] = (TowSlot){ slots[job].start, slots[job].tanker };
          point->problem->jobs[job].flown_track = NULL;
        }
      point->marks[job] = tow_problem_has_started (before, job)               ? TOW_MARK_STARTED
                          : is_changed && tow_problem_is_frozen (before, job) ? TOW_MARK_UNPINNED
                                                                              : 0;
      point->changes += is_changed && before->slots[job].tanker != TOW_NONE;
      point->calls += is_changed;
    }
  point->calls = tow_told_has_begun (before) ? point->calls : 0;
  ground_idle (point->problem);
  tow_result_seal (point, TRUE);
  return point;
}

/* Takes the point, and keeps it if it is better than all with fewer tankers. Those that serve less
 * then go. */
static gboolean
offer_point (Search *self, TowResult *point)
{
  GPtrArray *points = self->fleet->points;

  while (points->len > 0)
    {
      const TowResult *last = points->pdata[points->len - 1];

      if (tow_measures_compare (&point->measures, &last->measures) >= 0)
        {
          tow_result_unref (point);
          return FALSE;
        }
      if (tow_result_count_tankers (last) < tow_result_count_tankers (point)
          && tow_measures_compare_service (&point->measures, &last->measures) == 0)
        break;
      g_ptr_array_remove_index (points, points->len - 1);
    }
  g_ptr_array_add (points, point);
  return TRUE;
}

static void
improve_chain (int index, gpointer data)
{
  Search *self = data;

  tow_packing_improve (self->chains[index],
                       WORK_FOR_A_POINT * self->pairs / (1 + self->fleet->points->len / 2.0),
                       self->spare);
}

/* Replaces the packing by the best that is found with `n` tankers. */
static void
improve (Search *self, TowPacking **packing, int n)
{
  const TowObjective objective = tow_objective_make ((TowTerms){ .tardiness = 1 });

  tow_packing_grow (*packing, n);
  for (int i = 0; i < CHAINS; i++)
    self->chains[i] = tow_packing_copy (*packing, (guint64) n * CHAINS + i);
  tow_parallel_for (CHAINS, self->options.threads, improve_chain, self);
  for (int i = 0; i < CHAINS; i++)
    {
      const TowScore scores[] = { tow_packing_get_score (self->chains[i]),
                                  tow_packing_get_score (*packing) };
      const gboolean is_better = tow_score_compare (&scores[0], &scores[1], &objective) < 0;

      tow_packing_free (is_better ? *packing : self->chains[i]);
      *packing = is_better ? self->chains[i] : *packing;
    }
}

/* The optimiser has the last word on the tankers that the packing has chosen. */
static TowResult *
polish (Search *self, const TowPacking *packing)
{
  g_autoptr (TowProblem) chosen = tow_problem_copy (self->step->problem);

  tow_roster_write (tow_packing_get_roster (packing), self->step->schedule);
  /* What was held stays so, and nothing else does. */
  chosen->settings.freeze = 0;
  for (int job = 0; job < chosen->n_jobs; job++)
    {
      chosen->slots[job] = self->step->schedule->slots[job];
      chosen->slots[job].pinned = self->step->states[job] == TOW_STATE_FIXED
                                  && tow_problem_is_held (self->step->problem, job);
    }
  ground_idle (chosen);

  g_autoptr (TowResult) result = optimize (self, chosen, POINT_EFFORT);
  return make_point (self, result->problem->slots);
}

static void
find_points (Search *self, const TowResult *all, gboolean only_least)
{
  g_autoptr (TowInstance) instance = tow_instance_new (self->step);
  g_autoptr (TowRoster) roster = tow_roster_new (instance, all->problem->slots);
  g_autoptr (TowPacking) packing = tow_packing_new (roster, &self->options);

  self->spare = WORK_FOR_FEWEST * self->pairs;
  self->fleet->least_bound = tow_fewest_find (&packing, &self->spare, &self->options);

  const int least = tow_packing_count_used (packing);
  const int most = only_least ? least : MIN (least + MOST_POINTS - 1, instance->n_machines);
  for (int n = least, in_vain = 0; n <= most && in_vain < MOST_IN_VAIN; n++)
    {
      report (self, 0.6 + 0.4 * (n - least) / (most - least + 1));
      self->spare /= n == least ? 2 : 4;
      improve (self, &packing, n);
      in_vain = offer_point (self, polish (self, packing)) ? 0 : in_vain + 1;

      const TowResult *last = self->fleet->points->pdata[self->fleet->points->len - 1];
      if (is_stopped (self)
          || (last->measures.weighted_tardiness <= all->bound
              && tow_measures_compare (&last->measures, &all->measures) <= 0))
        break;
    }
}

TowFleet *
tow_fleet_find (const TowProblem *problem, gboolean only_least, const TowOptions *options)
{
  static const TowOptions defaults = TOW_OPTIONS_INIT;
  const TowOptions *caller = options ?: &defaults;
  const double n = CLAMP (problem->n_jobs, MIN (FEWEST_JOBS, 2 * problem->n_jobs + 1), MOST_JOBS);
  g_autoptr (TowProblem) offer = dup_offer (problem);
  g_autoptr (TowStep) step = tow_step_new (offer, NULL, TOW_NONE);
  Search self = { problem,
                  caller,
                  tow_options_strip (caller),
                  g_get_monotonic_time () + (gint64) (caller->time_limit * G_USEC_PER_SEC),
                  step,
                  caller->time_limit > 0 ? caller->time_limit * WORK_A_SECOND / 2 / WORK_FOR_FEWEST
                                         : caller->effort * n * n,
                  .fleet = g_new0 (TowFleet, 1) };

  tow_emergencies_make_way (step);
  self.options.time_limit = 0;
  self.options.cancelled = is_stopped;
  self.options.data = &self;
  self.fleet->points = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);

  g_autoptr (TowResult) quick = optimize (&self, offer, FIRST_EFFORT);
  g_autoptr (TowResult) all = quick->measures.unserved > 0 && !quick->serves_most
                                  ? optimize (&self, offer, 1)
                                  : tow_result_ref (quick);
  report (&self, 0.1);
  if (tow_instance_fits (step))
    find_points (&self, all, only_least);
  if (!only_least || self.fleet->points->len == 0)
    offer_point (&self, make_point (&self, all->problem->slots));
  /* Other pins might have given way to the emergency, and have left room for fewer tankers. */
  if (step->has_yielded)
    self.fleet->least_bound = 0;
  self.fleet->least = tow_result_count_tankers (self.fleet->points->pdata[0]);
  return self.fleet;
}

void
tow_fleet_free (TowFleet *self)
{
  g_ptr_array_unref (self->points);
  g_free (self);
}

int
tow_result_count_tankers (const TowResult *self)
{
  int n = 0;

  for (int tanker = 0; tanker < self->problem->n_tankers; tanker++)
    n += self->rows.first[tanker + 1] > self->rows.first[tanker];
  return n;
}
