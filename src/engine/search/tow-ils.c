#include "engine/search/tow-ils.h"

#include "engine/search/tow-operators.h"
#include "engine/search/tow-parameters.h"
#include "engine/search/tow-penalty.h"

/* In the usual loss of a perturbation: how near a solution must come to the accepted one to be
 * repartitioned, and to the best to have all its jobs looked at. */
#define REPARTITION_MARGIN 4
#define SWEEP_MARGIN 0.1
#define REPARTITION_PATIENCE 4
#define PENALTY_PATIENCE 8

TowIls *
tow_ils_new (const TowInstance *instance, TowArchive *archive, TowRandom random)
{
  TowIls *self = g_new0 (TowIls, 1);

  self->instance = tow_instance_copy (instance);
  self->search = tow_local_search_new (self->instance, random);
  self->accepted = tow_solution_new (self->instance);
  self->best.encoding = g_new0 (int, tow_encoding_length (instance) + 1);
  self->archive = archive;
  self->focus = g_new0 (int, instance->n_ops + 1);
  self->uphill = instance->mean_weight * instance->mean_duration / 4;
  return self;
}

void
tow_ils_free (TowIls *self)
{
  tow_local_search_free (self->search);
  tow_solution_free (self->accepted);
  tow_instance_free (self->instance);
  g_free (self->best.encoding);
  g_free (self->focus);
  g_free (self);
}

static void
keep_as_best (TowIls *self)
{
  self->best.score = self->score;
  tow_solution_save (self->search->solution, self->best.encoding);
  self->search->solution->work += self->instance->n_ops / 4;
}

void
tow_ils_accept (TowIls *self)
{
  tow_solution_sync (self->accepted, self->search->solution);
  self->score = tow_solution_score (self->accepted);
  if (self->score.violations == 0
      && tow_objective_compare (&self->search->objective, &self->score, &self->best.score, 0) < 0)
    keep_as_best (self);
}

static void
forget_best (TowIls *self)
{
  self->best.score = (TowScore){ G_MAXDOUBLE, .moved = G_MAXINT / 2 };
  self->search->reach = tow_solution_measure_waits (self->search->solution);
  self->stalled = 0;
  tow_ils_accept (self);
}

void
tow_ils_start (TowIls *self, const int *encoding, const TowObjective *objective, double penalty)
{
  if (penalty * self->instance->mean_weight != self->instance->least_penalty || isfinite (penalty))
    tow_instance_reset_penalties (self->instance, penalty);
  tow_local_search_load (self->search, encoding, objective);
  for (self->n_focus = 0; self->n_focus < self->instance->n_ops; self->n_focus++)
    self->focus[self->n_focus] = self->n_focus;
  forget_best (self);
  if (self->best.score.unserved_weight == G_MAXDOUBLE)
    keep_as_best (self);
}

gboolean
tow_ils_jump (TowIls *self, const int *encoding)
{
  if (!tow_local_search_load (self->search, encoding, &self->search->objective))
    {
      tow_solution_sync (self->search->solution, self->accepted);
      return FALSE;
    }
  forget_best (self);
  return TRUE;
}

void
tow_ils_focus (TowIls *self, double time, int n)
{
  const TowSolution *solution = self->search->solution;
  double radius = self->instance->mean_duration;

  self->n_focus = 0;
  while (self->n_focus < MIN (n, self->instance->n_ops - solution->n_unserved))
    {
      self->n_focus = 0;
      for (const TowSequence *row = solution->rows;
           row < solution->rows + self->instance->n_machines; row++)
        for (int i = tow_sequence_find (row, time - radius);
             i <= row->n && row->nodes[i].end <= time + radius; i++)
          self->focus[self->n_focus++] = row->nodes[i].op->index;
      radius *= 1.25;
    }
  /* With nothing served, any job will do. */
  self->n_focus = MAX (self->n_focus, 1);
}

void
tow_ils_activate_focus (TowIls *self)
{
  for (int i = 0; i < self->n_focus; i++)
    tow_local_search_activate (self->search, &self->instance->ops[self->focus[i]]);
}

/* Repartitions pairs of rows until that fails a few times running. */
static void
repartition (TowLocalSearch *search, double faint, gint64 until)
{
  const int n = search->instance->n_machines;
  const int patience = n == 2 ? 1 : REPARTITION_PATIENCE;
  gboolean helped = FALSE;

  for (int failures = 0; failures < patience && search->solution->work < until;)
    {
      int first = tow_local_search_pick_row (search);

      for (int i = 0; i < n && !search->solution->rows[first].dirty; i++)
        first = (first + 1) % n;

      const int second = (first + tow_random_between (&search->random, 1, n - 1)) % n;
      const gboolean helps = tow_repartition (search, first, second, faint);
      helped |= helps;
      failures = helps ? 0 : failures + 1;
    }
  tow_descend (search, until);
  search->repartition_rate = CLAMP (search->repartition_rate * (helped ? 1.25 : 0.95), 0.01, 1);
}

