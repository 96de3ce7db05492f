/* Schedules are built in the order of time: the open track that is free first either gets one more
 * task, or is closed. A task starts as early as it can or on its old slot; any other start can be
 * moved earlier at no loss. What is left when all tracks are closed is unserved. */
#include "engine/search/tow-proof.h"

#include <math.h>
#include <string.h>

#define MOST_TASKS 64
#define MEMO_BITS 15
#define MEMO_TRACKS 6

typedef struct
{
  double free; /* INFINITY once closed */
  double fuel; /* left, or INFINITY if it cannot run out */
  gint64 last_class;
} End;

/* A state that has been searched, and what it had cost to get there. */
typedef struct
{
  guint64 placed;
  End ends[MEMO_TRACKS];
  double tardiness;
  int kept;
  gboolean used;
} Memo;

typedef struct
{
  const TowInstance *instance;
  TowArchive *archive;
  gboolean whole_front;
  gint64 work;
  End *ends;
  int *tracks; /* by task; TOW_NONE while unplaced */
  int *order;  /* the placed tasks, as in a lineup */
  int n_placed;
  guint64 placed;
  Memo *memos;
  TowDraft *draft;
} Proof;

/* INFINITY if it cannot start there. */
static double
earliest (const Proof *self, const TowTask *task, int index, double set_up)
{
  const TowTrack *track = &self->instance->tracks[index];

  if (isinf (set_up) || !task->allowed[track->tanker] || task->fuel > self->ends[index].fuel)
    return INFINITY;

  const double start = tow_track_skip_outages (track, task, tow_max (set_up, task->release));
  return start + task->duration <= tow_min (task->deadline, track->foot.deadline) ? start
                                                                                  : INFINITY;
}

/* Whether the archive has a schedule as good as any with this bound. */
static gboolean
is_covered (const Proof *self, const TowScore *bound)
{
  const TowArchive *archive = self->archive;
  const TowPoint *best =
      tow_archive_find (archive, self->whole_front ? G_MAXINT : archive->max_moved);

  if (self->whole_front)
    {
      const TowPoint *rival = tow_archive_find (archive, bound->moved);

      return tow_score_compare_service (bound, &best->score) > 0
             || (rival != NULL && tow_score_compare (&rival->score, bound) <= 0);
    }
  if (best == NULL)
    return bound->moved >= archive->points[0].score.moved;

  const int order = tow_score_compare (bound, &best->score);
  return bound->moved > archive->max_moved || order > 0
         || (order == 0 && bound->moved >= best->score.moved);
}

/* Each task on its own, without setups. The tardiness of those that could be served bounds the
 * schedules that serve them all; any other serves less than the bound says, and is worse anyway. */
static gboolean
is_hopeless (Proof *self, double tardiness, int kept)
{
  const TowInstance *instance = self->instance;
  TowScore bound = { .tardiness = tardiness, .moved = instance->n_old - kept };
  double gains[MOST_TASKS];
  int n_gains = 0;

  for (int index = 0; index < instance->n_tasks; index++)
    {
      const TowTask *task = &instance->tasks[index];
      double soonest = INFINITY;
      gboolean can_stay = FALSE;

      if (self->tracks[index] != TOW_NONE)
        continue;
      self->work -= instance->n_tracks;
      for (int track = 0; track < instance->n_tracks; track++)
        {
          const double start = earliest (self, task, track, self->ends[track].free);

          soonest = tow_min (soonest, start);
          can_stay |= task->old_tanker == track && start <= task->old_start;
        }
      if (isinf (soonest))
        {
          if (task->fixed)
            return TRUE;
          bound.unserved++;
          bound.unserved_weight += task->weight;
          continue;
        }

      const double least = tow_task_tardiness (task, soonest + task->duration);
      const double gain =
          can_stay ? tow_task_tardiness (task, task->old_start + task->duration) - least : 0;
      bound.moved -= can_stay;
      bound.tardiness += least;
      if (gain > 0 && n_gains < MOST_TASKS)
        {
          int place = n_gains++;

          for (; place > 0 && gains[place - 1] > gain; place--)
            gains[place] = gains[place - 1];
          gains[place] = gain;
        }
    }

  /* A task that stays is as late as its old slot makes it: each move saves one such loss at most.
   */
  bound.moved += n_gains;
  for (int i = 0; is_covered (self, &bound); i++, bound.moved--)
    {
      if (i == n_gains)
        return TRUE;
      bound.tardiness += gains[i];
    }
  return FALSE;
}

