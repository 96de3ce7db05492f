#include "engine/methods/tow-methods.h"
#include "engine/study/tow-generate-private.h"
#include <math.h>

#define SHORTEST 4
#define LONGEST 20
#define POUNDS_A_MINUTE 800

static const struct
{
  const char *name;
  const char *system;
  double rate; /* these three for flights */
  int contact;
  int most;
} aircraft[] = { { "F-16", "boom", 2000, 2, 4 },
                 { "F-15", "boom", 3400, 2, 4 },
                 { "C-17", "boom", 6000, 5, 1 },
                 { "F/A-18", "drogue", 2000, 2, 4 },
                 { "Typhoon", "drogue", 1800, 2, 4 } };

static const char *const tracks[] = { "NORTH", "MIDDLE", "SOUTH" };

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

/* The first tanker has both systems and the middle track, so that every job can be served. */
static void
add_tanker_flights (TowTanker *tanker, int index, TowRandom *random, double horizon)
{
  const TowAmount rates[] = { { tow_name ("boom"), index % 2 == 0 ? 7000 : 2800 },
                              { tow_name ("drogue"), index % 2 == 0 ? 2700 : 1500 } };
  const TowAmount hoses = { tow_name ("drogue"), 2 };

  tanker->rates = tow_amounts (rates + (index % 3 == 2), index % 3 == 0 ? 2 : 1);
  tanker->points = index % 3 != 1 && index % 4 != 3 ? tow_amounts (&hoses, 1) : NULL;
  tanker->track =
      tow_name (tracks[index == 0 ? 1 : tow_random_below (random, G_N_ELEMENTS (tracks))]);
  tanker->burn = 1000 * tow_random_between (random, 5, 12);
  tanker->fuel =
      1000 * ceil ((1.3 * tanker->fuel + tanker->burn * (horizon + 2 * LONGEST) / 60) / 1000);
}

/* Its fuel is what takes about as long as it did. */
static void
make_flight (TowProblem *problem, TowJob *job, TowRandom *random)
{
  gsize type = 0;

  while (!g_str_equal (aircraft[type].name, job->type))
    type++;

  const double minutes = tow_time_to_minutes (job->duration);
  job->aircraft = CLAMP ((int) (minutes / 5), 1, aircraft[type].most);
  job->fuel = 500
              * ceil (fmax (minutes - job->aircraft * aircraft[type].contact, 1)
                      * fmin (aircraft[type].rate, 2000) / 500);
  job->system = NULL;
  job->tankers = NULL;
  job->track = tow_name (tracks[tow_random_below (random, G_N_ELEMENTS (tracks))]);
  if (tow_random_below (random, 8) > 0)
    job->duration = TOW_DERIVED;
  job->due += 5 * TOW_MINUTE;

  /* Now and then it is the crew of an earlier job, well apart in time. */
  TowJob *other = &problem->jobs[tow_random_below (random, (int) (job - problem->jobs) + 1)];
  if (other->flight == NULL && other->type == job->type
      && ABS (other->release - job->release) >= 75 * TOW_MINUTE)
    job->flight = other->flight = other->id;
}

static void
add_flights (TowProblem *problem, TowRandom *random, double horizon)
{
  problem->settings.freeze = 5 * TOW_MINUTE;
  for (gsize i = 0; i < G_N_ELEMENTS (aircraft); i++)
    {
      const TowType type = { tow_name (aircraft[i].name), tow_name (aircraft[i].system),
                             aircraft[i].rate, aircraft[i].contact * TOW_MINUTE };

      g_array_append_val (problem->types, type);
    }
  for (gsize i = 1; i < G_N_ELEMENTS (tracks); i++)
    tow_problem_set_transit (problem, tow_name (tracks[i - 1]), tow_name (tracks[i]),
                             minutes_between (random, 2, 6));
  for (int i = 0; i < problem->n_tankers; i++)
    add_tanker_flights (&problem->tankers[i], i, random, horizon);
  for (int i = 0; i < problem->n_jobs; i++)
    make_flight (problem, &problem->jobs[i], random);
}

TowProblem *
tow_generate (const TowRecipe *recipe)
{
  TowRandom random = tow_random_make (recipe->seed, 0);
  g_autoptr (TowProblem) unplanned = tow_problem_new ();
  const gboolean rules = recipe->rules || recipe->flights;
  const double work = (SHORTEST + LONGEST) / 2.0 * recipe->jobs / MAX (recipe->tankers, 1);
  /* Setups take about a sixth as long again. */
  const double horizon = MIN (work * (rules ? 7.0 / 6 : 1) / recipe->load, TOW_MAX_MINUTES / 2.0);

  unplanned->settings.rule = recipe->rule;
  for (int i = 0; i < recipe->tankers; i++)
    {
      g_autofree char *id = g_strdup_printf ("T%d", i + 1);
      TowTanker tanker = tow_tanker_make (id);

      if (rules)
        add_tanker_rules (&tanker, i, &random, horizon, work);
      tow_problem_add_tanker (unplanned, &tanker);
    }
  for (int i = 0; i < recipe->jobs; i++)
    {
      TowJob job = make_job (&random, i + 1, horizon);

      if (rules)
        add_job_rules (unplanned, &job, &random);
      tow_problem_add_job (unplanned, &job);
    }
  if (rules)
    {
      unplanned->settings.fuel_unit = tow_name ("lb");
      add_setups (unplanned, &random);
    }
  if (recipe->flights)
    add_flights (unplanned, &random, horizon);

  g_autoptr (TowResult) plan = tow_plan (unplanned, "atc", NULL);
  TowProblem *problem = tow_problem_copy (plan->problem);
  for (int job = 0; rules && job < problem->n_jobs; job++)
    problem->slots[job].pinned =
        problem->slots[job].tanker != TOW_NONE && tow_random_below (&random, 25) == 0;

  const guint usual = recipe->flights ? TOW_ALL_DISRUPTIONS
                      : rules         ? TOW_VERSION_1_DISRUPTIONS
                                      : TOW_PAPER_DISRUPTIONS;
  tow_generate_disruptions (problem, recipe->disruptions,
                            recipe->kinds != 0 ? recipe->kinds : usual, &random, problem->pending);
  return problem;
}