/* Spends more on a local optimum that is new and nearly good. Returns its score. */
static TowScore
intensify (TowIls *self, double faint, gint64 until)
{
  TowLocalSearch *search = self->search;
  const TowObjective *objective = &search->objective;
  TowScore score = tow_solution_score (search->solution);
  const double noise = 1e-12 * fabs (score.cost);

  if (!objective->holds && self->instance->n_machines > 1
      && fabs (score.cost - self->score.cost) > noise
      && tow_objective_compare (objective, &score, &self->score, REPARTITION_MARGIN * self->uphill)
             < 0
      && tow_local_search_chance (search, search->repartition_rate))
    {
      repartition (search, faint, until);
      score = tow_solution_score (search->solution);
    }

  /* So far only the jobs at the seams have been looked at. */
  if (self->instance->n_ops <= TOW_MOST_TO_SWEEP && score.violations == 0
      && tow_objective_compare (objective, &score, &self->best.score, self->uphill * SWEEP_MARGIN)
             < 0
      && fabs (score.cost - self->score.cost) > noise)
    {
      tow_ils_activate_focus (self);
      tow_descend (search, until);
      score = tow_solution_score (search->solution);
    }
  return score;
}

static void
accept_or_reject (TowIls *self, double temperature, gint64 until)
{
  TowLocalSearch *search = self->search;
  const TowObjective *objective = &search->objective;
  const double faint = self->instance->mean_weight * self->instance->mean_duration * 1e-3;
  const TowScore score = intensify (self, faint, until);
  const double loss =
      tow_objective_value (objective, &score) - tow_objective_value (objective, &self->score);
  const gboolean is_best =
      score.violations == 0 && tow_objective_compare (objective, &score, &self->best.score, 0) < 0;

  tow_archive_offer (self->archive, search->solution, &score);
  /* A running median. */
  if (loss > faint)
    self->uphill *= loss > self->uphill ? 1.02 : 1 / 1.02;
  if (is_best
      || tow_objective_compare (objective, &score, &self->score,
                                1e-12 * fabs (score.cost)
                                    + temperature * self->uphill
                                          * tow_random_exponential (&search->random))
             <= 0)
    tow_ils_accept (self);
  else
    tow_solution_sync (search->solution, self->accepted);

  if (self->score.violations > 0 && ++self->stalled >= PENALTY_PATIENCE)
    {
      self->stalled = 0;
      tow_penalties_raise (self->instance, search);
      tow_descend (search, until);
      tow_ils_accept (self);
      tow_archive_offer (self->archive, search->solution, &self->score);
    }
}

static void
restore_focus (TowIls *self, gint64 until)
{
  const TowObjective *objective = &self->search->objective;

  for (int i = 0; objective->holds && i < self->n_focus && tow_ils_get_work (self) < until; i++)
    tow_restore (self->search, self->focus[i], objective->price);
}

void
tow_ils_descend (TowIls *self, gint64 work)
{
  TowLocalSearch *search = self->search;
  TowSolution *solution = search->solution;
  const gint64 until = solution->work + work;

  restore_focus (self, until - work / 2);
  tow_descend (search, until - work / 4);
  for (int i = solution->n_unserved - 1;
       i >= 0 && solution->work < until && isinf (self->instance->least_penalty); i--)
    tow_insert (search, solution->unserved[i]);
  restore_focus (self, until);
  tow_descend (search, until);
  accept_or_reject (self, 0, until);
  search->reach = tow_solution_measure_waits (solution);
}

void
tow_ils_run (TowIls *self, gint64 work, double first_temperature, double last_temperature)
{
  TowSolution *solution = self->search->solution;
  const gint64 until = solution->work + work;
  /* An iteration is followed through, within reason, so that a run does not end on half of one. */
  const gint64 at_most = until + MAX (work / 4, 200000);

  if (self->search->queue_length > 0)
    tow_ils_descend (self, at_most - solution->work);
  while (solution->work < until && self->instance->n_ops > 0)
    {
      const double left = (double) (until - solution->work) / (double) work;

      tow_perturb (self->search, self->focus, self->n_focus);
      tow_descend (self->search, at_most);
      accept_or_reject (self, last_temperature + (first_temperature - last_temperature) * left,
                        at_most);
      solution->work += 30;
    }
}

double
tow_ils_draw_temperature (TowRandom *random)
{
  return TOW_LEAST_TEMPERATURE * (1 << tow_random_below (random, 4));
}

double
tow_ils_draw_penalty (const TowIls *self, TowRandom *random)
{
  return self->instance->has_limits && tow_random_chance (random, tow_parameters.penalised)
             ? TOW_PENALTY
             : INFINITY;
}
