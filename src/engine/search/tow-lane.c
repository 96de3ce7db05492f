#include "engine/search/tow-lane.h"

#include "engine/search/tow-elite.h"

/* Work: for the first cycle of the free search, by the square of the tasks; for an episode under
 * one limit, by the tasks. */
#define CYCLE_WORK 300
#define EPISODE_WORK 4000
/* Heats; see tow_walker_run(). A free cycle starts at up to eight times the first. */
#define LEAST_HEAT 0.07
#define LAST_HEAT 0.02
#define HELD_HEAT 0.4

struct TowLane
{
  TowRandom random;
  TowArchive *archive;
  TowElite *elite;
  TowWalker *held; /* these two are made when first needed */
  TowWalker *free;
  /* The free search cools in cycles, which grow longer. */
  gint64 cycle;
  gint64 cycle_left;
  int n_cycles;
  double first_heat;
  gint64 work; /* reported so far */
};

static TowWalker *
get_walker (TowLane *self, TowWalker **walker, const TowInstance *instance)
{
  if (*walker == NULL)
    *walker = tow_walker_new (instance, self->archive,
                              tow_random_make (tow_random_next (&self->random), 0));
  return *walker;
}

TowLane *
tow_lane_new (const TowRound *round, TowRandom random)
{
  TowLane *self = g_new0 (TowLane, 1);

  self->random = random;
  self->elite = tow_elite_new (round->free);
  self->archive = tow_archive_new (round->held, round->archive->max_moved);
  return self;
}

void
tow_lane_free (TowLane *self)
{
  g_clear_pointer (&self->held, tow_walker_free);
  g_clear_pointer (&self->free, tow_walker_free);
  tow_archive_free (self->archive);
  tow_elite_free (self->elite);
  g_free (self);
}

static void
begin_cycle (TowLane *self, const TowRound *round, gint64 work_left)
{
  const TowGoal goal = { .holds = FALSE };
  const gint64 n = round->free->n_tasks;
  const gint64 shortest = CYCLE_WORK * n * n + 100000;
  const int *best = tow_archive_find (self->archive, G_MAXINT)->lineup;

  if (self->n_cycles > 0)
    tow_elite_offer (self->elite, self->free->best, &self->free->best_score);
  self->cycle = shortest + shortest * MIN (self->n_cycles, 700) / 100;

  const gboolean is_last = 2 * self->cycle > work_left;
  const int *child = is_last || tow_random_chance (&self->random, 0.1)
                         ? NULL
                         : tow_elite_cross (self->elite, &self->random);
  if (is_last)
    self->cycle = work_left;
  if (child == NULL || !tow_walker_start (self->free, child, &goal, TRUE))
    {
      tow_walker_start (self->free, best, &goal, TRUE);
      if (self->n_cycles > 0 && !is_last
          && (child == NULL || tow_random_chance (&self->random, 0.5)))
        tow_walker_scramble (self->free, (int) n);
    }
  self->first_heat = LEAST_HEAT * (is_last ? 1 : 1 << tow_random_below (&self->random, 4));
  self->cycle_left = self->cycle;
  self->n_cycles++;
}

static double
heat (const TowLane *self)
{
  const double left = (double) self->cycle_left / (double) self->cycle;

  return LAST_HEAT + (self->first_heat - LAST_HEAT) * left * left;
}

void
tow_lane_run_free (TowLane *self, const TowRound *round)
{
  TowWalker *walker = get_walker (self, &self->free, round->free);

  tow_archive_merge (self->archive, round->archive);
  for (gint64 left = round->work; left > 0;)
    {
      if (self->cycle_left <= 0)
        begin_cycle (self, round, MAX (round->work_left - round->work, 0) + left);

      const gint64 work = MIN (left, self->cycle_left);
      const double first_heat = heat (self);
      self->cycle_left -= work;
      left -= work;
      tow_walker_run (walker, work, first_heat, heat (self));
    }
}

/* On the front any limit will do, with small ones likelier where there are many; otherwise one at
 * or just below that of the best. */
static int
pick_limit (TowLane *self, const TowRound *round)
{
  const TowArchive *archive = self->archive;
  const TowPoint *best = tow_archive_find (archive, archive->max_moved);

  if (best == NULL)
    return archive->points[0].score.moved - 1;
  if (round->whole_front)
    {
      const int fewest =
          MAX (archive->points[tow_archive_first_serving (archive)].score.moved - 1, 0);
      const int span = best->score.moved + 2 - fewest;

      return fewest
             + tow_random_below (&self->random,
                                 span > 24 ? tow_random_between (&self->random, 8, MIN (span, 200))
                                           : span);
    }
  if (tow_random_chance (&self->random, 0.5))
    return archive->max_moved;

  const int fewer = best->score.moved - tow_random_between (&self->random, 1, 2);
  return MAX (fewer, 0);
}

static const TowPoint *
pick_start (TowLane *self, const TowRound *round, int limit)
{
  const TowArchive *archive = self->archive;
  const TowPoint *first =
      &archive->points[round->whole_front ? tow_archive_first_serving (archive) : 0];
  const TowPoint *within = tow_archive_find (archive, limit);
  const int offset =
      tow_random_chance (&self->random, 0.5) ? 0 : tow_random_between (&self->random, -2, 2);
  const int index = (within != NULL ? (int) (within - archive->points) : 0) + offset;

  return MAX (&archive->points[CLAMP (index, 0, archive->n - 1)], first);
}

void
tow_lane_run_held (TowLane *self, const TowRound *round)
{
  TowWalker *walker = get_walker (self, &self->held, round->held);
  const gint64 until = walker->draft->work + round->work;
  const gint64 episode = MIN ((gint64) EPISODE_WORK * round->held->n_tasks, round->work);

  tow_archive_merge (self->archive, round->archive);
  while (walker->draft->work < until)
    {
      const int limit = pick_limit (self, round);
      const TowPoint *start = pick_start (self, round, limit);
      TowGoal goal = { TRUE, tow_instance_token_price (round->held), limit, round->whole_front };

      /* A real price at first frees moves that were spent on little. */
      if (tow_random_chance (&self->random, 0.4))
        {
          const TowGoal thrifty = { TRUE, walker->uphill * tow_random_unit (&self->random), limit,
                                    round->whole_front };

          tow_walker_start (walker, start->lineup, &thrifty,
                            round->held->n_tasks <= TOW_MOST_TO_SWEEP);
          tow_walker_run (walker, episode / 2, HELD_HEAT, 0.1);
          tow_walker_start (walker, walker->best, &goal, TRUE);
        }
      else
        tow_walker_start (walker, start->lineup, &goal, round->held->n_tasks <= TOW_MOST_TO_SWEEP);
      tow_walker_run (walker, episode, HELD_HEAT, 0.05);
    }
}

gint64
tow_lane_report (TowLane *self, TowArchive *archive, gint64 *evaluations)
{
  TowWalker *walkers[] = { self->held, self->free };

  gint64 work = -self->work;

  tow_archive_merge (archive, self->archive);
  for (gsize i = 0; i < G_N_ELEMENTS (walkers); i++)
    if (walkers[i] != NULL)
      {
        *evaluations += walkers[i]->evaluations;
        walkers[i]->evaluations = 0;
        work += walkers[i]->draft->work;
      }
  self->work += work;
  return work;
}
