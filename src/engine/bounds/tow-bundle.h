/* Finds good Lagrangian multipliers by a proximal bundle method. The paths seen so far are columns,
 * and each graph's are mixed with shares that add up to 1. The multipliers are a centre, plus a
 * step times what that mix breaks; pairwise Frank-Wolfe moves find the shares, so that no simplex
 * is needed (Swoboda and Kolmogorov 2019). */
#pragma once

#include <glib.h>

/* A share below this is not worth acting on. */
#define TOW_LEAST_SHARE 0.02

typedef struct
{
  int row;
  double value;
} TowCoefficient;

typedef struct
{
  int graph;
  double cost;
  double share;
  int idle; /* rounds for which it has had none */
  int n_arcs;
  int n_entries;
  int *arcs; /* in the order of the path */
  TowCoefficient entries[];
} TowColumn;

typedef struct
{
  int n_rows;
  int n_equations;     /* the first rows; the others are upper limits */
  const double *sides; /* by row: what it must, or may, add up to */
  double *centre;
  double *multipliers; /* never negative for a limit */
  double step;
  GPtrArray **columns; /* by graph */
  int n_graphs;
  double *raw; /* private: the multipliers before negative ones are cut off */
  gint64 work;
} TowBundle;

/* Borrows `sides`. The caller frees the bundle, or the copy. */
TowBundle *tow_bundle_new (int n_rows, int n_equations, const double *sides, int n_graphs);
TowBundle *tow_bundle_copy (const TowBundle *self);
void tow_bundle_free (TowBundle *self);

/* Copies a path, whose entries may name a row more than once, unless it is there already. */
void tow_bundle_add (TowBundle *self, int graph, double cost, const GArray *arcs,
                     const GArray *entries);
/* Renames the arcs by `map`, and drops the columns that have one which it takes to TOW_NONE. */
void tow_bundle_rename_arcs (TowBundle *self, const int *map);

/* The least that a column of the graph costs at these multipliers; INFINITY if it has none. */
double tow_bundle_get_least (const TowBundle *self, int graph, const double *multipliers);

/* Works out the shares and the multipliers; each graph must have a column. Returns the bound that
 * those would give if there were no other paths. */
double tow_bundle_solve (TowBundle *self);
/* Makes the multipliers the centre. */
void tow_bundle_recentre (TowBundle *self);
