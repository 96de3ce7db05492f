#include "engine/operators/tow-trade.h"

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
