#include "engine/search/tow-rounds.h"

#include "engine/search/tow-beam.h"
#include "engine/search/tow-ils.h"
#include "engine/search/tow-incumbent.h"
#include "engine/search/tow-worker.h"
#include "engine/util/tow-parallel.h"

#define ROUND_WORK 6e6  /* of all workers together */
#define BEAM_WORK 200.0 /* for a job and a machine, in a beam of one */
#define POLISH_WORK 6000000
/* The front is sought at prices that halve, from this many times the cost of delaying a usual job
 * by a usual duration. */
#define HIGHEST_PRICE 4
#define N_PRICES 8

struct TowRounds
{
  TowArchive *archive;
  const TowOptions *options;
  TowInstance *free;
  TowIncumbent *incumbents[2]; /* by whether they hold old slots */
  GPtrArray *workers;
  TowRound round;
  double budget;
  double round_work;
  int n_rounds;
  int n_turns; /* rounds but those for serving */
  gint64 evaluations;
};

TowRounds *
tow_rounds_new (TowArchive *archive, const TowStep *step, double budget)
{
  TowRounds *self = g_new0 (TowRounds, 1);
  const double n = archive->instance->n_ops;

  self->archive = archive;
  self->options = step->options;
  self->free = tow_instance_new (step, TRUE);
  self->workers = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_worker_free);
  self->round = (TowRound){ archive->instance, self->free, archive };
  self->budget = budget;
  /* A round must be long beside the passes over all jobs that begin and end it. */
  self->round_work =
      fmax (fmin (budget / 16, fmax (fmin (ROUND_WORK, 6000 * n * n), 200 * n)), 4000);
  return self;
}

void
tow_rounds_free (TowRounds *self)
{
  if (self->options->evaluations != NULL)
    *self->options->evaluations += self->evaluations;
  g_ptr_array_unref (self->workers);
  g_clear_pointer (&self->incumbents[FALSE], tow_incumbent_free);
  g_clear_pointer (&self->incumbents[TRUE], tow_incumbent_free);
  tow_instance_free (self->free);
  g_free (self);
}

/* Without a time limit the number is fixed, so that results repeat. Stages that share one solution
 * lose little to many workers; those that go their own ways need depth. */
static int
count_workers (const TowRounds *self, TowStage stage)
{
  const int n = self->archive->instance->n_ops;

  if (self->options->time_limit > 0)
    return tow_parallel_count (self->options->threads);
  if (stage == TOW_STAGE_TARDINESS || stage == TOW_STAGE_SERVE)
    return n <= TOW_MOST_FOR_SMALL ? 4 : 2;
  return n <= 500 ? 8 : n <= 10000 ? 4 : 2;
}

static void
run_worker (int index, gpointer data)
{
  const TowRounds *self = data;

  tow_worker_run (self->workers->pdata[index], &self->round);
}

/* `share_left` is what remains for the stage, as a share of the budget. */
static gint64
run_stage (TowRounds *self, TowStage stage, double share_left)
{
  const int n = count_workers (self, stage);
  gint64 work = 0;

  self->round.stage = stage;
  self->round.work = (gint64) (self->round_work / (self->options->time_limit > 0 ? 4 : n));
  self->round.work_left = (gint64) (share_left * self->budget / n);
  while ((int) self->workers->len < n)
    g_ptr_array_add (self->workers,
                     tow_worker_new (&self->round, tow_random_make (self->options->seed,
                                                                    self->workers->len + 1)));
  tow_parallel_for (n, self->options->threads, run_worker, self);
  for (int i = 0; i < n; i++)
    work += tow_worker_report (self->workers->pdata[i], self->archive, &self->evaluations);
  self->n_rounds++;
  self->n_turns += stage != TOW_STAGE_SERVE;
  return MAX (work, n * self->round.work / 2);
}

/* A price of 0 leaves old slots out of account. Starts the round from the best that is known. */
static TowIncumbent *
aim (TowRounds *self, double price)
{
  const TowArchive *archive = self->archive;
  const gboolean holds = price > 0 && archive->instance->n_old > 0;
  const TowObjective objective = { holds, holds ? price : 0, G_MAXINT, TRUE };
  const TowPoint *best = &archive->points[0];
  TowIncumbent *incumbent = self->incumbents[holds];

  for (int i = 1; i < archive->n; i++)
    if (tow_objective_compare_answers (&objective, &archive->points[i].score, &best->score) < 0)
      best = &archive->points[i];
  if (incumbent == NULL)
    incumbent = self->incumbents[holds] =
        tow_incumbent_new (holds ? archive->instance : self->free);
  else if (tow_objective_compare_answers (&objective, &incumbent->point.score, &best->score) <= 0)
    best = &incumbent->point;
  tow_incumbent_start (incumbent, best->encoding, &objective);
  self->round.objective = objective;
  self->round.start = &incumbent->point;
  return incumbent;
}

