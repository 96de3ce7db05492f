/* Repartitioning two rows. Their jobs are merged by time, and dynamic programming finds the best
 * way to share that list between the two machines: at once every set of transfers and exchanges of
 * tails. Where tankers run without a pause, a move shifts all that follows, and only this shows
 * what it is worth. It costs up to 2 × N_LEADS steps a job. */
#include "engine/operators/tow-operators.h"
#include <string.h>

#define MOST_JOBS 256
/* Partial schedules are told apart by how far one machine is ahead, in this many steps. */
#define N_LEADS 160
/* Those steps together span so many times the longest duration. */
#define LEAD_RANGE 3

typedef struct
{
  double ends[2];
  double cost;
  TowFuel fuel; /* what the first machine gives */
  int classes[2];
} Label;

struct TowRepartition
{
  Label layers[2][N_LEADS];
  guint16 steps[MOST_JOBS][N_LEADS]; /* 2 × the label before + the machine */
  int places[N_LEADS];               /* by lead: the label in the layer being made */
  const TowNode *merged[MOST_JOBS];
  TowNode assigned[2][MOST_JOBS];
};

typedef struct
{
  const TowInstance *instance;
  const TowSequence *rows[2];
  double per_lead;   /* steps to a millisecond */
  double time_value; /* what a millisecond on either machine is worth to the jobs still to come */
  TowFuel fuel;      /* what all jobs so far take */
  int stays; /* places in the list: a job that must keep its machine, and one that must not */
  int leaves;
} Pair;

static int
merge (TowLocalSearch *search, const TowSequence *const rows[2], double *longest)
{
  /* By start, by end, or by a time between: each order allows other partitions. */
  const double back = 0.1 + 0.8 * tow_random_unit (&search->random);
  const TowNode *next[2] = { rows[0]->nodes + 1, rows[1]->nodes + 1 };
  const int n = rows[0]->n + rows[1]->n;

  for (int i = 0; i < n; i++)
    {
      const int side = next[0]->op->job == TOW_NONE
                       || (next[1]->op->job != TOW_NONE
                           && next[1]->tally.end - back * next[1]->op->duration
                                  < next[0]->tally.end - back * next[0]->op->duration);

      *longest = tow_max (*longest, next[side]->op->duration);
      search->memory->merged[i] = next[side]++;
    }
  return n;
}

static inline gboolean
extend (const Pair *pair, const Label *from, const TowOperation *op, int side, Label *to)
{
  const TowMachine *machine = pair->rows[side]->machine;
  TowTally tally = { .fuel = side == 0 ? from->fuel : pair->fuel - op->fuel - from->fuel,
                     .cost = from->cost,
                     .end = from->ends[side],
                     .setup_class = from->classes[side] };
  const gboolean fits = tow_evaluate_next (pair->instance, machine, &tally, op);

  *to = *from;
  to->ends[side] = tally.end;
  to->classes[side] = tally.setup_class;
  to->cost = tally.cost;
  to->fuel = side == 0 ? tally.fuel : from->fuel;
  return fits;
}

static inline double
priority (const Pair *pair, const Label *label)
{
  return label->cost + pair->time_value * (label->ends[0] + label->ends[1]);
}

static gboolean
is_open (const Pair *pair, const TowNode *node, int index, int side)
{
  const TowSequence *row = pair->rows[side];
  const gboolean is_home = (guintptr) node - (guintptr) row->nodes <= row->n * sizeof (TowNode);

  return node->op->allowed[row->machine->tanker] && index != (is_home ? pair->leaves : pair->stays);
}

static int
grow (TowRepartition *self, const Pair *pair, int index, int n_before)
{
  const TowOperation *op = self->merged[index]->op;
  const Label *before = self->layers[index % 2];
  Label *after = self->layers[(index + 1) % 2];
  int n = 0;

  memset (self->places, -1, N_LEADS * sizeof (int));
  for (int side = 0; side < 2; side++)
    for (int i = 0, open = is_open (pair, self->merged[index], index, side); open && i < n_before;
         i++)
      {
        Label label;

        if (!extend (pair, &before[i], tow_machine_see (pair->rows[side]->machine, op), side,
                     &label))
          continue;

        const double lead = (label.ends[0] - label.ends[1]) * pair->per_lead + N_LEADS / 2.0;
        int *place = &self->places[(int) tow_min (tow_max (lead, 0), N_LEADS - 1)];
        if (*place == TOW_NONE)
          *place = n++;
        else if (priority (pair, &label) >= priority (pair, &after[*place]))
          continue;
        after[*place] = label;
        self->steps[index][*place] = (guint16) (2 * i + side);
      }
  return n;
}

