/* The Lagrangian relaxation of a model, or of a part of its schedules. Serving each job once, the
 * fuel and the goal's limits get prices, and what remains is a shortest path in each graph. Any
 * prices give a true bound, and with a bound, edges of no use to a good schedule go. */
#pragma once

#include "engine/bounds/tow-subproblem.h"
#include "engine/evaluation/tow-mix.h"

typedef struct
{
  const TowModel *model;
  TowNetwork *network;
  TowBundle *bundle;
  double bound; /* on its schedules that are within the last cutoff; INFINITY if there is none */
  GPtrArray *found; /* encodings of the schedules that it has come across */
  gint64 work;
  gboolean is_branch; /* it is a copy */

  int threads; /* that it may use; the outcome is the same */

  TowSubproblem *subproblems; /* by graph */

  /* Private. */
  gboolean learns;
  gint64 pass_work; /* of the last pass over them */
  double *sides;
  double cutoff;
  double at_centre; /* the bound at the bundle's centre, before its tolerance; -INFINITY if not
                       known */
  double centre_tolerance;
  double *centre_values; /* what each subproblem added to that */
  double checked_bound;
  int n_steps;
  int n_stalls;
} TowRelaxation;

/* Borrows the model, and takes a reference to the network. The caller frees the relaxation, or the
 * copy. */
TowRelaxation *tow_relaxation_new (const TowModel *model, TowNetwork *network, double bound);
TowRelaxation *tow_relaxation_copy (const TowRelaxation *self);
void tow_relaxation_free (TowRelaxation *self);

/* Raises the bound. TRUE once it has passed the cutoff or hardly rises any more; FALSE if its
 * `work` has reached `until` first, or it has found a schedule that should lower the cutoff. */
gboolean tow_relaxation_tighten (TowRelaxation *self, double cutoff, gint64 until);

/* Strikes out the arcs for which `banned` is set, and all that they leave without a use. */
void tow_relaxation_ban (TowRelaxation *self, const guint8 *banned);
/* Keeps to the schedules in which the machine's last job ends by `end`, or else to those in which
 * it ends later. */
void tow_relaxation_limit_stay (TowRelaxation *self, int machine, TowTime end, gboolean by_then);
/* Goes on with other TowArcs. `map` has the new index of each old arc that is unchanged, or
 * TOW_NONE. FALSE, and nothing changes, if they are too many. */
gboolean tow_relaxation_replace_arcs (TowRelaxation *self, const GArray *arcs, const int *map);

/* The paths that the bundle mixes. The caller frees the mix. */
TowMix *tow_relaxation_dup_mix (const TowRelaxation *self);

/* Adds the schedule to `found` if it is valid, and within the goal's limits and the last cutoff.
 * `arcs` (int) has one for each job, by machine and start. */
void tow_relaxation_offer (TowRelaxation *self, const GArray *arcs);
