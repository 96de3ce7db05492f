/* Small scenarios that are awkward on purpose. */
#include "engine/problem/tow-pending.h"
#include "engine/study/tow-generate.h"
#include "engine/util/tow-random.h"
#include "support/scenarios.h"

static gboolean
one_in (TowRandom *random, int n)
{
  return tow_random_below (random, n) == 0;
}

static TowTime
minutes (TowRandom *random, int low, int high)
{
  return tow_random_between (random, low, high) * TOW_MINUTE;
}

static const char *const types[] = { "a", "b", "c", NULL };
static const char *const systems[] = { "boom", "drogue" };
static const char *const tracks[] = { "north", "south", "far", NULL };

static gboolean
has_flights (const TowProblem *problem)
{
  return problem->types->len > 0;
}

/* Type c has no rate, and no transit leads from south to far. */
static void
add_flights (TowRandom *random, TowProblem *problem)
{
  for (int i = 0; i < 3; i++)
    {
      const TowType type = { tow_name (types[i]),
                             one_in (random, 3) ? NULL : tow_name (systems[i % 2]),
                             i < 2 ? tow_random_between (random, 1, 4) : 0,
                             tow_random_below (random, 3) * TOW_MINUTE / 2 };

      g_array_append_val (problem->types, type);
    }
  tow_problem_set_transit (problem, tow_name ("north"), tow_name ("south"), minutes (random, 0, 3));
  tow_problem_set_transit (problem, tow_name ("north"), tow_name ("far"), minutes (random, 1, 2));
  tow_problem_set_transit (problem, tow_name ("far"), tow_name ("north"), minutes (random, 0, 4));
  problem->settings.freeze = one_in (random, 2) ? minutes (random, 1, 6) : 0;
}

static TowJob
draw_job (TowRandom *random, const TowProblem *problem, int number, int horizon)
{
  g_autofree char *id = g_strdup_printf ("J%d", number);
  TowJob job = tow_job_make (id, minutes (random, 0, horizon), TOW_MINUTE, 1);

  job.duration = minutes (random, 1, 8);
  job.due = job.release + job.duration + minutes (random, -2, 8);
  job.weight = tow_random_between (random, 0, 12) / 2.0;
  job.type = tow_name (types[tow_random_below (random, 4)]);
  job.fuel = tow_random_between (random, 0, 5);
  if (one_in (random, 3))
    job.deadline = job.due + minutes (random, 0, 10);
  if (one_in (random, 3))
    job.system = tow_name (systems[tow_random_below (random, 2)]);
  if (one_in (random, 8))
    job.tankers =
        tow_names (&problem->tankers[tow_random_below (random, problem->n_tankers)].id, 1);
  if (!has_flights (problem))
    return job;
  job.aircraft = tow_random_between (random, 1, 3);
  job.track = tow_name (tracks[tow_random_below (random, 4)]);
  job.flight = one_in (random, 4) ? tow_name (types[tow_random_below (random, 3)]) : NULL;
  if (job.fuel > 0 && job.type != NULL && job.type != tow_name ("c") && !one_in (random, 4))
    job.duration = TOW_DERIVED;
  return job;
}

static TowRange
draw_outage (TowRandom *random, TowTime from)
{
  return (TowRange){ from, one_in (random, 4) ? TOW_NEVER : from + minutes (random, 1, 10) };
}

static TowTanker
draw_tanker (TowRandom *random, const TowProblem *problem, int number, int horizon)
{
  g_autofree char *id = g_strdup_printf ("T%d", number);
  TowTanker tanker = tow_tanker_make (id);

  if (one_in (random, 3))
    tanker.systems = tow_names (systems + tow_random_below (random, 2), 1);
  if (one_in (random, 4))
    tanker.from = minutes (random, 1, 6);
  if (one_in (random, 4))
    tanker.until = minutes (random, horizon + 7, horizon + 20);
  if (one_in (random, 3))
    tanker.fuel = tow_random_between (random, horizon / 2, horizon + 5);
  while (one_in (random, 4))
    tow_tanker_add_outage (&tanker, draw_outage (random, minutes (random, 0, horizon + 10)));
  if (!has_flights (problem))
    return tanker;
  tanker.track = tow_name (tracks[tow_random_below (random, 4)]);
  tanker.rates =
      tow_amounts (&(TowAmount){ tow_name ("boom"), tow_random_between (random, 1, 4) / 2.0 },
                   tow_random_below (random, 2));
  tanker.points =
      tow_amounts (&(TowAmount){ tow_name ("drogue"), 2 }, tow_random_below (random, 2));
  if (one_in (random, 2))
    {
      tanker.burn = tow_random_between (random, 1, 40);
      tanker.fuel = tow_random_between (random, horizon / 2, horizon + 15);
    }
  return tanker;
}

static void
add_if_possible (TowProblem *problem, const TowDisruption *news)
{
  const int index = tow_problem_add_disruption (problem, news);

  if (tow_problem_check_pending (problem, NULL) != TOW_FAULT_NONE
      || (news->kind == TOW_DISRUPTION_SLIP && tow_problem_find_overtaking (problem) != TOW_NONE))
    g_array_remove_index (problem->pending, index);
}

