/* A schedule under search: an order of jobs on each machine, from which the times follow. A job
 * starts as early as it can, unless it is on its old tanker and *holds*: then it waits for its old
 * start. Running sums along each row let a move be priced, as a concatenation of old segments,
 * without making it (Kindervater and Savelsbergh 1997). */
#pragma once

#include "engine/evaluation/tow-evaluator.h"

typedef struct
{
  TowTally tally;
  const TowOperation *op;
  /* The rest serves the estimates. */
  double ready; /* its release, or the old start that it holds */
  double setup; /* before it */
  double slack; /* how much later it could end without a later node newly passing its deadline */
  /* These three are sums over the row, up to and including this node. */
  double slope; /* what a millisecond's shift of them all would cost */
  double idle;
  int returnable; /* on their old tanker, but not in their old slot */
  int run[2];     /* how many of the next nodes follow it if it ends earlier [0], or later [1] */
  gboolean early; /* does not hold */
} TowNode;

/* How many of the nodes from `first` up to `end` have their old slots. */
static inline int
tow_nodes_count_kept (const TowNode *first, const TowNode *end)
{
  return (int) (first[-1].tally.terms.moved - end[-1].tally.terms.moved);
}

static inline gboolean
tow_node_is_kept (const TowNode *node)
{
  return tow_nodes_count_kept (node, node + 1) > 0;
}

static inline double
tow_node_start (const TowNode *node)
{
  return node->tally.end - node->op->duration;
}

/* Node 0 is the machine's source, and node `n + 1` its sink. */
typedef struct
{
  const TowMachine *machine;
  TowNode *nodes;
  int n;
  int capacity;
  int violations;
  TowScore end;   /* what its end adds */
  gboolean dirty; /* since the last tow_solution_sync() */
} TowSequence;

typedef struct
{
  int row; /* TOW_NONE: unserved */
  int node;
} TowPosition;

typedef struct
{
  const TowInstance *instance;
  TowSequence *rows;
  TowPosition *positions; /* by job */
  int *unserved;          /* the unserved jobs */
  int n_unserved;
  int moved;
  int violations;
  gboolean holds;   /* if not, every job is early */
  TowNode *scratch; /* private */
  gint64 work;      /* grows with the time spent, alike on every machine */
} TowSolution;

typedef enum
{
  TOW_TIMING_AS_IS,
  TOW_TIMING_HOLD,
  TOW_TIMING_EARLY,
} TowTiming;

/* Nodes that follow each other, both ends included. */
typedef struct
{
  const TowNode *first;
  const TowNode *last;
  gboolean foreign; /* from another row, or from none */
  TowTiming timing;
} TowSegment;

#define TOW_MOST_SEGMENTS 4

/* A row made anew: its nodes up to `keep`, then the segments. The last ends at its sink. */
typedef struct
{
  int row;
  int keep;
  int n_segments;
  TowSegment segments[TOW_MOST_SEGMENTS];
} TowConcatenation;

/* Adds a node at `*end` to a segment that is made by hand and begins at `first`. */
static inline void
tow_nodes_append (const TowNode *first, TowNode **end, const TowOperation *op, gboolean early)
{
  TowNode *node = (*end)++;

  node->op = op;
  node->tally.end = INFINITY;
  node->tally.fuel = op->fuel + (node > first ? node[-1].tally.fuel : 0);
  node->early = early;
}

/* The row's nodes up to `keep`, those made by hand from `first` up to `end`, and the row's from
 * `rest` on. */
TowConcatenation tow_concatenation_make (const TowSequence *row, int keep, const TowNode *first,
                                         const TowNode *end, int rest);

/* A solution with every job unserved, which borrows the instance. The caller frees it. */
TowSolution *tow_solution_new (const TowInstance *instance);
void tow_solution_free (TowSolution *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowSolution, tow_solution_free)

/* The node of a job that is served. */
static inline const TowNode *
tow_solution_get_node (const TowSolution *self, int op)
{
  return &self->rows[self->positions[op].row].nodes[self->positions[op].node];
}

/* The first node that ends after `time`; the sink if none does. */
int tow_sequence_find (const TowSequence *row, double time);

/* Adds to `change` what the concatenation would do to the score, its violations aside. FALSE if it
 * breaks a hard rule, or once the jobs that it makes late, other than the first of each segment,
 * cost more than `margin`. */
gboolean tow_solution_price (TowSolution *self, const TowConcatenation *concat, double margin,
                             TowScore *change);

/* Makes one or two valid concatenations, on different rows. The list of the unserved is the
 * caller's to keep. */
void tow_solution_apply (TowSolution *self, const TowConcatenation *concats, int n);

/* Works a row out again after its penalties have changed. */
void tow_solution_update_row (TowSolution *self, int row);

TowScore tow_solution_score (const TowSolution *self);

/* Makes `self` equal to `other`, given that they differ only in the rows dirty in either. */
void tow_solution_sync (TowSolution *self, TowSolution *other);

/* A solution in brief: for each row its jobs, as 2 × index + early, and then TOW_NONE. */
static inline int
tow_encoding_length (const TowInstance *instance)
{
  return instance->n_ops + instance->n_machines;
}

/* Room for an encoding. The caller frees it. */
static inline int *
tow_encoding_new (const TowInstance *instance)
{
  return g_new0 (int, tow_encoding_length (instance) + 1);
}

/* `encoding` has room for tow_encoding_length() numbers. */
void tow_solution_save (const TowSolution *self, int *encoding);
/* FALSE if the encoding breaks a hard rule; the solution is then fit only for another load. */
gboolean tow_solution_load (TowSolution *self, const int *encoding, gboolean holds);

/* How long the jobs wait for their slots: twice the mean. */
double tow_solution_measure_waits (const TowSolution *self);
