/* Choosing the best among changes to a walker's draft, and making it. */
#pragma once

#include "engine/search/tow-estimate.h"
#include "engine/search/tow-walker.h"

/* The price of each move past the limit: above any cost. */
#define TOW_EXCESS_PRICE 1e18

typedef struct
{
  TowSplice splices[2];
  int n_splices;
} TowChange;

typedef struct
{
  TowWalker *walker;
  TowGoal goal;
  double value;  /* of the best change so far; only lower ones are taken */
  double bar;    /* a change whose estimate is not below this cannot be better */
  double relief; /* private: what a change might gain by moving fewer */
  TowChange best;
} TowChoice;

static inline TowPiece
tow_piece (const TowStop *first, const TowStop *last)
{
  return (TowPiece){ first, last, FALSE, TOW_GRIP_AS_IS };
}

/* A piece that is put somewhere new: on its old tanker it is tried both holding and loose. */
static inline TowPiece
tow_piece_lifted (const TowStop *first, const TowStop *last, gboolean foreign)
{
  return (TowPiece){ first, last, foreign, TOW_GRIP_LOOSE };
}

/* No change yet, and none to be taken unless its value is below `value`. */
TowChoice tow_choice_make (TowWalker *walker, const TowGoal *goal, double value);

/* Prices a change whose estimate is below the bar, and keeps it if it is the best. */
void tow_choice_offer (TowChoice *self, TowChange *change, double estimate);

/* Makes the best change, if there is one, and wakes the tasks at its seams. */
gboolean tow_choice_apply (TowChoice *self);

/* Swaps `n_a` stops from stop `i` of row `a` with `n_b` from stop `j` of another row; one of the
 * two numbers may be 0. */
void tow_change_exchange (TowChange *change, const TowDraft *draft, TowWhere a, int n_a, TowWhere b,
                          int n_b);
/* In a row, swaps the stops from `first` up to `middle` with those from there up to `end`. */
void tow_change_rotate (TowChange *change, const TowDraft *draft, int row, int first, int middle,
                        int end);
/* In a row, swaps two stops that are not neighbours. */
void tow_change_swap (TowChange *change, const TowDraft *draft, int row, int first, int second);

static inline int
tow_walker_pick_row (TowWalker *self)
{
  return tow_random_below (&self->random, self->instance->n_tracks);
}

void tow_walker_wake (TowWalker *self, const TowTask *task);
/* Improves the draft around the woken tasks until none is left, or its work reaches `until`. */
void tow_walker_settle (TowWalker *self, gint64 until);
/* Changes the draft at random around one time. */
void tow_walker_kick (TowWalker *self);
/* Sends a moved task back, with all that this displaces, if each move spared is worth `price`. */
gboolean tow_walker_restore (TowWalker *self, int task, double price);
/* Takes out tasks around a time, starting with a row, and puts them back. `favourite`, an unserved
 * task or TOW_NONE, is put in first. */
void tow_walker_rebuild (TowWalker *self, int row, double time, int favourite);
/* Serves the unserved tasks that can be put in without costing another its slot. */
void tow_walker_fill (TowWalker *self, gint64 until);

/* Working memory for the next function. The caller frees it with g_free(). */
TowDealer *tow_dealer_new (void);
/* Shares two rows' tasks out anew, all loose, if that gains more than `tolerance`. With a negative
 * one it is a kick: the best deal that parts or joins two neighbours. */
gboolean tow_walker_deal (TowWalker *walker, int first_row, int second_row, double tolerance);
