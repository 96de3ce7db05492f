/* Designing and running a study. */
#include "engine/study/tow-study.h"

#include "engine/study/tow-generate.h"
#include "engine/study/tow-what-if.h"
#include <math.h>

typedef enum
{
  POLICY_CONTINUOUS,
  POLICY_EVENT_DRIVEN,
  POLICY_PERIODIC,
  N_POLICIES,
} Policy;

/* What the waiting jobs look like, in minutes. */
typedef struct
{
  double first;
  double last;
  double duration;
  double lightest;
  double heaviest;
} Outline;

static Outline
outline (const TowProblem *problem)
{
  const double now = tow_time_to_minutes (problem->now);
  Outline found = { INFINITY, now, problem->n_jobs > 0 ? 0 : 10, INFINITY, 0 };

  for (int job = 0; job < problem->n_jobs; job++)
    {
      const TowJob *data = &problem->jobs[job];
      const double start = tow_time_to_minutes (
          problem->slots[job].tanker != TOW_NONE ? problem->slots[job].start : data->release);

      found.first = fmin (found.first, fmax (start, now));
      found.last = fmax (found.last, start);
      found.duration +=
          tow_time_to_minutes (tow_problem_get_visit (problem, job).duration) / problem->n_jobs;
      found.lightest = fmin (found.lightest, data->weight);
      found.heaviest = fmax (found.heaviest, data->weight);
    }
  found.first = fmin (found.first, found.last);
  found.lightest = fmin (found.lightest, found.heaviest);
  return found;
}

/* To a whole number, or to five from ten on, but not to nothing. */
static double
round_off (double value)
{
  return value >= 10 ? 5 * round (value / 5) : fmax (round (value), 1);
}

static void
set_levels (TowLevels *levels, double low, double middle, double high)
{
  const double values[] = { low, middle, high };

  levels->n = 0;
  for (gsize i = 0; i < G_N_ELEMENTS (values); i++)
    if (i == 0 || values[i] > levels->values[levels->n - 1])
      levels->values[levels->n++] = values[i];
}

TowDesign
tow_design_make (const TowProblem *problem)
{
  const Outline jobs = outline (problem);
  TowDesign design = { TOW_STUDY_ARRIVALS,
                       { tow_method_find ("partial"), tow_method_find ("regenerate") },
                       2,
                       .runs = 100,
                       .kinds = TOW_PAPER_DISRUPTIONS,
                       .stream = 10,
                       .tolerance = problem->settings.release_tolerance,
                       .period = tow_time_from_minutes (round_off ((jobs.last - jobs.first) / 6)) };

  if (design.tolerance == 0)
    design.tolerance = tow_time_from_minutes (round_off (jobs.duration));
  set_levels (&design.levels[TOW_FACTOR_RELEASE], 10, 30, 50);
  set_levels (&design.levels[TOW_FACTOR_DURATION], 15, 30, 45);
  set_levels (&design.levels[TOW_FACTOR_WEIGHT], 1, 5, 9);
  return design;
}

/* The paper's releases are a seventh, three and five sevenths into its example, and its durations
 * three quarters, one and a half and two and a quarter times the mean. */
void
tow_design_fit (TowDesign *self, const TowProblem *problem)
{
  const Outline jobs = outline (problem);
  const double seventh = (jobs.last - jobs.first) / 7;
  const double grid = seventh >= 5 ? 5 : 1;

  set_levels (&self->levels[TOW_FACTOR_RELEASE], grid * ceil ((jobs.first + seventh) / grid),
              grid * ceil ((jobs.first + 3 * seventh) / grid),
              grid * ceil ((jobs.first + 5 * seventh) / grid));
  set_levels (&self->levels[TOW_FACTOR_DURATION], round_off (0.75 * jobs.duration),
              round_off (1.5 * jobs.duration), round_off (2.25 * jobs.duration));
  set_levels (&self->levels[TOW_FACTOR_WEIGHT], jobs.lightest, (jobs.lightest + jobs.heaviest) / 2,
              jobs.heaviest);
}

gint64
tow_design_count_cells (const TowDesign *self)
{
  if (self->kind != TOW_STUDY_ARRIVALS)
    return self->runs;
  return (gint64) self->levels[0].n * self->levels[1].n * self->levels[2].n;
}

