#include "support/tight-day.h"

#include "engine/util/tow-random.h"
#include <math.h>

static const char *const types[] = { "F-16", "F-15E", "E-3", "F/A-18", "Typhoon" };
static const char *const systems[] = { "boom", "drogue" };
#define N_TYPES 5
#define N_BOOM_TYPES 3

typedef struct
{
  TowRandom random;
  TowTime setups[N_TYPES][N_TYPES];
  int margin;        /* the most minutes that a window reaches past the hidden slot, on each side */
  double spare_fuel; /* as a share of what the hidden row takes */
} Day;

static TowTime
draw_minutes (Day *day, int low, int high)
{
  return tow_random_between (&day->random, low, high) * TOW_MINUTE;
}

static void
add_row (Day *day, TowProblem *problem, int n_jobs)
{
  g_autofree char *id = g_strdup_printf ("T%d", problem->n_tankers + 1);
  const int kind = problem->n_tankers % 3; /* both systems, boom, or drogue */
  TowTanker tanker = tow_tanker_make (id);
  TowTime time = tanker.from = draw_minutes (day, 0, 20);
  double fuel = 0;

  tanker.systems = tow_names (systems + (kind == 2), kind == 0 ? 2 : 1);
  for (int i = 0, last = TOW_NONE; i < n_jobs; i++)
    {
      const int type = tow_random_between (&day->random, kind == 2 ? N_BOOM_TYPES : 0,
                                           (kind == 1 ? N_BOOM_TYPES : N_TYPES) - 1);
      TowJob job = tow_job_make (NULL, 0, draw_minutes (day, 5, 20), 0);

      time += last != TOW_NONE ? day->setups[last][type] : 0;
      time += tow_random_chance (&day->random, 0.15) ? draw_minutes (day, 1, 4) : 0;
      job.release = time - draw_minutes (day, 0, day->margin);
      job.release = MAX (job.release, 0);
      time += job.duration;
      job.deadline = time + draw_minutes (day, 0, day->margin);
      job.due = job.release + job.duration + draw_minutes (day, 0, 15);
      job.due = MIN (job.due, job.deadline);
      job.weight = tow_random_between (&day->random, 1, 9);
      job.type = tow_name (types[type]);
      job.system = tow_name (systems[type >= N_BOOM_TYPES]);
      job.fuel = 500 * tow_random_between (&day->random, 8, 30);
      fuel += job.fuel;
      tow_problem_add_job (problem, &job);
      last = type;
    }
  tanker.until = time + draw_minutes (day, 0, day->margin);
  tanker.fuel = 500 * ceil (fuel * (1 + day->spare_fuel) / 500);
  tow_problem_add_tanker (problem, &tanker);
}

TowProblem *
tight_day_new (guint64 seed, int n_jobs)
{
  Day day = { tow_random_make (seed, 5) };
  TowProblem *problem = tow_problem_new ();
  const int for_a_tanker = tow_random_between (&day.random, 12, 40);
  const int n_tankers = MAX (n_jobs / for_a_tanker, 2);

  day.margin = 10 * tow_random_between (&day.random, 1, 4);
  day.spare_fuel = 0.01 * tow_random_between (&day.random, 0, 3);
  problem->settings.rule = TOW_RULE_ATCR;
  for (int earlier = 0; earlier < N_TYPES; earlier++)
    for (int later = 0; later < N_TYPES; later++)
      {
        day.setups[earlier][later] = earlier == later ? TOW_MINUTE : draw_minutes (&day, 2, 5);
        tow_problem_set_setup (problem, tow_name (types[earlier]), tow_name (types[later]),
                               day.setups[earlier][later]);
      }
  for (int i = 0; i < n_tankers; i++)
    add_row (&day, problem, (n_jobs + i) / n_tankers);

  /* Neither the order nor the ids give the hidden schedule away. */
  for (int i = 0; i < n_jobs; i++)
    {
      g_autofree char *id = g_strdup_printf ("R%d", i + 1);
      const int other = tow_random_between (&day.random, i, n_jobs - 1);
      const TowJob job = problem->jobs[other];

      problem->jobs[other] = problem->jobs[i];
      problem->jobs[i] = job;
      problem->jobs[i].id = tow_name (id);
    }
  return problem;
}
