#include "engine/search/tow-search.h"

#include "engine/search/tow-branch-and-bound.h"
#include "engine/search/tow-encoding.h"
#include "engine/search/tow-rounds.h"
#include "engine/util/tow-parallel.h"

/* Work is counted in moves weighed, with the rest of the search converted to match. */
#define FULL_BUDGET 2.6e8
#define WORK_A_SECOND 1e8 /* on one core, roughly: only to pace the cooling under a time limit */
#define PROOF_WORK ((gint64) 30000000)
#define MOST_FOR_PROOF 16
/* Without a schedule, filling gaps job by job is slow and has nothing to add. */
#define MOST_FOR_GAPS 2000
/* Showing what has been found so far may take this share of the time, and no more. */
#define REPORT_SHARE 10

struct TowSearch
{
  TowStep *step;
  const TowOptions *options;
  TowInstance *instance;
  TowArchive *archive;
  gboolean whole_front;
  double started_tardiness; /* what the started jobs cost in every schedule */
  int n_hopeless;           /* the jobs that are neither started nor in the instance */

  gint64 began;
  gint64 next_report;
  guint reported_version;
};

void
tow_search_add_start (TowSearch *self, const TowSlot *slots)
{
  g_autoptr (TowSolution) solution = tow_solution_new (self->instance);

  /* A method that took simultaneous news one by one may have let go of a pin that holds here. */
  if (!tow_encode (self->step, slots, solution))
    return;

  const TowScore score = tow_solution_score (solution);
  tow_archive_offer (self->archive, solution, &score);
}

TowSearch *
tow_search_new (TowStep *step, double call_price)
{
  const TowProblem *problem = step->problem;
  const int max_moved = step->options->max_moved;
  const TowObjective objective = { TRUE, call_price * TOW_MINUTE,
                                   max_moved < 0 ? G_MAXINT : max_moved };
  TowSearch *self = g_new0 (TowSearch, 1);

  self->step = step;
  self->options = step->options;
  self->began = g_get_monotonic_time ();
  self->instance = tow_instance_new (step, FALSE);
  self->archive = tow_archive_new (self->instance, &objective);
  self->n_hopeless = problem->n_jobs - self->instance->n_ops;
  for (int job = 0; job < problem->n_jobs; job++)
    if (step->states[job] == TOW_STATE_STARTED)
      {
        self->n_hopeless--;
        self->started_tardiness +=
            problem->jobs[job].weight * (double) tow_problem_get_lateness (problem, job);
      }

  tow_step_keep (step, TOW_NEVER, TOW_NONE);
  if (problem->n_jobs <= MOST_FOR_GAPS || self->instance->n_old > 0)
    tow_fill_gaps (step);
  tow_search_add_start (self, step->schedule->slots);
  return self;
}

void
tow_search_free (TowSearch *self)
{
  tow_archive_free (self->archive);
  tow_instance_free (self->instance);
  g_free (self);
}

