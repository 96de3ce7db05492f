#include "engine/study/tow-losses.h"

#include "engine/methods/tow-methods.h"
#include "engine/study/tow-what-if.h"
#include "engine/util/tow-parallel.h"

/* All the repairs together get the budget of so many ordinary ones. */
#define BUDGETS 0.8
/* Of a time limit, where spares are looked for too. */
#define REPAIRS_SHARE 0.6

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
  TowLoss *self = data;

  g_clear_pointer (&self->result, tow_result_unref);
  g_clear_pointer (&self->spare.news, g_array_unref);
  g_clear_pointer (&self->spare.result, tow_result_unref);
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

typedef struct
{
  GArray *losses;
  TowOptions options;
} Cover;

static void
find_spare (int index, gpointer data)
{
  const Cover *self = data;
  TowLoss *loss = &g_array_index (self->losses, TowLoss, index);
  const TowRemedyQuestion question = { loss->result, TOW_USUAL_MOST_CUT, 1U << TOW_REMEDY_SPARE };
  g_autoptr (GArray) remedies = tow_remedies_find (&question, &self->options);
  const TowRemedy *best = NULL;

  for (guint i = 0; i < remedies->len; i++)
    {
      const TowRemedy *remedy = &g_array_index (remedies, TowRemedy, i);

      if (best == NULL
          || tow_measures_compare_service (&remedy->result->measures, &best->result->measures) < 0)
        best = remedy;
    }
  if (best != NULL)
    loss->spare =
        (TowRemedy){ best->kind, g_array_ref (best->news), tow_result_ref (best->result) };
}

GArray *
tow_losses_dup_covered (const TowProblem *problem, TowTime at, const TowOptions *options)
{
  Cover cover = { .options = options != NULL ? *options : (TowOptions) TOW_OPTIONS_INIT };
  const double time_limit = cover.options.time_limit;
  const int threads = cover.options.threads;

  cover.options.time_limit *= REPAIRS_SHARE;

  g_autoptr (GArray) losses = cover.losses = tow_losses_dup (problem, at, &cover.options);
  if (losses == NULL)
    return NULL;

  const int n = MAX ((int) losses->len, 1);
  cover.options.effort *= MIN (BUDGETS / n, 1);
  cover.options.time_limit = time_limit * (1 - REPAIRS_SHARE) / n;
  cover.options.threads = 1;
  cover.options.progress = NULL;
  tow_parallel_for ((int) losses->len, threads, find_spare, &cover);
  return tow_options_is_cancelled (&cover.options) ? NULL : g_steal_pointer (&losses);
}
