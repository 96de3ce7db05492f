#include "engine/search/tow-trading.h"

#include "engine/operators/tow-penalty.h"
#include "engine/operators/tow-trade.h"

#define MOVES_A_STEP 256

/* A job goes to about the time that it has, or to that at which it is ready. */
static TowTransfer
draw_transfer (TowLocalSearch *search, const TowNode *node, int row)
{
  const gboolean keeps_time = tow_random_coin (&search->random) && !isinf (node->tally.end);

  return tow_transfer_make (search->solution, node, row,
                            keeps_time ? tow_node_start (node) : node->op->release,
                            tow_random_below (&search->random, TOW_NEAR_NODES));
}

static gboolean
may_go (const TowLocalSearch *search, int op, int row)
{
  const TowOperation *data = &search->instance->ops[op];

  return row == TOW_NONE ? !data->fixed : data->allowed[row];
}

/* Whether it would still serve as much as `aim` if the job `in` were served and `out` were not.
 * Either may be TOW_NONE. */
static gboolean
serves_enough (const TowSolution *solution, int in, int out, const TowScore *aim)
{
  TowScore score = { 0 };

  for (int i = 0; i < solution->n_unserved; i++)
    if (solution->unserved[i] != in)
      tow_evaluate_unserved (&score.terms, &solution->instance->ops[solution->unserved[i]]);
  if (out != TOW_NONE)
    tow_evaluate_unserved (&score.terms, &solution->instance->ops[out]);
  return tow_score_compare_service (&score, aim) <= 0;
}

static void
note_service (TowSolution *solution, int op, const TowTransfer *transfer)
{
  if (transfer->to.row == TOW_NONE)
    {
      solution->unserved[solution->n_unserved++] = op;
      solution->positions[op].row = TOW_NONE;
    }
  for (int i = 0; transfer->from.row == TOW_NONE && i < solution->n_unserved; i++)
    if (solution->unserved[i] == op)
      solution->unserved[i] = solution->unserved[--solution->n_unserved];
}

/* Any job, or one at a broken rule or shortly before it. */
static int
draw_job (TowLocalSearch *search)
{
  const TowSolution *solution = search->solution;

  if (solution->violations == 0 || !tow_local_search_chance (search, TOW_SOMETIMES))
    return tow_random_below (&search->random, search->instance->n_ops);

  const TowPosition at = solution->positions[tow_penalties_pick_job (search)];
  const int back = tow_random_below (&search->random, MIN (at.node, TOW_NEAR_NODES + 1));
  return solution->rows[at.row].nodes[at.node - back].op->index;
}

/* A job of the row that gives way to the transfer, or TOW_NONE. */
static int
draw_partner (TowLocalSearch *search, const TowTransfer *transfer)
{
  const TowSequence *row = &search->solution->rows[transfer->to.row];
  const int kind = tow_random_below (&search->random, 4);

  if (kind == 0 || row->n == 0 || transfer->to.row == transfer->from.row)
    return TOW_NONE;
  return row
      ->nodes[kind == 1 ? MIN (transfer->to.node, row->n)
                        : tow_random_between (&search->random, 1, row->n)]
      .op->index;
}

/* Makes the change if it loses no more than a random amount. */
static gboolean
try_neighbour (TowLocalSearch *search, TowNeighbour *neighbour, double temperature)
{
  TowSolution *solution = search->solution;
  const double bar = temperature * tow_random_exponential (&search->random);
  const double likely_gain = TOW_LIKELY_RETURNS * tow_instance_usual_cost (search->instance);
  TowScore change = { 0 };

  for (TowConcatenation *concat = neighbour->concats;
       concat < neighbour->concats + neighbour->n_concats; concat++)
    {
      /* A row that breaks no rule cannot make up for one that now does. */
      if (solution->rows[concat->row].violations == 0 && change.penalty > bar + likely_gain)
        return FALSE;
      for (int i = 0; i < concat->n_segments && solution->holds; i++)
        if (concat->segments[i].foreign && !tow_local_search_chance (search, TOW_SELDOM))
          concat->segments[i].timing = TOW_TIMING_HOLD;
      if (!tow_solution_price (solution, concat, INFINITY, &change))
        return FALSE;
    }
  if (tow_objective_value (&search->objective, &change) > bar)
    return FALSE;
  tow_solution_apply (solution, neighbour->concats, neighbour->n_concats);
  return TRUE;
}

/* Sends a job to a row or leaves it out, and may send one of that row's to where it came from. */
static gboolean
try_move (TowLocalSearch *search, const TowScore *aim, double temperature)
{
  TowSolution *solution = search->solution;
  const int op = draw_job (search);
  const int home = solution->positions[op].row;
  const int row = tow_random_between (&search->random, TOW_NONE, search->instance->n_machines - 1);

  solution->work++;
  if (!may_go (search, op, row) || (row == TOW_NONE && !serves_enough (solution, TOW_NONE, op, aim))
      || (row == TOW_NONE && home == TOW_NONE))
    return FALSE;

  const TowOperation *data = &search->instance->ops[op];
  TowNode incoming;
  if (home == TOW_NONE)
    incoming = (TowNode){ { .end = INFINITY, .fuel = data->fuel }, data, .early = TRUE };

  const TowTransfer there = draw_transfer (
      search, home != TOW_NONE ? tow_solution_get_node (solution, op) : &incoming, row);
  const int partner = row != TOW_NONE ? draw_partner (search, &there) : TOW_NONE;
  solution->work += 3;
  if (partner != TOW_NONE
      && (!may_go (search, partner, home)
          || (home == TOW_NONE && !serves_enough (solution, op, partner, aim))))
    return FALSE;

  const TowTransfer back =
      partner != TOW_NONE ? draw_transfer (search, tow_solution_get_node (solution, partner), home)
                          : there;
  TowNeighbour neighbour;
  tow_neighbour_trade (&neighbour, solution, &there, partner != TOW_NONE ? &back : NULL);
  if (!try_neighbour (search, &neighbour, temperature))
    return FALSE;
  note_service (solution, op, &there);
  if (partner != TOW_NONE)
    note_service (solution, partner, &back);
  return TRUE;
}

void
tow_trading_run (TowIls *ils, const TowScore *aim, gint64 until)
{
  TowLocalSearch *search = ils->search;
  const TowSolution *solution = search->solution;
  /* The penalty for one usual job too many. */
  const double unit = search->instance->least_penalty * search->instance->mean_duration;

  while (solution->work < MIN (until, ils->ends))
    {
      const double left =
          (double) (ils->ends - solution->work) / (double) (ils->ends - ils->begins);
      const double temperature = unit * (TOW_PACKING_COLD + ils->first_temperature * left * left);

      for (int i = 0; i < MOVES_A_STEP; i++)
        if (try_move (search, aim, temperature) && solution->violations == 0)
          {
            const TowScore score = tow_solution_score (solution);

            if (ils->has_best
                && tow_score_compare (&score, &ils->best.score, &search->objective) >= 0)
              continue;
            tow_ils_accept (ils);
            tow_archive_offer (ils->archive, solution, &score);
          }
    }
  tow_ils_accept (ils);
}
