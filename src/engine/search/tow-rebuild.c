/* Taking out neighbouring tasks, and putting unserved ones in. */
#include "engine/search/tow-choice.h"

#define MOST_LIFTED 8
#define MOST_PLACES 200 /* tried in a row when a task is put back */

/* Puts an unserved task where it costs least, overlooking a place now and then if `blink`. */
static gboolean
put_back (TowWalker *self, int index, const TowGoal *goal, double blink, double most)
{
  const TowInstance *instance = self->instance;
  const TowTask *task = &instance->tasks[index];
  const TowStop guest = {
    .task = task, .end = INFINITY, .fuel = task->fuel, .loose = !goal->holds
  };
  TowDraft *draft = self->draft;
  TowChoice choice = tow_choice_make (self, goal, most);

  for (int i = 0, other = tow_walker_pick_row (self); i < instance->n_tracks;
       i++, other = (other + 1) % instance->n_tracks)
    {
      const TowRun *row = &draft->rows[other];

      draft->work++;
      if (!task->allowed[row->track->tanker]
          || row->stops[row->n].fuel + task->fuel > row->track->fuel)
        continue;

      const int first = MAX (tow_run_find (row, task->release) - 1, 1);
      for (int j = first; j <= row->n + 1;
           j = j == first + MOST_PLACES ? MAX (row->n + 1, j + 1) : j + 1)
        {
          const TowStop *next = &row->stops[j];
          const double soonest = next[-1].end + task->duration;

          if (soonest > task->deadline || tow_task_tardiness (task, soonest) > choice.bar)
            break;
          draft->work++;
          self->evaluations++;

          const double value = tow_estimate_rest (
              instance,
              tow_estimate_task (instance, tow_estimate_from (next - 1), task, task->release),
              next);
          if (value < choice.bar && !tow_random_chance (&self->random, blink))
            {
              TowChange change = { { { other,
                                       j - 1,
                                       2,
                                       { tow_piece_lifted (&guest, &guest, TRUE),
                                         tow_piece (next, &row->stops[row->n + 1]) } } },
                                   1 };

              tow_choice_offer (&choice, &change, value);
            }
        }
    }
  if (!tow_choice_apply (&choice))
    return FALSE;

  int place = draft->n_pool - 1;
  while (draft->pool[place] != index)
    place--;
  draft->pool[place] = draft->pool[--draft->n_pool];
  return TRUE;
}

/* Takes up to `n` stops out of a row, from `first` to the next fixed one. Returns how many. */
static int
take_out (TowWalker *self, int index, int first, int n)
{
  TowDraft *draft = self->draft;
  const TowRun *row = &draft->rows[index];
  const TowGoal any = { .holds = FALSE };
  TowChoice choice = tow_choice_make (self, &any, INFINITY);
  int end = first;

  while (end < first + n && end <= row->n && !row->stops[end].task->fixed)
    end++;
  if (end == first)
    return 0;

  TowChange change = {
    { { index, first - 1, 1, { tow_piece (&row->stops[end], &row->stops[row->n + 1]) } } }, 1
  };
  tow_choice_offer (&choice, &change, 0);
  if (choice.best.n_splices == 0)
    return 0;
  for (int i = first; i < end; i++)
    {
      draft->pool[draft->n_pool] = tow_draft_index (draft, &row->stops[i]);
      draft->where[draft->pool[draft->n_pool++]].row = TOW_NONE;
    }
  tow_choice_apply (&choice);
  return end - first;
}

/* Takes out short strings around a time, starting with row `index`. */
static void
ruin (TowWalker *self, int index, double time)
{
  int left = tow_random_between (&self->random, 2, MOST_LIFTED);

  for (int tries = 0; left > 0 && tries < MOST_LIFTED; tries++, index = tow_walker_pick_row (self))
    {
      const TowRun *row = &self->draft->rows[index];
      const int n = tow_random_between (&self->random, 1, MIN (left, 4));
      /* Now and then far away: fuel, and jobs that wait long, tie distant times together. */
      const int centre = tries > 0 && tow_random_chance (&self->random, 0.15)
                             ? tow_random_between (&self->random, 1, row->n + 1)
                             : tow_run_find (row, time);
      const int first = centre - tow_random_below (&self->random, n + 1);

      left -= take_out (self, index, MAX (first, 1), n);
    }
}

static void
sort_lifted (TowWalker *self, int *lifted, int n)
{
  const int order = tow_random_below (&self->random, 6);
  double keys[MOST_LIFTED];

  for (int i = 0; i < n; i++)
    {
      const int index = lifted[i];
      const TowTask *task = &self->instance->tasks[index];
      const double key = order == 0   ? -task->weight / task->duration
                         : order == 1 ? task->due
                         : order == 2 ? -task->weight
                                      : tow_random_unit (&self->random);
      int place = i;

      for (; place > 0 && keys[place - 1] > key; place--)
        {
          keys[place] = keys[place - 1];
          lifted[place] = lifted[place - 1];
        }
      keys[place] = key;
      lifted[place] = index;
    }
}

void
tow_walker_rebuild (TowWalker *self, int row, double time, int favourite)
{
  TowDraft *draft = self->draft;
  const int were_unserved = draft->n_pool;
  TowGoal goal = self->goal;
  int lifted[MOST_LIFTED];
  int hopefuls[4];
  int n_hopefuls = 0;
  int n = 0;

  for (int i = 0, place = were_unserved > 0 ? tow_random_below (&self->random, were_unserved) : 0;
       i < MIN (were_unserved, (int) G_N_ELEMENTS (hopefuls)); i++)
    hopefuls[n_hopefuls++] = draft->pool[(place + i) % were_unserved];
  ruin (self, row, time);
  for (int i = were_unserved; i < draft->n_pool; i++)
    lifted[n++] = draft->pool[i];
  sort_lifted (self, lifted, n);

  /* With the limit and the price of moves always in force, all would go back where they were. */
  if (goal.holds && tow_random_chance (&self->random, 0.5))
    {
      goal.max_moved = G_MAXINT;
      goal.move_price = tow_random_chance (&self->random, 0.3)
                            ? -goal.move_price
                            : self->instance->mean_weight * self->instance->mean_duration
                                  * tow_random_unit (&self->random) * 0.5;
    }
  else if (goal.holds && goal.max_moved != G_MAXINT)
    goal.max_moved += n; /* the lifted tasks count as moved until they are back */

  if (favourite != TOW_NONE)
    put_back (self, favourite, &goal, 0.1, INFINITY);
  for (int i = 0; i < n; i++)
    put_back (self, lifted[i], &goal, 0.05, INFINITY);
  for (int i = 0; i < n_hopefuls; i++)
    if (draft->where[hopefuls[i]].row == TOW_NONE)
      put_back (self, hopefuls[i], &self->goal, 0,
                self->goal.serve_first ? INFINITY : TOW_EXCESS_PRICE / 2);
}

void
tow_walker_fill (TowWalker *self, gint64 until)
{
  TowDraft *draft = self->draft;

  for (int i = draft->n_pool - 1; i >= 0 && draft->work < until; i--)
    put_back (self, draft->pool[i], &self->goal, 0,
              self->goal.serve_first ? INFINITY : TOW_EXCESS_PRICE / 2);
}
