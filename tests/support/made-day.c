#include "support/made-day.h"

#include "engine/study/tow-generate.h"
#include "support/scenarios.h"

TowProblem *
made_day_new (int seed, int n_jobs, TowTime grain)
{
  TowRandom random = tow_random_make (seed, 3);
  const TowRecipe recipe = { n_jobs,
                             CLAMP (n_jobs / 25 + 2, 2, 20),
                             .seed = seed,
                             .load = 0.7 + 0.05 * tow_random_below (&random, 5),
                             .rules = TRUE,
                             .rule = TOW_RULE_ATCR,
                             .flights = tow_random_chance (&random, 0.3) };
  const guint kinds = 1U << TOW_DISRUPTION_ARRIVAL | 1U << TOW_DISRUPTION_RELEASE
                      | 1U << TOW_DISRUPTION_DURATION | 1U << TOW_DISRUPTION_OUTAGE;
  g_autoptr (TowProblem) generated = tow_generate (&recipe);
  g_autoptr (TowProblem) unplanned = scenario_dup_unplanned (generated);
  TowOptions options = TOW_OPTIONS_INIT;

  for (TowJob *job = unplanned->jobs; job < unplanned->jobs + n_jobs; job++)
    {
      job->release += grain * tow_random_below (&random, (int) (TOW_MINUTE / grain));
      if (job->duration != TOW_DERIVED)
        job->duration -= grain * tow_random_below (&random, (int) (TOW_MINUTE / grain));
    }
  options.effort = 0.02;

  g_autoptr (TowResult) plan = tow_plan (unplanned, "optimize", &options);
  TowProblem *problem = tow_problem_copy (plan->problem);
  for (int job = 0; job < n_jobs; job++)
    problem->slots[job].pinned =
        problem->slots[job].tanker != TOW_NONE && tow_random_chance (&random, 0.04);
  tow_generate_disruptions (problem, 1,
                            tow_random_chance (&random, 0.4) ? 1U << TOW_DISRUPTION_OUTAGE : kinds,
                            &random, problem->pending);
  return problem;
}
