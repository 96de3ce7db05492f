/* A few random moves around one job. It costs about as much as looking at a job or two. */
#include "engine/operators/tow-operators.h"

/* A node of the row: mostly near the time, sometimes anywhere that the job could reach. */
static int
pick_node (TowLocalSearch *self, const TowSequence *row, const TowNode *from, int last)
{
  const int here = tow_sequence_find (row, tow_node_start (from));
  int low = here - TOW_NEAR_NODES;
  int high = here + TOW_NEAR_NODES;

  if (tow_random_coin (&self->random))
    {
      low = MIN (low, tow_sequence_find (row, from->op->release));
      high = MAX (high, tow_sequence_find (row, from->tally.end + self->reach));
    }
  return tow_random_between (&self->random, CLAMP (low, 1, last), CLAMP (high, 1, last));
}

static gboolean
draw_neighbour (TowLocalSearch *self, TowPosition at, TowNeighbour *neighbour)
{
  const TowSolution *solution = self->solution;
  const TowSequence *own = &solution->rows[at.row];
  const int other = tow_local_search_pick_row (self);
  const TowSequence *row = &solution->rows[other];
  const int j = pick_node (self, row, &own->nodes[at.node], row->n + 1);
  const int longest = self->instance->mean_setup > 0 ? TOW_SHUFFLE_SIZE : TOW_BLOCK;
  const int n_a = tow_random_between (&self->random, 1, MIN (longest, own->n - at.node + 1));

  if (other != at.row)
    {
      const int n_b = tow_random_between (&self->random, 0, MIN (longest, row->n - j + 1));

      tow_neighbour_exchange (neighbour, solution, at, n_a, (TowPosition){ other, j }, n_b);
    }
  else if (ABS (j - at.node) > 1 && j <= row->n && tow_random_coin (&self->random))
    tow_neighbour_swap (neighbour, solution, (TowPosition){ other, MIN (j, at.node) },
                        MAX (j, at.node));
  else if (j < at.node)
    tow_neighbour_rotate (neighbour, solution, other, j, at.node, at.node + n_a);
  else if (j > at.node + n_a)
    tow_neighbour_rotate (neighbour, solution, other, at.node, at.node + n_a, j);
  else
    return FALSE;
  return TRUE;
}

gboolean
tow_shuffle (TowLocalSearch *self, int op)
{
  TowSolution *solution = self->solution;
  TowObjective any = tow_objective_make (self->objective.prices);

  if (solution->positions[op].row == TOW_NONE)
    return FALSE;
  /* Without a price, a job that could hold its old slot does so only where that costs nothing. */
  any.prices.moved *= tow_random_coin (&self->random);

  const TowNode anchor = *tow_solution_get_node (solution, op);
  int left = tow_random_between (&self->random, 2, TOW_SHUFFLE_SIZE);
  for (int tries = 0; left > 0 && tries < 4 * TOW_SHUFFLE_SIZE; tries++)
    {
      const int row = tries == 0 ? solution->positions[op].row : tow_local_search_pick_row (self);
      TowNeighbourhood hood = tow_neighbourhood_make (self, &any, INFINITY);
      TowNeighbour neighbour;

      solution->work += 8;
      if (solution->rows[row].n == 0)
        continue;

      const TowPosition at = tries == 0
                                 ? solution->positions[op]
                                 : (TowPosition){ row, pick_node (self, &solution->rows[row],
                                                                  &anchor, solution->rows[row].n) };
      if (!draw_neighbour (self, at, &neighbour))
        continue;
      tow_neighbourhood_offer (&hood, &neighbour, 0);
      left -= tow_neighbourhood_apply (&hood);
    }
  return TRUE;
}