static gint64
run_windows (TowRounds *self, double price)
{
  TowIncumbent *incumbent = aim (self, price);
  const gint64 before = tow_incumbent_get_work (incumbent);

  self->round.near_news = self->n_turns == 0 && self->round.objective.holds;

  const gint64 work = run_stage (self, TOW_STAGE_WINDOWS, 0);
  for (int i = 0; i < count_workers (self, TOW_STAGE_WINDOWS); i++)
    tow_incumbent_absorb (incumbent, tow_worker_get_incumbent (self->workers->pdata[i])->encoding,
                          self->archive);
  return work + tow_incumbent_get_work (incumbent) - before;
}

/* While a job is unserved, three rounds in four go to that at first, and later one in two. */
static gboolean
is_serving_due (const TowRounds *self, double progress)
{
  return self->archive->points[self->archive->n - 1].score.unserved > 0
         && self->n_rounds % (progress < 0.5 ? 4 : 2) != 0;
}

static gint64
run_serving (TowRounds *self, double price)
{
  const int turn = self->n_rounds - self->n_turns;
  gint64 work = 0;

  /* Now and then, with a beam that costs about as much as the rounds before it. */
  if (turn == 1 || turn == 4 || turn == 16)
    work = tow_beam_search (self->archive, (int) (turn * self->round_work
                                                  / (BEAM_WORK * self->archive->instance->n_ops
                                                     * self->archive->instance->n_machines))
                                               + 1);
  aim (self, price);
  return work + run_stage (self, TOW_STAGE_SERVE, 0);
}

static gint64
run_for_tardiness (TowRounds *self, double share_left)
{
  return self->archive->instance->n_ops <= TOW_MOST_TO_SWEEP
             ? run_stage (self, TOW_STAGE_TARDINESS, share_left)
             : run_windows (self, 0);
}

gint64
tow_rounds_run_priced (TowRounds *self, double price, double progress)
{
  price += tow_instance_token_price (self->archive->instance);
  if (is_serving_due (self, progress))
    return run_serving (self, price);
  if (self->archive->instance->n_old == 0)
    return run_for_tardiness (self, 1 - progress);
  return run_windows (self, price);
}

gint64
tow_rounds_run_front (TowRounds *self, int max_moved, double progress)
{
  const TowInstance *instance = self->archive->instance;
  const TowScore *best = &self->archive->points[self->archive->n - 1].score;
  const double highest = HIGHEST_PRICE * instance->mean_weight * instance->mean_duration;
  const gboolean is_late = best->tardiness > 0 || best->unserved > 0;
  const int turn = self->n_turns;

  self->round.max_moved = max_moved;
  if (instance->n_old == 0 || is_serving_due (self, progress))
    return tow_rounds_run_priced (self, highest / 16, progress);

  /* A small case takes the stages in turn. */
  if (instance->n_ops <= TOW_MOST_TO_SWEEP)
    {
      if (turn % 4 == 1 && is_late)
        return run_for_tardiness (self, (1 - progress) / 4);
      if (turn % 4 == 3 || (turn % 8 == 6 && instance->n_ops > 30))
        return run_windows (self, highest / (1 << (turn / 4 + turn % 4 * 2) % N_PRICES));
      return run_stage (self, TOW_STAGE_LIMITS, 0);
    }

  /* A large one carries one solution down the prices to none, and then wins old slots back. */
  if (turn % 6 == 5)
    return run_stage (self, TOW_STAGE_LIMITS, 0);
  if (progress < 0.45)
    return run_windows (self, highest / (1 << (int) (progress / 0.45 * N_PRICES)));
  if (progress < 0.85 && is_late)
    return run_windows (self, 0);
  return run_windows (self, tow_instance_token_price (instance));
}

void
tow_rounds_polish (TowRounds *self, const TowPoint *point, double price)
{
  const TowInstance *instance = self->archive->instance;
  const TowObjective objective = { TRUE, price + tow_instance_token_price (instance),
                                   price > 0 ? G_MAXINT : point->score.moved, TRUE };
  g_autoptr (TowIls) ils =
      tow_ils_new (instance, self->archive, tow_random_make (self->options->seed, 0));
  double value = INFINITY;

  tow_ils_start (ils, point->encoding, &objective, INFINITY);
  while (tow_objective_value (&objective, &ils->score) < value
         && tow_ils_get_work (ils) < POLISH_WORK)
    {
      value = tow_objective_value (&objective, &ils->score);
      tow_ils_activate_focus (ils);
      tow_ils_descend (ils, POLISH_WORK);
    }
  self->evaluations += ils->search->evaluations;
}
