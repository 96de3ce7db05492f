/* The kicks, which change a draft at random around one task. */
#include "engine/search/tow-choice.h"

#define MOST_CHANGES 6
#define NEAR_STOPS 3

/* A stop of the row: mostly near the time, sometimes anywhere that the task could reach. */
static int
pick_stop (TowWalker *self, const TowRun *row, const TowStop *from, int last)
{
  const int here = tow_run_find (row, from->end - from->task->duration);
  int low = here - NEAR_STOPS;
  int high = here + NEAR_STOPS;

  if (tow_random_chance (&self->random, 0.5))
    {
      low = MIN (low, tow_run_find (row, from->task->release));
      high = MAX (high, tow_run_find (row, from->end + self->reach));
    }
  return tow_random_between (&self->random, CLAMP (low, 1, last), CLAMP (high, 1, last));
}

static gboolean
draw_change (TowWalker *self, TowWhere at, TowChange *change)
{
  const TowDraft *draft = self->draft;
  const TowRun *own = &draft->rows[at.row];
  const int other = tow_walker_pick_row (self);
  const TowRun *row = &draft->rows[other];
  const int j = pick_stop (self, row, &own->stops[at.stop], row->n + 1);
  const int longest = self->instance->mean_setup > 0 ? 6 : 2;
  const int n_a = tow_random_between (&self->random, 1, MIN (longest, own->n - at.stop + 1));

  if (other != at.row)
    {
      const int n_b = tow_random_between (&self->random, 0, MIN (longest, row->n - j + 1));

      if (tow_random_chance (&self->random, 0.2))
        tow_change_exchange (change, draft, at, own->n - at.stop + 1, (TowWhere){ other, j },
                             row->n - j + 1);
      else
        tow_change_exchange (change, draft, at, n_a, (TowWhere){ other, j }, n_b);
    }
  else if (ABS (j - at.stop) > 1 && j <= row->n && tow_random_chance (&self->random, 0.5))
    tow_change_swap (change, draft, other, MIN (j, at.stop), MAX (j, at.stop));
  else if (j < at.stop)
    tow_change_rotate (change, draft, other, j, at.stop, at.stop + n_a);
  else if (j > at.stop + n_a)
    tow_change_rotate (change, draft, other, at.stop, at.stop + n_a, j);
  else
    return FALSE;
  return TRUE;
}

static void
shuffle (TowWalker *self, int task)
{
  TowDraft *draft = self->draft;
  const TowGoal any = { self->goal.holds,
                        tow_random_chance (&self->random, 0.5) ? self->goal.move_price : 0,
                        G_MAXINT };
  const TowStop anchor = draft->rows[draft->where[task].row].stops[draft->where[task].stop];
  int left = tow_random_between (&self->random, 2, MOST_CHANGES);

  for (int tries = 0; left > 0 && tries < 24; tries++)
    {
      const int row = tries == 0 ? draft->where[task].row : tow_walker_pick_row (self);
      TowChoice choice = tow_choice_make (self, &any, INFINITY);
      TowChange change;

      draft->work += 8;
      if (draft->rows[row].n == 0)
        continue;

      const TowWhere at =
          tries == 0
              ? draft->where[task]
              : (TowWhere){ row, pick_stop (self, &draft->rows[row], &anchor, draft->rows[row].n) };
      if (!draw_change (self, at, &change))
        continue;
      tow_choice_offer (&choice, &change, 0);
      left -= tow_choice_apply (&choice);
    }
}

/* Where old slots are held, a job that is late or moved is the likelier place for a gain. */
static int
pick_task (TowWalker *self)
{
  const TowDraft *draft = self->draft;

  for (int tries = self->goal.holds ? 4 : 0;; tries--)
    {
      const int task = tow_random_below (&self->random, self->instance->n_tasks);
      const TowWhere at = draft->where[task];

      if (tries == 0 || at.row == TOW_NONE)
        return task;

      const TowStop *stop = &draft->rows[at.row].stops[at.stop];
      if (stop->end > stop->task->due || stop->kept == stop[-1].kept)
        return task;
    }
}

/* Now and then the kick that suits the goal: a ring sent back, or a forced deal. */
static gboolean
kick_in_kind (TowWalker *self, int task)
{
  const int row = self->draft->where[task].row;
  const int n = self->instance->n_tracks;

  if (self->goal.holds)
    return tow_random_chance (&self->random, 0.15) && tow_walker_restore (self, task, INFINITY);
  return n > 1 && tow_random_chance (&self->random, 0.4 * self->deal_rate)
         && tow_walker_deal (self, row, (row + tow_random_between (&self->random, 1, n - 1)) % n,
                             -INFINITY);
}

void
tow_walker_kick (TowWalker *self)
{
  const TowDraft *draft = self->draft;
  const int task = draft->n_pool > 0 && tow_random_chance (&self->random, 0.15)
                       ? draft->pool[tow_random_below (&self->random, draft->n_pool)]
                       : pick_task (self);
  const TowTask *data = &self->instance->tasks[task];
  const TowWhere at = draft->where[task];

  if (at.row == TOW_NONE)
    {
      const int index = tow_walker_pick_row (self);
      const TowRun *row = &draft->rows[index];
      const double latest = tow_min (data->deadline, row->stops[row->n].end);

      tow_walker_rebuild (
          self, index,
          data->release + tow_random_unit (&self->random) * tow_max (latest - data->release, 0),
          task);
    }
  else if (!kick_in_kind (self, task))
    {
      if (tow_random_chance (&self->random, 0.5))
        tow_walker_rebuild (self, at.row,
                            draft->rows[at.row].stops[at.stop].end - data->duration / 2, TOW_NONE);
      else
        shuffle (self, task);
    }
}
