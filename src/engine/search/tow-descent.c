/* The local search: for one task at a time, the best change that begins with it. */
#include "engine/search/tow-choice.h"

#define MOST_ROWS 8    /* other rows looked at for a task */
#define OWN_STOPS 100  /* looked at on either side of it in its own row */
#define OTHER_STOPS 24 /* and in the others together */
#define BLOCK 2        /* the longest that changes rows, or places where there are no setups */
#define SETUP_BLOCK 16 /* the longest that changes places where there are */
#define SETUP_ALLOWANCE 0.25 /* of the mean setup */
#define LONGEST_GRIP 4

/* The stops of a row, both included, before which a task is worth putting. */
typedef struct
{
  int first;
  int last;
} Span;

static Span
find_span (const TowWalker *walker, const TowRun *row, const TowStop *stop, int most)
{
  const int here = tow_run_find (row, stop->end - stop->task->duration);
  const int first = tow_run_find (row, stop->task->release) - 1;
  const int last = tow_run_find (row, stop->end + walker->reach) + 1;

  return (Span){ MAX (MAX (first, here - most), 1), MIN (MIN (last, here + most), row->n + 1) };
}

static inline double
link (const TowInstance *instance, const TowStop *earlier, const TowStop *later)
{
  return tow_instance_setup (instance, earlier->setup_class, later->setup_class);
}

static inline void
try_rotation (TowChoice *choice, int row, int first, int middle, int end)
{
  const TowInstance *instance = choice->walker->instance;
  const TowStop *stops = choice->walker->draft->rows[row].stops;
  const TowStop *a = stops + first;
  const TowStop *b = stops + middle;
  const TowStop *c = stops + end;

  TowEstimate estimate =
      tow_estimate_piece (instance, tow_estimate_from (a - 1), b, c - 1, b->task->release);
  estimate = tow_estimate_piece (instance, estimate, a, b - 1, a->task->release);
  const double value = tow_estimate_rest (instance, estimate, c);
  if (value < choice->bar)
    {
      TowChange change;

      tow_change_rotate (&change, choice->walker->draft, row, first, middle, end);
      tow_choice_offer (choice, &change, value);
    }
}

static inline void
try_swap (TowChoice *choice, int row, int first, int second)
{
  const TowInstance *instance = choice->walker->instance;
  const TowStop *a = &choice->walker->draft->rows[row].stops[first];
  const TowStop *b = a + (second - first);
  TowEstimate estimate =
      tow_estimate_task (instance, tow_estimate_from (a - 1), b->task, b->task->release);

  estimate = tow_estimate_piece (instance, estimate, a + 1, b - 1, a[1].ready);
  estimate = tow_estimate_task (instance, estimate, a->task, a->task->release);
  const double value = tow_estimate_rest (instance, estimate, b + 1);
  if (value < choice->bar)
    {
      TowChange change;

      tow_change_swap (&change, choice->walker->draft, row, first, second);
      tow_choice_offer (choice, &change, value);
    }
}

