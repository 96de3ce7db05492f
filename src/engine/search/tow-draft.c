#include "engine/search/tow-draft.h"

#include <math.h>
#include <string.h>

static void
reserve (TowRun *row, int n)
{
  if (n + 2 <= row->capacity)
    return;
  row->capacity = n + n / 4 + 16;
  row->stops = g_renew (TowStop, row->stops, row->capacity);
}

static inline gboolean
is_loose (const TowStop *stop, TowGrip grip)
{
  return grip == TOW_GRIP_AS_IS ? stop->loose : grip == TOW_GRIP_LOOSE;
}

static inline double
ready_time (const TowTrack *track, const TowTask *task, gboolean loose)
{
  return !loose && task->old_tanker == track->tanker ? task->old_start : task->release;
}

static inline gboolean
is_kept (const TowTrack *track, const TowTask *task, double start)
{
  return task->old_tanker == track->tanker && start == task->old_start;
}

/* Works out the times and sums from stop `from` on, given each stop's task and `loose`. */
static gboolean
time_row (TowDraft *self, int index, int from)
{
  TowRun *row = &self->rows[index];
  const TowTrack *track = row->track;
  TowStop *stops = row->stops;
  gboolean valid = TRUE;

  for (int i = from; i <= row->n + 1; i++)
    {
      TowStop *stop = &stops[i];
      const TowStop *before = stop - 1;
      const TowTask *task = stop->task;

      stop->setup_class = task->setup_class;
      stop->setup = tow_instance_setup (self->instance, before->setup_class, task->setup_class);
      const double set_up = before->end + stop->setup;

      stop->ready = ready_time (track, task, stop->loose);
      const double start = tow_track_skip_outages (track, task, tow_max (set_up, stop->ready));
      stop->end = start + task->duration;
      stop->tardiness = before->tardiness + tow_task_tardiness (task, stop->end);
      stop->cost = before->cost + tow_task_tardiness (task, stop->end) + task->lean * stop->end;
      stop->slope = before->slope + (stop->end > task->due ? task->weight : 0) + task->lean;
      stop->idle = before->idle + start - set_up;
      stop->fuel = before->fuel + task->fuel;
      stop->kept = before->kept + is_kept (track, task, start);
      /* One that happens to start on its old slot holds it from now on. */
      stop->loose =
          !self->holds
          || (stop->loose && task->old_tanker == track->tanker && start != task->old_start);
      stop->ready = ready_time (track, task, stop->loose);
      valid &= stop->end <= task->deadline;
      if (i <= row->n)
        self->where[tow_draft_index (self, stop)] = (TowWhere){ index, i };
    }

  TowStop *foot = &stops[row->n + 1];
  foot->slack = foot->task->deadline - foot->end;
  foot->run[0] = foot->run[1] = 0;
  for (TowStop *stop = foot - 1; stop > stops; stop--)
    {
      const TowStop *next = stop + 1;
      const double gap = next->idle - stop->idle;

      stop->slack = tow_min (stop->task->deadline - stop->end, next->slack + gap);
      stop->run[0] =
          gap == 0 && next->end - next->task->duration > next->ready ? next->run[0] + 1 : 0;
      stop->run[1] = gap == 0 ? next->run[1] + 1 : 0;
    }
  row->dirty = TRUE;
  self->work += 2 * (row->n + 2) - from;
  return valid && foot->fuel <= track->fuel;
}

static void
count_moved (TowDraft *self)
{
  self->moved = self->instance->n_old;
  for (int row = 0; row < self->instance->n_tracks; row++)
    self->moved -= self->rows[row].stops[self->rows[row].n].kept;
}

TowDraft *
tow_draft_new (const TowInstance *instance)
{
  TowDraft *self = g_new0 (TowDraft, 1);
  g_autofree int *nothing = g_new (int, instance->n_tracks + 1);

  self->instance = instance;
  self->rows = g_new0 (TowRun, instance->n_tracks + 1);
  self->where = g_new (TowWhere, instance->n_tasks + 1);
  self->pool = g_new (int, instance->n_tasks + 1);
  self->scratch = g_new (TowStop, instance->n_tasks + 2);
  for (int row = 0; row <= instance->n_tracks; row++)
    nothing[row] = TOW_NONE;
  tow_draft_load (self, nothing, FALSE);
  return self;
}

