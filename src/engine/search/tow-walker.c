#include "engine/search/tow-choice.h"
#include "engine/tow-order.h"

/* In the usual loss of a kick: how near a draft must come to the accepted one to be dealt anew,
 * and to the best to have all its tasks looked at. */
#define DEAL_MARGIN 4
#define SWEEP_MARGIN 0.1
#define DEAL_PATIENCE 4

static double
energy (const TowGoal *goal, const TowScore *score)
{
  return score->cost + (goal->holds ? goal->move_price * score->moved : 0);
}

int
tow_goal_compare (const TowGoal *goal, const TowScore *a, const TowScore *b, double allowance)
{
  const int excess =
      goal->holds ? MAX (a->moved, goal->max_moved) - MAX (b->moved, goal->max_moved) : 0;
  const int service = tow_score_compare_service (a, b);

  if (excess != 0 || service != 0)
    return excess == 0 || (goal->serve_first && service != 0) ? service : excess;
  return TOW_ORDER (energy (goal, a), energy (goal, b) + allowance);
}

TowWalker *
tow_walker_new (const TowInstance *instance, TowArchive *archive, TowRandom random)
{
  TowWalker *self = g_new0 (TowWalker, 1);

  self->instance = instance;
  self->archive = archive;
  self->draft = tow_draft_new (instance);
  self->accepted = tow_draft_new (instance);
  self->best = g_new0 (int, tow_lineup_length (instance) + 1);
  self->random = random;
  self->dealer = tow_dealer_new ();
  self->deal_rate = 0.25;
  self->uphill = instance->mean_weight * instance->mean_duration / 4;
  self->queue = g_new0 (int, instance->n_tasks + 1);
  self->queued = g_new0 (guint8, instance->n_tasks + 1);
  self->marked = g_new0 (guint8, instance->n_tasks + 1);
  return self;
}

void
tow_walker_free (TowWalker *self)
{
  tow_draft_free (self->draft);
  tow_draft_free (self->accepted);
  g_free (self->best);
  g_free (self->dealer);
  g_free (self->queue);
  g_free (self->queued);
  g_free (self->marked);
  g_free (self);
}

static void
wake_all (TowWalker *self)
{
  for (int task = 0; task < self->instance->n_tasks; task++)
    tow_walker_wake (self, &self->instance->tasks[task]);
}

static void
accept (TowWalker *self, const TowScore *score, gboolean is_best)
{
  tow_draft_sync (self->accepted, self->draft);
  self->score = *score;
  if (!is_best)
    return;
  self->best_score = *score;
  tow_draft_save (self->draft, self->best);
  self->draft->work += self->instance->n_tasks / 4;
}

static void
restart (TowWalker *self)
{
  const TowScore score = tow_draft_score (self->draft);

  self->reach = tow_draft_measure_waits (self->draft);
  accept (self, &score, TRUE);
}

gboolean
tow_walker_start (TowWalker *self, const int *lineup, const TowGoal *goal, gboolean settle)
{
  self->goal = *goal;
  while (self->queue_length > 0)
    self->queued[self->queue[--self->queue_length]] = FALSE;
  if (!tow_draft_load (self->draft, lineup, goal->holds))
    return FALSE;
  if (settle)
    wake_all (self);
  restart (self);
  return TRUE;
}

void
tow_walker_scramble (TowWalker *self, int kicks)
{
  for (int i = 0; i < kicks; i++)
    tow_walker_kick (self);
  wake_all (self);
  restart (self);
}

/* Logarithms of random numbers would tie the result to the C library, so this is a rough
 * exponential draw made of arithmetic alone: whole halvings, and a line between them. */
static double
draw_exponential (TowRandom *random)
{
  double unit = tow_random_unit (random) + 0x1p-53;
  double halvings = 0;

  while (unit < 0.5)
    {
      unit *= 2;
      halvings++;
    }
  return (halvings + 2 * (1 - unit)) * G_LN2;
}

