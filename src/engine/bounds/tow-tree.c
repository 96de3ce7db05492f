#include "engine/bounds/tow-tree.h"

#include "engine/bounds/tow-branching.h"
#include "engine/util/tow-parallel.h"

#define BATCH 16
/* After so much work a node waits for the next batch. */
#define NODE_WORK 500000
/* With more edges than this in the open nodes, it goes deep, which frees memory. */
#define MOST_EDGES 3000000
#define MOST_REFINEMENTS 8

typedef enum
{
  NODE_NEW, /* its relaxation is its parent's */
  NODE_OPEN,
  NODE_BRANCHED,
  NODE_CLOSED,
  NODE_STUCK, /* its arcs are too many to narrow */
} State;

typedef struct
{
  State state;
  TowRelaxation *relaxation;
  TowBranch branch; /* that led to it */
  gboolean side;
  double parent_bound; /* NAN at the root */
  TowBranch next;      /* once it has branched */
  int n_refinements;
} Node;

struct TowTree
{
  TowModel model;
  int threads;
  GPtrArray *open; /* oldest first */
  GPtrArray *batch;
  TowPseudoCosts *costs;
  double cutoff;
  double stuck_bound; /* the least bound of the nodes that it has given up on */
  gint64 work;        /* not yet reported */
};

static void
node_free (gpointer data)
{
  tow_relaxation_free (((Node *) data)->relaxation);
  g_free (data);
}

TowTree *
tow_tree_new (const TowStep *step, const TowInstance *instance, const TowObjective *goal,
              double cutoff)
{
  TowTree *self = g_new (TowTree, 1);
  double bound = 0;

  *self = (TowTree){ tow_model_make (step, instance, goal),
                     step->options->threads,
                     g_ptr_array_new_with_free_func (node_free),
                     g_ptr_array_new_with_free_func (node_free),
                     g_new0 (TowPseudoCosts, instance->n_ops + 1),
                     cutoff,
                     INFINITY };

  g_autoptr (GArray) arcs = tow_model_dup_arcs (&self->model, cutoff, &bound);
  g_autoptr (TowNetwork) network = arcs != NULL ? tow_network_new (&self->model, arcs) : NULL;
  self->work = 4 * (gint64) instance->n_ops * instance->n_machines
               + (arcs != NULL ? 20 * (gint64) arcs->len : 0);
  if (network == NULL)
    self->stuck_bound = bound;
  else
    g_ptr_array_add (
        self->open,
        g_memdup2 (&(Node){ NODE_OPEN, tow_relaxation_new (&self->model, network, bound),
                            .parent_bound = NAN },
                   sizeof (Node)));
  return self;
}

void
tow_tree_free (TowTree *self)
{
  g_ptr_array_unref (self->open);
  g_ptr_array_unref (self->batch);
  g_free (self->costs);
  tow_model_clear (&self->model);
  g_free (self);
}

static State
settle (const TowTree *self, Node *node)
{
  TowRelaxation *relaxation = node->relaxation;

  for (;;)
    {
      if (!tow_relaxation_tighten (relaxation, self->cutoff, NODE_WORK))
        return NODE_OPEN;
      if (relaxation->bound > self->cutoff)
        return NODE_CLOSED;
      if (node->n_refinements++ < (relaxation->is_branch ? 1 : MOST_REFINEMENTS)
          && tow_refine (relaxation, FALSE))
        continue;
      if (tow_branch_choose (relaxation, self->costs, &node->next))
        return NODE_BRANCHED;
      if (relaxation->network->is_exact)
        return NODE_CLOSED;
      if (!tow_refine (relaxation, TRUE))
        return NODE_STUCK;
    }
}

static void
run_node (int index, gpointer data)
{
  const TowTree *self = data;
  Node *node = self->batch->pdata[index];

  node->relaxation->work = 0;
  node->relaxation->threads = MAX (tow_parallel_count (self->threads) / (int) self->batch->len, 1);
  if (node->state == NODE_NEW)
    tow_branch_apply (&node->branch, node->side, node->relaxation);
  node->state = settle (self, node);
}

/* The lowest bounds first, or the newest nodes. */
static void
fill_batch (TowTree *self)
{
  gint64 n_edges = 0;

  for (int i = (int) self->open->len - 1; i >= 0; i--)
    {
      const TowRelaxation *relaxation = ((const Node *) self->open->pdata[i])->relaxation;

      /* Two sides share their network, and each has a bundle. */
      n_edges += relaxation->network->n_edges / 2 + 20 * (gint64) self->model.instance->n_ops;
      if (relaxation->bound > self->cutoff)
        g_ptr_array_remove_index (self->open, i);
    }
  for (gint64 taken = 0; self->batch->len < BATCH && self->open->len > 0 && taken < MOST_EDGES / 8;)
    {
      Node **nodes = (Node **) self->open->pdata;
      guint best = self->open->len - 1;

      for (guint i = 0; i < self->open->len && n_edges < MOST_EDGES; i++)
        best = nodes[i]->relaxation->bound < nodes[best]->relaxation->bound ? i : best;
      taken += nodes[best]->relaxation->network->n_edges;
      g_ptr_array_add (self->batch, g_ptr_array_steal_index (self->open, best));
    }
}

static void
report_found (TowRelaxation *relaxation, TowArchive *archive)
{
  for (guint i = 0; i < relaxation->found->len; i++)
    tow_archive_offer_encoding (archive, relaxation->found->pdata[i]);
  g_ptr_array_set_size (relaxation->found, 0);
}

/* Takes the node. */
static void
finish_node (TowTree *self, Node *node)
{
  const double bound = node->relaxation->bound;

  if (node->state == NODE_OPEN)
    {
      g_ptr_array_add (self->open, node);
      return;
    }
  if (!isnan (node->parent_bound))
    tow_branch_note_gain (
        &node->branch, node->side,
        fmax (fmin (bound, self->cutoff + 0.1 * self->model.unit) - node->parent_bound, 0),
        self->costs, self->model.instance->n_ops);
  if (node->state == NODE_STUCK)
    self->stuck_bound = fmin (self->stuck_bound, bound);
  for (int side = 0; side < 2 && node->state == NODE_BRANCHED; side++)
    g_ptr_array_add (self->open,
                     g_memdup2 (&(Node){ NODE_NEW, tow_relaxation_copy (node->relaxation),
                                         node->next, side, bound },
                                sizeof (Node)));
  node_free (node);
}

gint64
tow_tree_run (TowTree *self, double cutoff, TowArchive *archive, GPtrArray *mixes)
{
  gint64 work = self->work;

  self->work = 0;
  self->cutoff = cutoff;
  fill_batch (self);
  tow_parallel_for ((int) self->batch->len, self->threads, run_node, self);
  while (self->batch->len > 0)
    {
      Node *node = g_ptr_array_steal_index (self->batch, 0);

      work += node->relaxation->work + 1000 + self->open->len / 4;
      report_found (node->relaxation, archive);
      if (node->state != NODE_CLOSED)
        g_ptr_array_add (mixes, tow_relaxation_dup_mix (node->relaxation));
      finish_node (self, node);
    }
  return work;
}

double
tow_tree_get_bound (const TowTree *self)
{
  double bound = self->stuck_bound;

  for (guint i = 0; i < self->open->len; i++)
    bound = fmin (bound, ((const Node *) self->open->pdata[i])->relaxation->bound);
  return bound;
}
