#include "engine/operators/tow-trade.h"

#include "engine/operators/tow-operators.h"

static void
add_nodes (TowConcatenation *concat, const TowSequence *row, int first, int end)
{
  if (first < end)
    concat->segments[concat->n_segments++] = tow_segment (&row->nodes[first], &row->nodes[end - 1]);
}

/* Adds a row without the node `out`, unless that is 0, and with the job of `in`, which is
 * optional. */
static void
add_row (TowNeighbour *neighbour, const TowSequence *row, int out, const TowTransfer *in)
{
  TowConcatenation *concat = &neighbour->concats[neighbour->n_concats++];
  const int place = in != NULL ? in->to.node : out;

  concat->row = row->machine->tanker;
  concat->keep = (out > 0 ? MIN (out, place) : place) - 1;
  concat->n_segments = 0;
  if (out > 0)
    add_nodes (concat, row, out + 1, place);
  if (in != NULL)
    concat->segments[concat->n_segments++] = tow_segment_lifted (in->node, in->node, TRUE);
  add_nodes (concat, row, place, out);
  add_nodes (concat, row, MAX (place, out + 1), row->n + 2);
}

void
tow_neighbour_trade (TowNeighbour *neighbour, const TowSolution *solution, const TowTransfer *there,
                     const TowTransfer *back)
{
  const int home = there->from.row;
  const int away = there->to.row;

  neighbour->n_concats = 0;
  if (away != TOW_NONE)
    add_row (neighbour, &solution->rows[away],
             away == home   ? there->from.node
             : back != NULL ? back->from.node
                            : 0,
             there);
  if (home != TOW_NONE && home != away)
    add_row (neighbour, &solution->rows[home], there->from.node, back);
}

/* How the penalty at a row's end changes with so much more fuel to give. */
static double
estimate_end (const TowInstance *instance, const TowSequence *row, TowFuel more)
{
  TowTally tally = row->nodes[row->n + 1].tally;

  tally.fuel += more;
  return tow_evaluate_end (instance, row->machine, &tally).penalty - row->end.penalty;
}

/* The change of a row's cost if the job of a transfer came in, and nothing left. */
static double
estimate_arrival (const TowInstance *instance, const TowSequence *row, const TowTransfer *transfer)
{
  const TowOperation *op = tow_machine_see (row->machine, transfer->node->op);
  const TowNode *next = &row->nodes[transfer->to.node];

  return tow_estimate_rest (
      instance, tow_estimate_op (instance, tow_estimate_from (next - 1), op, op->release), next);
}

/* The same if a node left, and nothing came in. */
static double
estimate_departure (const TowInstance *instance, const TowNode *node)
{
  return tow_estimate_rest (instance, tow_estimate_from (node - 1), node + 1);
}

/* Where the job's row is short of fuel: the job against each of another row that takes less. */
int
tow_offer_trades (TowNeighbourhood *hood, TowPosition at, int other)
{
  const TowInstance *instance = hood->search->instance;
  const TowSolution *solution = hood->search->solution;
  const TowSequence *own = &solution->rows[at.row];
  const TowSequence *row = &solution->rows[other];
  const TowNode *a = &own->nodes[at.node];

  if (own->end.violations == 0 || row->n == 0)
    return 0;

  const int n = MIN (row->n, TOW_OTHER_NODES);
  const int first = tow_random_between (&hood->search->random, 1, row->n + 1 - n);
  const TowTransfer there = tow_transfer_make (solution, a, other, tow_node_start (a), 0);

  const double alone = estimate_departure (instance, a) + estimate_arrival (instance, row, &there);
  for (const TowNode *b = row->nodes + first; b < row->nodes + first + n; b++)
    {
      const TowFuel saved = a->op->fuel - b->op->fuel;
      TowNeighbour neighbour;

      if (saved <= 0 || !b->op->allowed[at.row])
        continue;
      const TowTransfer back = tow_transfer_make (solution, b, at.row, tow_node_start (b), 0);
      const double estimate =
          alone + estimate_departure (instance, b) + estimate_arrival (instance, own, &back)
          + estimate_end (instance, own, -saved) + estimate_end (instance, row, saved);
      if (!(estimate < hood->bar))
        continue;
      tow_neighbour_trade (&neighbour, solution, &there, &back);
      tow_neighbourhood_offer (hood, &neighbour, estimate);
    }
  return 3 * n;
}
