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

/* The nodes from `middle` up to `end` go before those from `first` on. */
static inline void
try_rotation (TowNeighbourhood *hood, int row, int first, int middle, int end)
{
  const TowInstance *instance = hood->search->instance;
  const TowNode *nodes = hood->search->solution->rows[row].nodes;
  const TowNode *a = nodes + first;
  const TowNode *b = nodes + middle;
  const TowNode *c = nodes + end;
  const TowEstimate before = tow_estimate_from (a - 1);
  const TowEstimate half = tow_estimate_segment (instance, before, b, c - 1, b->op->release);
  const TowEstimate estimate = tow_estimate_segment (instance, half, a, b - 1, a->op->release);
  const double value = tow_estimate_rest (instance, estimate, c);

  if (value < hood->bar && !hood->search->solution->holds)
    {
      double margin = hood->bar - value;
      int seen = 0;

      margin -= tow_estimate_crossings (instance, half, a, b - 1, margin, &seen);
      margin -= tow_estimate_crossings (instance, before, b, c - 1, margin, &seen);
      hood->search->solution->work += 1 + seen / 3;
      if (margin < 0)
        return;
    }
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
  TowEstimate estimate =
      tow_estimate_op (instance, tow_estimate_from (a - 1), b->op, b->op->release);

  estimate = tow_estimate_segment (instance, estimate, a + 1, b - 1, a[1].ready);
  estimate = tow_estimate_op (instance, estimate, a->op, a->op->release);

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

      tow_neighbour_swap (&neighbour, hood->search->solution, (TowPosition){ row, first }, second);
      tow_neighbourhood_offer (hood, &neighbour, value);
    }
}

/* Whether a row's setups say more about a good order than its old slots do. */
static gboolean
follows_setups (const TowLocalSearch *search)
{
  return search->instance->mean_setup > 0 && !search->solution->holds;
}

/* A node that gets another predecessor, and by how much that shortens the setups. */
typedef struct
{
  int node;
  double saving;
} Cut;

/* Rotations of any length that cut the row before the job, at `i`, and before two more nodes. The
 * job follows the predecessor of `j`, which follows that of `k`, which follows the job's. If the
 * setups shrink, one of the three gets a shorter one (Lin and Kernighan 1973), so it is enough to
 * look at the few `j` that suit the job. */
static int
offer_long_rotations (TowNeighbourhood *hood, TowPosition at, TowPlaces span)
{
  const TowInstance *instance = hood->search->instance;
  const TowNode *nodes = hood->search->solution->rows[at.row].nodes;
  const double allowance = TOW_SETUP_ALLOWANCE * instance->mean_setup;
  const int i = at.node;
  Cut cuts[2 * TOW_OWN_NODES + 1];
  double most_saved = -INFINITY;
  int n_cuts = 0;
  int weighed = 0;
  int sifted = 2 * (span.last - span.first);

  for (int j = span.first; j <= span.last; j++)
    {
      const double saving = nodes[i].setup - link (instance, &nodes[j - 1], &nodes[i]);

      if (saving < -allowance / 2 || j == i || j == i + 1)
        continue;
      cuts[n_cuts++] = (Cut){ j, saving + nodes[j].setup };
      most_saved = tow_max (most_saved, saving + nodes[j].setup);
    }
  for (int k = span.first; k <= span.last; k++)
    {
      const double spare = allowance + nodes[k].setup - link (instance, &nodes[i - 1], &nodes[k]);

      /* The short blocks have been tried. */
      if (spare + most_saved < 0 || (k >= i && k <= i + TOW_BLOCK))
        continue;
      sifted += n_cuts;
      for (const Cut *cut = cuts; cut < cuts + n_cuts; cut++)
        {
          const int j = cut->node;

          /* In the other cyclic order the row would fall apart. */
          if (link (instance, &nodes[k - 1], &nodes[j]) > spare + cut->saving
              || (j < i) + (i < k) + (k < j) != 2)
            continue;

          const int first = MIN (MIN (i, j), k);
          const int end = MAX (MAX (i, j), k);
          try_rotation (hood, at.row, first, i + j + k - first - end, end);
          weighed += 2;
        }
    }
  return weighed + sifted / 3;
}

int
tow_offer_rotations (TowNeighbourhood *hood, TowPosition at)
{
  const TowInstance *instance = hood->search->instance;
  const TowSequence *row = &hood->search->solution->rows[at.row];
  const TowPlaces span = tow_places_find (hood->search, row, &row->nodes[at.node], TOW_OWN_NODES);
  const int longest = MIN (TOW_BLOCK, MIN (span.last, row->n) - at.node + 1);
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
  if (follows_setups (hood->search))
    weighed += offer_long_rotations (hood, at, span);
  return weighed + sifted / 5;
}

int
tow_offer_swaps (TowNeighbourhood *hood, TowPosition at)
{
  const TowSequence *row = &hood->search->solution->rows[at.row];
  const TowPlaces span = tow_places_find (hood->search, row, &row->nodes[at.node], TOW_OWN_NODES);
  const TowInstance *instance = hood->search->instance;
  const TowNode *a = &row->nodes[at.node];
  const gboolean sifts = follows_setups (hood->search);
  /* A swap makes four new links, and each has the allowance. */
  const double allowance = 4 * TOW_SETUP_ALLOWANCE * instance->mean_setup + a->setup + a[1].setup;
  int weighed = sifts ? (span.last - span.first) / 3 : 0;

  for (int j = span.first; j <= MIN (span.last, row->n); j++)
    {
      const TowNode *b = &row->nodes[j];

      if (ABS (j - at.node) < 2
          || (sifts
              && link (instance, a - 1, b) + link (instance, b, a + 1) + link (instance, b - 1, a)
                         + link (instance, a, b + 1)
                     > allowance + b->setup + b[1].setup))
        continue;
      try_swap (hood, at.row, MIN (j, at.node), MAX (j, at.node));
      weighed++;
    }
  return weighed;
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
