/* The table of strategies that tow-worker.h describes. */
#include "engine/evaluation/tow-mix.h"
#include "engine/operators/tow-beam.h"
#include "engine/operators/tow-penalty.h"
#include "engine/search/tow-trading.h"
#include "engine/search/tow-worker.h"

static TowRandom *
get_random (const TowWorker *self)
{
  return &self->ils->search->random;
}

static const TowInstance *
get_instance (const TowWorker *self)
{
  return self->archive->instance;
}

static const TowObjective *
get_objective (const TowWorker *self)
{
  return &self->incumbent->search->objective;
}

/* The incumbent, unless another strategy has since done better. */
static const int *
get_start (TowWorker *self)
{
  if (tow_score_compare_service (&self->service, &self->incumbent->point.score) < 0)
    tow_incumbent_start (self->incumbent, self->incumbent->point.encoding, get_objective (self));
  return self->incumbent->point.encoding;
}

static gboolean
is_small (const TowWorker *self)
{
  return get_instance (self)->n_ops <= TOW_MOST_TO_SWEEP;
}

static double
draw_temperature (const TowWorker *self)
{
  return TOW_LEAST_TEMPERATURE * (1 << tow_random_below (get_random (self), 4));
}

static double
draw_penalty (const TowWorker *self)
{
  return get_instance (self)->has_limits && tow_random_chance (get_random (self), TOW_SOMETIMES)
             ? TOW_PENALTY
             : INFINITY;
}

/* A job that is drawn by what it costs, or NULL. In the first round only moves count, since they
 * are near the news. */
static const TowNode *
draw_costly (const TowWorker *self)
{
  const TowSolution *solution = self->ils->search->solution;
  const TowInstance *instance = solution->instance;
  const TowTerms prices = { !self->round->is_first || !solution->holds,
                            solution->holds ? tow_instance_usual_cost (instance) / 5 : 0 };
  const TowNode *drawn = NULL;
  double sum = 0;

  for (const TowSequence *row = solution->rows; row < solution->rows + instance->n_machines; row++)
    for (const TowNode *node = row->nodes + 1; node <= row->nodes + row->n; node++)
      {
        const TowTerms terms = { tow_operation_tardiness (node->op, node->tally.end),
                                 !tow_node_is_kept (node) };
        const double cost = tow_terms_price (terms, prices);

        sum += cost;
        if (cost > 0 && tow_random_unit (get_random (self)) * sum < cost)
          drawn = node;
      }
  return drawn;
}

/* Puts a window around where a costly job is, or where it could be. Returns the work that it
 * deserves, within what is left of the round. */
static gint64
focus_on_cost (TowWorker *self)
{
  TowRandom *random = get_random (self);
  const TowInstance *instance = get_instance (self);
  const int n = instance->n_ops;
  const int size = MAX (TOW_SMALLEST_WINDOW, n / 256) << tow_random_below (random, 4);
  const TowNode *node = size < n ? draw_costly (self) : NULL;

  if (node != NULL)
    {
      tow_ils_focus (self->ils, tow_random_coin (random) ? node->tally.end : node->op->release,
                     size);
      for (int i = 0; i < self->ils->n_focus / 8; i++)
        self->ils->focus[tow_random_below (random, self->ils->n_focus)] = node->op->index;
    }
  else if (size < n)
    tow_ils_focus (self->ils, instance->ops[tow_random_below (random, n)].release, size);
  tow_ils_activate_focus (self->ils);
  /* A change costs more in long rows. */
  return MIN ((gint64) TOW_EPISODE_WORK * (is_small (self) ? 1 : 3) * MIN (size, n),
              self->until - tow_ils_get_work (self->ils));
}

/* Plans an episode that sometimes begins at another price of a move. Some improvements take many
 * moves at once, each too dear alone; others undo many. */
static void
plan_with_detour (TowWorker *self, gint64 work, double temperature, double other_price)
{
  TowIls *ils = self->ils;
  const double price = ils->search->objective.prices.moved;
  const gint64 ends = tow_ils_get_work (ils) + work;

  if (price > 0 && tow_random_chance (get_random (self), TOW_SOMETIMES))
    {
      ils->search->objective.prices.moved = other_price;
      tow_ils_plan (ils, work / 3, temperature);
      tow_ils_run (ils, ends);
      ils->search->objective.prices.moved = price;
      tow_ils_start_here (ils);
      tow_ils_activate_focus (ils);
    }
  tow_ils_plan (ils, ends - tow_ils_get_work (ils), temperature);
}

/* "window" improves the incumbent, a stretch of time at a time. */
static double
get_window_share (const TowWorker *self)
{
  return !is_small (self) ? 4 : get_instance (self)->n_old > 0;
}

