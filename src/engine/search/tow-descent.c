/* Descent to a local optimum: for one queued job at a time, the best move that begins with it.
 * Blocks are moved and swapped within and between rows (Kramer and Subramanian 2019), tails are
 * exchanged, and old slots held or let go. A job costs some hundred estimates. */
#include "engine/search/tow-neighbour.h"
#include "engine/search/tow-operators.h"

#define MOST_ROWS 8    /* other rows looked at for a job */
#define OWN_NODES 100  /* looked at on either side of it in its own row */
#define OTHER_NODES 24 /* and in the others together */
#define BLOCK 2        /* the longest that changes rows, or places where there are no setups */
#define SETUP_BLOCK 16 /* the longest that changes places where there are */
#define SETUP_ALLOWANCE 0.25 /* of the mean setup */
#define LONGEST_RETIMING 4

/* The nodes of a row, both included, before which a job is worth putting. */
typedef struct
{
  int first;
  int last;
} Span;

static Span
find_span (const TowLocalSearch *search, const TowSequence *row, const TowNode *node, int most)
{
  const int here = tow_sequence_find (row, node->end - node->op->duration);
  const int first = tow_sequence_find (row, node->op->release) - 1;
  const int last = tow_sequence_find (row, node->end + search->reach) + 1;

  return (Span){ MAX (MAX (first, here - most), 1), MIN (MIN (last, here + most), row->n + 1) };
}

static inline double
link (const TowInstance *instance, const TowNode *earlier, const TowNode *later)
{
  return tow_instance_setup (instance, earlier->setup_class, later->setup_class);
}

/* Of the nodes from `first` up to `end`. */
static inline int
count_kept (const TowNode *first, const TowNode *end)
{
  return end[-1].kept - first[-1].kept;
}

/* The least change in the number of moved jobs when nodes from `first` up to `end` change order,
 * so that at least `lost` of them cannot stay. */
static inline gboolean
admits_reordering (const TowNeighbourhood *hood, double value, TowEstimate so_far,
                   const TowNode *first, const TowNode *end, int lost)
{
  return !hood->objective.holds
         || tow_neighbourhood_admits (
             hood, value,
             lost - (end[-1].returnable - first[-1].returnable)
                 + tow_estimate_rest_moved (hood->search->instance, so_far, end));
}

/* The least change in the number of moved jobs among `n` nodes that go to another row. */
static inline int
estimate_transfer (const TowNode *first, int n, const TowSequence *to)
{
  int moved = count_kept (first, first + n);

  for (int i = 0; i < n; i++)
    moved -= first[i].op->old_tanker == to->machine->tanker;
  return moved;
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
                            MIN (count_kept (a, b), count_kept (b, c))))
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
          count_kept (a, b + 1) == b + 1 - a
              ? 2
              : MIN (count_kept (a + 1, b), count_kept (a, a + 1) + count_kept (b, b + 1))))
    {
      TowNeighbour neighbour;

      tow_neighbour_swap (&neighbour, hood->search->solution, (TowPosition){ row, first }, 1,
                          second, 1);
      tow_neighbourhood_offer (hood, &neighbour, value);
    }
}

/* Each of these returns how many changes it has weighed. */
static int
search_own_row (TowNeighbourhood *hood, TowPosition at)
{
  const TowInstance *instance = hood->search->instance;
  const TowSequence *row = &hood->search->solution->rows[at.row];
  const Span span = find_span (hood->search, row, &row->nodes[at.node], OWN_NODES);
  const int longest = MIN (instance->mean_setup > 0 && !hood->objective.holds ? SETUP_BLOCK : BLOCK,
                           MIN (span.last, row->n) - at.node + 1);
  const int i = at.node;

  const TowNode *nodes = row->nodes;
  int weighed = span.last - span.first;
  int sifted = 0;

  for (int length = 1; length <= longest; length++)
    {
      const TowNode *first = &nodes[i];
      const TowNode *last = &nodes[i + length - 1];
      /* A block is only worth moving to where its ends fit about as well as before. */
      const double allowance = instance->mean_setup == 0
                                   ? INFINITY
                                   : SETUP_ALLOWANCE * instance->mean_setup + first->setup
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
  for (int j = span.first; j < i - 1; j++)
    try_swap (hood, at.row, j, i);
  for (int j = i + 2; j <= MIN (span.last, row->n); j++)
    try_swap (hood, at.row, i, j);
  return weighed + sifted / 5;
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
static int
search_blocks (TowNeighbourhood *hood, TowPosition at, int other, int most)
{
  const TowInstance *instance = hood->search->instance;
  const TowSequence *own = &hood->search->solution->rows[at.row];
  const TowSequence *row = &hood->search->solution->rows[other];
  const TowNode *a = &own->nodes[at.node];
  const Span span = find_span (hood->search, row, a, most);
  const int longest = MIN (BLOCK, own->n - at.node + 1);
  /* A move may end a shortage of fuel, of which the estimate knows nothing. */
  const double relief = own->fuel_cost + row->fuel_cost;
  int weighed = 0;

  for (int j = span.first; j <= span.last; j++)
    {
      const TowNode *b = &row->nodes[j];
      TowEstimate there[4] = { tow_estimate_from (b - 1) };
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
                  && (!hood->objective.holds
                      || tow_neighbourhood_admits (
                          hood, value,
                          estimate_transfer (a, n_a, row) + estimate_transfer (b, n_b, own)
                              + tow_estimate_rest_moved (instance, there[n_a], b + n_b)
                              + tow_estimate_rest_moved (instance, here, a + n_a))))
                offer_exchange (hood, at, n_a, (TowPosition){ other, j }, n_b, value);
            }
          if (fitting == 0 || n_b == BLOCK || j + n_b > row->n)
            break;
          here = estimate_incoming (instance, here, b[n_b].op, own->machine);
        }
    }
  return weighed;
}

