/* The stages of the search, each a way to choose where iterated local search starts, what it aims
 * at, and for how long. */
#include "engine/search/tow-worker.h"

#include "engine/search/tow-cycles.h"
#include "engine/search/tow-ils.h"
#include "engine/search/tow-incumbent.h"
#include "engine/search/tow-operators.h"
#include "engine/search/tow-parameters.h"
#include "engine/search/tow-penalty.h"

/* Work for an episode, by the jobs in focus. */
#define EPISODE_WORK 4000
#define WINDOW_WORK 3000
#define SERVE_WORK 12000
#define SMALLEST_WINDOW 12
#define MOST_IN_ONE_WINDOW 60
#define MOST_FORCED 16
#define LIMIT_TEMPERATURE 0.8 /* as for tow_ils_run() */
/* At this penalty tardiness hardly counts, which frees the search to regroup whole stretches. */
#define STRICT_PENALTY 1000

struct TowWorker
{
  TowRandom random;
  TowArchive *archive;
  TowCycles *cycles;
  /* These are made when first needed; the pairs are by whether they hold old slots. */
  TowIls *searches[2];
  TowIncumbent *incumbents[2];
  TowIls *serving;
  const TowIncumbent *incumbent; /* of the last round of windows */

  /* An attempt to serve more may last many rounds. */
  TowScore to_beat;
  gint64 attempt;
  gint64 attempt_left;
  double attempt_temperature;
  int n_attempts;

  gint64 work; /* reported so far */
};

static TowIls *
get_ils (TowWorker *self, TowIls **ils, const TowInstance *instance)
{
  if (*ils == NULL)
    *ils =
        tow_ils_new (instance, self->archive, tow_random_make (tow_random_next (&self->random), 0));
  return *ils;
}

TowWorker *
tow_worker_new (const TowRound *round, TowRandom random)
{
  TowWorker *self = g_new0 (TowWorker, 1);

  self->random = random;
  self->cycles = tow_cycles_new (round->free);
  self->archive = tow_archive_new (round->held, &round->archive->objective);
  return self;
}

void
tow_worker_free (TowWorker *self)
{
  for (int i = 0; i < 2; i++)
    {
      g_clear_pointer (&self->searches[i], tow_ils_free);
      g_clear_pointer (&self->incumbents[i], tow_incumbent_free);
    }
  g_clear_pointer (&self->serving, tow_ils_free);
  tow_archive_free (self->archive);
  tow_cycles_free (self->cycles);
  g_free (self);
}

/* Forces unserved jobs in, the heavier the likelier. Attempts last 1, 2, 1, 4, 1, 2, 1, 8… units.
 */
static void
begin_attempt (TowWorker *self, const TowRound *round)
{
  TowIls *ils = self->serving;
  const TowSolution *solution = ils->search->solution;
  const TowPoint *best = &self->archive->points[self->archive->n - 1];
  const TowPoint *start =
      tow_score_compare_service (&best->score, &round->start->score) < 0 ? best : round->start;
  const gboolean all = tow_random_chance (&self->random, tow_parameters.serve_all);
  const gboolean strict = tow_random_chance (&self->random, tow_parameters.strict_attempt);

  self->attempt_temperature = tow_ils_draw_temperature (&self->random) * (strict ? 4 : 0.25);
  tow_ils_start (ils, start->encoding, &round->objective, strict ? STRICT_PENALTY : TOW_PENALTY);
  for (int left = all ? MOST_FORCED : 1; left > 0 && solution->n_unserved > 0; left--)
    {
      const int a = solution->unserved[tow_random_below (&self->random, solution->n_unserved)];
      const int b = solution->unserved[tow_random_below (&self->random, solution->n_unserved)];

      tow_insert (ils->search,
                  ils->instance->ops[a].weight >= ils->instance->ops[b].weight ? a : b);
    }
  tow_ils_accept (ils);
  self->to_beat = start->score;
  self->n_attempts++;
  self->attempt = self->attempt_left = (gint64) SERVE_WORK
                                       * MIN (ils->instance->n_ops, TOW_MOST_TO_SWEEP)
                                       * (self->n_attempts & -self->n_attempts);
}

/* Even a failed attempt may have found lighter jobs to leave out. */
static void
give_up_attempt (TowWorker *self, const TowRound *round)
{
  TowIls *ils = self->serving;

  if (!tow_penalties_eject (ils->search))
    return;
  tow_solution_save (ils->search->solution, ils->best.encoding);
  tow_ils_start (ils, ils->best.encoding, &round->objective, INFINITY);
  tow_ils_descend (ils, round->work / 4);
}