/* Deals pairs of rows anew until that fails a few times running. */
static void
deal (TowWalker *self, double faint, gint64 until)
{
  const int n = self->instance->n_tracks;
  const int patience = n == 2 ? 1 : DEAL_PATIENCE;
  gboolean helped = FALSE;

  for (int failures = 0; failures < patience && self->draft->work < until;)
    {
      int first = tow_random_below (&self->random, n);

      for (int i = 0; i < n && !self->draft->rows[first].dirty; i++)
        first = (first + 1) % n;
      if (tow_walker_deal (self, first, (first + tow_random_between (&self->random, 1, n - 1)) % n,
                           faint))
        {

          helped = TRUE;
          failures = 0;
        }
      else
        failures++;
    }
  tow_walker_settle (self, until);
  self->deal_rate = CLAMP (self->deal_rate * (helped ? 1.25 : 0.95), 0.01, 1);
}

static void
judge (TowWalker *self, double heat, gint64 until)
{
  const double faint = self->instance->mean_weight * self->instance->mean_duration * 1e-3;
  TowScore score = tow_draft_score (self->draft);
  const double noise = 1e-12 * fabs (score.cost);

  if (!self->goal.holds && self->instance->n_tracks > 1
      && fabs (score.cost - self->score.cost) > noise
      && tow_goal_compare (&self->goal, &score, &self->score, DEAL_MARGIN * self->uphill) < 0
      && tow_random_unit (&self->random) < self->deal_rate)
    {
      deal (self, faint, until);
      score = tow_draft_score (self->draft);
    }

  /* Only the tasks at the seams have been looked at; a near record earns a look at them all. */
  if (self->instance->n_tasks <= TOW_MOST_TO_SWEEP
      && tow_goal_compare (&self->goal, &score, &self->best_score, self->uphill * SWEEP_MARGIN) < 0
      && fabs (score.cost - self->score.cost) > noise)
    {
      wake_all (self);
      tow_walker_settle (self, until);
      score = tow_draft_score (self->draft);
    }

  tow_archive_offer (self->archive, self->draft, &score);

  const double loss = energy (&self->goal, &score) - energy (&self->goal, &self->score);
  /* A running median. */
  if (loss > faint)
    self->uphill *= loss > self->uphill ? 1.02 : 1 / 1.02;

  if (tow_goal_compare (&self->goal, &score, &self->score,
                        noise + heat * self->uphill * draw_exponential (&self->random))
      <= 0)
    accept (self, &score, tow_goal_compare (&self->goal, &score, &self->best_score, 0) < 0);
  else
    tow_draft_sync (self->draft, self->accepted);
}

static void
restore_all (TowWalker *self, gint64 until)
{
  for (int task = 0;
       self->goal.holds && task < self->instance->n_tasks && self->draft->work < until; task++)
    tow_walker_restore (self, task, self->goal.move_price);
}

void
tow_walker_descend (TowWalker *self, gint64 work)
{
  const gint64 until = self->draft->work + work;

  restore_all (self, until - work / 2);
  tow_walker_settle (self, until - work / 4);
  tow_walker_fill (self, until);
  restore_all (self, until);
  tow_walker_settle (self, until);
  judge (self, 0, until);
  self->reach = tow_draft_measure_waits (self->draft);
}

void
tow_walker_run (TowWalker *self, gint64 work, double first_heat, double last_heat)
{
  TowDraft *draft = self->draft;
  const gint64 until = draft->work + work;
  /* A kick is followed through, within reason, so that a run does not end on half a step. */
  const gint64 at_most = until + MAX (work / 4, 200000);

  if (self->queue_length > 0)
    tow_walker_descend (self, at_most - draft->work);
  while (draft->work < until && self->instance->n_tasks > 0)
    {
      tow_walker_kick (self);
      tow_walker_settle (self, at_most);
      judge (self,
             last_heat
                 + (first_heat - last_heat) * (double) MAX (until - draft->work, 0) / (double) work,
             at_most);
      draft->work += 30;
    }
}
