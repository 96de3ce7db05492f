/* Ruin and recreate: short strings of neighbouring jobs are taken out, and put back greedily with
 * "blinks" (Christiaens and Vanden Berghe 2020). Each job costs an estimate for each place. */
#include "engine/operators/tow-operators.h"

/* Puts an unserved job where it costs least, if that is below `most`. It overlooks each place with
 * the chance `blink`. */
static gboolean
put_back (TowLocalSearch *self, int index, const TowObjective *objective, double blink, double most)
{
  const TowInstance *instance = self->instance;
  const TowNode incoming = { { .end = INFINITY, .fuel = instance->ops[index].fuel },
                             &instance->ops[index],
                             .early = !self->solution->holds };
  TowSolution *solution = self->solution;
  TowNeighbourhood hood = tow_neighbourhood_make (self, objective, most);

  for (int i = 0, other = tow_local_search_pick_row (self); i < instance->n_machines;
       i++, other = (other + 1) % instance->n_machines)
    {
      const TowSequence *row = &solution->rows[other];
      const TowOperation *op = &row->machine->ops[index];
      TowTally loaded = row->nodes[row->n].tally;

      solution->work++;
      loaded.fuel += op->fuel;
      if (!op->allowed[other] || isinf (tow_evaluate_end (instance, row->machine, &loaded).penalty))
        continue;

      const int first = MAX (tow_sequence_find (row, op->release) - 1, 1);
      for (int j = first; j <= row->n + 1;
           j = j == first + 2 * TOW_OWN_NODES ? MAX (row->n + 1, j + 1) : j + 1)
        {
          const TowNode *next = &row->nodes[j];

          if (tow_operation_cost (instance, op, next[-1].tally.end + op->duration) >= hood.bar)
            break;
          solution->work++;

          const double value = tow_estimate_rest (
              instance, tow_estimate_op (instance, tow_estimate_from (next - 1), op, op->release),
              next);
          if (value < hood.bar && !tow_random_chance (&self->random, blink))
            {
              TowNeighbour neighbour = { { { other,
                                             j - 1,
                                             2,
                                             { tow_segment_lifted (&incoming, &incoming, TRUE),
                                               tow_segment (next, &row->nodes[row->n + 1]) } } },
                                         1 };

              tow_neighbourhood_offer (&hood, &neighbour, value);
            }
        }
    }
  if (!tow_neighbourhood_apply (&hood))
    return FALSE;

  int place = solution->n_unserved - 1;
  while (solution->unserved[place] != index)
    place--;
  solution->unserved[place] = solution->unserved[--solution->n_unserved];
  return TRUE;
}

/* Takes out short strings around a time, starting with row `index`. */
static void
ruin (TowLocalSearch *self, int index, double time)
{
  int left = tow_random_between (&self->random, 2, TOW_RUIN_SIZE);

  for (int tries = 0; left > 0 && tries < TOW_RUIN_SIZE;
       tries++, index = tow_local_search_pick_row (self))
    {
      const TowSequence *row = &self->solution->rows[index];
      const int n = tow_random_between (&self->random, 1, MIN (left, TOW_RUIN_SIZE / 2));
      /* Now and then far away: fuel, and jobs that wait long, tie distant times together. */
      const int centre = tries > 0 && tow_local_search_chance (self, TOW_SELDOM)
                             ? tow_random_between (&self->random, 1, row->n + 1)
                             : tow_sequence_find (row, time);
      const int first = centre - tow_random_below (&self->random, n + 1);

      left -= tow_remove (self, index, MAX (first, 1), n);
    }
}

static void
sort_lifted (TowLocalSearch *self, int *lifted, int n)
{
  const int order = tow_random_below (&self->random, 6);
  double keys[TOW_RUIN_SIZE];

  for (int i = 0; i < n; i++)
    {
      const int index = lifted[i];
      const TowOperation *op = &self->instance->ops[index];
      const double key = order == 0   ? -op->weight / op->duration
                         : order == 1 ? op->due
                         : order == 2 ? -op->loss
                                      : tow_random_unit (&self->random);
      int place = i;

      for (; place > 0 && keys[place - 1] > key; place--)
        {
          keys[place] = keys[place - 1];
          lifted[place] = lifted[place - 1];
        }
      keys[place] = key;
      lifted[place] = index;
    }
}

/* Around the job, or for one that is unserved around a time at which it could be served. */
static void
ruin_around (TowLocalSearch *self, int op)
{
  const TowOperation *data = &self->instance->ops[op];
  const TowPosition at = self->solution->positions[op];

  if (at.row != TOW_NONE)
    {
      ruin (self, at.row,
            tow_solution_get_node (self->solution, op)->tally.end - data->duration / 2);
      return;
    }

  const int index = tow_local_search_pick_row (self);
  const TowSequence *row = &self->solution->rows[index];
  const double latest = tow_min (data->deadline, row->nodes[row->n].tally.end);
  ruin (self, index,
        data->release + tow_random_unit (&self->random) * tow_max (latest - data->release, 0));
}

/* If the job is unserved, it is put in first. */
gboolean
tow_ruin_and_recreate (TowLocalSearch *self, int op)
{
  TowSolution *solution = self->solution;
  const int were_unserved = solution->n_unserved;
  const gboolean is_unserved = solution->positions[op].row == TOW_NONE;
  /* At a penalty every job fits, so none is added then. */
  const gboolean is_hard = isinf (self->instance->least_penalty);
  TowObjective objective = self->objective;
  int lifted[TOW_RUIN_SIZE];
  int hopefuls[4];
  int n_hopefuls = 0;
  int n = 0;

  for (int i = 0, place = were_unserved > 0 ? tow_random_below (&self->random, were_unserved) : 0;
       is_hard && i < MIN (were_unserved, (int) G_N_ELEMENTS (hopefuls)); i++)
    hopefuls[n_hopefuls++] = solution->unserved[(place + i) % were_unserved];
  ruin_around (self, op);
  for (int i = were_unserved; i < solution->n_unserved; i++)
    lifted[n++] = solution->unserved[i];
  sort_lifted (self, lifted, n);

  /* With the limit and the price of moves always in force, all would go back where they were. */
  if (solution->holds && tow_random_coin (&self->random))
    {
      objective.limits.moved = INFINITY;
      objective.prices.moved =
          tow_local_search_chance (self, TOW_SOMETIMES)
              ? -objective.prices.moved
              : tow_instance_usual_cost (self->instance) * tow_random_unit (&self->random) / 2;
    }
  objective.limits.moved += n; /* The lifted jobs count as moved until they are back. */

  if (is_unserved && is_hard)
    put_back (self, op, &objective, TOW_SELDOM, INFINITY);
  for (int i = 0; i < n; i++)
    put_back (self, lifted[i], &objective, TOW_BLINK, INFINITY);
  for (int i = 0; i < n_hopefuls; i++)
    if (solution->positions[hopefuls[i]].row == TOW_NONE)
      tow_insert (self, hopefuls[i]);
  return TRUE;
}

gboolean
tow_insert (TowLocalSearch *self, int op)
{
  return put_back (self, op, &self->objective, 0,
                   self->objective.serve_first ? INFINITY : TOW_EXCESS_PRICE / 2);
}