/* Each of these returns how many changes it has weighed. */
static int
search_own_row (TowChoice *choice, TowWhere at)
{
  const TowInstance *instance = choice->walker->instance;
  const TowRun *row = &choice->walker->draft->rows[at.row];
  const Span span = find_span (choice->walker, row, &row->stops[at.stop], OWN_STOPS);
  const int longest =
      MIN (instance->mean_setup > 0 ? SETUP_BLOCK : BLOCK, MIN (span.last, row->n) - at.stop + 1);
  const int i = at.stop;

  const TowStop *stops = row->stops;
  int weighed = span.last - span.first;
  int sifted = 0;

  for (int length = 1; length <= longest; length++)
    {
      const TowStop *first = &stops[i];
      const TowStop *last = &stops[i + length - 1];
      /* A block is only worth moving to where its ends fit about as well as before. */
      const double allowance = instance->mean_setup == 0
                                   ? INFINITY
                                   : SETUP_ALLOWANCE * instance->mean_setup + first->setup
                                         + last[1].setup - link (instance, first - 1, last + 1);

      sifted += span.last - span.first;
      for (int j = span.first; j <= span.last; j = j + 1 == i ? i + length + 1 : j + 1)
        {
          if (link (instance, &stops[j - 1], first) + link (instance, last, &stops[j])
                      - stops[j].setup
                  > allowance
              || j == i)
            continue;
          if (j < i)
            try_rotation (choice, at.row, j, i, i + length);
          else if (j > i + length)
            try_rotation (choice, at.row, i, i + length, j);
          weighed++;
        }
    }
  for (int j = span.first; j < i - 1; j++)
    try_swap (choice, at.row, j, i);
  for (int j = i + 2; j <= MIN (span.last, row->n); j++)
    try_swap (choice, at.row, i, j);
  return weighed + sifted / 5;
}

static void
offer_exchange (TowChoice *choice, TowWhere a, int n_a, TowWhere b, int n_b, double estimate)
{
  TowChange change;

  tow_change_exchange (&change, choice->walker->draft, a, n_a, b, n_b);
  tow_choice_offer (choice, &change, estimate);
}

static inline TowEstimate
estimate_guest (const TowInstance *instance, TowEstimate so_far, const TowTask *task,
                const TowTrack *track)
{
  TowEstimate next = tow_estimate_task (instance, so_far, task, task->release);

  if (next.time > task->deadline || !task->allowed[track->tanker])
    next.cost = INFINITY;
  return next;
}

/* Blocks from the task on, against blocks or gaps of another row. */
static int
search_blocks (TowChoice *choice, TowWhere at, int other, int most)
{
  const TowInstance *instance = choice->walker->instance;
  const TowRun *own = &choice->walker->draft->rows[at.row];
  const TowRun *row = &choice->walker->draft->rows[other];
  const TowStop *a = &own->stops[at.stop];
  const Span span = find_span (choice->walker, row, a, most);
  const int longest = MIN (BLOCK, own->n - at.stop + 1);
  int weighed = 0;

  for (int j = span.first; j <= span.last; j++)
    {
      const TowStop *b = &row->stops[j];
      TowEstimate there[4] = { tow_estimate_from (b - 1) };
      TowEstimate here = tow_estimate_from (a - 1);
      int fitting = 0;

      while (fitting < longest
             && (there[fitting + 1] =
                     estimate_guest (instance, there[fitting], a[fitting].task, row->track))
                        .cost
                    < INFINITY)
        fitting++;
      for (int n_b = 0; here.cost < INFINITY; n_b++)
        {
          weighed += fitting + 1;
          for (int n_a = 1; n_a <= fitting; n_a++)
            {
              const double value = tow_estimate_rest (instance, there[n_a], b + n_b)
                                   + tow_estimate_rest (instance, here, a + n_a);

              if (value < choice->bar)
                offer_exchange (choice, at, n_a, (TowWhere){ other, j }, n_b, value);
            }
          if (fitting == 0 || n_b == BLOCK || j + n_b > row->n)
            break;
          here = estimate_guest (instance, here, b[n_b].task, own->track);
        }
    }
  return weighed;
}

static double
estimate_guests (const TowInstance *instance, const TowStop *out, int n_out, const TowStop *in,
                 int n_in)
{
  TowEstimate estimate = tow_estimate_from (out - 1);

  if (n_in > 0)
    estimate = tow_estimate_piece (instance, estimate, in, in + n_in - 1, in->task->release);
  return tow_estimate_rest (instance, estimate, out + n_out);
}