static void
begin_window (TowWorker *self, int n)
{
  const double unit = tow_random_unit (get_random (self));
  const double factor = tow_random_coin (get_random (self)) ? unit : 1 + 3 * unit;

  tow_ils_start (self->ils, get_start (self), get_objective (self), draw_penalty (self));

  const gint64 work = focus_on_cost (self);
  plan_with_detour (self, work, draw_temperature (self),
                    factor * get_objective (self)->prices.moved);
}

static void
end_window (TowWorker *self)
{
  TowIls *ils = self->ils;

  if (ils->has_best)
    tow_incumbent_absorb (self->incumbent, ils->best.encoding);
  /* Where it ended may be worse on the whole, and yet better in places. */
  if (ils->score.violations == 0
      && tow_score_compare (&ils->score, &ils->best.score, get_objective (self)) != 0)
    {
      tow_solution_save (ils->accepted, ils->best.encoding);
      tow_incumbent_absorb (self->incumbent, ils->best.encoding);
    }
}

/* "serve" forces unserved jobs in, the heavier the likelier, and searches until no rule breaks. */
static double
get_serve_share (const TowWorker *self)
{
  return tow_archive_last (self->archive)->score.terms.unserved == 0 ? 0 : is_small (self) ? 2 : 8;
}

static void
begin_serving (TowWorker *self, int n)
{
  TowIls *ils = self->ils;
  TowRandom *random = get_random (self);
  const TowSolution *solution = ils->search->solution;
  const TowOperation *ops = solution->instance->ops;
  const gboolean is_strict = tow_random_chance (random, TOW_SOMETIMES);
  /* The attempts last 1, 2, 1, 4, 1, 2, 1, 8… units, as nobody knows how long one needs. */
  const gint64 units = (n + 1) & -(n + 1);

  tow_ils_start (ils, get_start (self), get_objective (self),
                 is_strict ? TOW_STRICT_PENALTY : TOW_PENALTY);
  for (int left = tow_random_coin (random) ? TOW_SMALLEST_WINDOW : 1;
       left > 0 && solution->n_unserved > 0; left--)
    {
      const int a = solution->unserved[tow_random_below (random, solution->n_unserved)];
      const int b = solution->unserved[tow_random_below (random, solution->n_unserved)];

      tow_insert (ils->search, ops[a].loss >= ops[b].loss ? a : b);
    }
  tow_ils_start_here (ils);
  tow_ils_plan (ils,
                units * 4 * TOW_EPISODE_WORK * MIN (solution->instance->n_ops, TOW_MOST_TO_SWEEP),
                draw_temperature (self) * (is_strict ? 4 : 0.25));
}

/* Even a failed attempt may have found lighter jobs to leave out. */
static void
end_serving (TowWorker *self)
{
  TowIls *ils = self->ils;

  if (!tow_penalties_eject (ils->search))
    return;
  tow_solution_save (ils->search->solution, ils->best.encoding);
  tow_ils_start (ils, ils->best.encoding, get_objective (self), INFINITY);
  tow_ils_descend (ils, self->round->work / 4);
}

/* Plans a packing. From worker to worker they last 1, 2, 1, 4… units. */
static void
plan_packing (TowWorker *self, int n)
{
  const int turn = 8 * n + self->index + 1;

  tow_ils_plan (self->ils,
                (gint64) (turn & -turn) * TOW_PACKING_WORK
                    * MIN (get_instance (self)->n_ops, TOW_MOST_TO_SWEEP),
                TOW_PACKING_HEAT * (1 << tow_random_below (get_random (self), 3)));
}

/* "pack" forces one job in, and anneals until no rule breaks, heedless of the cost. It is for
 * repairs in which some tanker has no fuel left for a usual job; a plan more often lacks time. */
static double
get_pack_share (const TowWorker *self)
{
  const TowSolution *solution = self->incumbent->search->solution;

  if (solution->instance->n_old == 0)
    return 0;

  for (const TowSequence *row = solution->rows;
       row < solution->rows + solution->instance->n_machines; row++)
    {
      TowTally tally = row->nodes[row->n].tally;

      tally.fuel += (TowFuel) solution->instance->mean_fuel;
      if (tow_evaluate_end (solution->instance, row->machine, &tally).violations > 0)
        return get_serve_share (self);
    }
  return 0;
}
static void
begin_packing (TowWorker *self, int n)
{
  TowIls *ils = self->ils;
  const TowSolution *solution = ils->search->solution;
  const TowObjective nothing = tow_objective_make ((TowTerms){ 0 });

  tow_ils_start (ils, tow_archive_last (self->archive)->encoding, &nothing, TOW_PENALTY);
  self->aim = self->service;
  self->aim.terms.unserved--;
  plan_packing (self, n);
  if (!tow_insert (ils->search,
                   solution->unserved[tow_random_below (get_random (self), solution->n_unserved)]))
    ils->ends = 0;
  tow_ils_start_here (ils);
}

