#include "engine/study/tow-generate.h"

#include "engine/methods/tow-methods.h"
#include <math.h>

#define SHORTEST 4
#define LONGEST 20
#define POUNDS_A_MINUTE 800

static const struct
{
  const char *name;
  const char *system;
} aircraft[] = { { "F-16", "boom" },
                 { "F-15", "boom" },
                 { "C-17", "boom" },
                 { "F/A-18", "drogue" },
                 { "Typhoon", "drogue" } };

static TowTime
minutes_between (TowRandom *random, double low, double high)
{
  return tow_random_between (random, (int) low, (int) MAX (low, high)) * TOW_MINUTE;
}

static TowJob
make_job (TowRandom *random, int number, double horizon)
{
  g_autofree char *id = g_strdup_printf ("J%d", number);
  const TowTime release = minutes_between (random, 0, horizon);
  const TowTime duration = minutes_between (random, SHORTEST, LONGEST);
  TowJob job = tow_job_make (id, release, duration, tow_random_between (random, 2, 3));

  job.weight = tow_random_between (random, 1, 9);
  return job;
}

static void
add_job_rules (const TowProblem *problem, TowJob *job, TowRandom *random)
{
  const int type = tow_random_below (random, G_N_ELEMENTS (aircraft));

  job->type = tow_name (aircraft[type].name);
  job->system = tow_name (aircraft[type].system);
  job->fuel = tow_time_to_minutes (job->duration) * POUNDS_A_MINUTE;
  if (tow_random_below (random, 5) < 2)
    job->deadline = job->due + minutes_between (random, 15, 60);
  if (problem->n_tankers > 2 && tow_random_below (random, 10) == 0)
    {
      /* Three neighbours always include a tanker with its system. */
      const int first = tow_random_below (random, problem->n_tankers - 2);
      const char *const ids[] = { problem->tankers[first].id, problem->tankers[first + 1].id,
                                  problem->tankers[first + 2].id };

      job->tankers = tow_names (ids, G_N_ELEMENTS (ids));
    }
}

static void
add_tanker_rules (TowTanker *tanker, int index, TowRandom *random, double horizon, double work)
{
  static const char *const systems[] = { "boom", "drogue" };

  tanker->systems =
      index % 3 == 0 ? tow_names (systems, 2) : tow_names (systems + index % 3 - 1, 1);
  tanker->fuel =
      1000
      * ceil ((work * (1.05 + 0.3 * tow_random_unit (random)) + LONGEST) * POUNDS_A_MINUTE / 1000);
  if (index % 4 == 1)
    tanker->from = minutes_between (random, 0, MIN (horizon / 5, 60));
  if (index % 4 == 2)
    tanker->until = minutes_between (random, 0.9 * horizon + LONGEST, horizon + 3 * LONGEST);
  if (tow_random_below (random, 3) == 0)
    {
      const TowTime from = minutes_between (random, 0.2 * horizon, 0.9 * horizon);

      tow_tanker_add_outage (tanker, (TowRange){ from, from + minutes_between (random, 10, 30) });
    }
}

static void
add_setups (TowProblem *problem, TowRandom *random)
{
  problem->default_setup = TOW_MINUTE;
  for (gsize later = 0; later < G_N_ELEMENTS (aircraft); later++)
    {
      tow_problem_set_setup (problem, NULL, tow_name (aircraft[later].name),
                             minutes_between (random, 0, 3));
      for (gsize earlier = 0; earlier < G_N_ELEMENTS (aircraft); earlier++)
        {
          const gboolean same_system =
              g_str_equal (aircraft[earlier].system, aircraft[later].system);

          if (earlier != later)
            tow_problem_set_setup (
                problem, tow_name (aircraft[earlier].name), tow_name (aircraft[later].name),
                same_system ? minutes_between (random, 1, 3) : minutes_between (random, 2, 5));
        }
    }
}

TowProblem *
tow_generate (const TowRecipe *recipe)
{
  TowRandom random = tow_random_make (recipe->seed, 0);
  g_autoptr (TowProblem) unplanned = tow_problem_new ();
  const double work = (SHORTEST + LONGEST) / 2.0 * recipe->jobs / MAX (recipe->tankers, 1);
  /* Setups take about a sixth as long again. */
  const double horizon =
      MIN (work * (recipe->rules ? 7.0 / 6 : 1) / recipe->load, TOW_MAX_MINUTES / 2.0);

  unplanned->settings.rule = recipe->rule;
  for (int i = 0; i < recipe->tankers; i++)
    {
      g_autofree char *id = g_strdup_printf ("T%d", i + 1);
      TowTanker tanker = tow_tanker_make (id);

      if (recipe->rules)
        add_tanker_rules (&tanker, i, &random, horizon, work);
      tow_problem_add_tanker (unplanned, &tanker);
    }
  for (int i = 0; i < recipe->jobs; i++)
    {
      TowJob job = make_job (&random, i + 1, horizon);

      if (recipe->rules)
        add_job_rules (unplanned, &job, &random);
      tow_problem_add_job (unplanned, &job);
    }
  if (recipe->rules)
    {
      unplanned->settings.fuel_unit = tow_name ("lb");
      add_setups (unplanned, &random);
    }

  g_autoptr (TowResult) plan = tow_plan (unplanned, "atc", NULL);
  TowProblem *problem = tow_problem_copy (plan->problem);
  for (int job = 0; recipe->rules && job < problem->n_jobs; job++)
    problem->slots[job].pinned =
        problem->slots[job].tanker != TOW_NONE && tow_random_below (&random, 25) == 0;

  const guint usual = recipe->rules ? TOW_ALL_DISRUPTIONS : TOW_PAPER_DISRUPTIONS;
  tow_generate_disruptions (problem, recipe->disruptions,
                            recipe->kinds != 0 ? recipe->kinds : usual, &random);
  return problem;
}

