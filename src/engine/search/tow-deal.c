/* Dealing two rows anew. Their tasks are merged by time, and dynamic programming finds the best
 * way to share that list between the two tracks: at once every set of transfers and exchanges of
 * tails. Where tankers run without a pause, a change shifts all that follows, and only this shows
 * what it is worth. */
#include "engine/search/tow-choice.h"
#include <string.h>

#define MOST_TASKS 256
/* Partial schedules are told apart by how far one track is ahead, in this many steps. */
#define N_LEADS 160
#define LEAD_RANGE 3 /* that they span, in the longest duration */

typedef struct
{
  double ends[2];
  double cost;
  double fuel; /* of the first track */
  int classes[2];

} Label;

struct TowDealer
{
  Label layers[2][N_LEADS];
  guint16 steps[MOST_TASKS][N_LEADS]; /* 2 × the label before + the track */
  int places[N_LEADS];                /* by lead: the label in the layer being made */
  const TowStop *merged[MOST_TASKS];
  TowStop dealt[2][MOST_TASKS];
};

typedef struct
{
  const TowInstance *instance;
  const TowRun *rows[2];
  double per_lead; /* steps to a millisecond */
  double haste;    /* what a millisecond on either track is worth to the tasks still to come */
  double fuel;     /* of all tasks so far */
  int stays;       /* places in the list: a task that must keep its track, and one that must not */
  int leaves;
} Deal;

TowDealer *
tow_dealer_new (void)
{
  return g_new (TowDealer, 1);
}

static int
merge (TowWalker *walker, const TowRun *const rows[2], double *longest)
{
  /* By start, by end, or by a time between: each order allows other deals. */
  const double back = 0.1 + 0.8 * tow_random_unit (&walker->random);
  const TowStop *next[2] = { rows[0]->stops + 1, rows[1]->stops + 1 };
  const int n = rows[0]->n + rows[1]->n;

  for (int i = 0; i < n; i++)
    {
      const int side = next[0]->task->job == TOW_NONE
                       || (next[1]->task->job != TOW_NONE
                           && next[1]->end - back * next[1]->task->duration
                                  < next[0]->end - back * next[0]->task->duration);

      *longest = tow_max (*longest, next[side]->task->duration);
      walker->dealer->merged[i] = next[side]++;
    }
  return n;
}

static inline gboolean
extend (const Deal *deal, const Label *from, const TowTask *task, int side, Label *to)
{
  const TowTrack *track = deal->rows[side]->track;
  const double set_up =
      from->ends[side]
      + tow_instance_setup (deal->instance, from->classes[side], task->setup_class);
  const double end =
      tow_track_skip_outages (track, task, tow_max (set_up, task->release)) + task->duration;

  *to = *from;
  to->ends[side] = end;
  to->classes[side] = task->setup_class;
  to->cost += tow_task_tardiness (task, end) + task->lean * end;
  to->fuel += side == 0 ? task->fuel : 0;
  return end <= task->deadline && end <= track->foot.deadline
         && (side == 0 ? to->fuel : deal->fuel - to->fuel) <= track->fuel;
}

static inline double
promise (const Deal *deal, const Label *label)
{
  return label->cost + deal->haste * (label->ends[0] + label->ends[1]);
}

static gboolean
is_open (const Deal *deal, const TowStop *stop, int index, int side)
{
  const TowRun *row = deal->rows[side];
  const gboolean is_home = (guintptr) stop - (guintptr) row->stops <= row->n * sizeof (TowStop);

  return stop->task->allowed[row->track->tanker] && index != (is_home ? deal->leaves : deal->stays);
}

static int
grow (TowDealer *self, const Deal *deal, int index, int n_before)
{
  const TowTask *task = self->merged[index]->task;
  const Label *before = self->layers[index % 2];
  Label *after = self->layers[(index + 1) % 2];
  int n = 0;

  memset (self->places, -1, N_LEADS * sizeof (int));
  for (int side = 0; side < 2; side++)
    for (int i = 0, open = is_open (deal, self->merged[index], index, side); open && i < n_before;
         i++)
      {
        Label label;

        if (!extend (deal, &before[i], task, side, &label))
          continue;

        const double lead = (label.ends[0] - label.ends[1]) * deal->per_lead + N_LEADS / 2.0;
        int *place = &self->places[(int) tow_min (tow_max (lead, 0), N_LEADS - 1)];
        if (*place == TOW_NONE)
          *place = n++;
        else if (promise (deal, &label) >= promise (deal, &after[*place]))
          continue;
        after[*place] = label;
        self->steps[index][*place] = (guint16) (2 * i + side);
      }
  return n;
}

