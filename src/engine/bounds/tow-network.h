/* A model's arcs as a graph for each machine, whose paths are the rows that it could serve. Time
 * and setups hold on every path; a path may serve a job twice, or give too much fuel. The jobs that
 * stay unserved are a last graph. Immutable, and shared by reference. */
#pragma once

#include "engine/bounds/tow-model.h"

typedef struct
{
  int from;
  int to;
  int price;   /* 2 × job + kept; twice the number of jobs for an edge that is no arc */
  int arc;     /* or TOW_NONE */
  double cost; /* an exit has the length of the machine's stay here */
} TowEdge;

#define TOW_SINK 1

/* All edges into a node come before those out of it. Node 0 is the source and the edges into the
 * sink, the exits, come last. */
typedef struct
{
  TowEdge *edges;
  int n_edges;
  int first_exit;
  int n_nodes;
  TowTime least_stay; /* no exit is shorter */
} TowGraph;

typedef struct
{
  TowArc *arcs;
  int n_arcs;
  TowGraph *graphs;
  int n_graphs;
  gint64 n_edges;    /* in all */
  gboolean is_exact; /* no arc is wide */
} TowNetwork;

/* Copies the TowArcs. NULL if the graphs would be too large. The caller owns the network. */
TowNetwork *tow_network_new (const TowModel *model, const GArray *arcs);
/* A copy with those edges alone, counted through all graphs, for which `alive` is set and that
 * still lie on a path. `map` gets the new index of each arc, or TOW_NONE. The caller owns it. */
TowNetwork *tow_network_filter (const TowNetwork *self, guint8 *alive, int *map);
/* Has a machine stay at least so long. The network must not yet be shared. */
void tow_network_prolong (TowNetwork *self, int machine, TowTime stay);
TowNetwork *tow_network_ref (TowNetwork *self);
void tow_network_unref (TowNetwork *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowNetwork, tow_network_unref)

/* What the edges cost beyond their own: by `price`, and for each millisecond of the stay. */
typedef struct
{
  const double *by_price;
  double stay;
} TowTolls;

/* Fills in for each node its distance from the source and the edge that leads there. */
void tow_graph_go_forward (const TowGraph *self, TowTolls tolls, double *distances, int *edges);
/* Given those distances, sets `alive` for each edge to whether a path of at most `most` uses it.
 * `rests` is room for a number for each node. */
void tow_graph_mark_short_paths (const TowGraph *self, TowTolls tolls, const double *distances,
                                 double most, double *rests, guint8 *alive);
