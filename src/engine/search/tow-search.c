/* Runs the optimiser in rounds until its budget is spent, it has a proof, or it is cancelled. */
#include "engine/search/tow-search.h"

#include "engine/methods/tow-methods.h"
#include "engine/search/tow-bridge.h"
#include "engine/search/tow-lane.h"
#include "engine/search/tow-proof.h"

#include "engine/tow-parallel.h"
#include <math.h>

/* Work is counted in changes weighed, with the rest of the search converted to match. */
#define FULL_BUDGET 2.6e8
#define WORK_A_SECOND 1e8 /* on one core, roughly: only to pace the cooling under a time limit */
#define ROUND_WORK ((gint64) 1500000)
#define PROOF_WORK ((gint64) 30000000)
#define MOST_FOR_PROOF 16
/* Past this many tasks the budget is short, and better spent on depth than on variety. */
#define MOST_FOR_SMALL 100
/* Showing the front so far may take this share of the time, and no more. */
#define REPORT_SHARE 10

typedef struct
{
  TowStep *step;
  const TowOptions *options;
  gboolean whole_front;
  TowInstance *held;
  TowInstance *free;
  TowArchive *archive;
  GPtrArray *lanes;
  TowRound round;
  gboolean round_is_free;
  int n_rounds;

  double budget;
  gint64 work;
  gint64 evaluations;
  gint64 started;
  gint64 next_report;
  guint reported_version;
  gboolean priced;
} Search;

static double
measure_progress (const Search *self)
{
  if (self->options->time_limit <= 0)
    return (double) self->work / self->budget;
  return (double) (g_get_monotonic_time () - self->started)
         / (G_USEC_PER_SEC * self->options->time_limit * self->step->share);
}

/* The best within the limit, or else the one that moves fewest. */
static const TowPoint *
get_answer (const Search *self)
{
  const TowPoint *best = tow_archive_find (self->archive, self->archive->max_moved);

  const double price = self->step->call_price * TOW_MINUTE;

  if (best == NULL)
    return &self->archive->points[0];
  for (int i = (int) (best - self->archive->points) - 1; self->priced && i >= 0; i--)
    {
      const TowScore *score = &self->archive->points[i].score;

      if (tow_score_compare_service (score, &best->score) == 0
          && score->tardiness + price * score->moved
                 <= best->score.tardiness + price * best->score.moved)
        best = &self->archive->points[i];
    }
  return best;
}

static GPtrArray *
dup_front (Search *self)
{
  GPtrArray *points = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);
  const TowArchive *archive = self->archive;
  const int first = tow_archive_first_serving (archive);
  /* Each point is a whole scenario, so a very large one gets fewer. */
  const int n = MIN (archive->n - first, MAX (400000 / (self->step->problem->n_jobs + 1), 4));

  for (int i = 0; i < n; i++)
    {
      tow_bridge_lay (
          self->step, self->held,
          archive->points[first + i * (archive->n - first - 1) / MAX (n - 1, 1)].lineup);
      TowResult *point = self->step->dup_result (self->step);

      /* Laying a point may find a gap for one more job, and so put it ahead of its neighbours. */
      while (points->len > 0
             && point->measures.unserved
                    < ((TowResult *) points->pdata[points->len - 1])->measures.unserved
             && point->measures.unserved_weight
                    <= ((TowResult *) points->pdata[points->len - 1])->measures.unserved_weight)
        g_ptr_array_remove_index (points, points->len - 1);
      if (points->len == 0
          || tow_measures_compare (&point->measures,
                                   &((TowResult *) points->pdata[points->len - 1])->measures)
                 < 0)
        g_ptr_array_add (points, point);
      else
        tow_result_unref (point);
    }
  return points;
}

