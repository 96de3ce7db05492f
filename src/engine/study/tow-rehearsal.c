#include "engine/study/tow-rehearsal.h"

#include "engine/methods/tow-methods.h"
#include "engine/study/tow-what-if.h"
#include "engine/util/tow-random.h"
#include <stdlib.h>

/* All the repairs of a day together get this share of the budget of an ordinary one. */
#define EFFORT 0.1

typedef enum
{
  FIGURE_CALLS,
  FIGURE_TARDINESS,
  FIGURE_UNSERVED,
  FIGURE_COST,
  N_FIGURES,
} Figure;

/* Whole numbers, so that the sums do not depend on the order in which the days end. */
typedef struct
{
  int calls;
  int unserved;
  TowTime lateness;
} Tally;

typedef struct
{
  const TowRehearsal *rehearsal;
  GHashTable *index; /* of the jobs */
  double *figures[N_FIGURES];
  Tally *tallies;
  GMutex mutex;
} Play;

static int
by_time (gconstpointer a, gconstpointer b)
{
  return TOW_ORDER (((const TowDisruption *) a)->at, ((const TowDisruption *) b)->at);
}

/* A delay takes the later refuellings of its flight along, and their own delays come on top. */
static void
add_flights_slips (const TowProblem *problem, GArray *news)
{
  g_autoptr (TowProblem) known = tow_problem_copy (problem);
  g_autoptr (GHashTable) jobs = tow_problem_index_jobs (problem);
  g_auto (TowNews) applied = tow_news_make (known, NULL, NULL);

  for (guint i = 0; i < news->len; i++)
    {
      TowDisruption *piece = &g_array_index (news, TowDisruption, i);
      const int job = tow_index_get (jobs, piece->job.id);

      if (problem->jobs[job].flight == NULL)
        continue;
      piece->job.release = tow_time_clamp (piece->job.release + known->jobs[job].release
                                           - problem->jobs[job].release);
      tow_disruption_apply (piece, &applied);
    }
}

GArray *
tow_rehearsal_dup_news (const TowProblem *problem, guint64 seed, int day)
{
  const TowDelays delays = tow_settings_get_delays (&problem->settings, NULL);
  GArray *news = g_array_new (FALSE, FALSE, sizeof (TowDisruption));
  TowRandom random = tow_random_make (seed, day);

  for (int job = 0; job < problem->n_jobs; job++)
    {
      const TowTime release = problem->jobs[job].release;
      const gboolean is_late = tow_random_chance (&random, delays.late);
      const double minutes =
          round (tow_random_exponential (&random) * tow_time_to_minutes (delays.minutes));
      TowDisruption piece = tow_disruption_make (TOW_DISRUPTION_RELEASE,
                                                 MAX (release - delays.warning, problem->now));

      piece.job.id = problem->jobs[job].id;
      piece.job.release =
          tow_time_clamp (release + tow_time_from_minutes (CLAMP (minutes, 1, TOW_MAX_MINUTES)));
      /* One whose ready time has passed is there already. */
      if (is_late && release >= problem->now && !tow_problem_has_started (problem, job))
        g_array_append_val (news, piece);
    }
  g_array_sort (news, by_time);
  add_flights_slips (problem, news);
  return news;
}

static void
describe (int day, TowWhatIf *what_if, gpointer data)
{
  const TowRehearsal *self = ((const Play *) data)->rehearsal;
  g_autoptr (GArray) news = tow_rehearsal_dup_news (self->plan, self->options.seed, day);

  what_if->plan = self->plan;
  /* Without news, the plan is flown as it stands. */
  what_if->method = tow_method_find (news->len > 0 ? "recommend" : "right-shift");
  g_array_append_vals (what_if->news, news->data, news->len);
}

static void
collect (int day, const TowResult *result, gpointer data)
{
  Play *self = data;
  const TowProblem *flown = result->problem;
  const double price = self->rehearsal->options.call_price;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  self->figures[FIGURE_CALLS][day] = result->calls;
  self->figures[FIGURE_TARDINESS][day] = result->measures.weighted_tardiness;
  self->figures[FIGURE_UNSERVED][day] = result->measures.unserved;
  self->figures[FIGURE_COST][day] = result->measures.weighted_tardiness + price * result->calls;
  for (guint i = 0; i < result->called->len; i++)
    self->tallies[tow_index_get (self->index, g_array_index (result->called, TowName, i))].calls++;
  for (int job = 0; job < flown->n_jobs; job++)
    {
      self->tallies[job].lateness += tow_problem_get_lateness (flown, job);
      self->tallies[job].unserved += flown->slots[job].tanker == TOW_NONE;
    }
}

