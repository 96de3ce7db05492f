/* Ruin and recreate: short strings of neighbouring jobs are taken out, and put back greedily with
 * "blinks" (Christiaens and Vanden Berghe 2020). Each job costs an estimate for each place. */
#include "engine/search/tow-neighbour.h"
#include "engine/search/tow-operators.h"
#include "engine/search/tow-parameters.h"

#define MOST_LIFTED 8
#define MOST_PLACES 200 /* tried in a row when a job is put back */

/* Puts an unserved job where it costs least, overlooking a place now and then if `blink`. */
static gboolean
put_back (TowLocalSearch *self, int index, const TowObjective *objective, double blink, double most)
{
  const TowInstance *instance = self->instance;
  const TowNode incoming = { .op = &instance->ops[index],
                             .end = INFINITY,
                             .fuel = instance->ops[index].fuel,
                             .early = !objective->holds };
  TowSolution *solution = self->solution;
  TowNeighbourhood hood = tow_neighbourhood_make (self, objective, most);

  for (int i = 0, other = tow_local_search_pick_row (self); i < instance->n_machines;
       i++, other = (other + 1) % instance->n_machines)
    {
      const TowSequence *row = &solution->rows[other];
      const TowOperation *op = &row->machine->ops[index];

      solution->work++;
      if (!op->allowed[row->machine->tanker]
          || isinf (tow_machine_fuel_cost (
              instance, row->machine, row->nodes[row->n].fuel + op->fuel, row->nodes[row->n].end)))
        continue;

      const int first = MAX (tow_sequence_find (row, op->release) - 1, 1);
      for (int j = first; j <= row->n + 1;
           j = j == first + MOST_PLACES ? MAX (row->n + 1, j + 1) : j + 1)
        {
          const TowNode *next = &row->nodes[j];
          const double soonest = next[-1].end + op->duration;

          if (tow_operation_tardiness (op, soonest) + tow_operation_penalty (instance, op, soonest)
              >= hood.bar)
            break;
          solution->work++;
          self->evaluations++;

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

int
tow_remove (TowLocalSearch *self, int index, int first, int n)
{
  TowSolution *solution = self->solution;
  const TowSequence *row = &solution->rows[index];
  const TowObjective any = { .holds = FALSE };
  TowNeighbourhood hood = tow_neighbourhood_make (self, &any, INFINITY);
  int end = first;

  while (end < first + n && end <= row->n && !row->nodes[end].op->fixed)
    end++;
  if (end == first)
    return 0;

  TowNeighbour neighbour = {
    { { index, first - 1, 1, { tow_segment (&row->nodes[end], &row->nodes[row->n + 1]) } } }, 1
  };
  tow_neighbourhood_offer (&hood, &neighbour, 0);
  if (hood.best.n_concats == 0)
    return 0;
  for (int i = first; i < end; i++)
    {
      solution->unserved[solution->n_unserved] = row->nodes[i].op->index;
      solution->positions[solution->unserved[solution->n_unserved++]].row = TOW_NONE;
    }
  tow_neighbourhood_apply (&hood);
  return end - first;
}

/* Takes out short strings around a time, starting with row `index`. */
static void
ruin (TowLocalSearch *self, int index, double time)
{
  int left = tow_random_between (&self->random, 2, MOST_LIFTED);

  for (int tries = 0; left > 0 && tries < MOST_LIFTED;
       tries++, index = tow_local_search_pick_row (self))
    {
      const TowSequence *row = &self->solution->rows[index];
      const int n = tow_random_between (&self->random, 1, MIN (left, 4));
      /* Now and then far away: fuel, and jobs that wait long, tie distant times together. */
      const int centre = tries > 0 && tow_local_search_chance (self, tow_parameters.far_string)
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
  double keys[MOST_LIFTED];

  for (int i = 0; i < n; i++)
    {
      const int index = lifted[i];
      const TowOperation *op = &self->instance->ops[index];
      const double key = order == 0   ? -op->weight / op->duration
                         : order == 1 ? op->due
                         : order == 2 ? -op->weight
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

void
tow_ruin_and_recreate (TowLocalSearch *self, int row, double time, int favourite)
{
  TowSolution *solution = self->solution;
  const int were_unserved = solution->n_unserved;
  /* At a penalty every job fits, so none is added then. */
  const gboolean is_hard = isinf (self->instance->least_penalty);
  TowObjective objective = self->objective;
  int lifted[MOST_LIFTED];
  int hopefuls[4];
  int n_hopefuls = 0;
  int n = 0;

  for (int i = 0, place = were_unserved > 0 ? tow_random_below (&self->random, were_unserved) : 0;
       is_hard && i < MIN (were_unserved, (int) G_N_ELEMENTS (hopefuls)); i++)
    hopefuls[n_hopefuls++] = solution->unserved[(place + i) % were_unserved];
  ruin (self, row, time);
  for (int i = were_unserved; i < solution->n_unserved; i++)
    lifted[n++] = solution->unserved[i];
  sort_lifted (self, lifted, n);

  /* With the limit and the price of moves always in force, all would go back where they were. */
  if (objective.holds && tow_local_search_chance (self, tow_parameters.other_price))
    {
      objective.max_moved = G_MAXINT;
      objective.price = tow_local_search_chance (self, tow_parameters.negative_price)
                            ? -objective.price
                            : self->instance->mean_weight * self->instance->mean_duration
                                  * tow_random_unit (&self->random) * 0.5;
    }
  else if (objective.holds && objective.max_moved != G_MAXINT)
    objective.max_moved += n; /* the lifted jobs count as moved until they are back */

  if (favourite != TOW_NONE && is_hard)
    put_back (self, favourite, &objective, tow_parameters.blink_unserved, INFINITY);
  for (int i = 0; i < n; i++)
    put_back (self, lifted[i], &objective, tow_parameters.blink, INFINITY);
  for (int i = 0; i < n_hopefuls; i++)
    if (solution->positions[hopefuls[i]].row == TOW_NONE)
      tow_insert (self, hopefuls[i]);
}

gboolean
tow_insert (TowLocalSearch *self, int op)
{
  return put_back (self, op, &self->objective, 0,
                   self->objective.serve_first ? INFINITY : TOW_EXCESS_PRICE / 2);
}