static GPtrArray *
dup_front (TowSearch *self)
{
  GPtrArray *points = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);
  const TowArchive *archive = self->archive;
  const int first = tow_archive_first_serving (archive);
  /* Each point is a whole scenario, so a very large one gets fewer. */
  const int n = MIN (archive->n - first, MAX (400000 / (self->step->problem->n_jobs + 1), 4));

  for (int i = 0; i < n; i++)
    {
      tow_decode (self->step, self->instance,
                  archive->points[first + i * (archive->n - first - 1) / MAX (n - 1, 1)].encoding);
      TowResult *point = self->step->dup_result (self->step);

      /* Decoding a point may find a gap for one more job, and so put it ahead of its neighbours. */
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
report (TowSearch *self, double progress)
{
  const TowOptions *options = self->options;
  const TowScore *score = &self->archive->answer.score;
  const TowMeasures best = { .weighted_tardiness =
                                 (self->started_tardiness + score->tardiness) / TOW_MINUTE,
                             .unserved_weight = score->unserved_weight,
                             .unserved = score->unserved + self->n_hopeless,
                             .moved = score->moved };
  const gint64 now = g_get_monotonic_time ();

  if (options->progress != NULL)
    options->progress (MIN (self->step->done + self->step->share * progress, 1), &best,
                       options->data);
  if (self->archive->version == self->reported_version || now < self->next_report
      || self->step->dup_result == NULL)
    return;
  if (self->whole_front && options->front_changed != NULL)
    {
      g_autoptr (GPtrArray) points = dup_front (self);

      options->front_changed (points, options->data);
    }
  else if (!self->whole_front && options->improved != NULL)
    {
      tow_decode (self->step, self->instance, self->archive->answer.encoding);

      g_autoptr (TowResult) result = self->step->dup_result (self->step);
      options->improved (result, options->data);
    }
  self->next_report = now + REPORT_SHARE * (g_get_monotonic_time () - now);
  self->reported_version = self->archive->version;
}

/* With no work, only the first bound is tried. */
static gboolean
is_proven (TowSearch *self, gint64 work)
{
  self->step->proven =
      tow_proof_run (self->archive, self->whole_front,
                     self->instance->n_ops <= MOST_FOR_PROOF ? MIN (work, PROOF_WORK) : 0);
  return self->step->proven;
}

/* Searches at a price for a move or, without one, for the whole front. `from` and `share` say which
 * part of the progress, and of a time limit, this is. */
static void
search (TowSearch *self, double price, double from, double share)
{
  const TowOptions *options = self->options;
  const double n = self->instance->n_ops;
  const double seconds = options->time_limit * self->step->share;
  const double budget =
      seconds > 0
          ? seconds * share * tow_parallel_count (options->threads) * WORK_A_SECOND
          : fmax (options->effort * self->step->share
                      * fmin (FULL_BUDGET,
                              (price > 0 || self->instance->n_old == 0 ? 2e5 : 5e5) * n * n),
                  1);
  /* Only a search that need not repeat may aim at the limit alone. */
  const int limit = seconds > 0 && !self->whole_front ? options->max_moved : -1;
  g_autoptr (TowRounds) rounds = tow_rounds_new (self->archive, self->step, budget);
  gint64 work = 0;
  guint checked = 0;
  double progress = 0;

  for (int round = 0, next_proof = 4; progress < 1; round++)
    {
      /* A proof is quickest once the archive is good, so it gets a growing share now and then. */
      const gboolean try_proof = round == next_proof;
      const gboolean worth_a_bound =
          self->archive->version != checked
          && (n <= TOW_MOST_FOR_SMALL || round == 0 || self->archive->answer.score.tardiness == 0);

      checked = self->archive->version;
      next_proof *= try_proof ? 4 : 1;
      report (self, from + share * progress);
      if (tow_step_is_cancelled (self->step)
          || ((try_proof || worth_a_bound) && is_proven (self, try_proof ? work / 8 : 0)))
        break;
      work += price > 0 ? tow_rounds_run_priced (rounds, price, progress)
                        : tow_rounds_run_front (rounds, limit, progress);
      progress =
          seconds > 0
              ? ((double) (g_get_monotonic_time () - self->began) / G_USEC_PER_SEC / seconds - from)
                    / share
              : (double) work / budget;
    }
  if (self->step->proven)
    return;
  if (self->instance->n_old > 0)
    tow_rounds_polish (
        rounds, price > 0 ? &self->archive->answer : &self->archive->points[self->archive->n - 1],
        price);
  is_proven (self, tow_step_is_cancelled (self->step) || seconds > 0
                       ? 0
                       : MAX ((gint64) budget, PROOF_WORK / 16));
}

/* Under a limit, what is searched does not depend on that limit, so a larger one is never worse. */
static void
search_priced_within_limit (TowSearch *self)
{
  TowArchive *limited = self->archive;
  TowObjective unlimited = limited->objective;

  unlimited.max_moved = G_MAXINT;

  g_autoptr (TowArchive) priced = tow_archive_new (self->instance, &unlimited);
  const TowOptions *options = self->options;
  TowOptions quiet = *options;

  quiet.improved = NULL;
  tow_archive_merge (priced, limited);
  self->archive = priced;
  self->options = &quiet;
  search (self, unlimited.price, 0, 0.5);
  self->options = options;
  self->archive = limited;
  if (!self->step->proven || priced->answer.score.moved > limited->objective.max_moved)
    {
      self->step->proven = FALSE;
      search (self, 0, 0.5, 0.5);
    }
  tow_archive_merge (limited, priced);
}

void
tow_search_find_best (TowSearch *self)
{
  TowStep *step = self->step;
  const TowObjective *objective = &self->archive->objective;
  const TowScore *score = &self->archive->answer.score;

  if (objective->price > 0 && objective->max_moved < self->instance->n_old)
    search_priced_within_limit (self);
  else
    search (self, objective->price, 0, 1);
  tow_decode (step, self->instance, self->archive->answer.encoding);
  step->over_limit = score->moved > objective->max_moved;

  const double cost = score->tardiness + objective->price * score->moved;
  const double bound = step->proven ? cost : tow_bound_alone (self->archive);
  step->bound = (self->started_tardiness + MIN (bound, cost)) / TOW_MINUTE;
  step->proven |=
      objective->price > 0 && score->unserved == 0 && bound >= cost && !step->over_limit;
}

GPtrArray *
tow_search_find_front (TowSearch *self)
{
  self->whole_front = TRUE;
  search (self, 0, 0, 1);
  return dup_front (self);
}
