#include "engine/study/tow-what-if.h"

#include "engine/methods/tow-run.h"
#include "engine/util/tow-parallel.h"

typedef struct
{
  const TowWhatIfs *what_ifs;
  const TowOptions *options;
  int done; /* atomic */
} Batch;

TowProblem *
tow_what_if_dup_plan (const TowProblem *problem)
{
  TowProblem *plan = tow_problem_copy (problem);

  plan->draft = FALSE;
  g_clear_pointer (&plan->told, tow_told_unref);
  g_array_set_size (plan->pending, 0);
  return plan;
}

double
tow_what_ifs_share_time (const TowWhatIfs *self, const TowOptions *options)
{
  const int threads = tow_parallel_count (options->threads);
  const int turns = (self->n + threads - 1) / threads;

  return options->time_limit / MAX (turns, 1);
}

TowResult *
tow_what_ifs_dup_result (const TowWhatIfs *self, int index, const TowOptions *options)
{
  g_autoptr (GArray) news = g_array_new (FALSE, FALSE, sizeof (TowDisruption));
  TowWhatIf what_if = { .news = news };
  TowOptions own = tow_options_strip (options);

  self->describe (index, &what_if, self->data);
  own.max_disruptions = -1;
  own.every = what_if.every;
  own.start = what_if.start;
  own.cancelled = options->cancelled;
  own.data = options->data;

  g_autoptr (TowProblem) problem = tow_problem_copy (what_if.plan);
  if (!what_if.adds_to_pending)
    g_array_set_size (problem->pending, 0);
  for (guint i = 0; i < news->len; i++)
    {
      const int place =
          tow_problem_add_disruption (problem, &g_array_index (news, TowDisruption, i));

      if (what_if.adds_to_pending)
        own.max_disruptions = MAX (own.max_disruptions, place + 1);
    }
  return tow_repair (problem, what_if.method, &own);
}

static void
run_one (int index, gpointer data)
{
  Batch *batch = data;
  const TowWhatIfs *self = batch->what_ifs;
  TowOptions options = *batch->options;

  if (tow_options_is_cancelled (&options))
    return;
  options.without_reasons = !self->with_reasons;
  /* Cores that the batch leaves idle go to the searches within it. */
  options.threads = MAX (tow_parallel_count (options.threads) / self->n, 1);

  g_autoptr (TowResult) result = tow_what_ifs_dup_result (self, index, &options);
  if (tow_options_is_cancelled (&options))
    return;
  self->collect (index, result, self->data);

  const int done = g_atomic_int_add (&batch->done, 1) + 1;
  if (options.progress != NULL && done % MAX (self->n / 200, 1) == 0)
    options.progress ((double) done / self->n, NULL, options.data);
}

gboolean
tow_what_ifs_run (const TowWhatIfs *self, const TowOptions *options)
{
  Batch batch = { self, options, 0 };

  tow_parallel_for (self->n, options->threads, run_one, &batch);
  return batch.done == self->n;
}
