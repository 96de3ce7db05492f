#include "engine/search/tow-search.h"

#include "engine/bounds/tow-proof.h"
#include "engine/evaluation/tow-encoding.h"
#include "engine/search/tow-workers.h"
#include "engine/util/tow-parallel.h"

/* The default budget, and roughly what one core does in a second. The latter only paces the cooling
 * under a time limit. */
#define FULL_BUDGET 2.6e8
#define WORK_A_SECOND 1e8
/* With more jobs than this, the exact search seldom ends. */
#define MOST_FOR_PROOF 300
/* After this share of the budget, a proof needs a gap below this share of the cost to be likely. */
#define TRIAL 0.25
#define NEAR_GAP 0.05
/* Without a schedule, filling gaps job by job is slow and has nothing to add. */
#define MOST_FOR_GAPS 2000

/* A search at a price for a move or, without one, for the whole front. */
typedef struct
{
  double price;
  double from; /* which part of the progress, and of a time limit, it has */
  double share;
} Stage;

struct TowSearch
{
  TowStep *step;
  const TowOptions *options;
  TowInstance *instance;
  TowArchive *archive;
  TowProof *proof;
  /* Under a limit on moves, what that proof finds depends on the limit, and a larger one might end
   * worse. So it then works on an archive apart, and only a proof of the whole front adds to the
   * answer. */
  TowArchive *apart;
  TowProof *front_proof;
  gint64 apart_due; /* the work that is owed to each */
  gint64 front_due;
  gboolean whole_front;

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
tow_search_new (TowStep *step, const TowObjective *objective)
{
  TowSearch *self = g_new0 (TowSearch, 1);

  self->step = step;
  self->options = step->options;
  self->instance = tow_instance_new (step);
  self->archive = tow_archive_new (self->instance, objective);
  tow_step_keep (step, TOW_NEVER, TOW_NONE);
  if (step->problem->n_jobs <= MOST_FOR_GAPS || self->instance->n_old > 0)
    tow_fill_gaps (step);
  tow_search_add_start (self, step->schedule->slots);
  return self;
}

void
tow_search_free (TowSearch *self)
{
  g_clear_pointer (&self->proof, tow_proof_free);
  g_clear_pointer (&self->front_proof, tow_proof_free);
  g_clear_pointer (&self->apart, tow_archive_free);
  tow_archive_free (self->archive);
  tow_instance_free (self->instance);
  g_free (self);
}

static const TowMeasures *
get_last_measures (const GPtrArray *results)
{
  return &((const TowResult *) results->pdata[results->len - 1])->measures;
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
             && tow_measures_compare_service (&point->measures, get_last_measures (points)) < 0)
        g_ptr_array_remove_index (points, points->len - 1);
      if (points->len == 0
          || tow_measures_compare (&point->measures, get_last_measures (points)) < 0)
        g_ptr_array_add (points, point);
      else
        tow_result_unref (point);
    }
  return points;
}

static TowVerdict
get_verdict (const TowSearch *self)
{
  if (self->apart == NULL)
    return tow_proof_get_verdict (self->proof);
  tow_archive_merge (self->apart, self->archive);

  const TowScore *own = &self->archive->answer.score;
  const TowScore *other = &self->apart->answer.score;
  const TowObjective *objective = &self->archive->objective;
  TowVerdict verdict = tow_proof_get_verdict (self->proof);
  if (tow_score_compare_service (own, other) != 0 || own->terms.moved > objective->limits.moved)
    return (TowVerdict){ .unserved_weight = verdict.unserved_weight };
  verdict.proven &= tow_score_compare (own, other, objective) == 0;
  return verdict;
}

/* Puts the answer on the step's schedule, and tells the step what is known of it. */
static void
state_answer (TowSearch *self)
{
  TowStep *step = self->step;
  const TowArchive *archive = self->archive;
  const TowScore *score = &archive->answer.score;
  const TowVerdict verdict = get_verdict (self);
  const TowTerms *outside = &self->instance->outside;
  const double cost = tow_objective_value (&archive->objective, score);

  tow_decode (step, self->instance, archive->answer.encoding);
  step->over_limit = score->terms.moved > archive->objective.limits.moved;
  step->bound =
      (outside->tardiness + (step->proven ? cost : fmin (verdict.cost, cost))) / TOW_MINUTE;
  step->serves_most = step->proven || verdict.serves_most;
  step->unserved_bound = outside->unserved_weight
                         + (step->proven ? score->terms.unserved_weight : verdict.unserved_weight);
}

static void
report (TowSearch *self, double progress)
{
  const TowOptions *options = self->options;
  const TowTerms terms =
      tow_terms_add (self->archive->answer.score.terms, 1, self->instance->outside);
  const TowMeasures best = { .weighted_tardiness = terms.tardiness / TOW_MINUTE,
                             .unserved_weight = terms.unserved_weight,
                             .unserved = (int) terms.unserved,
                             .moved = (int) terms.moved };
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
      state_answer (self);

      g_autoptr (TowResult) result = self->step->dup_result (self->step);
      options->improved (result, options->data);
    }
  /* Showing what has been found may take a tenth of the time, and no more. */
  self->next_report = now + 10 * (g_get_monotonic_time () - now);
  self->reported_version = self->archive->version;
}

