/* The moves between two rows: blocks are exchanged or transferred. */
#include "engine/operators/tow-operators.h"

/* What the ends of two rows cost. A move may save all that, such as a penalty for fuel, and the
 * estimates know nothing of it. */
static double
price_ends (const TowNeighbourhood *hood, const TowSequence *a, const TowSequence *b)
{
  return tow_objective_value (hood->objective, &a->end)
         + tow_objective_value (hood->objective, &b->end);
}

/* The least change in the number of moved jobs among `n` nodes that go to another row. */
static inline int
estimate_transfer (const TowNode *first, int n, const TowSequence *to)
{
  int moved = tow_nodes_count_kept (first, first + n);

  for (int i = 0; i < n; i++)
    moved -= first[i].op->old_tanker == to->machine->tanker;
  return moved;
}

static void
offer_exchange (TowNeighbourhood *hood, TowPosition a, int n_a, TowPosition b, int n_b,
                double estimate)
{
  TowNeighbour neighbour;

  tow_neighbour_exchange (&neighbour, hood->search->solution, a, n_a, b, n_b);
  tow_neighbourhood_offer (hood, &neighbour, estimate);
}

static inline TowEstimate
estimate_incoming (const TowInstance *instance, TowEstimate so_far, const TowOperation *op,
                   const TowMachine *machine)
{
  const TowOperation *seen = tow_machine_see (machine, op);
  TowEstimate next = tow_estimate_op (instance, so_far, seen, seen->release);

  if (!op->allowed[machine->tanker])
    next.cost = INFINITY;
  return next;
}

/* Blocks from the job on, against blocks or gaps of another row. */
int
tow_offer_exchanges (TowNeighbourhood *hood, TowPosition at, int other)
{
  const TowInstance *instance = hood->search->instance;
  const TowSequence *own = &hood->search->solution->rows[at.row];
  const TowSequence *row = &hood->search->solution->rows[other];
  const TowNode *a = &own->nodes[at.node];
  const TowPlaces span = tow_places_find (
      hood->search, row, a, TOW_OTHER_NODES / MIN (instance->n_machines - 1, TOW_OTHER_ROWS));
  const int longest = MIN (TOW_BLOCK, own->n - at.node + 1);
  const double relief = price_ends (hood, own, row);
  int weighed = 8;

  for (int j = span.first; j <= span.last; j++)
    {
      const TowNode *b = &row->nodes[j];
      TowEstimate there[TOW_BLOCK + 1] = { tow_estimate_from (b - 1) };
      TowEstimate here = tow_estimate_from (a - 1);
      int fitting = 0;

      while (fitting < longest
             && (there[fitting + 1] =
                     estimate_incoming (instance, there[fitting], a[fitting].op, row->machine))
                        .cost
                    < INFINITY)
        fitting++;
      for (int n_b = 0; here.cost < INFINITY; n_b++)
        {
          weighed += fitting + 1;
          for (int n_a = 1; n_a <= fitting; n_a++)
            {
              const double value = tow_estimate_rest (instance, there[n_a], b + n_b)
                                   + tow_estimate_rest (instance, here, a + n_a) - relief;

              if (value < hood->bar
                  && (!hood->search->solution->holds
                      || tow_neighbourhood_admits (
                          hood, value,
                          estimate_transfer (a, n_a, row) + estimate_transfer (b, n_b, own)
                              + tow_estimate_rest_moved (instance, there[n_a], b + n_b)
                              + tow_estimate_rest_moved (instance, here, a + n_a))))
                offer_exchange (hood, at, n_a, (TowPosition){ other, j }, n_b, value);
            }
          if (fitting == 0 || n_b == TOW_BLOCK || j + n_b > row->n)
            break;
          here = estimate_incoming (instance, here, b[n_b].op, own->machine);
        }
    }
  return weighed;
}
