#include "engine/search/tow-workers.h"

#include "engine/search/tow-worker.h"
#include "engine/util/tow-parallel.h"

struct TowWorkers
{
  TowArchive *archive;
  TowIncumbent *incumbent;
  GPtrArray *workers; /* empty before the first round */
  TowRound round;
  gint64 work; /* so far */
};

TowWorkers *
tow_workers_new (TowArchive *archive, const GPtrArray *mixes, const TowOptions *options)
{
  TowWorkers *self = g_new0 (TowWorkers, 1);

  self->archive = archive;
  self->incumbent = tow_incumbent_new (archive, options);
  self->workers = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_worker_free);
  self->round =
      (TowRound){ options, archive, mixes, self->incumbent, archive->objective.prices.moved == 0 };
  return self;
}

void
tow_workers_free (TowWorkers *self)
{
  g_ptr_array_unref (self->workers);
  tow_incumbent_free (self->incumbent);
  g_free (self);
}

/* Without a time limit the number is fixed, so that results repeat. Windows share one solution, and
 * lose little to many workers; restarts and large scenarios need depth. */
static int
count_workers (const TowWorkers *self)
{
  const TowOptions *options = self->round.options;
  const TowInstance *instance = self->archive->instance;

  if (options->time_limit > 0)
    return tow_parallel_count (options->threads);
  return instance->n_ops > 10000 ? 2 : instance->n_old > 0 && instance->n_ops <= 500 ? 8 : 4;
}

/* Rounds start short, since a proof often needs no more than the first. A round must still be long
 * beside the passes over all jobs that begin and end it. */
static double
get_round_work (const TowWorkers *self, double budget)
{
  const double n = self->archive->instance->n_ops;
  const double usual = CLAMP ((double) self->work / (n > TOW_MOST_TO_SWEEP ? 1 : 4),
                              TOW_ROUND_WORK / 4, TOW_ROUND_WORK);

  return fmax (fmin (budget / 16, fmax (fmin (usual, 6000 * n * n), 200 * n)), 4000);
}

/* The price of a move for this round. For the front, one solution is carried down prices that halve
 * eight times and then to none, and at last wins back the old slots that cost nothing. */
static double
get_price (const TowWorkers *self, double progress)
{
  const TowInstance *instance = self->archive->instance;
  const TowTerms *best = &tow_archive_last (self->archive)->score.terms;
  const double token = tow_instance_token_price (instance);

  if (instance->n_old == 0)
    return 0;
  if (!self->round.whole_front)
    return self->archive->objective.prices.moved + token;
  if (progress < 0.5)
    return 4 * tow_instance_usual_cost (instance) / (1 << (int) (16 * progress));
  return progress < 1 - TOW_SELDOM && best->tardiness + best->unserved > 0 ? 0 : token;
}

static TowObjective
get_objective (const TowWorkers *self, double progress)
{
  TowObjective objective = self->archive->objective;

  objective.prices.moved = get_price (self, progress);
  objective.serve_first = TRUE;
  return objective;
}

static void
run_worker (int index, gpointer data)
{
  tow_worker_run (((const TowWorkers *) data)->workers->pdata[index]);
}

gint64
tow_workers_run (TowWorkers *self, double budget, double progress)
{
  const TowOptions *options = self->round.options;
  const TowObjective objective = get_objective (self, progress);
  const int n = count_workers (self);
  const gint64 before = self->work;

  self->round.is_first = self->workers->len == 0;
  self->round.work = (gint64) (get_round_work (self, budget) / (options->time_limit > 0 ? 4 : n));
  self->round.work_left = (gint64) ((1 - progress) * budget / n);
  while ((int) self->workers->len < n)
    g_ptr_array_add (self->workers, tow_worker_new (&self->round, (int) self->workers->len));
  tow_incumbent_start (self->incumbent,
                       self->round.is_first ? self->archive->answer.encoding
                                            : self->incumbent->point.encoding,
                       &objective);

  tow_parallel_for (n, options->threads, run_worker, self);

  self->work = 0;
  for (int i = 0; i < n; i++)
    {
      const TowWorker *worker = self->workers->pdata[i];

      tow_archive_merge (self->archive, worker->archive);
      tow_incumbent_absorb (self->incumbent, worker->incumbent->point.encoding);
      self->work += tow_worker_get_work (worker);
    }
  self->work += tow_incumbent_get_work (self->incumbent);
  return MAX (self->work - before, n * self->round.work / 2);
}

void
tow_workers_polish (TowWorkers *self)
{
  const TowPoint *best =
      self->round.whole_front ? tow_archive_last (self->archive) : &self->archive->answer;
  g_autoptr (TowIls) ils = tow_ils_new (self->archive, self->round.options,
                                        tow_random_make (self->round.options->seed, 0));
  TowObjective objective = get_objective (self, 1);
  TowScore before;

  if (self->round.whole_front)
    objective.limits.moved = best->score.terms.moved;
  tow_ils_start (ils, best->encoding, &objective, INFINITY);
  do
    {
      before = ils->score;
      tow_ils_activate_focus (ils);
      tow_ils_descend (ils, (gint64) TOW_ROUND_WORK);
    }
  while (tow_score_compare (&ils->score, &before, &objective) < 0
         && tow_ils_get_work (ils) < (gint64) TOW_ROUND_WORK);
}
