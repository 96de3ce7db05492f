#include "engine/operators/tow-operators.h"

#include "engine/operators/tow-penalty.h"

const TowOperator tow_operators[TOW_N_OPERATORS] = {
  [TOW_OPERATOR_ROTATE] = { "rotate", .within = tow_offer_rotations },
  [TOW_OPERATOR_SWAP] = { "swap", .within = tow_offer_swaps },
  [TOW_OPERATOR_RETIME] = { "retime", .within = tow_offer_timings },
  [TOW_OPERATOR_EXCHANGE] = { "exchange", .between = tow_offer_exchanges },
  [TOW_OPERATOR_SHUFFLE] = { "shuffle", .perturb = tow_shuffle },
  [TOW_OPERATOR_RUIN] = { "ruin", .perturb = tow_ruin_and_recreate },
  [TOW_OPERATOR_RESTORE] = { "restore" },
  [TOW_OPERATOR_REPARTITION] = { "repartition", .perturb = tow_repartition_anyway },
  [TOW_OPERATOR_CROSSOVER] = { "crossover" },
  [TOW_OPERATOR_ELITE] = { "elite" },
};

int
tow_operator_find (const char *name)
{
  for (int id = 0; id < TOW_N_OPERATORS; id++)
    if (g_strcmp0 (tow_operators[id].name, name) == 0)
      return id;
  return TOW_NONE;
}

/* A job that has its old slot, is not late enough to be worth a move, and holds up no other gains
 * nothing by a move. Those that could gain by its moving will find that themselves. */
static gboolean
is_content (const TowSolution *solution, TowPosition at, double price)
{
  const TowSequence *row = &solution->rows[at.row];
  const TowNode *node = &row->nodes[at.node];
  const TowNode *next = at.node < row->n && node->run[0] > 0 ? node + 1 : node;

  return solution->holds && row->violations == 0 && tow_node_is_kept (node)
         && tow_node_is_kept (next) && tow_operation_tardiness (node->op, node->tally.end) <= price;
}

/* Makes the best move that begins with the job, if that gains more than the tolerance. */
static gboolean
improve (TowLocalSearch *self, int op, double tolerance)
{
  const TowInstance *instance = self->instance;
  const TowOperation *data = &instance->ops[op];
  const TowPosition at = self->solution->positions[op];
  TowNeighbourhood hood = tow_neighbourhood_make (self, &self->objective, -tolerance);
  int weighed = 0;
  int seen = 0;

  for (TowOperatorId id = 0; id < TOW_N_OPERATORS; id++)
    if (tow_operators[id].within != NULL && tow_local_search_uses (self, id))
      weighed += tow_operators[id].within (&hood, at);
  for (int i = 0, other = tow_local_search_pick_row (self); i < instance->n_machines;
       i++, other = (other + 1) % instance->n_machines)
    {
      if (other == at.row || !data->allowed[other]
          || (seen++ >= TOW_OTHER_ROWS && !(self->solution->holds && other == data->old_tanker)))
        continue;
      for (TowOperatorId id = 0; id < TOW_N_OPERATORS; id++)
        if (tow_operators[id].between != NULL && tow_local_search_uses (self, id))
          weighed += tow_operators[id].between (&hood, at, other);
    }
  self->solution->work += weighed + instance->n_machines / 4 + 8;
  return tow_neighbourhood_apply (&hood);
}

/* A descent serves no further job, and has nothing to find where it has been before. */
static void
stop_if_futile (TowLocalSearch *self, const TowScore *origin)
{
  if (origin == NULL)
    return;

  const TowScore score = tow_solution_score (self->solution);
  if (tow_score_compare_service (&score, origin) > 0
      || tow_score_compare (&score, origin, &self->objective) == 0)
    tow_local_search_clear_queue (self);
}

void
tow_descend (TowLocalSearch *self, const TowScore *origin, gint64 until)
{
  const TowScore score = tow_solution_score (self->solution);
  /* Below this a gain may be rounding noise, and two changes could undo each other for ever. */
  const double tolerance = 1e-13 * fabs (tow_objective_value (&self->objective, &score))
                           + 1e-9 * self->instance->mean_weight;

  stop_if_futile (self, origin);
  while (self->queue_length > 0 && self->solution->work < until)
    {
      const int pick = tow_random_below (&self->random, self->queue_length);
      const int op = self->queue[pick];
      const TowPosition at = self->solution->positions[op];

      self->queue[pick] = self->queue[--self->queue_length];
      self->queued[op] = FALSE;
      if (at.row != TOW_NONE && !is_content (self->solution, at, self->objective.prices.moved)
          && improve (self, op, tolerance))
        stop_if_futile (self, origin);
    }
}

static int
pick_op (TowLocalSearch *self, const int *focus, int n_focus)
{
  const TowSolution *solution = self->solution;

  if (solution->violations > 0 && tow_random_coin (&self->random))
    return tow_penalties_pick_job (self);
  if (solution->n_unserved > 0 && tow_local_search_chance (self, TOW_SELDOM))
    return solution->unserved[tow_random_below (&self->random, solution->n_unserved)];

  /* Where old slots are held, a job that is late or moved is the likelier place for a gain. */
  for (int tries = solution->holds ? 4 : 0;; tries--)
    {
      const int op = focus[tow_random_below (&self->random, n_focus)];

      if (tries == 0 || solution->positions[op].row == TOW_NONE)
        return op;

      const TowNode *node = tow_solution_get_node (solution, op);
      if (node->tally.end > node->op->due || !tow_node_is_kept (node))
        return op;
    }
}

void
tow_perturb (TowLocalSearch *self, const int *focus, int n_focus)
{
  const int op = pick_op (self, focus, n_focus);

  /* One that suits is all but sure to be drawn in so many tries, unless it is left out. */
  for (int tries = 0; tries < 8 * TOW_N_OPERATORS; tries++)
    {
      const TowOperatorId id = tow_random_below (&self->random, TOW_N_OPERATORS);
      const TowOperator *drawn = &tow_operators[id];

      if (drawn->perturb != NULL && tow_local_search_uses (self, id) && drawn->perturb (self, op))
        return;
    }
}