/* The first job from a random one on that is still there and, by the plan, waiting. */
static int
pick_waiting (const TowProblem *problem, const gboolean *gone, TowTime at, TowRandom *random)
{
  for (int tries = 0; tries < 64 + problem->n_jobs && problem->n_jobs > 0; tries++)
    {
      const int job = tries < 64 ? tow_random_below (random, problem->n_jobs) : tries - 64;

      if (!gone[job] && problem->slots[job].tanker != TOW_NONE && problem->slots[job].start >= at)
        return job;
    }
  return TOW_NONE;
}

static TowJob
make_arrival (const TowProblem *problem, TowTime at, TowRandom *random, int *number)
{
  const TowJob stock = tow_job_make (NULL, 0, 10 * TOW_MINUTE, problem->settings.tightness);
  TowJob job =
      problem->n_jobs > 0 ? problem->jobs[tow_random_below (random, problem->n_jobs)] : stock;
  const TowTime due = tow_job_make (NULL, at, job.duration, problem->settings.tightness).due;

  do
    {
      g_autofree char *id = g_strdup_printf ("NEW%d", ++*number);

      job.id = tow_name (id);
    }
  while (tow_problem_find_job (problem, job.id) != TOW_NONE);
  if (job.deadline != TOW_NEVER)
    job.deadline = due + MAX (job.deadline - job.due, 0);
  job.release = at;
  job.due = due;
  job.note = NULL;
  return job;
}

/* Changes the field of `news->job`, a copy of the job, that the kind of news is about. */
static void
draw_change (const TowProblem *problem, TowDisruption *news, TowRandom *random)
{
  TowJob *job = &news->job;
  const double length = ceil (tow_time_to_minutes (job->duration));
  const TowJob was = *job;

  *job = (TowJob){ .id = was.id, .due = TOW_NEVER, .deadline = TOW_NEVER };
  if (news->kind == TOW_DISRUPTION_RELEASE)
    job->release = MAX (was.release, news->at) + minutes_between (random, 1, 3 * length);
  else if (news->kind == TOW_DISRUPTION_PRIORITY)
    job->weight = was.weight + problem->jobs[tow_random_below (random, problem->n_jobs)].weight;
  else if (news->kind == TOW_DISRUPTION_DUE)
    job->due = was.due
               - minutes_between (
                   random, 1,
                   fmin (2 * length, tow_time_to_minutes (was.due - was.release - was.duration)));
  else if (news->kind == TOW_DISRUPTION_DURATION)
    job->duration = was.duration + minutes_between (random, 1, length);
}

void
tow_generate_disruptions (TowProblem *problem, int n, guint kinds, TowRandom *random)
{
  g_autofree gboolean *gone = g_new0 (gboolean, problem->n_jobs + 1);
  TowTime first = TOW_NEVER;
  TowTime last = problem->now;
  double mean = 0;
  int arrivals = 0;

  g_return_if_fail ((kinds & TOW_ALL_DISRUPTIONS) != 0);
  for (int job = 0; job < problem->n_jobs; job++)
    {
      mean += tow_time_to_minutes (problem->jobs[job].duration) / problem->n_jobs;
      if (problem->slots[job].tanker != TOW_NONE && problem->slots[job].start >= problem->now)
        {
          first = MIN (first, problem->slots[job].start);
          last = MAX (last, problem->slots[job].start);
        }
    }
  first = MIN (first, last);

  for (int i = 0; i < n; i++)
    {
      /* Spread over the first part of what is left of the day, so that there is work to repair. */
      const double share = 0.05 + 0.55 * (i + tow_random_unit (random)) / n;
      TowDisruption news = {
        .at = first + (TowTime) (share * tow_time_to_minutes (last - first)) * TOW_MINUTE
      };

      do
        news.kind = (TowDisruptionKind) tow_random_below (random, TOW_N_VERSION_1_DISRUPTIONS);
      while (!(kinds & (1U << news.kind)));

      const int job = pick_waiting (problem, gone, news.at, random);
      if (news.kind == TOW_DISRUPTION_OUTAGE && problem->n_tankers > 0)
        {
          news.tanker.id = problem->tankers[tow_random_below (random, problem->n_tankers)].id;
          news.outage.from =
              news.at
              + (tow_random_below (random, 2) == 0 ? 0 : minutes_between (random, 1, 2 * mean));
          news.outage.until = tow_random_below (random, 5) == 0
                                  ? TOW_NEVER
                                  : news.outage.from + minutes_between (random, mean + 1, 4 * mean);
        }
      else if (news.kind == TOW_DISRUPTION_ARRIVAL || job == TOW_NONE)
        {
          news.kind = TOW_DISRUPTION_ARRIVAL;
          news.job = make_arrival (problem, news.at, random, &arrivals);
        }
      else
        {
          news.job = problem->jobs[job];
          draw_change (problem, &news, random);
          gone[job] = news.kind == TOW_DISRUPTION_DEPARTURE;
        }
      tow_problem_add_disruption (problem, &news);
    }
}