static void
run_serving (TowWorker *self, const TowRound *round)
{
  TowIls *ils = get_ils (self, &self->serving, round->objective.holds ? round->held : round->free);
  const gint64 until = tow_ils_get_work (ils) + round->work;
  const gint64 slice = round->work / 16 + 1;

  while (tow_ils_get_work (ils) < until)
    {
      const TowScore *best = &self->archive->points[self->archive->n - 1].score;

      if (best->unserved == 0)
        return;
      if (self->attempt_left <= 0 || tow_score_compare_service (best, &self->to_beat) < 0)
        begin_attempt (self, round);

      const double left = (double) self->attempt_left / (double) self->attempt;
      const double temperature = self->attempt_temperature * left * left;
      tow_ils_run (ils, slice, temperature, temperature);
      self->attempt_left -= slice;
      if (self->attempt_left <= 0)
        give_up_attempt (self, round);
    }
}

/* Puts a window around a job that costs something: one that has moved or, unless `near_news`, one
 * that is late. Returns the work that it deserves. */
static gint64
focus_on_cost (TowWorker *self, TowIls *ils, gboolean near_news)
{
  const TowSolution *solution = ils->search->solution;
  const int n = ils->instance->n_ops;
  const int size = MAX (SMALLEST_WINDOW, n / 256) << tow_random_below (&self->random, 4);
  double time = ils->instance->ops[tow_random_below (&self->random, n)].release;
  int seen = 0;

  for (const TowSequence *row = solution->rows; row < solution->rows + ils->instance->n_machines;
       row++)
    for (const TowNode *node = row->nodes + 1; node <= row->nodes + row->n; node++)
      if (((solution->holds && node->kept == node[-1].kept)
           || (!near_news && node->end > node->op->due))
          && tow_random_below (&self->random, ++seen) == 0)
        time = node->end;
  if (size < n)
    tow_ils_focus (ils, time, size);
  tow_ils_activate_focus (ils);
  return (gint64) WINDOW_WORK * MIN (size, n);
}

/* Some improvements take many moves at once, each too dear alone; others undo many. */
static void
run_at_other_price (TowWorker *self, TowIls *ils, gint64 work)
{
  TowObjective *objective = &ils->search->objective;
  const double price = objective->price;
  const gboolean cheaper = tow_random_chance (&self->random, tow_parameters.cheaper_detour);

  objective->price *=
      cheaper ? tow_random_unit (&self->random) : 1 + 3 * tow_random_unit (&self->random);
  tow_ils_run (ils, work, tow_ils_draw_temperature (&self->random), TOW_LEAST_TEMPERATURE);
  objective->price = price;
  ils->best.score.unserved_weight = G_MAXDOUBLE;
  tow_ils_accept (ils);
  tow_ils_activate_focus (ils);
}

static void
run_windows (TowWorker *self, const TowRound *round)
{
  const gboolean holds = round->objective.holds;
  const TowInstance *instance = holds ? round->held : round->free;
  TowIls *ils = get_ils (self, &self->searches[holds], instance);
  const gint64 until = tow_ils_get_work (ils) + round->work;

  if (self->incumbents[holds] == NULL)
    self->incumbents[holds] = tow_incumbent_new (instance);

  TowIncumbent *incumbent = self->incumbents[holds];
  self->incumbent = incumbent;
  tow_incumbent_start (incumbent, round->start->encoding, &round->objective);
  while (tow_ils_get_work (ils) + round->work / 8 < until)
    {
      tow_ils_start (ils, incumbent->point.encoding, &round->objective,
                     tow_ils_draw_penalty (ils, &self->random));

      gint64 work = focus_on_cost (self, ils, round->near_news);
      work = CLAMP (until - tow_ils_get_work (ils), 1, work);
      if (holds && tow_random_chance (&self->random, tow_parameters.detour))
        {
          run_at_other_price (self, ils, work / 3);
          work -= work / 3;
        }
      tow_ils_run (ils, work, tow_ils_draw_temperature (&self->random), TOW_LAST_TEMPERATURE);
      tow_incumbent_absorb (incumbent, ils->best.encoding, self->archive);
      /* Where it ended may be worse on the whole, and yet better in places. */
      if (ils->score.violations == 0 && ils->score.cost != ils->best.score.cost)
        {
          tow_solution_save (ils->accepted, ils->best.encoding);
          tow_incumbent_absorb (incumbent, ils->best.encoding, self->archive);
        }
    }
}

