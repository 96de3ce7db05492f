#include "support/made-day.h"

#include "engine/study/tow-generate.h"
#include "support/scenarios.h"
#include <math.h>

/* A good plan with pins, and no news. */
static TowProblem *
make_plan (TowRandom *random, const TowRecipe *recipe, TowTime grain)
{
  g_autoptr (TowProblem) generated = tow_generate (recipe);
  g_autoptr (TowProblem) unplanned = scenario_dup_unplanned (generated);
  TowOptions options = TOW_OPTIONS_INIT;

  for (TowJob *job = unplanned->jobs; job < unplanned->jobs + recipe->jobs; job++)
    {
      job->release += grain * tow_random_below (random, (int) (TOW_MINUTE / grain));
      if (job->duration != TOW_DERIVED)
        job->duration -= grain * tow_random_below (random, (int) (TOW_MINUTE / grain));
    }
  options.effort = 0.02;

  g_autoptr (TowResult) plan = tow_plan (unplanned, "optimize", &options);
  TowProblem *problem = tow_problem_copy (plan->problem);
  for (int job = 0; job < recipe->jobs; job++)
    problem->slots[job].pinned =
        problem->slots[job].tanker != TOW_NONE && tow_random_chance (random, 0.04);
  return problem;
}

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
  TowProblem *problem = make_plan (&random, &recipe, grain);

  tow_generate_disruptions (problem, 1,
                            tow_random_chance (&random, 0.4) ? 1U << TOW_DISRUPTION_OUTAGE : kinds,
                            &random, problem->pending);
  return problem;
}

/* Leaves each tanker a third more than it gives, and what it burns until the last start. Returns
 * that time. */
static TowTime
make_fuel_scarce (TowProblem *problem)
{
  TowTime last = 0;

  for (int job = 0; job < problem->n_jobs; job++)
    last = problem->slots[job].tanker != TOW_NONE ? MAX (last, problem->slots[job].start) : last;
  for (int index = 0; index < problem->n_tankers; index++)
    {
      TowTanker *tanker = &problem->tankers[index];
      double fuel = tanker->burn * (tow_time_to_minutes (last - tanker->from) + 30) / 60;

      for (int job = 0; job < problem->n_jobs; job++)
        fuel += problem->slots[job].tanker == index ? problem->jobs[job].fuel * 4 / 3 : 0;
      tanker->fuel = fmin (tanker->fuel, 1000 * ceil (fuel / 1000));
    }
  return last;
}

/* An eighth of the jobs, among the next that are to start. */
static TowNames
name_wave (const TowProblem *problem, TowTime at)
{
  g_autoptr (GPtrArray) ids = g_ptr_array_new ();

  for (int job = 0; job < problem->n_jobs && (int) ids->len <= problem->n_jobs / 8; job++)
    if (problem->slots[job].tanker != TOW_NONE && problem->jobs[job].flight == NULL
        && problem->slots[job].start >= at && problem->slots[job].start < at + TOW_HOUR)
      g_ptr_array_add (ids, (gpointer) problem->jobs[job].id);
  return tow_names ((const char *const *) ids->pdata, ids->len);
}

TowProblem *
made_bad_day_new (int seed, int n_jobs, TowTime grain)
{
  const TowDisruptionKind kinds[] = { TOW_DISRUPTION_OUTAGE, TOW_DISRUPTION_CLOSURE,
                                      TOW_DISRUPTION_SLIP };
  TowRandom random = tow_random_make (seed, 5);
  const TowRecipe recipe = { n_jobs,      n_jobs / 20 + 2,       .seed = seed,
                             .load = 0.7, .rule = TOW_RULE_ATCR, .flights = TRUE };
  TowProblem *problem = make_plan (&random, &recipe, grain);
  const TowTime last = make_fuel_scarce (problem) / TOW_MINUTE;
  const TowTanker *tanker = &problem->tankers[tow_random_between (&random, 1, recipe.tankers - 1)];
  TowDisruption news = tow_disruption_make (
      kinds[seed % 3], tow_random_between (&random, (int) last / 6, (int) last / 3) * TOW_MINUTE);

  if (news.kind == TOW_DISRUPTION_SLIP)
    {
      news.slip.jobs = name_wave (problem, news.at);
      news.slip.by = 25 * TOW_MINUTE;
    }
  else if (news.kind == TOW_DISRUPTION_CLOSURE)
    {
      news.tanker.track = tanker->track;
      news.outage = (TowRange){ news.at + 10 * TOW_MINUTE, news.at + 55 * TOW_MINUTE };
    }
  else
    {
      news.tanker.id = tanker->id;
      news.outage = (TowRange){ news.at, TOW_NEVER };
    }
  if (seed % 4 == 3)
    problem->settings.notice = 30 * TOW_MINUTE;
  tow_problem_add_disruption (problem, &news);
  return problem;
}