static void
apply (TowWalker *walker, const int rows[2], int n, int label)
{
  TowDealer *self = walker->dealer;
  TowStop *first[2] = { self->dealt[0] + n, self->dealt[1] + n };
  const TowStop *behind[2] = { NULL, NULL };
  TowSplice splices[2];

  for (int i = n - 1; i >= 0; i--)
    {
      const int side = self->steps[i][label] % 2;

      label = self->steps[i][label] / 2;
      if (behind[side] != NULL && behind[side] != self->merged[i] + 1)
        tow_walker_wake (walker, behind[side]->task);
      behind[side] = self->merged[i];
      *--first[side] = (TowStop){ .task = self->merged[i]->task, .loose = TRUE };
    }
  for (int side = 0; side < 2; side++)
    {
      const TowStop *foot =
          &walker->draft->rows[rows[side]].stops[walker->draft->rows[rows[side]].n + 1];

      splices[side] = (TowSplice){ rows[side], 0, 0 };
      if (behind[side] != NULL)
        splices[side].pieces[splices[side].n_pieces++] =
            tow_piece (first[side], self->dealt[side] + n - 1);
      splices[side].pieces[splices[side].n_pieces++] = tow_piece (foot, foot);
    }
  tow_draft_apply (walker->draft, splices, 2);
}

gboolean
tow_walker_deal (TowWalker *walker, int first_row, int second_row, double tolerance)
{
  TowDealer *self = walker->dealer;
  TowDraft *draft = walker->draft;
  Deal deal = { walker->instance, { &draft->rows[first_row], &draft->rows[second_row] } };
  const TowStop *feet[2] = { &deal.rows[0]->stops[deal.rows[0]->n + 1],
                             &deal.rows[1]->stops[deal.rows[1]->n + 1] };
  double best_cost = feet[0]->cost + feet[1]->cost - tolerance;
  double longest = 1;
  int best = TOW_NONE;
  int n_labels = 1;

  if (deal.rows[0]->n + deal.rows[1]->n > MOST_TASKS)
    return FALSE;

  const int n = merge (walker, deal.rows, &longest);
  deal.stays = deal.leaves = TOW_NONE;
  if (tolerance < 0 && n > 1)
    {
      deal.stays = tow_random_below (&walker->random, n);
      deal.leaves = (deal.stays + tow_random_between (&walker->random, 1, MIN (n - 1, 3))) % n;
    }
  deal.per_lead = N_LEADS / (LEAD_RANGE * longest);
  deal.haste = (feet[0]->slope + feet[1]->slope) / 2;
  self->layers[0][0] =
      (Label){ { deal.rows[0]->stops->end, deal.rows[1]->stops->end },
               0,
               0,
               { deal.rows[0]->stops->task->setup_class, deal.rows[1]->stops->task->setup_class } };
  for (int i = 0; i < n && n_labels > 0; i++)
    {
      deal.fuel += self->merged[i]->task->fuel;
      deal.haste -= (self->merged[i]->slope - self->merged[i][-1].slope) / 2;
      draft->work += n_labels + 8;
      n_labels = grow (self, &deal, i, n_labels);
    }

  for (int i = 0; i < n_labels; i++)
    {
      Label half;
      Label whole;

      if (extend (&deal, &self->layers[n % 2][i], feet[0]->task, 0, &half)
          && extend (&deal, &half, feet[1]->task, 1, &whole) && whole.cost < best_cost)
        {
          best_cost = whole.cost;
          best = i;
        }
    }
  if (best != TOW_NONE)
    apply (walker, (const int[]){ first_row, second_row }, n, best);
  return best != TOW_NONE;
}