void
tow_draft_free (TowDraft *self)
{
  for (int row = 0; row < self->instance->n_tracks; row++)
    g_free (self->rows[row].stops);
  g_free (self->rows);
  g_free (self->where);
  g_free (self->pool);
  g_free (self->scratch);
  g_free (self);
}

int
tow_run_find (const TowRun *row, double time)
{
  int low = 1;
  int high = row->n + 1;

  while (low < high)
    {
      const int middle = (low + high) / 2;

      if (row->stops[middle].end > time)
        high = middle;
      else
        low = middle + 1;
    }
  return low;
}

gboolean
tow_draft_price (TowDraft *self, const TowSplice *splice, double margin, double *cost, int *moved)
{
  const TowRun *row = &self->rows[splice->row];
  const TowTrack *track = row->track;
  const TowStop *head = &row->stops[splice->keep];
  const TowStop *foot = &row->stops[row->n + 1];
  double fuel = head->fuel;
  double time = head->end;
  double sum = head->cost;
  int kept = head->kept;
  int last_class = head->task->setup_class;

  self->work += 4;
  for (int i = 0; i < splice->n_pieces; i++)
    fuel += splice->pieces[i].last->fuel - splice->pieces[i].first->fuel
            + splice->pieces[i].first->task->fuel;
  if (fuel > track->fuel)
    return FALSE;

  for (const TowPiece *piece = splice->pieces; piece < splice->pieces + splice->n_pieces; piece++)
    for (const TowStop *stop = piece->first; stop <= piece->last; stop++)
      {
        const TowTask *task = stop->task;
        const double ready = ready_time (track, task, is_loose (stop, piece->grip));
        const double start = tow_track_skip_outages (
            track, task,
            tow_max (time + tow_instance_setup (self->instance, last_class, task->setup_class),
                     ready));

        self->work++;
        time = start + task->duration;
        last_class = task->setup_class;
        const double tardiness = tow_task_tardiness (task, time);
        margin -= stop->end <= task->due && stop != piece->first ? tardiness : 0;
        if (time > task->deadline || margin < 0
            || (piece->foreign && !task->allowed[track->tanker]))
          return FALSE;
        sum += tardiness + task->lean * time;
        kept += is_kept (track, task, start);

        if (time == stop->end && !piece->foreign && piece->grip == TOW_GRIP_AS_IS)
          {
            /* The rest of the piece is as it was. */
            sum += piece->last->cost - stop->cost;
            kept += piece->last->kept - stop->kept;
            time = piece->last->end;
            last_class = piece->last->task->setup_class;
            break;
          }
      }
  *cost += sum - foot->cost;
  *moved += foot->kept - kept;
  return TRUE;
}

void
tow_draft_apply (TowDraft *self, const TowSplice *splices, int n)
{
  int ends[3] = { 0 };

  /* The pieces point into the rows, so all are read before any is written. */
  for (int i = 0; i < n; i++)
    {
      ends[i + 1] = ends[i];
      for (const TowPiece *piece = splices[i].pieces;
           piece < splices[i].pieces + splices[i].n_pieces; piece++)
        for (const TowStop *stop = piece->first; stop <= piece->last; stop++)
          {
            self->scratch[ends[i + 1]].task = stop->task;
            self->scratch[ends[i + 1]++].loose = is_loose (stop, piece->grip);
          }
    }
  for (int i = 0; i < n; i++)
    {
      TowRun *row = &self->rows[splices[i].row];

      self->moved += row->stops[row->n].kept;
      row->n = splices[i].keep + ends[i + 1] - ends[i] - 1;
      reserve (row, row->n);
      for (int from = ends[i], to = splices[i].keep + 1; from < ends[i + 1]; from++, to++)
        {
          row->stops[to].task = self->scratch[from].task;
          row->stops[to].loose = self->scratch[from].loose;
        }
      time_row (self, splices[i].row, splices[i].keep + 1);
      self->moved -= row->stops[row->n].kept;
    }
}

