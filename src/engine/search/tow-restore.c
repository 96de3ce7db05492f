/* Sending a task back to its old slot, together with all that are then in the way, and those in
 * theirs. A ring of jobs that have taken each other's slots comes undone in no smaller step. */
#include "engine/search/tow-choice.h"
#include "engine/tow-order.h"
#include <stdlib.h>

#define MOST_RETURNING 256

/* A task's old slot, in the row of its old tanker. */
typedef struct
{
  const TowTask *task;
  int row;
} Homecoming;

typedef struct
{
  TowWalker *walker;
  Homecoming returning[MOST_RETURNING];
  int n;
  double loss; /* of weighted tardiness */
} Ring;

static gboolean
is_returning (const Ring *ring, const TowStop *stop)
{
  return ring->walker->marked[tow_draft_index (ring->walker->draft, stop)];
}

/* FALSE if it has no slot to go back to, or the ring is too large. */
static gboolean
join (Ring *ring, const TowStop *stop)
{
  const TowTask *task = stop->task;

  if (stop->kept != stop[-1].kept || is_returning (ring, stop))
    return TRUE;

  const int row = task->old_tanker;
  if (row == TOW_NONE || ring->n == MOST_RETURNING)
    return FALSE;
  ring->walker->marked[tow_draft_index (ring->walker->draft, stop)] = TRUE;
  ring->returning[ring->n++] = (Homecoming){ task, row };
  ring->loss += tow_task_tardiness (task, task->old_start + task->duration)
                - tow_task_tardiness (task, stop->end);
  return TRUE;
}

static gboolean
close_ring (Ring *ring)
{
  const TowInstance *instance = ring->walker->instance;
  const double reach = (double) instance->rules->longest_setup;

  for (int i = 0; i < ring->n; i++)
    {
      const TowTask *task = ring->returning[i].task;
      const TowRun *row = &ring->walker->draft->rows[ring->returning[i].row];
      const double end = task->old_start + task->duration;

      ring->walker->draft->work += 6;
      for (const TowStop *stop = &row->stops[tow_run_find (row, task->old_start - reach)];
           stop <= &row->stops[row->n] && stop->end - stop->task->duration < end + reach; stop++)
        if (stop->end + tow_instance_setup (instance, stop->setup_class, task->setup_class)
                > task->old_start
            && end + tow_instance_setup (instance, task->setup_class, stop->setup_class)
                   > stop->end - stop->task->duration
            && !join (ring, stop))
          return FALSE;
    }
  return TRUE;
}

static int
by_slot (const void *left, const void *right)
{
  const Homecoming *a = left;
  const Homecoming *b = right;

  return a->row != b->row ? a->row - b->row : TOW_ORDER (a->task->old_start, b->task->old_start);
}

/* The splice of one row, whose new stops are added to `stops`; it has no pieces if the row stays.
 */
static TowSplice
splice_row (const Ring *ring, int index, TowStop **stops)
{
  const TowDraft *draft = ring->walker->draft;
  const TowRun *row = &draft->rows[index];
  const Homecoming *next = ring->returning;
  const Homecoming *last = ring->returning + ring->n;
  TowStop *const first_new = *stops;
  TowSplice splice = { index, row->n, 0 };
  int end = 0;

  for (const Homecoming *one = next; one < last; one++)
    {
      const TowWhere at = draft->where[one->task - draft->instance->tasks];
      const int place = one->row == index ? tow_run_find (row, one->task->old_start) : TOW_NONE;

      splice.keep = MIN (MIN (splice.keep, at.row == index ? at.stop - 1 : G_MAXINT),
                         place != TOW_NONE ? place - 1 : G_MAXINT);
      end = MAX (MAX (end, at.row == index ? at.stop + 1 : 0), place);
    }
  if (end == 0)
    return splice;

  while (next < last && next->row < index)
    next++;
  double fuel = 0;
  for (int i = splice.keep + 1; i <= end; i++)
    {
      const TowStop *stop = &row->stops[i];

      for (; next < last && next->row == index && (i == end || next->task->old_start < stop->end);
           next++)
        *(*stops)++ =
            (TowStop){ .task = next->task, .end = INFINITY, .fuel = fuel += next->task->fuel };
      if (i < end && !is_returning (ring, stop))
        *(*stops)++ = (TowStop){ .task = stop->task,
                                 .end = INFINITY,
                                 .fuel = fuel += stop->task->fuel,
                                 .loose = stop->loose };
    }
  if (*stops > first_new)
    splice.pieces[splice.n_pieces++] = (TowPiece){ first_new, *stops - 1, TRUE, TOW_GRIP_AS_IS };
  splice.pieces[splice.n_pieces++] = tow_piece (&row->stops[end], &row->stops[row->n + 1]);
  return splice;
}

static gboolean
send_back (Ring *ring, double price)
{
  TowWalker *walker = ring->walker;
  TowDraft *draft = walker->draft;
  g_autofree TowSplice *splices = g_new (TowSplice, walker->instance->n_tracks);
  g_autofree TowStop *stops = g_new (TowStop, walker->instance->n_tasks + 1);
  TowStop *next = stops;
  double cost = 0;
  int moved = 0;
  int n = 0;

  qsort (ring->returning, ring->n, sizeof (Homecoming), by_slot);
  draft->work += (gint64) ring->n * walker->instance->n_tracks / 2 + 50;
  for (int row = 0; row < walker->instance->n_tracks; row++)
    {
      splices[n] = splice_row (ring, row, &next);
      if (splices[n].n_pieces > 0
          && !tow_draft_price (draft, &splices[n++], INFINITY, &cost, &moved))
        return FALSE;
    }
  if (moved >= 0 || cost + price * moved >= 0)
    return FALSE;
  for (int i = 0; i < n; i++)
    tow_draft_apply (draft, &splices[i], 1);
  for (int i = 0; i < ring->n; i++)
    tow_walker_wake (walker, ring->returning[i].task);
  return TRUE;
}

gboolean
tow_walker_restore (TowWalker *self, int task, double price)
{
  const TowWhere at = self->draft->where[task];
  Ring ring;

  ring.walker = self;
  ring.n = 0;
  ring.loss = 0;

  const gboolean done =
      at.row != TOW_NONE && join (&ring, &self->draft->rows[at.row].stops[at.stop]) && ring.n > 0
      && close_ring (&ring) && ring.loss < price * ring.n && send_back (&ring, price);
  for (int i = 0; i < ring.n; i++)
    self->marked[ring.returning[i].task - self->instance->tasks] = FALSE;
  return done;
}
