#include "engine/operators/tow-penalty.h"

#include "engine/operators/tow-neighbour.h"

/* Without a ceiling the true cost would drown in rounding. */
static void
increase (const TowInstance *instance, double *penalty)
{
  *penalty =
      tow_min (*penalty * TOW_PENALTY_GROWTH, instance->least_penalty * 10 * TOW_STRICT_PENALTY);
}

void
tow_penalties_raise (TowLocalSearch *search)
{
  TowInstance *instance = search->instance;

  for (int index = 0; index < instance->n_machines; index++)
    {
      const TowSequence *row = &search->solution->rows[index];

      if (row->violations == 0)
        continue;
      if (row->end.violations > 0)
        increase (instance, tow_instance_fuel_penalty (instance, index));
      /* Any of its jobs might trade places with one that takes less. */
      for (int i = 1; row->end.violations > 0 && i <= row->n; i++)
        if (tow_random_below (&search->random, row->n) < TOW_OTHER_NODES)
          tow_local_search_activate (search, row->nodes[i].op);
      for (int i = 1; i <= row->n + 1; i++)
        {
          const TowOperation *op = row->nodes[i].op;

          if (row->nodes[i].tally.end <= op->deadline)
            continue;
          increase (instance, &instance->penalties[op->index]);
          tow_local_search_activate (search, row->nodes[MIN (i, row->n)].op);
        }
      tow_solution_update_row (search->solution, index);
    }
}

/* The `n`th broken rule of a row: the node that is too late, or 0 for its fuel. */
static int
find_violation (const TowSequence *row, int n)
{
  for (int i = 1; i <= row->n + 1; i++)
    if (row->nodes[i].tally.end > row->nodes[i].op->deadline && n-- == 0)
      return MIN (i, row->n);
  return 0;
}

int
tow_penalties_pick_job (TowLocalSearch *search)
{
  const TowSolution *solution = search->solution;

  if (solution->violations == 0)
    return TOW_NONE;

  const TowSequence *row = solution->rows;
  int n = tow_random_below (&search->random, solution->violations);
  for (; n >= row->violations; row++)
    n -= row->violations;

  const int node = find_violation (row, n);
  return row->nodes[node > 0 ? node : tow_random_between (&search->random, 1, row->n)].op->index;
}

/* The lightest job that adds to the row's first violation, or 0. */
static int
pick_victim (const TowSequence *row)
{
  const int late = find_violation (row, 0);
  int victim = 0;

  for (int i = late > 0 ? late : row->n; i > 0; i--)
    {
      const TowNode *node = &row->nodes[i];

      if (!node->op->fixed && (late > 0 || node->op->fuel > 0 || i == row->n)
          && (victim == 0 || node->op->loss < row->nodes[victim].op->loss))
        victim = i;
      if (late > 0 && node->idle > node[-1].idle)
        break;
    }
  return victim;
}

gboolean
tow_penalties_eject (TowLocalSearch *search)
{
  for (int index = 0; index < search->instance->n_machines; index++)
    while (search->solution->rows[index].violations > 0)
      {
        const int victim = pick_victim (&search->solution->rows[index]);

        if (victim == 0 || tow_remove (search, index, victim, 1) == 0)
          return FALSE;
      }
  return TRUE;
}
