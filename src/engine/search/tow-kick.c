/* The kicks: a few random changes, or taking out neighbouring tasks and putting them back. */
#include "engine/search/tow-choice.h"

#define MOST_LIFTED 32
#define MOST_RUINED ((int) TUNE("RUIN", 8))
#define MOST_PLACES 200 /* tried in a row when a task is put back */

static gboolean
chance (TowWalker *self, double probability)
{
  return tow_random_unit (&self->random) < probability;
}

static int
random_row (TowWalker *self)
{
  return tow_random_below (&self->random, self->instance->n_tracks);
}

/* Puts an unserved task where it costs least, overlooking a place now and then if `blink`. */
static gboolean
put_back (TowWalker *self, int index, const TowGoal *goal, double blink, double most)
{
  const TowInstance *instance = self->instance;
  const TowTask *task = &instance->tasks[index];
  const TowStop guest = { .task = task, .end = INFINITY, .fuel = task->fuel, .loose = !goal->holds };
  TowDraft *draft = self->draft;
  TowChoice choice = tow_choice_make (self, goal, most);

  for (int i = 0, other = random_row (self); i < instance->n_tracks; i++, other = (other + 1) % instance->n_tracks)
    {
      const TowRun *row = &draft->rows[other];

      draft->work++;
      if (!task->allowed[row->track->tanker] || row->stops[row->n].fuel + task->fuel > row->track->fuel)
        continue;

      const int first = MAX (tow_run_find (row, task->release) - 1, 1);
      for (int j = first; j <= row->n + 1; j = j == first + MOST_PLACES ? MAX (row->n + 1, j + 1) : j + 1)
        {
          const TowStop *next = &row->stops[j];
          const double soonest = next[-1].end + task->duration;

          if (soonest > task->deadline || tow_task_tardiness (task, soonest) > choice.bar)
            break;
          draft->work++;
          self->evaluations++;

          const double value = tow_estimate_rest (instance, tow_estimate_task (instance, tow_estimate_from (next - 1), task, task->release), next);
          if (value < choice.bar && !chance (self, blink))
            {
              TowChange change = { { { other, j - 1, 2, { tow_piece_lifted (&guest, &guest, TRUE), tow_piece (next, &row->stops[row->n + 1]) } } }, 1 };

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

  TowChange change = { { { index, first - 1, 1, { tow_piece (&row->stops[end], &row->stops[row->n + 1]) } } }, 1 };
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
  int left = tow_random_between (&self->random, 2, MOST_RUINED);

  for (int tries = 0; left > 0 && tries < MOST_RUINED; tries++, index = random_row (self))
    {
      const TowRun *row = &self->draft->rows[index];
      const int n = tow_random_between (&self->random, 1, MIN (left, 4));
      /* Now and then far away: fuel, and jobs that wait long, tie distant times together. */
      const int centre = tries > 0 && chance (self, TUNE("FAR", 0.15)) ? tow_random_between (&self->random, 1, row->n + 1) : tow_run_find (row, time);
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
      const double key = order == 0 ? -task->weight / task->duration : order == 1 ? task->due : order == 2 ? -task->weight : tow_random_unit (&self->random);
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

/* `favourite`, an unserved task or TOW_NONE, is put in first. */
static void
rebuild (TowWalker *self, int row, double time, int favourite)
{
  TowDraft *draft = self->draft;
  const int were_unserved = draft->n_pool;
  TowGoal goal = self->goal;
  int lifted[MOST_LIFTED];
  int hopefuls[4];
  int n_hopefuls = 0;
  int n = 0;

  for (int i = 0, place = were_unserved > 0 ? tow_random_below (&self->random, were_unserved) : 0; i < MIN (were_unserved, (int) G_N_ELEMENTS (hopefuls)); i++)
    hopefuls[n_hopefuls++] = draft->pool[(place + i) % were_unserved];
  ruin (self, row, time);
  for (int i = were_unserved; i < draft->n_pool; i++)
    lifted[n++] = draft->pool[i];
  sort_lifted (self, lifted, n);

  /* With the limit and the price of moves always in force, all would go back where they were. */
  if (goal.holds && chance (self, TUNE("SOFT", 0.5)))
    {
      goal.max_moved = G_MAXINT;
      goal.move_price = chance (self, 0.3) ? -goal.move_price : self->instance->mean_weight * self->instance->mean_duration * tow_random_unit (&self->random) * TUNE("SOFTP", 0.5);
    }
  else if (goal.holds)
    goal.max_moved -= goal.max_moved == G_MAXINT ? 0 : -n;

  if (favourite != TOW_NONE)
    put_back (self, favourite, &goal, 0.1, INFINITY);
  for (int i = 0; i < n; i++)
    put_back (self, lifted[i], &goal, TUNE("BLINK", 0.05), INFINITY);
  for (int i = 0; i < n_hopefuls; i++)
    if (draft->where[hopefuls[i]].row == TOW_NONE)
      put_back (self, hopefuls[i], &self->goal, 0, self->goal.serve_first ? INFINITY : TOW_EXCESS_PRICE / 2);
}

/* A stop of the row: mostly near the time, sometimes anywhere that the task could reach. */
static int
pick_stop (TowWalker *self, const TowRun *row, const TowStop *from, int last)
{
  const int here = tow_run_find (row, from->end - from->task->duration);
  int low = here - (int) TUNE("NEAR", 3);
  int high = here + (int) TUNE("NEAR", 3);

  if (chance (self, TUNE("WIDE", 0.5)))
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
  const int other = random_row (self);
  const TowRun *row = &draft->rows[other];
  const int j = pick_stop (self, row, &own->stops[at.stop], row->n + 1);
  const int longest = self->instance->mean_setup > 0 ? (int) TUNE("KSB", 6) : (int) TUNE("KB", 2);
  const int n_a = tow_random_between (&self->random, 1, MIN (longest, own->n - at.stop + 1));

  if (other != at.row)
    {
      const int n_b = tow_random_between (&self->random, 0, MIN (longest, row->n - j + 1));

      if (chance (self, TUNE("KTAIL", 0.2)))
        tow_change_exchange (change, draft, at, own->n - at.stop + 1, (TowWhere){ other, j }, row->n - j + 1);
      else
        tow_change_exchange (change, draft, at, n_a, (TowWhere){ other, j }, n_b);
    }
  else if (ABS (j - at.stop) > 1 && j <= row->n && chance (self, TUNE("KSWAP", 0.5)))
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
  const TowGoal any = { self->goal.holds, chance (self, 0.5) ? self->goal.move_price : 0, G_MAXINT };
  const TowTask *data = &self->instance->tasks[task];
  const TowStop anchor = draft->rows[draft->where[task].row].stops[draft->where[task].stop];
  int left = tow_random_between (&self->random, (int) TUNE("KMIN", 2), (int) TUNE("KMAX", 4));

  for (int tries = 0; left > 0 && tries < 24; tries++)
    {
      const int row = tries == 0 ? draft->where[data - self->instance->tasks].row : random_row (self);
      TowChoice choice = tow_choice_make (self, &any, INFINITY);
      TowChange change;

      draft->work += 8;
      if (draft->rows[row].n == 0)
        continue;

      const TowWhere at = tries == 0 ? draft->where[task] : (TowWhere){ row, pick_stop (self, &draft->rows[row], &anchor, draft->rows[row].n) };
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

void
tow_walker_kick (TowWalker *self)
{
  const TowDraft *draft = self->draft;
  const int task = draft->n_pool > 0 && chance (self, 0.15) ? draft->pool[tow_random_below (&self->random, draft->n_pool)] : pick_task (self);
  const TowTask *data = &self->instance->tasks[task];
  const TowWhere at = draft->where[task];

  if (at.row == TOW_NONE)
    {
      const int index = random_row (self);
      const TowRun *row = &draft->rows[index];
      const double latest = tow_min (data->deadline, row->stops[row->n].end);

      rebuild (self, index, data->release + tow_random_unit (&self->random) * tow_max (latest - data->release, 0), task);
    }
  else if (chance (self, TUNE("PRUIN", 0.5)))
    rebuild (self, at.row, draft->rows[at.row].stops[at.stop].end - data->duration / 2, TOW_NONE);
  else
    shuffle (self, task);
}

void
tow_walker_fill (TowWalker *self, gint64 until)
{
  TowDraft *draft = self->draft;

  for (int i = draft->n_pool - 1; i >= 0 && draft->work < until; i--)
    put_back (self, draft->pool[i], &self->goal, 0, self->goal.serve_first ? INFINITY : TOW_EXCESS_PRICE / 2);
}
