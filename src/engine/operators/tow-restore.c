/* Sending a job back to its old slot, together with all that are then in the way, and those in
 * theirs. A ring of jobs that have taken each other's slots comes undone in no smaller step. It
 * costs a search in a row for each job of the ring. */
#include "engine/operators/tow-operators.h"
#include <stdlib.h>

#define MOST_RETURNING 256

/* A job's old slot, in the row of its old tanker. */
typedef struct
{
  const TowOperation *op;
  int row;
} Return;

typedef struct
{
  TowLocalSearch *search;
  Return returning[MOST_RETURNING];
  int n;
  double loss; /* the weighted tardiness that going back adds */
} Ring;

static gboolean
is_returning (const Ring *ring, const TowNode *node)
{
  return ring->search->marked[node->op->index];
}

/* FALSE if it has no slot to go back to, or the ring is too large. */
static gboolean
join (Ring *ring, const TowNode *node)
{
  const TowOperation *op = node->op;

  if (tow_node_is_kept (node) || is_returning (ring, node))
    return TRUE;

  const int row = op->old_tanker;
  if (row == TOW_NONE || ring->n == MOST_RETURNING)
    return FALSE;
  op = tow_machine_see (&ring->search->instance->machines[row], op);
  ring->search->marked[op->index] = TRUE;
  ring->returning[ring->n++] = (Return){ op, row };
  ring->loss += tow_operation_tardiness (op, op->old_start + op->duration)
                - tow_operation_tardiness (node->op, node->tally.end);
  return TRUE;
}

static gboolean
close_ring (Ring *ring)
{
  const TowInstance *instance = ring->search->instance;
  const double reach = (double) instance->rules->longest_setup;

  for (int i = 0; i < ring->n; i++)
    {
      const TowOperation *op = ring->returning[i].op;
      const TowSequence *row = &ring->search->solution->rows[ring->returning[i].row];
      const double end = op->old_start + op->duration;

      ring->search->solution->work += 6;
      for (const TowNode *node = &row->nodes[tow_sequence_find (row, op->old_start - reach)];
           node <= &row->nodes[row->n] && tow_node_start (node) < end + reach; node++)
        if (node->tally.end
                    + tow_instance_setup (instance, node->tally.setup_class, op->setup_class)
                > op->old_start
            && end + tow_instance_setup (instance, op->setup_class, node->tally.setup_class)
                   > tow_node_start (node)
            && !join (ring, node))
          return FALSE;
    }
  return TRUE;
}

static int
by_slot (const void *left, const void *right)
{
  const Return *a = left;
  const Return *b = right;

  return a->row != b->row ? a->row - b->row : TOW_ORDER (a->op->old_start, b->op->old_start);
}

/* One row's concatenation, without segments if it stays. Its new nodes are added to `nodes`. */
static TowConcatenation
concat_row (const Ring *ring, int index, TowNode **nodes)
{
  const TowSolution *solution = ring->search->solution;
  const TowSequence *row = &solution->rows[index];
  const Return *next = ring->returning;
  const Return *last = ring->returning + ring->n;
  TowNode *const first_new = *nodes;
  int keep = row->n;
  int end = 0;

  for (const Return *one = next; one < last; one++)
    {
      const TowPosition at = solution->positions[one->op->index];
      const int place = one->row == index ? tow_sequence_find (row, one->op->old_start) : TOW_NONE;

      keep = MIN (MIN (keep, at.row == index ? at.node - 1 : G_MAXINT),
                  place != TOW_NONE ? place - 1 : G_MAXINT);
      end = MAX (MAX (end, at.row == index ? at.node + 1 : 0), place);
    }
  if (end == 0)
    return (TowConcatenation){ index };

  while (next < last && next->row < index)
    next++;
  for (int i = keep + 1; i <= end; i++)
    {
      const TowNode *node = &row->nodes[i];

      for (;
           next < last && next->row == index && (i == end || next->op->old_start < node->tally.end);
           next++)
        tow_nodes_append (first_new, nodes, next->op, FALSE);
      if (i < end && !is_returning (ring, node))
        tow_nodes_append (first_new, nodes, node->op, node->early);
    }
  return tow_concatenation_make (row, keep, first_new, *nodes, end);
}

static gboolean
send_back (Ring *ring, double price)
{
  TowLocalSearch *search = ring->search;
  TowSolution *solution = search->solution;
  g_autofree TowConcatenation *concats = g_new (TowConcatenation, search->instance->n_machines);
  g_autofree TowNode *nodes = g_new (TowNode, search->instance->n_ops + 1);
  TowNode *next = nodes;
  TowScore change = { 0 };
  TowObjective objective = search->objective;
  int n = 0;

  qsort (ring->returning, ring->n, sizeof (Return), by_slot);
  solution->work += (gint64) ring->n * search->instance->n_machines / 2 + 50;
  for (int row = 0; row < search->instance->n_machines; row++)
    {
      concats[n] = concat_row (ring, row, &next);
      if (concats[n].n_segments > 0
          && !tow_solution_price (solution, &concats[n++], INFINITY, &change))
        return FALSE;
    }
  objective.prices.moved = price;
  if (change.terms.moved >= 0 || tow_objective_value (&objective, &change) >= 0)
    return FALSE;
  for (int i = 0; i < n; i++)
    tow_solution_apply (solution, &concats[i], 1);
  for (int i = 0; i < ring->n; i++)
    tow_local_search_activate (search, ring->returning[i].op);
  return TRUE;
}

gboolean
tow_restore (TowLocalSearch *self, int op, double price)
{
  const TowPosition at = self->solution->positions[op];
  Ring ring;

  if (!self->solution->holds || !tow_local_search_uses (self, TOW_OPERATOR_RESTORE))
    return FALSE;
  ring.search = self;
  ring.n = 0;
  ring.loss = 0;

  const gboolean done =
      at.row != TOW_NONE && join (&ring, &self->solution->rows[at.row].nodes[at.node]) && ring.n > 0
      && close_ring (&ring) && ring.loss < price * ring.n && send_back (&ring, price);
  for (int i = 0; i < ring.n; i++)
    self->marked[ring.returning[i].op->index] = FALSE;
  return done;
}
