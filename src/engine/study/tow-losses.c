#include "engine/study/tow-losses.h"

#include "engine/methods/tow-methods.h"
#include "engine/study/tow-what-if.h"

/* All the repairs together get the budget of so many ordinary ones. */
#define BUDGETS 2.0

typedef struct
{
  const TowProblem *plan;
  TowLoss *losses;
} Survey;

static void
describe (int index, TowWhatIf *what_if, gpointer data)
{
  const Survey *self = data;
  TowDisruption outage = tow_disruption_make (TOW_DISRUPTION_OUTAGE, self->losses[index].at);

  outage.tanker.id = self->plan->tankers[self->losses[index].tanker].id;
  what_if->plan = self->plan;
  what_if->method = tow_method_find ("recommend");
  g_array_append_val (what_if->news, outage);
}

static void
collect (int index, const TowResult *result, gpointer data)
{
  ((Survey *) data)->losses[index].result = tow_result_ref (result);
}

static void
loss_clear (gpointer data)
{
  g_clear_pointer (&((TowLoss *) data)->result, tow_result_unref);
}

static int
worst_first (gconstpointer left, gconstpointer right)
{
  const TowResult *a = ((const TowLoss *) left)->result;
  const TowResult *b = ((const TowLoss *) right)->result;

  return tow_measures_compare (&b->measures, &a->measures) ?: TOW_ORDER (b->calls, a->calls);
}

static TowTime
find_first_start (const TowProblem *problem, const TowRows *rows, int tanker)
{
  const int place = tow_rows_find (rows, problem->slots, tanker, problem->now);

  if (place < rows->first[tanker + 1])
    return problem->slots[rows->jobs[place]].start;
  /* With nothing left to do, it is lost when it has finished, so that no job is broken off. */
  return place > rows->first[tanker] ? tow_problem_get_end (problem, rows->jobs[place - 1])
                                     : problem->now;
}

GArray *
tow_losses_dup (const TowProblem *problem, TowTime at, const TowOptions *options)
{
  g_autoptr (GArray) losses = g_array_new (FALSE, FALSE, sizeof (TowLoss));
  g_autoptr (TowProblem) plan = tow_what_if_dup_plan (problem);
  g_auto (TowRows) rows = tow_rows_make (plan, plan->slots);
  TowOptions shared = options != NULL ? *options : (TowOptions) TOW_OPTIONS_INIT;

  g_array_set_clear_func (losses, loss_clear);
  for (int tanker = 0; tanker < plan->n_tankers; tanker++)
    {
      const TowTime time = at != TOW_NEVER ? at : find_first_start (plan, &rows, tanker);
      const TowLoss loss = { tanker, MAX (time, plan->now) };

      if (!plan->tankers[tanker].standby)
        g_array_append_val (losses, loss);
    }

  Survey survey = { plan, (TowLoss *) losses->data };
  const TowWhatIfs what_ifs = { (int) losses->len, describe, collect, &survey,
                                .with_reasons = TRUE };
  shared.effort *= MIN (BUDGETS / MAX (what_ifs.n, 1), 1);
  shared.time_limit = tow_what_ifs_share_time (&what_ifs, &shared);
  if (!tow_what_ifs_run (&what_ifs, &shared))
    return NULL;
  g_array_sort (losses, worst_first);
  return g_steal_pointer (&losses);
}
