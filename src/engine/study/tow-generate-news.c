/* Seeded disruptions for a scenario. */
#include "engine/problem/tow-visit.h"
#include "engine/study/tow-generate-private.h"
#include <math.h>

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
  const TowTime due = tow_job_make (NULL, at, tow_visit_make (problem, &job, NULL).duration,
                                    problem->settings.tightness)
                          .due;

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
  job.note = job.flight = NULL;
  return job;
}

/* Changes the field of `news->job`, a copy of the job, that the kind of news is about. */
static void
draw_change (const TowProblem *problem, TowDisruption *news, TowRandom *random)
{
  TowJob *job = &news->job;
  TowJob was = *job;

  was.duration = tow_visit_make (problem, job, NULL).duration;

  const double length = ceil (tow_time_to_minutes (was.duration));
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
  else if (news->kind == TOW_DISRUPTION_OFFLOAD)
    job->fuel = fmin (ceil (was.fuel * tow_random_between (random, 12, 20) / 10), TOW_MAX_AMOUNT);
}

/* What the plan has a tanker give and burn from a time on, and when its last job starts. */
static double
measure_rest (const TowProblem *problem, int tanker, TowTime at, TowTime *end)
{
  double fuel = 0;

  *end = at;
  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->slots[job].tanker == tanker && problem->slots[job].start >= at)
      {
        fuel += problem->jobs[job].fuel;
        *end = MAX (*end, problem->slots[job].start);
      }
  return fuel + problem->tankers[tanker].burn * (double) (*end - at) / TOW_HOUR;
}

/* `mean` is the jobs' duration, in minutes. */
static void
draw_tanker_news (const TowProblem *problem, TowDisruption *news, double mean, TowRandom *random,
                  int *spares)
{
  const int tanker = tow_random_below (random, problem->n_tankers);
  TowTime end = 0;

  news->tanker.id = problem->tankers[tanker].id;
  if (news->kind == TOW_DISRUPTION_OUTAGE)
    {
      news->outage.from =
          news->at
          + (tow_random_below (random, 2) == 0 ? 0 : minutes_between (random, 1, 2 * mean));
      news->outage.until = tow_random_below (random, 5) == 0
                               ? TOW_NEVER
                               : news->outage.from + minutes_between (random, mean + 1, 4 * mean);
      return;
    }

  const double fuel = measure_rest (problem, tanker, news->at, &end);
  if (news->kind == TOW_DISRUPTION_STATION)
    news->tanker.until =
        end - minutes_between (random, 0, fmin (3 * mean, tow_time_to_minutes (end - news->at)));
  else if (news->kind == TOW_DISRUPTION_FUEL)
    news->tanker.fuel = fmin (ceil (fuel * tow_random_between (random, 6, 9) / 10), TOW_MAX_AMOUNT);
  else
    {
      news->tanker = problem->tankers[tanker];
      news->tanker.from = news->at + minutes_between (random, 0, 2 * mean);
      news->tanker.until = TOW_NEVER;
      tow_tanker_set_outages (&news->tanker, NULL, 0);
      while (tow_problem_find_tanker (problem, news->tanker.id) != TOW_NONE)
        {
          g_autofree char *id = g_strdup_printf ("SPARE%d", ++*spares);

          news->tanker.id = tow_name (id);
        }
    }
}

void
tow_generate_disruptions (const TowProblem *problem, int n, guint kinds, TowRandom *random,
                          GArray *news)
{
  g_autofree gboolean *gone = g_new0 (gboolean, problem->n_jobs + 1);
  TowTime first = TOW_NEVER;
  TowTime last = problem->now;
  double mean = 0;
  int arrivals = 0;
  int spares = 0;

  g_return_if_fail ((kinds & TOW_ALL_DISRUPTIONS) != 0);
  for (int job = 0; job < problem->n_jobs; job++)
    {
      mean += tow_time_to_minutes (tow_problem_get_visit (problem, job).duration) / problem->n_jobs;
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
      TowDisruption drawn = {
        .at = first + (TowTime) (share * tow_time_to_minutes (last - first)) * TOW_MINUTE
      };

      do
        drawn.kind = (TowDisruptionKind) tow_random_below (
            random, kinds & ~TOW_VERSION_1_DISRUPTIONS ? TOW_N_DRAWN_DISRUPTIONS
                                                       : TOW_N_VERSION_1_DISRUPTIONS);
      while (!(kinds & (1U << drawn.kind)));

      const int job = pick_waiting (problem, gone, drawn.at, random);
      if (tow_disruption_info (drawn.kind)->about_tanker && problem->n_tankers > 0)
        draw_tanker_news (problem, &drawn, mean, random, &spares);
      else if (drawn.kind == TOW_DISRUPTION_ARRIVAL || job == TOW_NONE)
        {
          drawn.kind = TOW_DISRUPTION_ARRIVAL;
          drawn.job = make_arrival (problem, drawn.at, random, &arrivals);
        }
      else
        {
          drawn.job = problem->jobs[job];
          draw_change (problem, &drawn, random);
          gone[job] = drawn.kind == TOW_DISRUPTION_DEPARTURE;
        }
      g_array_append_val (news, drawn);
    }
}
