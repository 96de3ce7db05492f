/* Perturbation: a random change around one job, large enough that the descent does not simply undo
 * it. It costs about as much as looking at a job or two. */
#include "engine/search/tow-neighbour.h"
#include "engine/search/tow-operators.h"
#include "engine/search/tow-parameters.h"
#include "engine/search/tow-penalty.h"

#define MOST_CHANGES 6
#define NEAR_NODES 3

/* A node of the row: mostly near the time, sometimes anywhere that the job could reach. */
static int
pick_node (TowLocalSearch *self, const TowSequence *row, const TowNode *from, int last)
{
  const int here = tow_sequence_find (row, from->end - from->op->duration);
  int low = here - NEAR_NODES;
  int high = here + NEAR_NODES;

  if (tow_local_search_chance (self, tow_parameters.far_position))
    {
      low = MIN (low, tow_sequence_find (row, from->op->release));
      high = MAX (high, tow_sequence_find (row, from->end + self->reach));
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
  const int longest = self->instance->mean_setup > 0 ? 6 : 2;
  const int n_a = tow_random_between (&self->random, 1, MIN (longest, own->n - at.node + 1));

  if (other != at.row)
    {
      const int n_b = tow_random_between (&self->random, 0, MIN (longest, row->n - j + 1));

      if (tow_local_search_chance (self, tow_parameters.swap_tails))
        tow_neighbour_exchange (neighbour, solution, at, own->n - at.node + 1,
                                (TowPosition){ other, j }, row->n - j + 1);
      else
        tow_neighbour_exchange (neighbour, solution, at, n_a, (TowPosition){ other, j }, n_b);
    }
  else if (ABS (j - at.node) > 1 && j <= row->n
           && tow_local_search_chance (self, tow_parameters.swap_jobs))
    tow_neighbour_swap (neighbour, solution, (TowPosition){ other, MIN (j, at.node) }, 1,
                        MAX (j, at.node), 1);
  else if (j < at.node)
    tow_neighbour_rotate (neighbour, solution, other, j, at.node, at.node + n_a);
  else if (j > at.node + n_a)
    tow_neighbour_rotate (neighbour, solution, other, at.node, at.node + n_a, j);
  else
    return FALSE;
  return TRUE;
}

static void
shuffle (TowLocalSearch *self, int op)
{
  TowSolution *solution = self->solution;
  const TowObjective any = {
    self->objective.holds,
    tow_local_search_chance (self, tow_parameters.heed_price) ? self->objective.price : 0, G_MAXINT
  };
  const TowNode anchor =
      solution->rows[solution->positions[op].row].nodes[solution->positions[op].node];
  int left = tow_random_between (&self->random, 2, MOST_CHANGES);

  for (int tries = 0; left > 0 && tries < 24; tries++)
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
}

/* Where old slots are held, a job that is late or moved is the likelier place for a gain. */
static int
pick_op (TowLocalSearch *self, const int *focus, int n_focus)
{
  const TowSolution *solution = self->solution;

  for (int tries = self->objective.holds ? 4 : 0;; tries--)
    {
      const int op = focus[tow_random_below (&self->random, n_focus)];
      const TowPosition at = solution->positions[op];

      if (tries == 0 || at.row == TOW_NONE)
        return op;

      const TowNode *node = &solution->rows[at.row].nodes[at.node];
      if (node->end > node->op->due || node->kept == node[-1].kept)
        return op;
    }
}

/* Now and then what suits the objective: a ring sent back, or a forced repartition. */
static gboolean
perturb_in_kind (TowLocalSearch *self, int op)
{
  const int row = self->solution->positions[op].row;
  const int n = self->instance->n_machines;

  if (self->objective.holds)
    return tow_local_search_chance (self, tow_parameters.restore)
           && tow_restore (self, op, INFINITY);
  return n > 1
         && tow_local_search_chance (self, tow_parameters.repartition * self->repartition_rate)
         && tow_repartition (self, row, (row + tow_random_between (&self->random, 1, n - 1)) % n,
                             -INFINITY);
}

void
tow_perturb (TowLocalSearch *self, const int *focus, int n_focus)
{
  const TowSolution *solution = self->solution;
  int op = TOW_NONE;

  if (solution->violations > 0 && tow_local_search_chance (self, tow_parameters.at_violation))
    op = tow_penalties_pick_job (self);
  else if (solution->n_unserved > 0 && tow_local_search_chance (self, tow_parameters.at_unserved))
    op = solution->unserved[tow_random_below (&self->random, solution->n_unserved)];
  else
    op = pick_op (self, focus, n_focus);

  const TowOperation *data = &self->instance->ops[op];
  const TowPosition at = solution->positions[op];

  if (at.row == TOW_NONE)
    {
      const int index = tow_local_search_pick_row (self);
      const TowSequence *row = &solution->rows[index];
      const double latest = tow_min (data->deadline, row->nodes[row->n].end);

      tow_ruin_and_recreate (
          self, index,
          data->release + tow_random_unit (&self->random) * tow_max (latest - data->release, 0),
          op);
    }
  else if (!perturb_in_kind (self, op))
    {
      if (tow_local_search_chance (self, tow_parameters.ruin))
        tow_ruin_and_recreate (
            self, at.row, solution->rows[at.row].nodes[at.node].end - data->duration / 2, TOW_NONE);
      else
        shuffle (self, op);
    }
}