static void
run_packing (TowWorker *self, gint64 until)
{
  tow_trading_run (self->ils, &self->aim, until);
}

/* "repack" anneals the incumbent likewise, but for its cost. */
static double
get_repack_share (const TowWorker *self)
{
  return is_small (self) ? get_pack_share (self) : 0;
}

static void
begin_repacking (TowWorker *self, int n)
{
  tow_ils_start (self->ils, get_start (self), get_objective (self),
                 TOW_PENALTY << tow_random_between (get_random (self), 1, 4));
  self->aim = self->ils->score;
  plan_packing (self, n);
}

/* "guide" builds a schedule from the rows that a relaxation mixes, and mends it. */
static double
get_guide_share (const TowWorker *self)
{
  return self->round->mixes->len > 0 && !self->round->whole_front ? 4 : 0;
}

static void
begin_guided (TowWorker *self, int n)
{
  TowIls *ils = self->ils;
  const TowInstance *instance = get_instance (self);
  const TowSolution *solution = ils->search->solution;
  const GPtrArray *mixes = self->round->mixes;
  g_autofree guint8 *left_out = g_new (guint8, instance->n_ops + 1);

  tow_mix_draw (mixes->pdata[tow_random_below (get_random (self), (int) mixes->len)],
                get_random (self), ils->best.encoding, left_out);
  tow_ils_start (ils, ils->best.encoding, get_objective (self), TOW_PENALTY);
  for (int i = solution->n_unserved - 1; i >= 0; i--)
    {
      const int op = solution->unserved[i];

      if (!left_out[op] && !tow_insert (ils->search, op) && instance->ops[op].fixed)
        {
          tow_ils_start (ils, get_start (self), get_objective (self), TOW_PENALTY);
          break;
        }
    }
  tow_ils_start_here (ils);
  tow_ils_activate_focus (ils);
  tow_ils_plan (ils, (gint64) TOW_EPISODE_WORK / 5 * instance->n_ops, TOW_LEAST_TEMPERATURE);
}

/* What still breaks a rule gets a short packing. */
static void
end_guided (TowWorker *self)
{
  TowIls *ils = self->ils;

  if (!ils->has_best)
    {
      const TowScore aim =
          tow_score_compare_service (&self->service, &ils->score) > 0 ? self->service : ils->score;

      tow_solution_save (ils->accepted, ils->best.encoding);
      tow_ils_start (ils, ils->best.encoding, get_objective (self), 4 * TOW_PENALTY);
      tow_ils_plan (ils,
                    (gint64) TOW_EPISODE_WORK * MIN (get_instance (self)->n_ops, TOW_MOST_TO_SWEEP),
                    TOW_PACKING_HEAT);
      tow_trading_run (ils, &aim, ils->ends);
    }
  end_window (self);
}

/* "limit" improves a point of the front, under a limit on moves. */
static double
get_limit_share (const TowWorker *self)
{
  return !self->round->whole_front || get_instance (self)->n_old == 0 ? 0 : is_small (self) ? 2 : 1;
}

/* Any limit will do, with small ones likelier where there are many. Now and then it is too low to
 * serve the most. */
static int
draw_limit (const TowWorker *self, int serving)
{
  TowRandom *random = get_random (self);
  const int least = MAX ((int) self->archive->points[0].score.terms.moved - 1, 0);
  const int fewest = MAX (serving - 1, 0);
  const int span = (int) tow_archive_last (self->archive)->score.terms.moved + 2 - fewest;

  if (least < fewest && tow_random_chance (random, TOW_SELDOM))
    return tow_random_between (random, least, fewest - 1);
  return fewest
         + tow_random_below (random,
                             span > 24 ? tow_random_between (random, 8, MIN (span, 200)) : span);
}

static void
begin_limit (TowWorker *self, int n)
{
  const TowOptions *options = self->round->options;
  const TowArchive *archive = self->archive;
  const int first_serving = tow_archive_first_serving (archive);
  const int serving = (int) archive->points[first_serving].score.terms.moved;
  /* Only a search that need not repeat may aim at the caller's limit alone. */
  const gboolean is_given = options->time_limit > 0 && options->max_moved >= 0;
  TowObjective objective = archive->unmoved;

  objective.prices.moved = tow_instance_token_price (archive->instance);
  objective.limits.moved = is_given ? options->max_moved : draw_limit (self, serving);
  objective.serve_first = !is_given && objective.limits.moved + 1 >= serving;

  const TowPoint *within = tow_archive_find (archive, objective.limits.moved) ?: archive->points;
  const int beside =
      tow_random_coin (get_random (self)) ? tow_random_between (get_random (self), -2, 2) : 0;
  const int index = CLAMP ((int) (within - archive->points) + beside,
                           objective.serve_first ? first_serving : 0, archive->n - 1);
  tow_ils_start (self->ils, archive->points[index].encoding, &objective, INFINITY);

  /* It runs hot, and the detour frees moves that were spent on little. */
  const gint64 work = focus_on_cost (self);
  plan_with_detour (self, work, 8 * TOW_LEAST_TEMPERATURE,
                    self->ils->uphill * tow_random_unit (get_random (self)));
}

