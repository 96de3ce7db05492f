#include "engine/search/tow-choice.h"

/* A change seldom brings more jobs than this back to their old slots. */
#define LIKELY_RETURNS 3
/* Longer pieces keep their grips: they are what the others are lifted past. */
#define LONGEST_LIFT 3

static int
excess (const TowGoal *goal, int moved)
{
  return MAX (moved - goal->max_moved, 0);
}

TowChoice
tow_choice_make (TowWalker *walker, const TowGoal *goal, double value)
{
  TowChoice choice;

  choice.walker = walker;
  choice.goal = *goal;
  choice.relief = !goal->holds                              ? 0
                  : excess (goal, walker->draft->moved) > 0 ? INFINITY
                                                            : LIKELY_RETURNS * goal->move_price;
  choice.value = value;
  choice.bar = value + choice.relief;
  choice.best.n_splices = 0;
  return choice;
}

static void
price (TowChoice *self, const TowChange *change, double estimate)
{
  TowDraft *draft = self->walker->draft;
  double value = 0;
  int moved = 0;

  for (int i = 0; i < change->n_splices; i++)
    if (!tow_draft_price (draft, &change->splices[i], self->bar - estimate, &value, &moved))
      return;
  if (self->goal.holds)
    value +=
        self->goal.move_price * moved
        + TOW_EXCESS_PRICE
              * (excess (&self->goal, draft->moved + moved) - excess (&self->goal, draft->moved));
  if (value >= self->value)
    return;
  self->value = value;
  self->bar = isinf (self->relief) ? INFINITY : value + self->relief;
  self->best = *change;
}

static gboolean
could_hold (const TowPiece *piece, int tanker)
{
  for (const TowStop *stop = piece->first; stop <= piece->last; stop++)
    if (stop->task->old_tanker == tanker)
      return TRUE;
  return FALSE;
}

void
tow_choice_offer (TowChoice *self, TowChange *change, double estimate)
{
  TowPiece *open[2 * TOW_MOST_PIECES];
  int n_open = 0;

  for (TowSplice *splice = change->splices; splice < change->splices + change->n_splices; splice++)
    for (TowPiece *piece = splice->pieces; piece < splice->pieces + splice->n_pieces; piece++)
      {
        if (!self->goal.holds || (piece->last - piece->first >= LONGEST_LIFT && !piece->foreign))
          piece->grip = TOW_GRIP_AS_IS;
        else if (piece->grip == TOW_GRIP_LOOSE
                 && could_hold (piece, self->walker->draft->rows[splice->row].track->tanker))
          open[n_open++] = piece;
      }
  for (guint grips = 0; grips < 1U << n_open; grips++)
    {
      for (int i = 0; i < n_open; i++)
        open[i]->grip = grips & (1U << i) ? TOW_GRIP_LOOSE : TOW_GRIP_HOLD;
      price (self, change, estimate);
    }
}

gboolean
tow_choice_apply (TowChoice *self)
{
  TowDraft *draft = self->walker->draft;

  if (self->best.n_splices == 0)
    return FALSE;
  for (const TowSplice *splice = self->best.splices;
       splice < self->best.splices + self->best.n_splices; splice++)
    {
      tow_walker_wake (self->walker, draft->rows[splice->row].stops[splice->keep].task);
      for (int i = 0; i < splice->n_pieces; i++)
        {
          tow_walker_wake (self->walker, splice->pieces[i].first->task);
          tow_walker_wake (self->walker, splice->pieces[i].last->task);
        }
    }
  tow_draft_apply (draft, self->best.splices, self->best.n_splices);
  return TRUE;
}

static void
replace (TowSplice *splice, const TowDraft *draft, TowWhere out, int n_out, TowWhere in, int n_in)
{
  const TowRun *row = &draft->rows[out.row];
  const TowStop *first = &draft->rows[in.row].stops[in.stop];

  splice->row = out.row;
  splice->keep = out.stop - 1;
  splice->n_pieces = 0;
  if (n_in > 0)
    splice->pieces[splice->n_pieces++] = tow_piece_lifted (first, first + n_in - 1, TRUE);
  splice->pieces[splice->n_pieces++] =
      tow_piece (&row->stops[out.stop + n_out], &row->stops[row->n + 1]);
}

void
tow_change_exchange (TowChange *change, const TowDraft *draft, TowWhere a, int n_a, TowWhere b,
                     int n_b)
{
  change->n_splices = 2;
  replace (&change->splices[0], draft, b, n_b, a, n_a);
  replace (&change->splices[1], draft, a, n_a, b, n_b);
}

void
tow_change_rotate (TowChange *change, const TowDraft *draft, int row, int first, int middle,
                   int end)
{
  const TowStop *stops = draft->rows[row].stops;

  change->n_splices = 1;
  change->splices[0] = (TowSplice){ row,
                                    first - 1,
                                    3,
                                    { tow_piece_lifted (stops + middle, stops + end - 1, FALSE),
                                      tow_piece_lifted (stops + first, stops + middle - 1, FALSE),
                                      tow_piece (stops + end, stops + draft->rows[row].n + 1) } };
}

void
tow_change_swap (TowChange *change, const TowDraft *draft, int row, int first, int second)
{
  const TowStop *stops = draft->rows[row].stops;

  change->n_splices = 1;
  change->splices[0] =
      (TowSplice){ row,
                   first - 1,
                   4,
                   { tow_piece_lifted (stops + second, stops + second, FALSE),
                     tow_piece (stops + first + 1, stops + second - 1),
                     tow_piece_lifted (stops + first, stops + first, FALSE),
                     tow_piece (stops + second + 1, stops + draft->rows[row].n + 1) } };
}