static void
add_arrival (const TowProblem *problem, const TowStudyCell *cell, GArray *all)
{
  const TowTime at = tow_time_from_minutes (cell->levels[TOW_FACTOR_RELEASE]);
  TowDisruption news = { TOW_DISRUPTION_ARRIVAL, at,
                         tow_job_make (NULL, at,
                                       tow_time_from_minutes (cell->levels[TOW_FACTOR_DURATION]),
                                       problem->settings.tightness) };

  news.job.id = cell->subject;
  news.job.weight = cell->levels[TOW_FACTOR_WEIGHT];
  g_array_append_val (all, news);
}

/* The what-ifs are by cell, and then by arm. Every arm of a cell draws the same news. */
static void
describe (int index, TowWhatIf *what_if, gpointer data)
{
  const TowStudy *self = data;
  const TowDesign *design = &self->design;
  const gboolean of_policies = design->kind == TOW_STUDY_POLICIES;
  const int cell = index / self->n_arms;
  const int arm = index % self->n_arms;
  TowRandom random = tow_random_make (self->options.seed, cell);

  what_if->plan = self->plans[arm];
  what_if->method = design->methods[of_policies ? 0 : arm];
  if (of_policies && arm == POLICY_PERIODIC)
    {
      what_if->every = design->period;
      what_if->method =
          what_if->method->periodic ? what_if->method : tow_method_find ("regenerate");
    }
  if (design->kind == TOW_STUDY_ARRIVALS)
    add_arrival (self->problem, &self->cells[cell], what_if->news);
  else
    tow_generate_disruptions (self->problem, of_policies ? design->stream : 1, design->kinds,
                              &random, what_if->news);
}

static void
collect (int index, const TowResult *result, gpointer data)
{
  TowStudy *self = data;
  TowStudyCell *cell = &self->cells[index / self->n_arms];
  const TowDisruption *news = &g_array_index (result->applied, TowDisruption, 0);

  self->samples[index] =
      (TowSample){ result->measures, result->changes, result->reschedulings, result->calls };
  if (index % self->n_arms > 0)
    return;
  cell->kind = news->kind;
  cell->at = news->at;
  /* An arrival's is set already, and the other arms may be reading it. */
  if (cell->subject == NULL)
    cell->subject = tow_disruption_get_subject (news);
}

static TowWhatIfs
get_what_ifs (const TowStudy *self)
{
  return (TowWhatIfs){ self->n_cells * self->n_arms, describe, collect, (gpointer) self };
}

static void
lay_out_levels (TowStudy *self)
{
  TowName id = tow_name ("NEW");

  for (int number = 2; tow_problem_find_job (self->problem, id) != TOW_NONE; number++)
    {
      g_autofree char *text = g_strdup_printf ("NEW%d", number);

      id = tow_name (text);
    }
  for (int cell = 0; cell < self->n_cells; cell++)
    {
      self->cells[cell].subject = id;
      for (int factor = TOW_N_FACTORS - 1, rest = cell; factor >= 0; factor--)
        {
          const TowLevels *levels = &self->design.levels[factor];

          self->cells[cell].levels[factor] = levels->values[rest % levels->n];
          rest /= levels->n;
        }
    }
}

TowStudy *
tow_study_run (const TowProblem *problem, const TowDesign *design, const TowOptions *options)
{
  static const char *const policies[TOW_MAX_ARMS] = { "continuous", "event-driven", "periodic" };
  const gboolean of_policies = design->kind == TOW_STUDY_POLICIES;
  g_autoptr (TowStudy) self = tow_study_new ((int) tow_design_count_cells (design),
                                             of_policies ? N_POLICIES : design->n_methods);

  self->design = *design;
  self->options = tow_options_strip (options);
  self->problem = tow_what_if_dup_plan (problem);
  for (int arm = 0; arm < self->n_arms; arm++)
    {
      self->arms[arm] = tow_name (of_policies ? policies[arm] : design->methods[arm]->name);
      self->plans[arm] = tow_problem_copy (self->problem);
      if (of_policies)
        self->plans[arm]->settings.release_tolerance =
            arm == POLICY_EVENT_DRIVEN ? design->tolerance : 0;
    }
  if (design->kind == TOW_STUDY_ARRIVALS)
    lay_out_levels (self);

  const TowWhatIfs what_ifs = get_what_ifs (self);
  if (!tow_what_ifs_run (&what_ifs, options))
    return NULL;
  tow_study_summarize (self);
  return g_steal_pointer (&self);
}

TowResult *
tow_study_dup_result (const TowStudy *self, int cell, int arm, const TowOptions *options)
{
  const TowWhatIfs what_ifs = get_what_ifs (self);
  TowOptions own = self->options;

  own.cancelled = options->cancelled;
  own.data = options->data;
  return tow_what_ifs_dup_result (&what_ifs, cell * self->n_arms + arm, &own);
}