static int
by_value (const void *a, const void *b)
{
  return TOW_ORDER (*(const double *) a, *(const double *) b);
}

/* `middle` (optional) learns the first day that has the lower median. */
static TowSpread
find_spread (const double *values, int n, int *middle)
{
  g_autofree double *sorted = g_memdup2 (values, n * sizeof (double));
  double sum = 0;

  qsort (sorted, n, sizeof (double), by_value);
  for (int day = n - 1; day >= 0; day--)
    {
      sum += values[day];
      if (middle != NULL && values[day] == sorted[(n - 1) / 2])
        *middle = day;
    }
  return (TowSpread){ sum / n, (sorted[(n - 1) / 2] + sorted[n / 2]) / 2,
                      sorted[(9 * n + 9) / 10 - 1] };
}

static int
most_fragile_first (const void *left, const void *right)
{
  const TowFragility *a = left;
  const TowFragility *b = right;

  return TOW_ORDER (b->calls, a->calls) ?: TOW_ORDER (b->lateness, a->lateness) ?: a->job - b->job;
}

static void
sum_up (TowRehearsal *self, const Play *play)
{
  const double n = self->n_days;

  self->calls = find_spread (play->figures[FIGURE_CALLS], self->n_days, NULL);
  self->weighted_tardiness = find_spread (play->figures[FIGURE_TARDINESS], self->n_days, NULL);
  self->unserved = find_spread (play->figures[FIGURE_UNSERVED], self->n_days, NULL);
  self->cost = find_spread (play->figures[FIGURE_COST], self->n_days, &self->typical_day);
  self->jobs = g_new (TowFragility, self->plan->n_jobs + 1);
  for (int job = 0; job < self->plan->n_jobs; job++)
    self->jobs[job] = (TowFragility){ job, play->tallies[job].calls / n,
                                      tow_time_to_minutes (play->tallies[job].lateness) / n,
                                      play->tallies[job].unserved / n };
  qsort (self->jobs, self->plan->n_jobs, sizeof (TowFragility), most_fragile_first);
}

TowRehearsal *
tow_rehearsal_run (const TowProblem *problem, int n_days, const TowOptions *options)
{
  g_autoptr (TowRehearsal) self = g_atomic_rc_box_new0 (TowRehearsal);
  g_autoptr (GHashTable) index = tow_problem_index_jobs (problem);
  g_autofree Tally *tallies = g_new0 (Tally, problem->n_jobs + 1);
  g_autofree double *figures = g_new0 (double, (gsize) N_FIGURES *n_days);
  TowOptions each = options != NULL ? *options : (TowOptions) TOW_OPTIONS_INIT;
  Play play = { self, index, .tallies = tallies };
  const TowWhatIfs days = { n_days, describe, collect, &play };

  each.effort *= EFFORT;
  each.time_limit = tow_what_ifs_share_time (&days, &each);
  if (each.call_price < 0)
    each.call_price = tow_problem_get_call_price (problem);
  self->plan = tow_what_if_dup_plan (problem);
  self->options = tow_options_strip (&each);
  self->n_days = n_days;
  for (Figure figure = 0; figure < N_FIGURES; figure++)
    play.figures[figure] = figures + (gsize) figure * n_days;
  g_mutex_init (&play.mutex);

  const gboolean is_done = tow_what_ifs_run (&days, &each);
  g_mutex_clear (&play.mutex);
  if (!is_done)
    return NULL;
  sum_up (self, &play);
  return g_steal_pointer (&self);
}

TowResult *
tow_rehearsal_dup_day (const TowRehearsal *self, int day, const TowOptions *options)
{
  Play play = { self };
  TowOptions same = self->options;

  same.cancelled = options->cancelled;
  same.data = options->data;
  return tow_what_ifs_dup_result (&(TowWhatIfs){ self->n_days, describe, NULL, &play }, day, &same);
}

TowRehearsal *
tow_rehearsal_ref (const TowRehearsal *self)
{
  return g_atomic_rc_box_acquire ((TowRehearsal *) self);
}

static void
rehearsal_clear (gpointer data)
{
  tow_problem_unref (((TowRehearsal *) data)->plan);
  g_free (((TowRehearsal *) data)->jobs);
}

void
tow_rehearsal_unref (TowRehearsal *self)
{
  g_atomic_rc_box_release_full (self, rehearsal_clear);
}
