/* Runs the optimiser in rounds until its budget is spent, it has a proof, or it is cancelled. */
#include "engine/search/tow-search.h"

#include "engine/methods/tow-methods.h"
#include "engine/search/tow-bridge.h"
#include "engine/search/tow-lane.h"
#include "engine/search/tow-proof.h"
#include "engine/search/tow-tiles.h"
#include "engine/tow-parallel.h"
#include <math.h>

/* Work is counted in changes weighed, with the rest of the search converted to match. */
#define FULL_BUDGET TUNE ("BUDGET", 3.6e8)
#define WORK_A_SECOND 1e8 /* on one core, roughly: only to pace the cooling under a time limit */
#define ROUND_WORK ((gint64) 1500000)
#define PROOF_WORK ((gint64) 30000000)
#define MOST_FOR_PROOF 16
#define LANES 4
#define TILE_SIZE ((int) TUNE ("TILE", 48))
#define LARGEST_TILE 120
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
  TowRandom random;
  GPtrArray *lanes;
  TowRound round;
  gboolean round_is_free;
  int n_rounds;

  TowDraft *tiled[2]; /* the schedule that the tiles improve, by `holds`; made when first needed */
  int tile_size;      /* 0: the instance is searched whole */
  double move_price;

  double budget;
  gint64 work;
  gint64 evaluations;
  gint64 started;
  gint64 next_report;
  guint reported_version;
  TowPointFunc make_point;
  gpointer data;
} Search;

static double
measure_progress (const Search *self)
{
  if (self->options->time_limit <= 0 || TUNE ("BYWORK", 0))
    return (double) self->work / self->budget;
  return (double) (g_get_monotonic_time () - self->started)
         / (G_USEC_PER_SEC * self->options->time_limit * self->step->share);
}