/* Whether the same tasks have been placed, with the same ends, at no greater cost. */
static gboolean
is_known (Proof *self, double tardiness, int kept)
{
  const gsize size = self->instance->n_tracks * sizeof (End);
  guint64 hash = self->placed;

  if (self->memos == NULL)
    return FALSE;
  for (int track = 0; track < self->instance->n_tracks; track++)
    hash = hash * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15)
           + (isinf (self->ends[track].free) ? 1 : (guint64) (gint64) self->ends[track].free)
           + (guint64) self->ends[track].last_class;

  Memo *memo = &self->memos[(hash * G_GUINT64_CONSTANT (0xbf58476d1ce4e5b9)) >> (64 - MEMO_BITS)];
  if (memo->used && memo->placed == self->placed && memcmp (memo->ends, self->ends, size) == 0
      && memo->tardiness <= tardiness && memo->kept >= kept)
    return TRUE;
  *memo = (Memo){ .placed = self->placed, .tardiness = tardiness, .kept = kept, .used = TRUE };
  memcpy (memo->ends, self->ends, size);
  return FALSE;
}

static void
record (Proof *self)
{
  g_autofree int *lineup = g_new0 (int, tow_lineup_length (self->instance) + 1);
  int length = 0;

  for (int track = 0; track < self->instance->n_tracks; track++)
    {
      for (int i = 0; i < self->n_placed; i++)
        if (self->tracks[self->order[i] / 2] == track)
          lineup[length++] = self->order[i];
      lineup[length++] = TOW_NONE;
    }
  if (tow_draft_load (self->draft, lineup, TRUE))
    {
      const TowScore score = tow_draft_score (self->draft);

      tow_archive_offer (self->archive, self->draft, &score);
    }
}

static gboolean branch (Proof *self, double tardiness, int kept);

static gboolean
place (Proof *self, int index, int track, double start, double tardiness, int kept)
{
  const TowTask *task = &self->instance->tasks[index];
  const gboolean stays = task->old_tanker == track && start == task->old_start;
  const End was = self->ends[track];

  self->ends[track] = (End){ start + task->duration, was.fuel - task->fuel, task->setup_class };
  self->tracks[index] = track;
  self->order[self->n_placed++] = 2 * index + !stays;
  self->placed ^= G_GUINT64_CONSTANT (1) << index;
  const gboolean finished =
      branch (self, tardiness + tow_task_tardiness (task, start + task->duration), kept + stays);
  self->placed ^= G_GUINT64_CONSTANT (1) << index;
  self->n_placed--;
  self->tracks[index] = TOW_NONE;
  self->ends[track] = was;
  return finished;
}

/* FALSE if the work ran out. */
static gboolean
branch (Proof *self, double tardiness, int kept)
{
  const TowInstance *instance = self->instance;
  int track = 0;

  if (is_hopeless (self, tardiness, kept) || is_known (self, tardiness, kept))
    return TRUE;
  if (self->work <= 0 || instance->n_tasks > MOST_TASKS)
    return FALSE;
  for (int other = 1; other < instance->n_tracks; other++)
    track = self->ends[other].free < self->ends[track].free ? other : track;
  if (self->n_placed == instance->n_tasks || isinf (self->ends[track].free))
    {
      record (self);
      return TRUE;
    }

  const End end = self->ends[track];
  for (int index = 0; index < instance->n_tasks; index++)
    {
      const TowTask *task = &instance->tasks[index];

      if (self->tracks[index] != TOW_NONE)
        continue;

      const double start = earliest (
          self, task, track,
          end.free + tow_instance_setup (instance, (int) end.last_class, task->setup_class));
      if (!isinf (start) && !place (self, index, track, start, tardiness, kept))
        return FALSE;
      if (task->old_tanker == track && start < task->old_start
          && !place (self, index, track, task->old_start, tardiness, kept))
        return FALSE;
    }

  self->ends[track] = (End){ INFINITY };
  const gboolean finished = branch (self, tardiness, kept);
  self->ends[track] = end;
  return finished;
}

gboolean
tow_proof_run (TowArchive *archive, gboolean whole_front, gint64 work)
{
  const TowInstance *instance = archive->instance;
  const gboolean searches = work > 0 && instance->n_tasks <= MOST_TASKS;
  g_autofree End *ends = g_new0 (End, instance->n_tracks + 1);
  g_autofree int *tracks = g_new0 (int, instance->n_tasks + 1);
  g_autofree int *order = g_new0 (int, instance->n_tasks + 1);
  g_autofree Memo *memos =
      searches && instance->n_tracks <= MEMO_TRACKS ? g_new0 (Memo, 1 << MEMO_BITS) : NULL;
  g_autoptr (TowDraft) draft = searches ? tow_draft_new (instance) : NULL;
  Proof proof = { instance, archive, whole_front, work, ends, tracks, order, 0, 0, memos, draft };
  double wanted = 0;

  for (int task = 0; task < instance->n_tasks; task++)
    {
      tracks[task] = TOW_NONE;
      wanted += instance->tasks[task].fuel;
    }
  for (int index = 0; index < instance->n_tracks; index++)
    {
      const TowTrack *track = &instance->tracks[index];

      ends[index] = (End){ track->head.release, track->fuel < wanted ? track->fuel : INFINITY,
                           track->head.setup_class };
    }
  return branch (&proof, 0, 0);
}
