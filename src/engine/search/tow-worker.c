#include "engine/search/tow-worker.h"

TowWorker *
tow_worker_new (const TowRound *round, int index)
{
  TowWorker *self = g_new (TowWorker, 1);
  TowArchive *archive = tow_archive_new (round->archive->instance, &round->archive->objective);

  *self = (TowWorker){
    .index = index,
    .round = round,
    .archive = archive,
    .ils = tow_ils_new (archive, round->options, tow_random_make (round->options->seed, index + 1)),
    .incumbent = tow_incumbent_new (archive, round->options),
    .elite = tow_elite_new (archive),
    .strategy = TOW_NONE,
  };
  return self;
}

void
tow_worker_free (TowWorker *self)
{
  tow_elite_free (self->elite);
  tow_incumbent_free (self->incumbent);
  tow_ils_free (self->ils);
  tow_archive_free (self->archive);
  g_free (self);
}

/* The strategy that is furthest behind its share, or TOW_NONE. On a tie each worker takes another,
 * so that all are tried at once. */
static int
pick_strategy (const TowWorker *self)
{
  int best = TOW_NONE;

  for (int i = 0; i < TOW_N_STRATEGIES; i++)
    {
      const int id = (i + self->index) % TOW_N_STRATEGIES;

      if (tow_strategies[id].get_share (self) > 0
          && g_strcmp0 (tow_strategies[id].name, self->round->options->left_out) != 0
          && (best == TOW_NONE || self->spent[id] < self->spent[best]))
        best = id;
    }
  return best;
}

/* An episode is out of date once a schedule is known that serves more. */
static gboolean
is_episode_over (const TowWorker *self)
{
  return tow_ils_get_work (self->ils) >= self->ils->ends
         || tow_score_compare_service (&tow_archive_last (self->archive)->score, &self->service)
                < 0;
}

void
tow_worker_run (TowWorker *self)
{
  const TowRound *round = self->round;
  const gint64 slice = round->work / 8 + 1;

  tow_archive_merge (self->archive, round->archive);
  tow_incumbent_start (self->incumbent, round->incumbent->point.encoding,
                       &round->incumbent->search->objective);
  self->until = tow_ils_get_work (self->ils) + round->work;
  for (gint64 now; (now = tow_ils_get_work (self->ils)) < self->until;)
    {
      const gboolean begins = self->strategy == TOW_NONE;
      const int id = begins ? pick_strategy (self) : self->strategy;

      if (id == TOW_NONE || (begins && now + slice > self->until))
        return;

      const TowStrategy *strategy = &tow_strategies[id];
      const double share = strategy->get_share (self);
      if (begins)
        {
          self->strategy = id;
          self->service = tow_archive_last (self->archive)->score;
          strategy->begin (self, self->n_episodes[id]++);
        }
      if (!is_episode_over (self) && strategy->run != NULL)
        strategy->run (self, MIN (now + slice, self->until));
      else if (!is_episode_over (self))
        tow_ils_run (self->ils, MIN (now + slice, self->until));
      if (is_episode_over (self))
        {
          if (strategy->end != NULL)
            strategy->end (self);
          self->strategy = TOW_NONE;
        }
      self->spent[id] += (double) (tow_ils_get_work (self->ils) - now) / (share > 0 ? share : 1);
    }
}