TowScore
tow_draft_score (const TowDraft *self)
{
  TowScore score = { .unserved = self->n_pool, .moved = self->moved };

  for (int i = 0; i < self->n_pool; i++)
    score.unserved_weight += self->instance->tasks[self->pool[i]].weight;
  for (int row = 0; row < self->instance->n_tracks; row++)
    {
      score.tardiness += self->rows[row].stops[self->rows[row].n + 1].tardiness;
      score.cost += self->rows[row].stops[self->rows[row].n + 1].cost;
    }
  return score;
}

void
tow_draft_sync (TowDraft *self, TowDraft *other)
{
  for (int index = 0; index < self->instance->n_tracks; index++)
    {
      TowRun *row = &self->rows[index];
      TowRun *source = &other->rows[index];

      if (!row->dirty && !source->dirty)
        continue;
      reserve (row, source->n);
      row->n = source->n;
      memcpy (row->stops, source->stops, (row->n + 2) * sizeof (TowStop));
      for (int i = 1; i <= row->n; i++)
        self->where[tow_draft_index (self, &row->stops[i])] = (TowWhere){ index, i };
      row->dirty = source->dirty = FALSE;
      self->work += row->n / 2;
    }
  self->n_pool = other->n_pool;
  for (int i = 0; i < self->n_pool; i++)
    {
      self->pool[i] = other->pool[i];
      self->where[self->pool[i]].row = TOW_NONE;
    }
  self->moved = other->moved;
  self->holds = other->holds;
  self->work += (self->n_pool + self->instance->n_tracks) / 2;
}

void
tow_draft_save (const TowDraft *self, int *lineup)
{
  for (const TowRun *row = self->rows; row < self->rows + self->instance->n_tracks; row++)
    {
      for (int i = 1; i <= row->n; i++)
        *lineup++ = 2 * tow_draft_index (self, &row->stops[i]) + row->stops[i].loose;
      *lineup++ = TOW_NONE;
    }
}

gboolean
tow_draft_load (TowDraft *self, const int *lineup, gboolean holds)
{
  const TowInstance *instance = self->instance;
  gboolean valid = TRUE;

  self->holds = holds;
  for (int task = 0; task < instance->n_tasks; task++)
    self->where[task].row = TOW_NONE;
  for (int index = 0; index < instance->n_tracks; index++)
    {
      TowRun *row = &self->rows[index];

      row->track = &instance->tracks[index];
      for (row->n = 0; lineup[row->n] != TOW_NONE;)
        row->n++;
      reserve (row, row->n);
      row->stops[0] = (TowStop){ .task = &row->track->head,
                                 .end = row->track->head.release,
                                 .setup_class = row->track->head.setup_class };
      for (int i = 0; i < row->n; i++)
        {
          row->stops[i + 1] = (TowStop){ .task = &instance->tasks[lineup[i] / 2],
                                         .loose = !holds || lineup[i] % 2 == 1 };
          valid &= row->stops[i + 1].task->allowed[row->track->tanker];
        }
      row->stops[row->n + 1] = (TowStop){ .task = &row->track->foot };
      valid &= time_row (self, index, 1);
      lineup += row->n + 1;
    }

  self->n_pool = 0;
  for (int task = 0; task < instance->n_tasks; task++)
    if (self->where[task].row == TOW_NONE)
      {
        self->pool[self->n_pool++] = task;
        valid &= !instance->tasks[task].fixed;
      }
  count_moved (self);
  return valid;
}

double
tow_draft_measure_waits (const TowDraft *self)
{
  double waited = 0;

  for (const TowRun *row = self->rows; row < self->rows + self->instance->n_tracks; row++)
    for (const TowStop *stop = row->stops + 1; stop <= row->stops + row->n; stop++)
      waited += stop->end - stop->task->duration - stop->task->release;
  return 2 * waited / MAX (self->instance->n_tasks - self->n_pool, 1);
}