/* The rest of the task's row against the rest of another, cut at about the same time. */
static int
search_tails (TowChoice *choice, TowWhere at, int other)
{
  const TowInstance *instance = choice->walker->instance;
  const TowRun *own = &choice->walker->draft->rows[at.row];
  const TowRun *row = &choice->walker->draft->rows[other];
  const TowStop *a = &own->stops[at.stop];
  const int here = tow_run_find (row, a[-1].end);
  const int n_a = own->n - at.stop + 1;

  for (int j = MAX (here - 1, 1); j <= MIN (here + 2, row->n + 1); j++)
    {
      const TowStop *b = &row->stops[j];
      const int n_b = row->n - j + 1;
      const double value =
          estimate_guests (instance, a, n_a, b, n_b) + estimate_guests (instance, b, n_b, a, n_a);

      if (value < choice->bar)
        offer_exchange (choice, at, n_a, (TowWhere){ other, j }, n_b, value);
    }
  return 8;
}

/* Holding or letting go of old slots, from the task on, in the same order. */
static int
search_grips (TowChoice *choice, TowWhere at)
{
  const TowRun *row = &choice->walker->draft->rows[at.row];
  const TowStop *a = &row->stops[at.stop];

  if (a->task->old_tanker != row->track->tanker)
    return 0;
  for (int length = 1; length <= MIN (LONGEST_GRIP, row->n - at.stop + 1); length++)
    {
      TowChange change = { { { at.row, at.stop - 1, 0 } }, 1 };
      TowSplice *splice = change.splices;

      splice->pieces[splice->n_pieces++] = tow_piece_lifted (a, a + MIN (length, 3) - 1, FALSE);
      if (length > 3)
        splice->pieces[splice->n_pieces++] = tow_piece_lifted (a + 3, a + length - 1, FALSE);
      splice->pieces[splice->n_pieces++] = tow_piece (a + length, &row->stops[row->n + 1]);
      tow_choice_offer (choice, &change, -INFINITY);
    }
  return LONGEST_GRIP;
}

static void
improve (TowWalker *self, int task, double tolerance)
{
  const TowInstance *instance = self->instance;
  const TowWhere at = self->draft->where[task];
  const int n_others = MIN (instance->n_tracks - 1, MOST_ROWS);
  TowChoice choice = tow_choice_make (self, &self->goal, -tolerance);
  int weighed = search_own_row (&choice, at);
  int seen = 0;

  if (self->goal.holds)
    weighed += search_grips (&choice, at);
  for (int i = 0, other = tow_random_below (&self->random, instance->n_tracks);
       i < instance->n_tracks; i++, other = (other + 1) % instance->n_tracks)
    {
      if (other == at.row || !instance->tasks[task].allowed[other])
        continue;
      if (seen++ >= n_others && !(self->goal.holds && other == instance->tasks[task].old_tanker))
        continue;
      weighed += search_blocks (&choice, at, other, OTHER_STOPS / n_others)
                 + search_tails (&choice, at, other) + 8;
    }
  self->evaluations += weighed;
  self->draft->work += weighed + instance->n_tracks / 4 + 8;
  tow_choice_apply (&choice);
}

void
tow_walker_wake (TowWalker *self, const TowTask *task)
{
  if (task->job == TOW_NONE)
    return;

  const int index = (int) (task - self->instance->tasks);
  if (self->queued[index])
    return;
  self->queued[index] = TRUE;
  self->queue[self->queue_length++] = index;
}

void
tow_walker_settle (TowWalker *self, gint64 until)
{
  /* Below this a gain may be rounding noise, and two changes could undo each other for ever. */
  const double tolerance =
      1e-13 * fabs (tow_draft_score (self->draft).cost) + 1e-9 * self->instance->mean_weight;

  while (self->queue_length > 0 && self->draft->work < until)
    {
      const int pick = tow_random_below (&self->random, self->queue_length);
      const int task = self->queue[pick];

      self->queue[pick] = self->queue[--self->queue_length];
      self->queued[task] = FALSE;
      if (self->draft->where[task].row != TOW_NONE)
        improve (self, task, tolerance);
    }
}