/* "restart" seeks the least tardiness, whatever moves, in episodes that grow longer. Most start
 * from a child of the elite, which makes it a memetic algorithm (Moscato 1989). */
static double
get_restart_share (const TowWorker *self)
{
  const TowTerms *best = &tow_archive_last (self->archive)->score.terms;

  return is_small (self)
         && (get_instance (self)->n_old == 0
             || (self->round->whole_front && best->tardiness + best->unserved > 0));
}

/* Starts from a child of the elite, or else from the best solution, perturbed so many times. */
static void
restart (TowWorker *self, gboolean may_cross, int perturbations)
{
  TowIls *ils = self->ils;
  const TowObjective *objective = &self->archive->unmoved;
  const double penalty = draw_penalty (self);
  const int *child = may_cross && tow_local_search_uses (ils->search, TOW_OPERATOR_ELITE)
                             && !tow_random_chance (get_random (self), TOW_SELDOM)
                         ? tow_elite_cross (self->elite, get_random (self))
                         : NULL;

  if (child != NULL && tow_ils_start (ils, child, objective, penalty))
    return;
  /* Within tight windows, valid perturbations only lead back. */
  tow_ils_start (ils, tow_archive_last (self->archive)->encoding, objective,
                 perturbations > 0 && get_instance (self)->has_limits ? TOW_PENALTY : penalty);
  for (int i = 0; i < perturbations; i++)
    tow_perturb (ils->search, ils->focus, ils->n_focus);
  tow_ils_start_here (ils);
}

static gint64
get_work_left (const TowWorker *self)
{
  return self->round->work_left - self->round->work + self->until - tow_ils_get_work (self->ils);
}

static void
begin_restart (TowWorker *self, int n)
{
  const int n_ops = get_instance (self)->n_ops;
  const gint64 shortest = (gint64) TOW_RESTART_WORK * n_ops * n_ops + 100000;
  const gint64 work = shortest + shortest * MIN (n, 700) / 100;
  const gint64 left = get_work_left (self);
  const gboolean is_last = 2 * work > left;

  /* The first episode and the last one work on the best solution. */
  restart (self, !is_last, n > 0 && !is_last ? n_ops : 0);
  tow_ils_activate_focus (self->ils);
  tow_ils_plan (self->ils, is_last ? left : work,
                is_last ? TOW_LEAST_TEMPERATURE : 2 * draw_temperature (self));
}

static void
end_restart (TowWorker *self)
{
  if (self->ils->has_best)
    tow_elite_offer (self->elite, &self->ils->best);
}

/* "beam" builds a schedule that serves all, with a beam that is wider each time. */
static double
get_beam_share (const TowWorker *self)
{
  return self->index == 0 && self->n_episodes[TOW_STRATEGY_BEAM] < 3 ? get_serve_share (self) : 0;
}

static void
begin_beam (TowWorker *self, int n)
{
  const gint64 budget = MIN ((gint64) TOW_ROUND_WORK / 4 << 3 * n, self->round->work_left);

  self->ils->search->solution->work += tow_beam_search (self->archive, budget);
  self->ils->ends = 0;
}

const TowStrategy tow_strategies[TOW_N_STRATEGIES] = {
  [TOW_STRATEGY_WINDOW] = { "window", get_window_share, begin_window, end_window },
  [TOW_STRATEGY_GUIDE] = { "guide", get_guide_share, begin_guided, end_guided },
  [TOW_STRATEGY_SERVE] = { "serve", get_serve_share, begin_serving, end_serving },
  [TOW_STRATEGY_PACK] = { "pack", get_pack_share, begin_packing, end_window, run_packing },
  [TOW_STRATEGY_REPACK] = { "repack", get_repack_share, begin_repacking, end_window, run_packing },
  [TOW_STRATEGY_LIMIT] = { "limit", get_limit_share, begin_limit },
  [TOW_STRATEGY_RESTART] = { "restart", get_restart_share, begin_restart, end_restart },
  [TOW_STRATEGY_BEAM] = { "beam", get_beam_share, begin_beam },
};
