/* A schedule under search: an order of tasks on each track, from which the times follow. A task
 * starts as early as it can, unless it is on its old tanker and *holds*: then it waits for its old
 * start. Running sums along each row let a change be priced without making it. */
#pragma once

#include "engine/search/tow-instance.h"

typedef struct
{
  const TowTask *task;
  double end;
  double ready; /* its release, or the old start that it holds */
  double setup; /* before it */
  double slack; /* how much later it could end with the rest of the row still valid */
  /* Sums over the row up to and including this stop. */
  double cost;  /* leaning included */
  double slope; /* what a millisecond's shift of them all would cost */
  double idle;
  double fuel;
  double tardiness;
  int kept;
  int setup_class; /* its task's, which the search reads most of all */
  int run[2];      /* how many of the next stops follow it if it ends earlier [0], or later [1] */
  gboolean loose;  /* does not hold */
} TowStop;

/* Stop 0 is the track's head, and stop `n + 1` its foot. */
typedef struct
{
  const TowTrack *track;
  TowStop *stops;
  int n;
  int capacity;
  gboolean dirty; /* since the last tow_draft_sync() */
} TowRun;

typedef struct
{
  int row; /* TOW_NONE: unserved */
  int stop;
} TowWhere;

typedef struct
{
  double unserved_weight;
  double tardiness; /* weight × milliseconds */
  double cost;      /* with the leaning */
  int unserved;
  int moved;
} TowScore;

typedef struct
{
  const TowInstance *instance;
  TowRun *rows;
  TowWhere *where; /* by task */
  int *pool;       /* the unserved tasks */
  int n_pool;
  int moved;
  gboolean holds;   /* if not, every task is loose */
  TowStop *scratch; /* private */
  gint64 work;      /* grows with the time spent, alike on every machine */
} TowDraft;

typedef enum
{
  TOW_GRIP_AS_IS,
  TOW_GRIP_HOLD,
  TOW_GRIP_LOOSE,
} TowGrip;

/* Stops that follow each other, both ends included. */
typedef struct
{
  const TowStop *first;
  const TowStop *last;
  gboolean foreign; /* from another row, or from none */
  TowGrip grip;
} TowPiece;

#define TOW_MOST_PIECES 4

/* A row made anew: its stops up to `keep`, then the pieces, of which the last ends at its foot. */
typedef struct
{
  int row;
  int keep;
  int n_pieces;
  TowPiece pieces[TOW_MOST_PIECES];
} TowSplice;

/* A draft with every task unserved, which borrows the instance. The caller frees it. */
TowDraft *tow_draft_new (const TowInstance *instance);
void tow_draft_free (TowDraft *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowDraft, tow_draft_free)

static inline int
tow_draft_index (const TowDraft *self, const TowStop *stop)
{
  return (int) (stop->task - self->instance->tasks);
}

/* The first stop that ends after `time`; the foot if none does. */
int tow_run_find (const TowRun *row, double time);

/* Adds the change of cost and of moved jobs that the splice would make. FALSE if it breaks a rule,
 * or once the jobs that it makes late, other than the first of each piece, cost more than `margin`.
 */
gboolean tow_draft_price (TowDraft *self, const TowSplice *splice, double margin, double *cost,
                          int *moved);

/* Makes one or two valid splices, on different rows. The pool is the caller's to keep. */
void tow_draft_apply (TowDraft *self, const TowSplice *splices, int n);

TowScore tow_draft_score (const TowDraft *self);

/* Makes `self` equal to `other`, given that they differ only in the rows dirty in either. */
void tow_draft_sync (TowDraft *self, TowDraft *other);

/* A draft in brief: for each row its tasks, as 2 × index + loose, and then TOW_NONE. */
static inline int
tow_lineup_length (const TowInstance *instance)
{
  return instance->n_tasks + instance->n_tracks;
}

/* `lineup` has room for tow_lineup_length() numbers. */
void tow_draft_save (const TowDraft *self, int *lineup);
/* FALSE, leaving a draft that is fit only for another load, if the lineup breaks a rule. */
gboolean tow_draft_load (TowDraft *self, const int *lineup, gboolean holds);

/* How long the tasks wait for their slots: twice the mean. */
double tow_draft_measure_waits (const TowDraft *self);
