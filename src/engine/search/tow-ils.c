#include "engine/search/tow-ils.h"

#include "engine/operators/tow-penalty.h"

TowIls *
tow_ils_new (TowArchive *archive, const TowOptions *options, TowRandom random)
{
  const TowInstance *instance = archive->instance;
  TowIls *self = g_new0 (TowIls, 1);

  self->search = tow_local_search_new (instance, tow_operator_find (options->left_out), random);
  self->accepted = tow_solution_new (self->search->instance);
  self->best.encoding = tow_encoding_new (instance);
  self->archive = archive;
  self->focus = g_new0 (int, instance->n_ops + 1);
  self->uphill = tow_instance_usual_cost (instance) / 4;
  return self;
}

void
tow_ils_free (TowIls *self)
{
  tow_solution_free (self->accepted);
  tow_local_search_free (self->search);
  g_free (self->best.encoding);
  g_free (self->focus);
  g_free (self);
}

/* Whether `a` is better than `b` would be if that cost so much more. */
static gboolean
is_better (const TowIls *self, const TowScore *a, TowScore b, double allowance)
{
  b.penalty += allowance;
  return tow_score_compare (a, &b, &self->search->objective) < 0;
}

static gboolean
is_best (const TowIls *self, const TowScore *score, double allowance)
{
  return score->violations == 0
         && (!self->has_best || is_better (self, score, self->best.score, allowance));
}

void
tow_ils_accept (TowIls *self)
{
  TowSolution *solution = self->search->solution;

  tow_solution_sync (self->accepted, solution);
  self->score = tow_solution_score (solution);
  if (!is_best (self, &self->score, 0))
    return;
  self->has_best = TRUE;
  self->best.score = self->score;
  tow_solution_save (solution, self->best.encoding);
  solution->work += solution->instance->n_ops / 4;
}

void
tow_ils_start_here (TowIls *self)
{
  self->has_best = FALSE;
  self->search->reach = tow_solution_measure_waits (self->search->solution);
  self->stalled = 0;
  tow_ils_accept (self);
}

gboolean
tow_ils_start (TowIls *self, const int *encoding, const TowObjective *objective, double penalty)
{
  const gboolean is_valid = tow_local_search_load (self->search, encoding, objective, penalty);
  for (self->n_focus = 0; self->n_focus < self->search->instance->n_ops; self->n_focus++)
    self->focus[self->n_focus] = self->n_focus;
  if (is_valid)
    tow_ils_start_here (self);
  return is_valid;
}

void
tow_ils_focus (TowIls *self, double time, int n)
{
  const TowSolution *solution = self->search->solution;
  const TowInstance *instance = solution->instance;
  double radius = instance->mean_duration;

  self->n_focus = 0;
  while (self->n_focus < MIN (n, instance->n_ops - solution->n_unserved))
    {
      self->n_focus = 0;
      for (const TowSequence *row = solution->rows; row < solution->rows + instance->n_machines;
           row++)
        for (int i = tow_sequence_find (row, time - radius);
             i <= row->n && row->nodes[i].tally.end <= time + radius; i++)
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
    tow_local_search_activate (self->search, &self->search->instance->ops[self->focus[i]]);
}

static gboolean
is_new (const TowIls *self, const TowScore *score)
{
  const TowObjective *objective = &self->search->objective;

  return tow_order_sums (tow_objective_value (objective, score),
                         tow_objective_value (objective, &self->score))
         != 0;
}

/* Spends more on a local optimum that is new and nearly good. Returns its score. */
static TowScore
intensify (TowIls *self, double faint, gint64 until)
{
  TowLocalSearch *search = self->search;
  TowScore score = tow_solution_score (search->solution);

  if (is_new (self, &score) && is_better (self, &score, self->score, 4 * self->uphill))
    {
      tow_repartition (search, faint, until);
      score = tow_solution_score (search->solution);
    }

  /* So far only the jobs at the seams have been looked at. */
  if (search->instance->n_ops <= TOW_MOST_TO_SWEEP && is_new (self, &score)
      && is_best (self, &score, TOW_SWEEP_MARGIN * self->uphill))
    {
      tow_ils_activate_focus (self);
      tow_descend (search, NULL, until);
      score = tow_solution_score (search->solution);
    }
  return score;
}

static void
accept_or_reject (TowIls *self, double temperature, gint64 until)
{
  TowLocalSearch *search = self->search;
  const double faint = 1e-3 * tow_instance_usual_cost (search->instance);
  const TowScore score = intensify (self, faint, until);
  const double loss = tow_objective_value (&search->objective, &score)
                      - tow_objective_value (&search->objective, &self->score);
  const double allowance = temperature * self->uphill * tow_random_exponential (&search->random);

  tow_archive_offer (self->archive, search->solution, &score);
  /* These small steps make it a running median. */
  if (loss > faint)
    self->uphill *= loss > self->uphill ? 1.02 : 1 / 1.02;
  if (is_best (self, &score, 0) || is_better (self, &score, self->score, allowance))
    tow_ils_accept (self);
  else
    tow_solution_sync (search->solution, self->accepted);

  if (self->score.violations > 0 && ++self->stalled >= TOW_PENALTY_PATIENCE)
    {
      self->stalled = 0;
      tow_penalties_raise (search);
      tow_descend (search, NULL, until);
      tow_ils_accept (self);
      tow_archive_offer (self->archive, search->solution, &self->score);
    }
}

static void
restore_focus (TowIls *self, gint64 until)
{
  for (int i = 0; i < self->n_focus && tow_ils_get_work (self) < until; i++)
    tow_restore (self->search, self->focus[i], self->search->objective.prices.moved);
}

void
tow_ils_descend (TowIls *self, gint64 work)
{
  TowLocalSearch *search = self->search;
  TowSolution *solution = search->solution;
  const gint64 until = solution->work + work;

  restore_focus (self, until - work / 2);
  tow_descend (search, NULL, until - work / 4);
  for (int i = solution->n_unserved - 1;
       i >= 0 && solution->work < until && isinf (search->instance->least_penalty); i--)
    tow_insert (search, solution->unserved[i]);
  restore_focus (self, until);
  tow_descend (search, NULL, until);
  accept_or_reject (self, 0, until);
  search->reach = tow_solution_measure_waits (solution);
}

void
tow_ils_plan (TowIls *self, gint64 work, double first_temperature)
{
  self->begins = tow_ils_get_work (self);
  self->ends = self->begins + MAX (work, 1);
  self->first_temperature = first_temperature;
}

void
tow_ils_run (TowIls *self, gint64 until)
{
  TowSolution *solution = self->search->solution;
  const gint64 stop = MIN (until, self->ends);
  /* An iteration is followed through, within reason, so that a run does not end on half of one. */
  const gint64 at_most = stop + MAX ((stop - solution->work) / 4, 200000);

  if (self->search->queue_length > 0)
    tow_ils_descend (self, at_most - solution->work);
  while (solution->work < stop)
    {
      const double left =
          (double) (self->ends - solution->work) / (double) (self->ends - self->begins);

      tow_perturb (self->search, self->focus, self->n_focus);
      tow_descend (self->search, &self->score, at_most);
      accept_or_reject (self,
                        TOW_LAST_TEMPERATURE
                            + (self->first_temperature - TOW_LAST_TEMPERATURE) * left * left,
                        at_most);
      solution->work += 30;
    }
}
