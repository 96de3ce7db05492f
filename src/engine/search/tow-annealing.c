#include "engine/search/tow-annealing.h"

#include <stdlib.h>

/* New links are drawn from so many of the shortest setups after a job. */
#define N_CANDIDATES 18
/* The temperature falls between these multiples of the cost of delaying a row by a short setup. */
#define FIRST_TEMPERATURE 7
#define LAST_TEMPERATURE 2
#define MOVES_A_STEP 4096

struct TowAnnealing
{
  TowIls *ils;
  int *candidates;
  double slope; /* a running mean of what it costs to delay a row */
};

typedef struct
{
  double setup;
  int op;
} Candidate;

static int
compare_candidates (const void *a, const void *b)
{
  const Candidate *one = a;
  const Candidate *other = b;

  return TOW_ORDER (one->setup, other->setup) ?: one->op - other->op;
}

/* For each job, and last for a row's source, the jobs that follow it soonest, beside how soon they
 * could follow any. */
static int *
list_candidates (const TowInstance *instance)
{
  const TowOperation *ops = instance->ops;
  const int n = instance->n_ops;
  int *lists = g_new (int, (gsize) (n + 1) * N_CANDIDATES);
  g_autofree Candidate *all = g_new (Candidate, n);
  g_autofree double *least = g_new (double, n);

  for (int op = 0; op < n; op++)
    {
      least[op] = INFINITY;
      for (int before = 0; before < n; before++)
        if (before != op)
          least[op] = tow_min (least[op], tow_instance_setup (instance, ops[before].setup_class,
                                                              ops[op].setup_class));
    }
  for (int before = 0; before <= n; before++)
    {
      const int earlier = before < n ? ops[before].setup_class : instance->width - 1;

      for (int op = 0; op < n; op++)
        all[op] =
            (Candidate){ op == before ? INFINITY
                                      : tow_instance_setup (instance, earlier, ops[op].setup_class)
                                            - least[op],
                         op };
      qsort (all, n, sizeof *all, compare_candidates);
      for (int i = 0; i < N_CANDIDATES; i++)
        lists[before * N_CANDIDATES + i] = all[i].op;
    }
  return lists;
}

TowAnnealing *
tow_annealing_new (TowIls *ils)
{
  TowAnnealing *self = g_new (TowAnnealing, 1);

  *self = (TowAnnealing){ ils, list_candidates (ils->search->instance),
                          ils->search->instance->mean_weight };
  return self;
}

void
tow_annealing_free (TowAnnealing *self)
{
  g_free (self->candidates);
  g_free (self);
}

/* Takes a number below `n` out of random bits: one draw serves a whole move. */
static inline int
take (guint64 *bits, int n)
{
  const unsigned __int128 product = (unsigned __int128) *bits * (guint) n;

  *bits = (guint64) product;
  return (int) (product >> 64);
}

/* The same, with small numbers likelier. */
static inline int
take_small (guint64 *bits, int n)
{
  return take (bits, 32) * take (bits, 32) * n / 1024;
}

/* The node of a job that could well follow another; 0 if that is in another row. */
static inline int
take_successor (const TowAnnealing *self, const TowSequence *row, int node, guint64 *bits)
{
  const gsize before = node == 0 ? self->ils->search->instance->n_ops : row->nodes[node].op->index;
  const TowPosition at =
      self->ils->search->solution
          ->positions[self->candidates[before * N_CANDIDATES + take_small (bits, N_CANDIDATES)]];

  return at.row == row->machine->tanker ? at.node : 0;
}

/* These two return the estimate of the change, and make the neighbour if that is below `bar`. */
static inline double
draw_swap (const TowAnnealing *self, const TowSequence *row, int a, int b, guint64 bits, double bar,
           TowNeighbour *neighbour)
{
  const TowInstance *instance = self->ils->search->instance;
  const int n_a = 1 + take_small (&bits, 3);
  const int n_b = 1 + take_small (&bits, 3);

  if (a + n_a >= b || b + n_b > row->n + 1)
    return INFINITY;

  const double estimate = tow_estimate_rest (
      instance, tow_estimate_swap (instance, row->nodes + a, n_a, row->nodes + b, n_b),
      row->nodes + b + n_b);
  if (estimate < bar)
    tow_neighbour_swap (neighbour, self->ils->search->solution,
                        (TowPosition){ row->machine->tanker, a }, n_a, b, n_b);
  return estimate;
}

/* Node `j` is to follow the one before `i`, and `k` the one before `j`. One time in four, a short
 * segment takes the place of that second short setup. */
