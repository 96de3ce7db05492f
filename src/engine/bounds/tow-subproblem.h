/* What the Lagrangian relaxation leaves of one machine, or of the unserved jobs: the shortest path
 * in a graph, at tolls that come from the multipliers. At first a path may repeat a job, and its
 * load only has a price. The subproblem learns to forbid both where the bound gains by them. */
#pragma once

#include "engine/bounds/tow-bundle.h"
#include "engine/bounds/tow-labelling.h"

typedef struct
{
  const TowModel *model;
  int index; /* of its graph */

  /* What it has learnt. */
  GArray *watches; /* TowWatch; optional, shared and unchanging */
  gboolean counts_load;
  double load_price;
  int too_large; /* it learns nothing while its graph has so many edges; 0: no such limit */
  int n_labels;  /* lately */

  /* The last solution. */
  double value;
  double size;  /* of the terms in that sum */
  GArray *path; /* int: edges, last first */
  gint64 work;
  gboolean has_forgotten; /* what it had learnt was too dear */

  /* Private, and made when needed. */
  double *by_price;
  TowLabelling *labelling;
} TowSubproblem;

/* The bundle has a row for each job, one for each graph's load, and two for the goal's other
 * limits. Returns what each must or may add up to, in a counted box that the caller releases. */
double *tow_subproblem_dup_sides (const TowModel *model, int *n_rows);

/* A copy that knows as much. The caller clears it. */
TowSubproblem tow_subproblem_copy (const TowSubproblem *self);
void tow_subproblem_clear (TowSubproblem *self);
/* Frees what it has worked out from its graph. It must be called when that changes. */
void tow_subproblem_rest (TowSubproblem *self);

/* Sets `value`, which is INFINITY if there is no path, and `path`. It only reads the bundle. */
void tow_subproblem_solve (TowSubproblem *self, const TowNetwork *network, const TowBundle *bundle,
                           const double *multipliers);
/* Adds that path to the bundle, and its arcs to `arcs` (int). */
void tow_subproblem_add_column (TowSubproblem *self, const TowNetwork *network, TowBundle *bundle,
                                GArray *arcs);
/* Sets `alive`, for each edge of its graph, unless no path of at most `most` uses that. */
void tow_subproblem_mark (TowSubproblem *self, const TowNetwork *network, const double *multipliers,
                          double most, guint8 *alive);

/* When a column's last job ends, or the machine is taken to stay until. */
TowTime tow_subproblem_get_end (const TowSubproblem *self, const TowNetwork *network,
                                const TowColumn *column);
/* What the bundle's centre charges for each millisecond of the machine's stay. */
double tow_subproblem_get_stay_price (const TowSubproblem *self, const TowBundle *bundle);

/* Forbids what the paths in the bundle's mix do wrong, and drops the columns that do so. FALSE if
 * nothing changes. */
gboolean tow_subproblem_learn (TowSubproblem *self, const TowNetwork *network, TowBundle *bundle);
