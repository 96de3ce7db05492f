/* Iterated local search (Lourenço, Martin and Stützle 2003): perturb a solution, descend, and
 * accept the outcome as simulated annealing would, or go back. */
#pragma once

#include "engine/search/tow-archive.h"
#include "engine/search/tow-local-search.h"

/* With more jobs in focus than this, looking at them all is too dear to do often. */
#define TOW_MOST_TO_SWEEP 200
/* Temperatures, as for tow_ils_run(). */
#define TOW_LEAST_TEMPERATURE 0.07
#define TOW_LAST_TEMPERATURE 0.02
#define TOW_PENALTY 4 /* the usual one for tow_ils_start() */

typedef struct
{
  TowInstance *instance; /* its own copy, whose penalties it changes */
  TowLocalSearch *search;
  TowSolution *accepted; /* to go back to */
  TowScore score;        /* of `accepted` */
  TowPoint best;         /* the best valid solution since the start */
  TowArchive *archive;   /* is offered every local optimum */
  int *focus;            /* the jobs at which it perturbs */
  int n_focus;
  double uphill; /* the usual loss of a perturbation that fails */
  int stalled;   /* iterations that have left a rule broken, since the penalties last rose */
} TowIls;

/* Borrows the instance and the archive. The caller frees the search. */
TowIls *tow_ils_new (const TowInstance *instance, TowArchive *archive, TowRandom random);
void tow_ils_free (TowIls *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowIls, tow_ils_free)

/* Goes to a valid encoding, with all jobs in focus. With a finite `penalty`, which is as for
 * tow_instance_reset_penalties(), it may break rules on the way. */
void tow_ils_start (TowIls *self, const int *encoding, const TowObjective *objective,
                    double penalty);
/* Goes on from another encoding and forgets the best. FALSE, and nothing changes, if that breaks a
 * hard rule. */
gboolean tow_ils_jump (TowIls *self, const int *encoding);
/* Accepts whatever operators have made of the solution since. */
void tow_ils_accept (TowIls *self);

/* Narrows the focus to about the `n` jobs that are nearest to a time. */
void tow_ils_focus (TowIls *self, double time, int n);
/* Has the next descent look at every job in focus. */
void tow_ils_activate_focus (TowIls *self);

/* Only improves what is queued, wins old slots back and serves what can be, with at most this much
 * work. */
void tow_ils_descend (TowIls *self, gint64 work);

/* Searches for about this much work. The temperature, which goes evenly from the first to the last,
 * is the loss that is accepted on average, as a share of the usual loss of a perturbation. */
void tow_ils_run (TowIls *self, gint64 work, double first_temperature, double last_temperature);

/* For a start: a first temperature, up to eight times the least; and the usual penalty or none. */
double tow_ils_draw_temperature (TowRandom *random);
double tow_ils_draw_penalty (const TowIls *self, TowRandom *random);

static inline gint64
tow_ils_get_work (const TowIls *self)
{
  return self->search->solution->work;
}