/* An emergency, or one of the kinds of version 3. */
static void
add_bad_news (TowRandom *random, TowProblem *problem, TowTime at, int horizon)
{
  const int drawn = tow_random_between (random, TOW_DISRUPTION_DEADLINE, TOW_N_DISRUPTIONS + 1);
  const TowName jobs[] = { problem->jobs[tow_random_below (random, problem->n_jobs)].id,
                           problem->jobs[tow_random_below (random, problem->n_jobs)].id };
  TowDisruption news =
      tow_disruption_make (drawn < TOW_N_DISRUPTIONS ? drawn : TOW_DISRUPTION_ARRIVAL, at);

  if (news.kind == TOW_DISRUPTION_ARRIVAL)
    {
      news.job = draw_job (random, problem, problem->n_jobs + (int) problem->pending->len + 1, 0);
      news.job.release = at;
      news.job.deadline = at + minutes (random, 4, 14);
      news.job.emergency = TRUE;
    }
  else if (news.kind == TOW_DISRUPTION_DEADLINE)
    news.job = (TowJob){ jobs[0], .deadline = at + minutes (random, 0, horizon) };
  else if (news.kind == TOW_DISRUPTION_SLIP)
    {
      news.slip.jobs = tow_names (jobs, 1 + (jobs[0] != jobs[1]));
      news.slip.by = minutes (random, -3, 9);
      news.slip.keep_deadlines = one_in (random, 2);
    }
  else
    news.tanker.track = tow_name (tracks[tow_random_below (random, 3)]);
  if (news.kind == TOW_DISRUPTION_CLOSURE)
    news.outage = draw_outage (random, at + minutes (random, 0, 4));
  if (news.kind == TOW_DISRUPTION_MOVE)
    {
      news.tanker.id = problem->tankers[tow_random_below (random, problem->n_tankers)].id;
      news.move.leaves_closure = one_in (random, 2);
    }
  news.note = one_in (random, 3) ? tow_name ("=by phone, \"weather\"") : NULL;
  add_if_possible (problem, &news);
}

static void
add_news (TowRandom *random, TowProblem *problem, TowTime at, int horizon)
{
  const TowJob other =
      draw_job (random, problem, problem->n_jobs + (int) problem->pending->len + 1, horizon);
  TowDisruption news = { (TowDisruptionKind) tow_random_below (
                             random, has_flights (problem) ? TOW_N_DRAWN_DISRUPTIONS
                                                           : TOW_N_VERSION_1_DISRUPTIONS),
                         at, other };

  if (news.kind == TOW_DISRUPTION_DURATION && news.job.duration == TOW_DERIVED)
    news.job.duration = 5 * TOW_MINUTE;
  if (news.kind == TOW_DISRUPTION_SPARE)
    {
      news.tanker = draw_tanker (random, problem, 10 + (int) problem->pending->len, horizon);
      news.job = (TowJob){ NULL };
    }
  else if (tow_disruption_info (news.kind)->about_tanker)
    {
      news.tanker.id = problem->tankers[tow_random_below (random, problem->n_tankers)].id;
      if (news.kind == TOW_DISRUPTION_OUTAGE)
        news.outage = draw_outage (random, at + minutes (random, 0, 4));
      else if (news.kind == TOW_DISRUPTION_STATION)
        news.tanker.until = at + minutes (random, 0, horizon);
      else
        news.tanker.fuel = tow_random_below (random, horizon);
      news.job = (TowJob){ NULL };
    }
  else if (news.kind != TOW_DISRUPTION_ARRIVAL)
    news.job.id = problem->jobs[tow_random_below (random, problem->n_jobs)].id;
  if (news.kind == TOW_DISRUPTION_RELEASE && one_in (random, 2))
    news.job.due = TOW_NEVER;

  add_if_possible (problem, &news);
}

TowProblem *
scenario_make_awkward (guint64 seed, int most_jobs, int most_tankers, int disruptions)
{
  TowRandom random = tow_random_make (seed, 77);
  g_autoptr (TowProblem) unplanned = tow_problem_new ();
  const int n_jobs = tow_random_between (&random, MAX (most_jobs / 2, 1), most_jobs);
  const int n_tankers = tow_random_between (&random, 1, most_tankers);
  const int horizon = 4 * n_jobs / n_tankers + 1;

  unplanned->settings.rule = one_in (&random, 2) ? TOW_RULE_ATC : TOW_RULE_ATCR;
  if (seed >= SCENARIO_FLIGHTS)
    add_flights (&random, unplanned);
  for (int i = 0; i < n_tankers; i++)
    {
      const TowTanker tanker = draw_tanker (&random, unplanned, i + 1, horizon);

      tow_problem_add_tanker (unplanned, &tanker);
    }
  for (int i = 0; i < n_jobs; i++)
    {
      TowJob job = draw_job (&random, unplanned, i + 1, horizon);

      job.emergency = seed >= SCENARIO_WHOLE_DAY && one_in (&random, 12);

      tow_problem_add_job (unplanned, &job);
    }
  if (!one_in (&random, 3))
    {
      unplanned->default_setup = minutes (&random, 0, 1);
      for (int pair = 0; pair < 12; pair++)
        tow_problem_set_setup (unplanned, tow_name (types[pair / 3]), tow_name (types[pair % 3]),
                               one_in (&random, 4) ? minutes (&random, 4, 9)
                                                   : minutes (&random, 0, 1));
    }

  g_autoptr (TowResult) plan = tow_plan (unplanned, "atc", NULL);
  TowProblem *problem = tow_problem_copy (plan->problem);
  const gboolean spoilt = one_in (&random, 4);
  for (int job = 0; job < n_jobs; job++)
    {
      if (spoilt && one_in (&random, 4))
        problem->slots[job] = (TowSlot){ minutes (&random, 0, horizon),
                                         tow_random_below (&random, n_tankers + 1) - 1 };
      problem->slots[job].pinned = problem->slots[job].tanker != TOW_NONE && one_in (&random, 7);
    }
  for (TowTime at = minutes (&random, 0, horizon / 2); (int) problem->pending->len < disruptions;
       at += minutes (&random, 0, 2))
    (seed >= SCENARIO_WHOLE_DAY && !one_in (&random, 3) ? add_bad_news
                                                        : add_news) (&random, problem, at, horizon);
  return problem;
}