static double
estimate_incoming_segment (const TowInstance *instance, const TowNode *out, int n_out,
                           const TowNode *in, int n_in)
{
  TowEstimate estimate = tow_estimate_from (out - 1);

  if (n_in > 0)
    estimate = tow_estimate_segment (instance, estimate, in, in + n_in - 1, in->op->release);
  return tow_estimate_rest (instance, estimate, out + n_out);
}

/* The rest of the job's row against the rest of another, cut at about the same time. */
static int
search_tails (TowNeighbourhood *hood, TowPosition at, int other)
{
  const TowInstance *instance = hood->search->instance;
  const TowSequence *own = &hood->search->solution->rows[at.row];
  const TowSequence *row = &hood->search->solution->rows[other];
  const TowNode *a = &own->nodes[at.node];
  const int here = tow_sequence_find (row, a[-1].end);
  const int n_a = own->n - at.node + 1;

  /* Tails that mostly hold their slots are not worth a look. */
  if (hood->objective.holds && 2 * count_kept (a, a + n_a) > n_a + 2)
    return 0;
  for (int j = MAX (here - 1, 1); j <= MIN (here + 2, row->n + 1); j++)
    {
      const TowNode *b = &row->nodes[j];
      const int n_b = row->n - j + 1;
      const double value = estimate_incoming_segment (instance, a, n_a, b, n_b)
                           + estimate_incoming_segment (instance, b, n_b, a, n_a) - own->fuel_cost
                           - row->fuel_cost;

      if (value < hood->bar)
        offer_exchange (hood, at, n_a, (TowPosition){ other, j }, n_b, value);
    }
  return 8;
}

/* Holding or letting go of old slots, from the job on, in the same order. */
static int
search_timings (TowNeighbourhood *hood, TowPosition at)
{
  const TowSequence *row = &hood->search->solution->rows[at.row];
  const TowNode *a = &row->nodes[at.node];

  if (a->op->old_tanker != row->machine->tanker)
    return 0;
  for (int length = 1; length <= MIN (LONGEST_RETIMING, row->n - at.node + 1); length++)
    {
      TowNeighbour neighbour = { { { at.row, at.node - 1, 0 } }, 1 };
      TowConcatenation *concat = neighbour.concats;

      concat->segments[concat->n_segments++] =
          tow_segment_lifted (a, a + MIN (length, 3) - 1, FALSE);
      if (length > 3)
        concat->segments[concat->n_segments++] = tow_segment_lifted (a + 3, a + length - 1, FALSE);
      concat->segments[concat->n_segments++] = tow_segment (a + length, &row->nodes[row->n + 1]);
      tow_neighbourhood_offer (hood, &neighbour, -INFINITY);
    }
  return LONGEST_RETIMING;
}

/* A job that has its old slot, is not late enough to be worth a move, and holds up no other gains
 * nothing by a move. Those that could gain by its moving will find that themselves. */
static gboolean
is_content (const TowSolution *solution, TowPosition at, double price)
{
  const TowSequence *row = &solution->rows[at.row];
  const TowNode *node = &row->nodes[at.node];
  const TowNode *next = at.node < row->n && node->run[0] > 0 ? node + 1 : node;

  return solution->holds && row->violations == 0 && count_kept (node, next + 1) == next + 1 - node
         && tow_operation_tardiness (node->op, node->end) <= price;
}

static void
improve (TowLocalSearch *self, int op, double tolerance)
{
  const TowInstance *instance = self->instance;
  const TowPosition at = self->solution->positions[op];
  const int n_others = MIN (instance->n_machines - 1, MOST_ROWS);
  TowNeighbourhood hood = tow_neighbourhood_make (self, &self->objective, -tolerance);
  int weighed = search_own_row (&hood, at);
  int seen = 0;

  if (self->objective.holds)
    weighed += search_timings (&hood, at);
  for (int i = 0, other = tow_random_below (&self->random, instance->n_machines);
       i < instance->n_machines; i++, other = (other + 1) % instance->n_machines)
    {
      if (other == at.row || !instance->ops[op].allowed[other])
        continue;
      if (seen++ >= n_others && !(self->objective.holds && other == instance->ops[op].old_tanker))
        continue;
      weighed += search_blocks (&hood, at, other, OTHER_NODES / n_others)
                 + search_tails (&hood, at, other) + 8;
    }
  self->evaluations += weighed;
  self->solution->work += weighed + instance->n_machines / 4 + 8;
  tow_neighbourhood_apply (&hood);
}

void
tow_descend (TowLocalSearch *self, gint64 until)
{
  /* Below this a gain may be rounding noise, and two changes could undo each other for ever. */
  const double tolerance =
      1e-13 * fabs (tow_solution_score (self->solution).cost) + 1e-9 * self->instance->mean_weight;

  while (self->queue_length > 0 && self->solution->work < until)
    {
      const int pick = tow_random_below (&self->random, self->queue_length);
      const int op = self->queue[pick];

      self->queue[pick] = self->queue[--self->queue_length];
      self->queued[op] = FALSE;
      if (self->solution->positions[op].row != TOW_NONE
          && !is_content (self->solution, self->solution->positions[op], self->objective.price))
        improve (self, op, tolerance);
    }
}
