#include "engine/search/tow-cycles.h"

#include "engine/search/tow-annealing.h"
#include "engine/search/tow-elite.h"
#include "engine/search/tow-operators.h"
#include "engine/search/tow-parameters.h"

/* Work, by the square of the jobs: for the first cycle, and for a whole annealing. */
#define CYCLE_WORK 300
#define ANNEALING_WORK 6000
#define CHILD_COOLING 0.3 /* a child of the elite is annealed from this far before the end */

struct TowCycles
{
  TowElite *elite;
  TowAnnealing *annealing; /* made when first needed */
  int n_cycles;

  /* Of the present cycle. */
  gint64 work;
  gint64 work_left;
  double first_temperature;
  double cooling; /* the share of a whole annealing that it takes; 0 for iterated local search */
};

TowCycles *
tow_cycles_new (const TowInstance *instance)
{
  TowCycles *self = g_new0 (TowCycles, 1);

  self->elite = tow_elite_new (instance);
  return self;
}

void
tow_cycles_free (TowCycles *self)
{
  g_clear_pointer (&self->annealing, tow_annealing_free);
  tow_elite_free (self->elite);
  g_free (self);
}

static void
scramble (TowIls *ils)
{
  for (int i = 0; i < ils->instance->n_ops; i++)
    tow_perturb (ils->search, ils->focus, ils->n_focus);
  tow_solution_save (ils->search->solution, ils->best.encoding);
  tow_ils_jump (ils, ils->best.encoding);
}

static void
begin_cycle (TowCycles *self, TowIls *ils, TowRandom *random, gint64 work_left)
{
  const TowObjective objective = { .holds = FALSE };
  const gint64 n = ils->instance->n_ops;
  const gint64 shortest = CYCLE_WORK * n * n + 100000;

  if (self->n_cycles > 0 && ils->best.score.unserved_weight < G_MAXDOUBLE)
    tow_elite_offer (self->elite, ils->best.encoding, &ils->best.score);
  self->work = shortest + shortest * MIN (self->n_cycles, 700) / 100;

  /* The first cycle and the last work on the best solution. */
  const gboolean is_last = 2 * self->work > work_left;
  const gboolean restarts = self->n_cycles > 0 && !is_last;
  const int *child = is_last || tow_random_chance (random, tow_parameters.skip_crossover)
                         ? NULL
                         : tow_elite_cross (self->elite, random);
  if (is_last)
    self->work = work_left;
  tow_ils_start (ils, ils->archive->points[ils->archive->n - 1].encoding, &objective,
                 tow_ils_draw_penalty (ils, random));

  const double rate = restarts ? tow_annealing_rate (ils->search) : 0;
  const gboolean anneals = rate > 0 && tow_random_chance (random, rate);
  if ((child == NULL || !tow_ils_jump (ils, child)) && restarts
      && (child == NULL || tow_random_chance (random, tow_parameters.scramble)))
    scramble (ils);
  tow_ils_activate_focus (ils);
  self->first_temperature = is_last ? TOW_LEAST_TEMPERATURE : tow_ils_draw_temperature (random);
  self->cooling = !anneals ? 0 : child != NULL ? CHILD_COOLING : 1;
  if (anneals)
    {
      if (self->annealing == NULL)
        self->annealing = tow_annealing_new (ils);
      self->work =
          (gint64) MIN (self->cooling * ANNEALING_WORK * (double) (n * n), (double) work_left);
    }
  self->work_left = self->work;
  self->n_cycles++;
}

static double
get_temperature (const TowCycles *self, double left)
{
  return TOW_LAST_TEMPERATURE + (self->first_temperature - TOW_LAST_TEMPERATURE) * left * left;
}

void
tow_cycles_run (TowCycles *self, TowIls *ils, TowRandom *random, gint64 work, gint64 work_left)
{
  for (gint64 left = work; left > 0;)
    {
      if (self->work_left <= 0)
        begin_cycle (self, ils, random, MAX (work_left - work, 0) + left);

      const gint64 slice = MIN (left, self->work_left);
      const double first = (double) self->work_left / (double) self->work;
      const double last = (double) (self->work_left - slice) / (double) self->work;

      self->work_left -= slice;
      left -= slice;
      if (self->cooling > 0)
        tow_annealing_run (self->annealing, slice, self->cooling * first, self->cooling * last);
      else
        tow_ils_run (ils, slice, get_temperature (self, first), get_temperature (self, last));
    }
}
