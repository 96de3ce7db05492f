/* The moves within a row: a block changes places, two jobs swap, or old slots are held or let go
 * (Kramer and Subramanian 2019). */
#include "engine/operators/tow-operators.h"

static inline double
link (const TowInstance *instance, const TowNode *earlier, const TowNode *later)
{
  return tow_instance_setup (instance, earlier->tally.setup_class, later->tally.setup_class);
}

/* The least change in the number of moved jobs when nodes from `first` up to `end` change order,
 * so that at least `lost` of them cannot stay. */
static inline gboolean
admits_reordering (const TowNeighbourhood *hood, double value, TowEstimate so_far,
                   const TowNode *first, const TowNode *end, int lost)
{
  return !hood->search->solution->holds
         || tow_neighbourhood_admits (
             hood, value,
             lost - (end[-1].returnable - first[-1].returnable)
                 + tow_estimate_rest_moved (hood->search->instance, so_far, end));
}

static inline void
try_rotation (TowNeighbourhood *hood, int row, int first, int middle, int end)
{
  const TowInstance *instance = hood->search->instance;
  const TowNode *nodes = hood->search->solution->rows[row].nodes;
  const TowNode *a = nodes + first;
  const TowNode *b = nodes + middle;
  const TowNode *c = nodes + end;

  const TowEstimate estimate = tow_estimate_rotation (instance, a, b, c);
  const double value = tow_estimate_rest (instance, estimate, c);
  if (value < hood->bar
      && admits_reordering (hood, value, estimate, a, c,
                            MIN (tow_nodes_count_kept (a, b), tow_nodes_count_kept (b, c))))
    {
      TowNeighbour neighbour;

      tow_neighbour_rotate (&neighbour, hood->search->solution, row, first, middle, end);
      tow_neighbourhood_offer (hood, &neighbour, value);
    }
}

static inline void
try_swap (TowNeighbourhood *hood, int row, int first, int second)
{
  const TowInstance *instance = hood->search->instance;
  const TowNode *a = &hood->search->solution->rows[row].nodes[first];
  const TowNode *b = a + (second - first);
  const TowEstimate estimate = tow_estimate_swap (instance, a, 1, b, 1);
  const double value = tow_estimate_rest (instance, estimate, b + 1);
  if (value < hood->bar
      && admits_reordering (
          hood, value, estimate, a, b + 1,
          tow_nodes_count_kept (a, b + 1) == b + 1 - a
              ? 2
              : MIN (tow_nodes_count_kept (a + 1, b),
                     tow_nodes_count_kept (a, a + 1) + tow_nodes_count_kept (b, b + 1))))
    {
      TowNeighbour neighbour;

      tow_neighbour_swap (&neighbour, hood->search->solution, (TowPosition){ row, first }, 1,
                          second, 1);
      tow_neighbourhood_offer (hood, &neighbour, value);
    }
}

int
tow_offer_rotations (TowNeighbourhood *hood, TowPosition at)
{
  const TowInstance *instance = hood->search->instance;
  const TowSequence *row = &hood->search->solution->rows[at.row];
  const TowPlaces span = tow_places_find (hood->search, row, &row->nodes[at.node], TOW_OWN_NODES);
  const int longest =
      MIN (instance->mean_setup > 0 && !hood->search->solution->holds ? TOW_SETUP_BLOCK : TOW_BLOCK,
           MIN (span.last, row->n) - at.node + 1);
  const int i = at.node;
  const TowNode *nodes = row->nodes;
  int weighed = 0;
  int sifted = 0;

  for (int length = 1; length <= longest; length++)
    {
      const TowNode *first = &nodes[i];
      const TowNode *last = &nodes[i + length - 1];
      /* A block is only worth moving to where its ends fit about as well as before. */
      const double allowance = instance->mean_setup == 0
                                   ? INFINITY
                                   : TOW_SETUP_ALLOWANCE * instance->mean_setup + first->setup
                                         + last[1].setup - link (instance, first - 1, last + 1);

      sifted += span.last - span.first;
      for (int j = span.first; j <= span.last; j = j + 1 == i ? i + length + 1 : j + 1)
        {
          if (link (instance, &nodes[j - 1], first) + link (instance, last, &nodes[j])
                      - nodes[j].setup
                  > allowance
              || j == i)
            continue;
          if (j < i)
            try_rotation (hood, at.row, j, i, i + length);
          else if (j > i + length)
            try_rotation (hood, at.row, i, i + length, j);
          weighed++;
        }
    }
  return weighed + sifted / 5;
}

int
tow_offer_swaps (TowNeighbourhood *hood, TowPosition at)
{
  const TowSequence *row = &hood->search->solution->rows[at.row];
  const TowPlaces span = tow_places_find (hood->search, row, &row->nodes[at.node], TOW_OWN_NODES);

  for (int j = span.first; j < at.node - 1; j++)
    try_swap (hood, at.row, j, at.node);
  for (int j = at.node + 2; j <= MIN (span.last, row->n); j++)
    try_swap (hood, at.row, at.node, j);
  return span.last - span.first;
}

int
tow_offer_timings (TowNeighbourhood *hood, TowPosition at)
{
  const TowSequence *row = &hood->search->solution->rows[at.row];
  const TowNode *a = &row->nodes[at.node];

  if (!hood->search->solution->holds || a->op->old_tanker != at.row)
    return 0;
  for (int length = 1; length <= MIN (TOW_LIKELY_RETURNS, row->n - at.node + 1); length++)
    {
      TowNeighbour neighbour = { { { at.row,
                                     at.node - 1,
                                     2,
                                     { tow_segment_lifted (a, a + length - 1, FALSE),
                                       tow_segment (a + length, &row->nodes[row->n + 1]) } } },
                                 1 };

      tow_neighbourhood_offer (hood, &neighbour, -INFINITY);
    }
  return TOW_LIKELY_RETURNS;
}
