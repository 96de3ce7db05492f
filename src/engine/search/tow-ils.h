/* Iterated local search (Lourenço, Martin and Stützle 2003): perturb a solution, descend, and
 * accept the outcome as simulated annealing would, or go back. An episode is one cooling. */
#pragma once

#include "engine/evaluation/tow-archive.h"
#include "engine/operators/tow-operators.h"

typedef struct
{
  TowLocalSearch *search;
  TowSolution *accepted; /* to go back to */
  TowScore score;        /* of `accepted` */
  TowPoint best;         /* the best valid solution since the start, if `has_best` */
  gboolean has_best;
  TowArchive *archive; /* is offered every local optimum */
  int *focus;          /* the jobs at which it perturbs */
  int n_focus;
  double uphill; /* the usual loss of a perturbation that fails */
  int stalled;   /* iterations that have left a rule broken, since the penalties last rose */

  /* The episode lasts from one reading of the work to another. */
  gint64 begins;
  gint64 ends;
  double first_temperature;
} TowIls;

/* Borrows the archive and the options. The caller frees the search. */
TowIls *tow_ils_new (TowArchive *archive, const TowOptions *options, TowRandom random);
void tow_ils_free (TowIls *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowIls, tow_ils_free)

/* Goes to an encoding, as tow_local_search_load() does, with all jobs in focus. After FALSE the
 * solution must be mended and tow_ils_start_here() called, unless there is another start. */
gboolean tow_ils_start (TowIls *self, const int *encoding, const TowObjective *objective,
                        double penalty);
/* Accepts whatever has been made of the solution since. */
void tow_ils_accept (TowIls *self);
/* The same, where the objective may have changed too; it forgets the best. */
void tow_ils_start_here (TowIls *self);

/* Narrows the focus to about the `n` jobs that are nearest to a time. */
void tow_ils_focus (TowIls *self, double time, int n);
/* Has the next descent look at every job in focus. */
void tow_ils_activate_focus (TowIls *self);

/* Only improves what is queued, wins old slots back and serves what can be, with at most this much
 * work. */
void tow_ils_descend (TowIls *self, gint64 work);

/* Plans an episode of so much work from now on. */
void tow_ils_plan (TowIls *self, gint64 work, double first_temperature);
/* Goes on with it until it ends, or the work reads about `until`. */
void tow_ils_run (TowIls *self, gint64 until);

static inline gint64
tow_ils_get_work (const TowIls *self)
{
  return self->search->solution->work;
}