/* Lets the exact methods go on for about so much work, and returns how much they did. */
static gint64
prove (TowSearch *self, gint64 work)
{
  gint64 done = 0;

  if (self->apart == NULL)
    done = tow_proof_run (self->proof, work);
  else
    {
      done = MAX (work, 0);
      self->front_due += done;
      self->front_due -= tow_proof_run (self->front_proof, self->front_due);
      tow_archive_merge (self->apart, self->archive);
      self->apart_due += done / 2;
      self->apart_due -= tow_proof_run (self->proof, self->apart_due);
    }
  self->step->proven = get_verdict (self).proven;
  return done;
}

static gboolean
is_over (const TowSearch *self)
{
  return self->step->proven || tow_step_is_cancelled (self->step);
}

/* The share of the budget that goes to the exact search. It is most where that is likely to end
 * soonest: on a repair that has to leave most jobs where they are, unless the bound stays far off.
 */
static double
get_proof_share (const TowSearch *self, double price, double progress)
{
  const int n = self->instance->n_ops;

  if (self->instance->n_old == 0 || n > MOST_FOR_PROOF)
    return 0.1;
  if (price == 0 || self->apart != NULL)
    return price > 0 || n <= 40 ? 0.7 : 0.25;

  const double cost = tow_objective_value (&self->archive->objective, &self->archive->answer.score);
  return progress < TRIAL || get_verdict (self).cost >= (1 - NEAR_GAP) * cost ? 0.8 : 0.4;
}

/* How much of its time or its work a stage has used. */
static double
get_progress (const TowSearch *self, const Stage *stage, double work_used)
{
  if (self->options->time_limit == 0)
    return work_used;
  return fmax (tow_step_get_time_used (self->step) - stage->from, 0) / stage->share;
}

/* The work that a stage has in all. */
static double
get_budget (const TowSearch *self, const Stage *stage)
{
  const TowOptions *options = self->options;
  const double timed =
      options->time_limit * stage->share * tow_parallel_count (options->threads) * WORK_A_SECOND;

  return fmax (
      self->step->share * (options->time_limit > 0 ? timed : options->effort * FULL_BUDGET), 1);
}

/* The heuristic search's part of that. With few jobs it soon has nothing left to find. */
static double
get_heuristic_budget (const TowSearch *self, const Stage *stage, double total, double progress)
{
  const double n = self->instance->n_ops;
  const double for_a_pair = stage->price > 0 || self->instance->n_old == 0 ? 2e5 : 5e5;
  const double share = total * (1 - get_proof_share (self, stage->price, progress));

  return self->options->time_limit > 0 ? share
                                       : fmin (share, total / FULL_BUDGET * for_a_pair * n * n + 1);
}

/* The one loop: the exact search and the heuristic one take turns. The latter has an archive of its
 * own, so that its course does not depend on the limit on moves. */
static void
search (TowSearch *self, const Stage *stage)
{
  const double total = get_budget (self, stage);
  TowObjective objective = self->archive->unmoved;

  objective.prices.moved = stage->price;

  g_autoptr (TowArchive) found = tow_archive_new (self->instance, &objective);
  g_autoptr (TowWorkers) workers = tow_workers_new (
      found, tow_proof_get_mixes (self->front_proof ?: self->proof), self->options);
  double used = 0;      /* of the work, as a share */
  double proof_due = 0; /* the work that is owed to the exact search */
  double progress = 0;
  while (progress < 1)
    {
      report (self, stage->from + stage->share * progress);
      proof_due -= (double) prove (self, (gint64) proof_due);
      tow_archive_merge_points (found, self->archive);
      if (is_over (self) || self->instance->n_ops == 0)
        break;
      const double budget = get_heuristic_budget (self, stage, total, progress);
      const double share = (double) tow_workers_run (workers, budget, progress) / budget;
      proof_due += fmin (share, self->options->time_limit > 0 ? 1 : 1 - used) * (total - budget);
      used += share;
      tow_archive_merge (self->archive, found);
      progress = get_progress (self, stage, used);
    }
  if (self->step->proven)
    return;
  if (self->instance->n_old > 0)
    tow_workers_polish (workers);
  tow_archive_merge (self->archive, found);
  prove (self, self->options->time_limit > 0 ? 0 : (gint64) proof_due);
}

static void
begin (TowSearch *self, gboolean whole_front)
{
  self->whole_front = whole_front;
  if (self->archive->objective.limits.moved < self->instance->n_old
      && self->options->time_limit == 0)
    {
      self->apart = tow_archive_new (self->instance, &self->archive->objective);
      self->front_proof = tow_proof_new (self->step, self->archive, TRUE);
      tow_archive_merge (self->apart, self->archive);
    }
  self->proof = tow_proof_new (self->step, self->apart ?: self->archive, whole_front);
}

void
tow_search_find_best (TowSearch *self)
{
  const TowObjective *objective = &self->archive->objective;
  const gboolean is_limited =
      objective->prices.moved > 0 && objective->limits.moved < self->instance->n_old;

  begin (self, FALSE);
  /* Under a limit the search is the same whatever that is, so a larger one has all that a smaller
   * has. */
  search (self, &(Stage){ objective->prices.moved, 0, is_limited ? 0.5 : 1 });
  if (is_limited && !self->step->proven)
    search (self, &(Stage){ 0, 0.5, 0.5 });
  state_answer (self);
}

GPtrArray *
tow_search_find_front (TowSearch *self)
{
  begin (self, TRUE);
  search (self, &(Stage){ 0, 0, 1 });
  state_answer (self);
  /* The answer's bound is not that of the other points. */
  self->step->bound = NAN;
  return dup_front (self);
}