static void
apply (TowLocalSearch *search, const int rows[2], int n, int label)
{
  TowRepartition *self = search->memory;
  TowNode *first[2] = { self->assigned[0] + n, self->assigned[1] + n };
  const TowNode *behind[2] = { NULL, NULL };
  TowConcatenation concats[2];

  for (int i = n - 1; i >= 0; i--)
    {
      const int side = self->steps[i][label] % 2;

      label = self->steps[i][label] / 2;
      if (behind[side] != NULL && behind[side] != self->merged[i] + 1)
        tow_local_search_activate (search, behind[side]->op);
      behind[side] = self->merged[i];
      *--first[side] = (TowNode){ .op = self->merged[i]->op, .early = TRUE };
    }
  for (int side = 0; side < 2; side++)
    {
      const TowNode *sink =
          &search->solution->rows[rows[side]].nodes[search->solution->rows[rows[side]].n + 1];

      concats[side] = (TowConcatenation){ rows[side], 0, 0 };
      if (behind[side] != NULL)
        concats[side].segments[concats[side].n_segments++] =
            tow_segment (first[side], self->assigned[side] + n - 1);
      concats[side].segments[concats[side].n_segments++] = tow_segment (sink, sink);
    }
  tow_solution_apply (search->solution, concats, 2);
}

/* Takes the best partition with another row, if that gains more than `tolerance`. With a negative
 * one it must part or join two neighbours. */
static gboolean
repartition (TowLocalSearch *search, int first_row, double tolerance)
{
  const int n_rows = search->instance->n_machines;
  const int second_row = (first_row + tow_random_between (&search->random, 1, n_rows - 1)) % n_rows;

  if (search->memory == NULL)
    search->memory = g_new (TowRepartition, 1);

  TowRepartition *self = search->memory;
  TowSolution *solution = search->solution;
  Pair pair = { search->instance, { &solution->rows[first_row], &solution->rows[second_row] } };
  const TowNode *sinks[2] = { &pair.rows[0]->nodes[pair.rows[0]->n + 1],
                              &pair.rows[1]->nodes[pair.rows[1]->n + 1] };
  double best_cost = sinks[0]->tally.cost + sinks[1]->tally.cost - tolerance;
  double longest = 1;
  int best = TOW_NONE;
  int n_labels = 1;

  if (pair.rows[0]->n + pair.rows[1]->n > MOST_JOBS || solution->violations > 0)
    return FALSE;

  const int n = merge (search, pair.rows, &longest);
  pair.stays = pair.leaves = TOW_NONE;
  if (tolerance < 0 && n > 1)
    {
      pair.stays = tow_random_below (&search->random, n);
      pair.leaves = (pair.stays + tow_random_between (&search->random, 1, MIN (n - 1, 3))) % n;
    }
  pair.per_lead = N_LEADS / (LEAD_RANGE * longest);
  pair.time_value = (sinks[0]->slope + sinks[1]->slope) / 2;
  self->layers[0][0] =
      (Label){ { pair.rows[0]->nodes->tally.end, pair.rows[1]->nodes->tally.end },
               0,
               0,
               { pair.rows[0]->nodes->op->setup_class, pair.rows[1]->nodes->op->setup_class } };
  for (int i = 0; i < n && n_labels > 0; i++)
    {
      pair.fuel += self->merged[i]->op->fuel;
      pair.time_value -= (self->merged[i]->slope - self->merged[i][-1].slope) / 2;
      solution->work += n_labels + 8;
      n_labels = grow (self, &pair, i, n_labels);
    }

  for (int i = 0; i < n_labels; i++)
    {
      Label half;
      Label whole;

      if (extend (&pair, &self->layers[n % 2][i], sinks[0]->op, 0, &half)
          && extend (&pair, &half, sinks[1]->op, 1, &whole) && whole.cost < best_cost)
        {
          best_cost = whole.cost;
          best = i;
        }
    }
  if (best != TOW_NONE)
    apply (search, (const int[]){ first_row, second_row }, n, best);
  return best != TOW_NONE;
}

static gboolean
is_due (TowLocalSearch *search)
{
  return !search->solution->holds && search->instance->n_machines > 1
         && tow_local_search_uses (search, TOW_OPERATOR_REPARTITION)
         && tow_local_search_chance (search, search->repartition_rate);
}

void
tow_repartition (TowLocalSearch *search, double tolerance, gint64 until)
{
  const int n = search->instance->n_machines;
  gboolean helped = FALSE;

  if (!is_due (search))
    return;
  for (int failures = 0; failures < (n == 2 ? 1 : 4) && search->solution->work < until;)
    {
      int first = tow_local_search_pick_row (search);

      for (int i = 0; i < n && !search->solution->rows[first].dirty; i++)
        first = (first + 1) % n;

      const gboolean helps = repartition (search, first, tolerance);
      helped |= helps;
      failures = helps ? 0 : failures + 1;
    }
  tow_descend (search, NULL, until);
  search->repartition_rate = CLAMP (search->repartition_rate * (helped ? 1.25 : 0.95), 0.01, 1);
}

gboolean
tow_repartition_anyway (TowLocalSearch *search, int op)
{
  const int row = search->solution->positions[op].row;

  return row != TOW_NONE && is_due (search) && repartition (search, row, -INFINITY);
}