static void
report (Search *self, double progress)
{
  const TowOptions *options = self->options;
  const TowScore *score = &get_answer (self)->score;
  const TowProblem *problem = self->step->problem;
  TowMeasures best = { .weighted_tardiness = score->tardiness / (double) TOW_MINUTE,
                       .unserved_weight = score->unserved_weight,
                       .unserved = score->unserved - self->held->n_tasks,
                       .moved = score->moved };

  if (options->progress != NULL)
    {
      for (int job = 0; job < problem->n_jobs; job++)
        if (self->step->states[job] == TOW_STATE_STARTED)
          best.weighted_tardiness += problem->jobs[job].weight
                                     * tow_time_to_minutes (tow_job_lateness (
                                         &problem->jobs[job], problem->slots[job].start));
        else
          best.unserved++;
      options->progress (MIN (self->step->done + self->step->share * progress, 1), &best,
                         options->data);
    }
  if (self->priced && options->improved != NULL && self->step->dup_result != NULL
      && self->archive->version != self->reported_version
      && g_get_monotonic_time () > self->next_report)
    {
      const gint64 start = g_get_monotonic_time ();

      tow_bridge_lay (self->step, self->held, get_answer (self)->lineup);
      g_autoptr (TowResult) result = self->step->dup_result (self->step);
      options->improved (result, options->data);
      self->next_report = start + REPORT_SHARE * (g_get_monotonic_time () - start);
      self->reported_version = self->archive->version;
    }
  if (self->whole_front && !self->priced && options->front_changed != NULL
      && self->archive->version != self->reported_version
      && g_get_monotonic_time () > self->next_report)
    {
      const gint64 start = g_get_monotonic_time ();
      g_autoptr (GPtrArray) points = dup_front (self);

      options->front_changed (points, options->data);
      self->next_report = start + REPORT_SHARE * (g_get_monotonic_time () - start);
      self->reported_version = self->archive->version;
    }
}

static void
run_lane (int index, gpointer data)
{
  const Search *self = data;

  if (self->round_is_free)
    tow_lane_run_free (self->lanes->pdata[index], &self->round);
  else
    tow_lane_run_held (self->lanes->pdata[index], &self->round);
}

/* The share of the budget that goes to the search for the least tardiness, whatever moves. */
static double
get_free_share (const Search *self)
{
  const gboolean is_small = self->held->n_tasks <= MOST_FOR_SMALL;
  const TowScore *best = &get_answer (self)->score;

  if (self->archive->points[0].score.moved >= self->held->n_old
      && self->archive->max_moved >= self->held->n_old)
    return 1;
  if (best->tardiness == 0 && best->unserved == 0)
    return 0;
  if (self->whole_front)
    return is_small ? 0.125 : 0.25;
  /* Under a limit it helps where its best may be within the limit, or near. */
  if (self->archive->max_moved < self->held->n_old)
    return is_small ? 0.125 : 0;
  return is_small ? 0.65 : 0.85;
}

/* The free rounds come early, so that the held ones can win old slots back from their best. */
static void
run_round (Search *self, double progress)
{
  const double share = get_free_share (self);
  const int n = (int) self->lanes->len;
  const int turn = self->n_rounds++;

  self->round_is_free =
      share == 1
      || (share > 0.5 ? progress < share && turn != 1 : progress < 4 * share && turn % 4 == 0);
  self->round.work_left =
      (gint64) ((share > 0.5 ? share - progress : share - progress / 4) * self->budget / n);
  tow_parallel_for (n, self->options->threads, run_lane, self);

  gint64 most = 0;
  for (int i = 0; i < n; i++)
    {
      const gint64 work =
          tow_lane_report (self->lanes->pdata[i], self->archive, &self->evaluations);

      most = MAX (most, work);
    }
  self->work += n * MAX (most, self->round.work);
}

/* Wins back the old slots that cost nothing, also where the search was cut short. */
static void
polish (Search *self)
{
  const TowGoal goal = { TRUE, tow_instance_token_price (self->held), self->archive->max_moved };
  g_autoptr (TowWalker) walker =
      tow_walker_new (self->held, self->archive, tow_random_make (self->options->seed, 0));

  tow_walker_start (walker, get_answer (self)->lineup, &goal, TRUE);
  tow_walker_descend (walker, (gint64) (FULL_BUDGET / 40));
  self->evaluations += walker->evaluations;
}

