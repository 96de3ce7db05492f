/* Iterated local search: kick a draft, let it settle, and keep the outcome or go back. */
#pragma once

#include "engine/search/tow-archive.h"
#include "engine/tow-random.h"

/* With more tasks than this, looking at them all is too dear to do often. */
#define TOW_MOST_TO_SWEEP 200

typedef struct
{
  gboolean holds;       /* if not, moved jobs do not count, and the next three mean nothing */
  double move_price;    /* the cost of a moved job */
  int max_moved;        /* G_MAXINT: no limit */
  gboolean serve_first; /* serving the most comes before that limit */
} TowGoal;

typedef struct TowDealer TowDealer;

typedef struct
{
  const TowInstance *instance;
  TowDraft *draft;    /* being changed */
  TowDraft *accepted; /* to go back to */
  TowScore score;     /* of `accepted` */
  int *best;          /* the lineup of the best for the goal since the start */
  TowScore best_score;
  TowArchive *archive; /* is offered every settled draft */
  TowGoal goal;
  TowRandom random;
  double reach;  /* how far ahead in time a change is looked for */
  double uphill; /* the usual loss of a kick that fails */
  gint64 evaluations;
  TowDealer *dealer;
  double deal_rate; /* how often rows are dealt anew, which follows how often that helps */

  /* The tasks around which something has changed, and a flag for each task. */
  int *queue;
  int queue_length;
  guint8 *queued;
  guint8 *marked; /* by task; all clear between calls */
} TowWalker;

/* Borrows the instance and the archive. The caller frees the walker. */
TowWalker *tow_walker_new (const TowInstance *instance, TowArchive *archive, TowRandom random);
void tow_walker_free (TowWalker *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowWalker, tow_walker_free)

/* Goes to a lineup, and with `settle` has every task looked at in the next run. If the lineup
 * breaks a rule it returns FALSE, and must be started again. */
gboolean tow_walker_start (TowWalker *self, const int *lineup, const TowGoal *goal,
                           gboolean settle);

/* Kicks the draft many times over without a way back, to start afresh. */
void tow_walker_scramble (TowWalker *self, int kicks);

/* Only improves what is woken, and serves what can be, with at most this much work. */
void tow_walker_descend (TowWalker *self, gint64 work);

/* Searches for about this much work. The heat, which goes evenly from the first to the second, is
 * the loss that is accepted on average, as a share of the usual loss of a kick. */
void tow_walker_run (TowWalker *self, gint64 work, double first_heat, double last_heat);

/* Negative if `a` is better for the goal, even with `allowance` added to the cost of `b`. */
int tow_goal_compare (const TowGoal *goal, const TowScore *a, const TowScore *b, double allowance);