/* Any limit will do, with small ones likelier where there are many. */
static int
pick_limit (TowWorker *self)
{
  const TowArchive *archive = self->archive;
  const int serving = archive->points[tow_archive_first_serving (archive)].score.moved;
  const int least = MAX (archive->points[0].score.moved - 1, 0);
  const int fewest = MAX (serving - 1, 0);
  const int span = archive->points[archive->n - 1].score.moved + 2 - fewest;

  if (least < fewest && tow_random_chance (&self->random, tow_parameters.below_service))
    return tow_random_between (&self->random, least, fewest - 1);
  return fewest
         + tow_random_below (&self->random,
                             span > 24 ? tow_random_between (&self->random, 8, MIN (span, 200))
                                       : span);
}

static const TowPoint *
pick_start (TowWorker *self, const TowObjective *objective)
{
  const TowArchive *archive = self->archive;
  const TowPoint *within = tow_archive_find (archive, objective->max_moved);
  const int offset = tow_random_chance (&self->random, tow_parameters.neighbour_start)
                         ? tow_random_between (&self->random, -2, 2)
                         : 0;
  const int index = (within != NULL ? (int) (within - archive->points) : 0) + offset;

  return &archive->points[CLAMP (
      index, objective->serve_first ? tow_archive_first_serving (archive) : 0, archive->n - 1)];
}

static void
run_limits (TowWorker *self, const TowRound *round)
{
  TowIls *ils = get_ils (self, &self->searches[TRUE], round->held);
  const gint64 until = tow_ils_get_work (ils) + round->work;
  const int n = round->held->n_ops;
  const gint64 episode = MIN ((gint64) EPISODE_WORK * MIN (n, 100), round->work);

  while (tow_ils_get_work (ils) < until)
    {
      const TowArchive *archive = self->archive;
      const int limit = round->max_moved >= 0 ? round->max_moved : pick_limit (self);
      const TowObjective objective = {
        TRUE, tow_instance_token_price (round->held), limit,
        round->max_moved < 0
            && limit + 1 >= archive->points[tow_archive_first_serving (archive)].score.moved
      };
      const int *start = pick_start (self, &objective)->encoding;

      if (tow_random_chance (&self->random, tow_parameters.priced_start))
        {
          TowObjective thrifty = objective;

          thrifty.price = ils->uphill * tow_random_unit (&self->random);
          tow_ils_start (ils, start, &thrifty, INFINITY);
          focus_on_cost (self, ils, FALSE);
          tow_ils_run (ils, episode / 2, LIMIT_TEMPERATURE, 0.1);
          start = ils->best.encoding;
        }
      tow_ils_start (ils, start, &objective, INFINITY);
      if (n <= MOST_IN_ONE_WINDOW)
        tow_ils_activate_focus (ils);
      else
        focus_on_cost (self, ils, FALSE);
      tow_ils_run (ils, episode, LIMIT_TEMPERATURE, 0.05);
    }
}

void
tow_worker_run (TowWorker *self, const TowRound *round)
{
  tow_archive_merge (self->archive, round->archive);
  switch (round->stage)
    {
    case TOW_STAGE_SERVE:
      run_serving (self, round);
      break;
    case TOW_STAGE_TARDINESS:
      tow_cycles_run (self->cycles, get_ils (self, &self->searches[FALSE], round->free),
                      &self->random, round->work, round->work_left);
      break;
    case TOW_STAGE_WINDOWS:
      run_windows (self, round);
      break;
    case TOW_STAGE_LIMITS:
      run_limits (self, round);
      break;
    }
}

const TowPoint *
tow_worker_get_incumbent (const TowWorker *self)
{
  return &self->incumbent->point;
}

gint64
tow_worker_report (TowWorker *self, TowArchive *archive, gint64 *evaluations)
{
  TowIls *searches[] = { self->searches[FALSE], self->searches[TRUE], self->serving };
  gint64 work = -self->work;

  tow_archive_merge (archive, self->archive);
  for (gsize i = 0; i < G_N_ELEMENTS (searches); i++)
    if (searches[i] != NULL)
      {
        *evaluations += searches[i]->search->evaluations;
        searches[i]->search->evaluations = 0;
        work += tow_ils_get_work (searches[i]);
      }
  for (gsize i = 0; i < G_N_ELEMENTS (self->incumbents); i++)
    work += self->incumbents[i] != NULL ? tow_incumbent_get_work (self->incumbents[i]) : 0;
  self->work += work;
  return work;
}