static void
plan_budget (Search *self)
{
  const TowOptions *options = self->options;
  const double n = self->held->n_tasks;
  const int threads = tow_parallel_count (options->threads);
  const int n_lanes = options->time_limit > 0 ? threads : n <= MOST_FOR_SMALL ? 4 : 2;

  if (options->time_limit > 0)
    self->budget = options->time_limit * self->step->share * threads * WORK_A_SECOND;
  else
    self->budget = fmax (options->effort * self->step->share
                             * fmin (FULL_BUDGET, (self->whole_front ? 5e5 : 2e5) * n * n),
                         1);
  /* A round must be long beside the passes over all tasks that begin and end it. */
  self->round = (TowRound){ self->held, self->free, self->archive, self->whole_front,
                            (gint64) fmax (fmin (self->budget / (16 * n_lanes),
                                                 fmax (fmin (ROUND_WORK, 1500 * n * n), 100 * n)),
                                           1000) };
  for (int i = 0; i < n_lanes; i++)
    g_ptr_array_add (self->lanes,
                     tow_lane_new (&self->round, tow_random_make (options->seed, i + 1)));
}

/* With no work, only the first bound is tried. */
static gboolean
is_proven (Search *self, gint64 work)
{
  self->step->proven =
      tow_proof_run (self->archive, self->whole_front,
                     self->held->n_tasks <= MOST_FOR_PROOF ? MIN (work, PROOF_WORK) : 0);
  return self->step->proven;
}

static void
search (Search *self)
{
  double progress = 0;
  guint checked = 0;
  int next_proof = 4;

  tow_bridge_seed (self->step, self->archive);
  plan_budget (self);
  while (progress < 1)
    {
      /* A proof is quickest once the archive is good, so it gets a growing share now and then. */
      const gboolean try_proof = self->n_rounds == next_proof;
      const gboolean worth_a_bound =
          self->archive->version != checked
          && (self->held->n_tasks <= MOST_FOR_SMALL || self->n_rounds == 0
              || get_answer (self)->score.tardiness == 0);

      checked = self->archive->version;
      next_proof *= try_proof ? 4 : 1;
      report (self, progress);
      if (tow_step_is_cancelled (self->step)
          || ((try_proof || worth_a_bound) && is_proven (self, try_proof ? self->work / 8 : 0)))
        break;
      run_round (self, progress);
      progress = measure_progress (self);
    }
  if (!self->step->proven && self->held->n_old > 0)
    polish (self);
  if (!self->step->proven)
    is_proven (self, tow_step_is_cancelled (self->step) || self->options->time_limit > 0
                         ? 0
                         : MAX ((gint64) self->budget, PROOF_WORK / 16));
  if (self->options->evaluations != NULL)
    *self->options->evaluations += self->evaluations;
}

static Search
search_make (TowStep *step, gboolean whole_front)
{
  const TowOptions *options = step->options;
  Search self = { step,
                  options,
                  whole_front,
                  tow_instance_new (step),
                  tow_instance_new (step),
                  .started = g_get_monotonic_time () };

  tow_instance_add_leaning (self.free);
  self.archive = tow_archive_new (
      self.held, whole_front || options->max_moved < 0 ? G_MAXINT : options->max_moved);

  self.lanes = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_lane_free);
  return self;
}

static void
search_clear (Search *self)
{
  g_ptr_array_unref (self->lanes);

  tow_archive_free (self->archive);
  tow_instance_free (self->held);
  tow_instance_free (self->free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Search, search_clear)

void
tow_method_optimize (TowStep *step)
{
  g_auto (Search) self = search_make (step, FALSE);

  search (&self);
  tow_bridge_lay (step, self.held, get_answer (&self)->lineup);
  step->over_limit = get_answer (&self)->score.moved > self.archive->max_moved;
}

void
tow_method_recommend (TowStep *step)
{
  g_auto (Search) self = search_make (step, TRUE);

  self.priced = TRUE;
  self.archive->max_moved = step->options->max_moved < 0 ? G_MAXINT : step->options->max_moved;
  search (&self);
  tow_bridge_lay (step, self.held, get_answer (&self)->lineup);
  step->over_limit = get_answer (&self)->score.moved > self.archive->max_moved;
}

GPtrArray *
tow_search_front (TowStep *step)
{
  g_auto (Search) self = search_make (step, TRUE);

  search (&self);
  return dup_front (&self);
}