/* The best within the limit, or else the one that moves fewest. */
static const TowPoint *
get_answer (const Search *self)
{
  const TowPoint *best = tow_archive_find (self->archive, self->archive->max_moved);

  return best != NULL ? best : &self->archive->points[0];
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
      TowResult *point = self->make_point (self->step, self->data);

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
  if (self->whole_front && options->front_changed != NULL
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

/* `share` is how much of the budget that is left will go to rounds of this kind. */
static void
run_lanes (Search *self, gboolean is_free, double share, double progress)
{
  const int n = (int) self->lanes->len;

  self->round_is_free = is_free;
  self->round.work_left = (gint64) (share * self->budget * (1 - progress) / n);
  tow_parallel_for (n, self->options->threads, run_lane, self);
  for (int i = 0; i < n; i++)
    tow_lane_report (self->lanes->pdata[i], self->archive, &self->evaluations);
  self->work += n * self->round.work;
}

/* `from` (optional) is where to go on from; else the tiles go on from their last round. */
static void
run_tiles (Search *self, const TowGoal *goal, const TowPoint *from)
{
  TowDraft **draft = &self->tiled[goal->holds];
  const double whole = TUNE ("TWORK", 30000) * self->tile_size;
  TowTiling tiling = {
    *goal, self->tile_size,
    MAX ((int) TUNE ("BATCH", 8),
         self->options->time_limit > 0 ? tow_parallel_count (self->options->threads) : 0),
    (gint64) MIN (whole, self->budget / 16), self->options->threads
  };

  if (*draft == NULL)
    {
      *draft = tow_draft_new (goal->holds ? self->held : self->free);
      from = from != NULL
                 ? from
                 : &self->archive->points[goal->holds ? tow_archive_first_serving (self->archive)
                                                      : self->archive->n - 1];
      from = from->score.moved > goal->max_moved ? get_answer (self) : from;
    }
  if (from != NULL)
    tow_draft_load (*draft, from->lineup, goal->holds);
  self->work += tow_tiles_improve (*draft, &tiling, &self->random);
  self->evaluations += tiling.evaluations;

  const TowScore score = tow_draft_score (*draft);
  tow_archive_offer (self->archive, *draft, &score);
}

/* A descent over the whole, for changes that no tile can see, and to win old slots back. */
static void
polish (Search *self, gboolean holds, double work)
{
  const TowGoal goal = { holds, tow_instance_token_price (self->held), self->archive->max_moved };
  g_autoptr (TowWalker) walker = tow_walker_new (
      holds ? self->held : self->free, tow_random_make (tow_random_next (&self->random), 0));

  walker->archive = self->archive;
  tow_walker_start (walker, get_answer (self)->lineup, &goal, TRUE);
  tow_walker_descend (walker, (gint64) work);
  self->work += 2 * walker->draft->work; /* it has the machine to itself */
  self->evaluations += walker->evaluations;
}

/* The price of a move falls until the moves are used up, so that the best are made first. */
static void
run_priced_tiles (Search *self, double progress)
{
  const int limit = self->archive->max_moved;
  const TowGoal goal = { TRUE, self->move_price, limit, self->whole_front };
  const double before = progress;

  if (!self->whole_front && progress > 0.85)
    {
      run_tiles (self, &(TowGoal){ TRUE, tow_instance_token_price (self->held), limit },
                 get_answer (self));
      return;
    }
  run_tiles (self, &goal, NULL);

  const double spent = MIN (measure_progress (self) - before, 0.1);
  const gboolean used_up = self->tiled[TRUE]->moved > limit - MAX (limit / 50, 1);
  self->move_price *= used_up ? 1 + 5 * spent : 1 / (1 + TUNE ("FALL", 14) * spent);
}

static void
run_round (Search *self, double progress)
{
  const TowPoint *answer = get_answer (self);
  const gboolean limited = self->archive->max_moved < self->held->n_old;
  const gboolean flawless = answer->score.tardiness == 0 && answer->score.unserved == 0;
  const gboolean can_hold = self->archive->points[0].score.moved < self->held->n_old;
  const int turn = self->n_rounds++;

  if (self->tile_size == 0)
    {
      /* Under a limit the free search still helps: its best may be within the limit, or near. */
      const int period = limited || self->whole_front ? 8 : 3;
      const gboolean is_free = (turn % period == 0) == (period == 8);

      run_lanes (self, !can_hold || (is_free && !flawless && progress < 0.9),
                 !can_hold     ? 1
                 : period == 8 ? 0.1
                               : 0.6,
                 progress);
    }
  else if (can_hold && (limited || self->whole_front))
    {
      if (turn % 3 == 2)
        run_lanes (self, FALSE, 0, progress);
      else
        run_priced_tiles (self, progress);
    }
  else if (can_hold && (flawless || progress > 0.92))
    run_tiles (self, &(TowGoal){ TRUE, tow_instance_token_price (self->held), G_MAXINT }, answer);
  else if (turn % (int) TUNE ("PEVERY", 16) == 0)
    {
      polish (self, FALSE, self->budget / 16);
      run_tiles (self, &(TowGoal){ .max_moved = G_MAXINT }, get_answer (self));
    }
  else
    run_tiles (self, &(TowGoal){ .max_moved = G_MAXINT }, NULL);
}

/* A tile must span the time over which jobs wait; a schedule of under two is searched whole. */
static int
choose_tile_size (const Search *self)
{
  g_autoptr (TowDraft) draft = tow_draft_new (self->held);

  tow_draft_load (draft, tow_archive_find (self->archive, G_MAXINT)->lineup, TRUE);
  const double waiting =
      MIN (self->held->n_tracks, 8) * tow_draft_measure_waits (draft) / self->held->mean_duration;
  const int size = (int) CLAMP (TUNE ("TWAIT", 2) * waiting, TILE_SIZE, LARGEST_TILE);
  return self->held->n_tasks >= TUNE ("TMULT", 2) * size ? size : 0;
}

static void
plan_budget (Search *self)
{
  const TowOptions *options = self->options;
  const double n = self->held->n_tasks;
  const int threads = tow_parallel_count (options->threads);
  const int n_lanes = options->time_limit > 0 ? threads : LANES;

  if (options->time_limit > 0)
    self->budget = options->time_limit * self->step->share * threads * WORK_A_SECOND;
  else
    self->budget = MAX (options->effort * self->step->share
                            * MIN (FULL_BUDGET, (self->whole_front ? 5e5 : 2e5) * n * n),
                        1);
  self->round = (TowRound){ self->held, self->free, self->archive, self->whole_front,
                            (gint64) CLAMP (self->budget / (16 * n_lanes), 1000, ROUND_WORK) };
  for (int i = 0; i < n_lanes; i++)
    g_ptr_array_add (self->lanes,
                     tow_lane_new (&self->round, tow_random_make (options->seed, i + 1)));
  self->tile_size = n > 0 ? choose_tile_size (self) : 0;
  self->move_price = TUNE ("PRICE0", 2) * self->held->mean_weight * self->held->mean_duration;
}

static gboolean
is_proven (Search *self, gboolean in_depth)
{
  const gint64 work =
      in_depth ? (gint64) CLAMP (4 * self->budget, PROOF_WORK / 16.0, PROOF_WORK) : 0;

  self->step->proven = tow_proof_run (self->archive, self->whole_front,
                                      self->held->n_tasks <= MOST_FOR_PROOF ? work : 0);
  return self->step->proven;
}

static void
search (Search *self)
{
  guint checked = 0;

  tow_bridge_seed (self->step, self->archive);
  plan_budget (self);
  for (double progress = 0; progress < 1; progress = measure_progress (self))
    {
      /* A proof is quickest once the archive is good, which for a small case is soon. */
      const gboolean try_proof = self->n_rounds == 2;
      const gboolean worth_a_bound = self->archive->version != checked
                                     && (self->tile_size == 0 || self->n_rounds == 0
                                         || get_answer (self)->score.tardiness == 0);

      checked = self->archive->version;
      report (self, progress);
      if (((try_proof || worth_a_bound) && is_proven (self, try_proof))
          || tow_step_is_cancelled (self->step))
        break;
      run_round (self, progress);
    }
  if (!self->step->proven && self->held->n_old > 0)
    polish (self, TRUE, FULL_BUDGET / 50);
  if (!self->step->proven)
    is_proven (self, self->n_rounds <= 2 && !tow_step_is_cancelled (self->step));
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

  tow_instance_set_leaning (self.free, TRUE);
  self.archive = tow_archive_new (
      self.held, whole_front || options->max_moved < 0 ? G_MAXINT : options->max_moved);
  self.random = tow_random_make (options->seed, 0);
  self.lanes = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_lane_free);
  return self;
}

static void
search_clear (Search *self)
{
  g_ptr_array_unref (self->lanes);
  g_clear_pointer (&self->tiled[FALSE], tow_draft_free);
  g_clear_pointer (&self->tiled[TRUE], tow_draft_free);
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

GPtrArray *
tow_search_front (TowStep *step, TowPointFunc make_point, gpointer data)
{
  g_auto (Search) self = search_make (step, TRUE);

  self.make_point = make_point;
  self.data = data;
  search (&self);
  return dup_front (&self);
}