static inline double
draw_rotation (const TowAnnealing *self, const TowSequence *row, int i, int j, guint64 bits,
               double bar, TowNeighbour *neighbour)
{
  const TowInstance *instance = self->ils->search->instance;
  const int k = take (&bits, 4) > 0    ? take_successor (self, row, j - 1, &bits)
                : take (&bits, 2) == 0 ? j + 1 + take (&bits, 4)
                                       : i - 1 - take (&bits, 4);

  /* In the other cyclic order the row would fall apart. */
  if (k < 1 || k > row->n + 1 || (i < j) + (j < k) + (k < i) != 2)
    return INFINITY;

  const int first = MIN (MIN (i, j), k);
  const int end = MAX (MAX (i, j), k);
  const int middle = i + j + k - first - end;
  const double estimate = tow_estimate_rest (
      instance,
      tow_estimate_rotation (instance, row->nodes + first, row->nodes + middle, row->nodes + end),
      row->nodes + end);
  if (estimate < bar)
    tow_neighbour_rotate (neighbour, self->ils->search->solution, row->machine->tanker, first,
                          middle, end);
  return estimate;
}

/* Makes a random move if it loses no more than a random amount. One in sixteen has its first link
 * to any job, and one in eight swaps two short blocks. */
static inline gboolean
try_move (const TowAnnealing *self, const TowSequence *row, double temperature)
{
  TowLocalSearch *search = self->ils->search;
  guint64 bits = tow_random_next (&search->random);
  const int i = 1 + take (&bits, row->n + 1);
  const int j = take (&bits, 16) == 0 ? 1 + take (&bits, row->n + 1)
                                      : take_successor (self, row, i - 1, &bits);
  double bar = 7 * temperature; /* A greater loss is not worth a draw. */
  TowNeighbour neighbour;

  if (j == 0)
    return FALSE;

  const double estimate = take (&bits, 8) == 0
                              ? draw_swap (self, row, MIN (i, j), MAX (i, j), bits, bar, &neighbour)
                              : draw_rotation (self, row, i, j, bits, bar, &neighbour);
  if (!(estimate < bar))
    return FALSE;

  TowScore change = { 0 };
  bar = temperature * tow_random_exponential (&search->random);
  if (estimate > bar
      || !tow_solution_price (search->solution, neighbour.concats, bar - estimate, &change)
      || tow_objective_value (&search->objective, &change) > bar)
    return FALSE;
  tow_solution_apply (search->solution, neighbour.concats, 1);
  return TRUE;
}

double
tow_annealing_rate (const TowLocalSearch *search)
{
  const TowInstance *instance = search->instance;
  const TowSolution *solution = search->solution;
  double in_time = 0;

  if (instance->mean_setup == 0 || MIN (instance->width, instance->n_ops) <= N_CANDIDATES
      || search->reach < N_CANDIDATES * instance->mean_duration)
    return 0;
  for (const TowSequence *row = solution->rows; row < solution->rows + instance->n_machines; row++)
    for (const TowNode *node = row->nodes + 1; node <= row->nodes + row->n; node++)
      in_time += node->tally.end <= node->op->due ? 1.0 / instance->n_ops : 0;
  return in_time * in_time;
}

void
tow_annealing_run (TowAnnealing *self, gint64 until)
{
  TowIls *ils = self->ils;
  TowSolution *solution = ils->search->solution;
  const TowInstance *instance = solution->instance;

  while (solution->work < MIN (until, ils->ends))
    {
      const double left = ils->first_temperature * (double) (ils->ends - solution->work)
                          / (double) (ils->ends - ils->begins);
      const TowSequence *row = &solution->rows[tow_local_search_pick_row (ils->search)];

      self->slope += (row->nodes[row->n].slope + instance->mean_weight - self->slope) / 64;

      const double temperature = self->slope * instance->mean_setup / instance->width
                                 / (left / FIRST_TEMPERATURE + (1 - left) / LAST_TEMPERATURE);
      for (int i = 0; i < MOVES_A_STEP; i++)
        {
          if (!try_move (self, row, temperature))
            continue;

          const TowScore score = tow_solution_score (solution);
          if (ils->has_best
              && tow_score_compare (&score, &ils->best.score, &ils->search->objective) >= 0)
            continue;
          tow_ils_accept (ils);
          tow_archive_offer (ils->archive, solution, &score);
        }
      solution->work += 3 * (gint64) MOVES_A_STEP;
    }
  tow_ils_accept (ils);
}
