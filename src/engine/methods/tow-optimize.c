#include "engine/methods/tow-optimize.h"

#include "engine/evaluation/tow-encoding.h"
#include "engine/methods/tow-heuristics.h"
#include "engine/methods/tow-run.h"
#include "engine/schedule/tow-rescue.h"
#include "engine/search/tow-search.h"
#include "engine/steady/tow-steady.h"

/* Without a schedule, the methods that place jobs one by one are slow and have nothing to add. */
#define MOST_FOR_INSERTION 2000
/* The share of a steady plan's budget that finds who can be served, and of its time if that proves
 * hard. */
#define QUICK_SHARE 0.1
#define THOROUGH_SHARE 0.7

static void
add_start (GPtrArray *starts, const TowStep *step, const TowProblem *input, const TowMethod *method,
           gboolean may_cancel)
{
  TowOptions options = TOW_OPTIONS_INIT;

  options.max_disruptions = step->n_disruptions;
  options.without_reasons = TRUE;
  options.cancelled = may_cancel ? step->options->cancelled : NULL;
  options.data = step->options->data;

  g_autoptr (TowResult) result = tow_repair (input, method, &options);
  if (result != NULL)
    g_ptr_array_add (starts,
                     g_memdup2 (result->problem->slots, step->problem->n_jobs * sizeof (TowSlot)));
}

/* The slots that each method gives. The caller owns the array. */
static GPtrArray *
dup_starts (const TowStep *step)
{
  const gboolean is_large = step->input->n_jobs > MOST_FOR_INSERTION;
  const TowMethod *regenerate = tow_heuristic_find (tow_method_regenerate);
  GPtrArray *starts = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (TowProblem) other_rule = tow_problem_copy (step->input);

  other_rule->settings.rule =
      other_rule->settings.rule == TOW_RULE_ATC ? TOW_RULE_ATCR : TOW_RULE_ATC;
  /* What is returned on a cancel should be no worse than one dispatch, or all that are quick. */
  add_start (starts, step, other_rule, regenerate, FALSE);
  for (const TowMethod *method = tow_heuristics; method < tow_heuristics + tow_n_heuristics;
       method++)
    if (!is_large || tow_problem_has_schedule (step->input) || method == regenerate)
      add_start (starts, step, step->input, method, is_large);
  return starts;
}

/* Stands in for the search where the scenario is too large for one. */
static void
keep_best_start (TowStep *step, const GPtrArray *starts, const TowObjective *objective)
{
  TowScore best = { 0 };

  for (guint i = 0; i < starts->len; i++)
    {
      const TowMeasures measures = tow_step_measure (step, starts->pdata[i]);
      const TowScore score = tow_measures_score (&measures);

      if (i > 0 && tow_score_compare (&score, &best, objective) >= 0)
        continue;
      best = score;
      for (int job = 0; job < step->problem->n_jobs; job++)
        step->schedule->slots[job] = ((const TowSlot *) starts->pdata[i])[job];
    }
  step->over_limit = best.terms.moved > objective->limits.moved;
  step->bound = 0;
}

/* The caller frees the search. NULL if there can be none; the step then has its schedule. */
static TowSearch *
start_search (TowStep *step, double call_price)
{
  const TowObjective objective = tow_options_get_objective (step->options, call_price);
  g_autoptr (GPtrArray) starts = dup_starts (step);

  if (!tow_instance_fits (step))
    {
      keep_best_start (step, starts, &objective);
      return NULL;
    }

  TowSearch *search = tow_search_new (step, &objective);
  for (guint i = 0; i < starts->len; i++)
    tow_search_add_start (search, starts->pdata[i]);
  if (step->options->start != NULL && step->dup_result != NULL)
    tow_search_add_start (search, step->options->start);
  /* The other methods take news one by one, and may have let other pins go for an emergency. */
  if (step->reserved != NULL)
    {
      tow_rescue (step);
      tow_search_add_start (search, step->schedule->slots);
    }
  return search;
}

/* Repairs a step of a chain whose time is gone before it begins. */
static void
repair_in_haste (TowStep *step)
{
  const int limit = step->options->max_moved < 0 ? G_MAXINT : step->options->max_moved;

  tow_method_insert (step);
  if (tow_step_measure (step, step->schedule->slots).moved <= limit)
    return;
  tow_step_keep (step, TOW_NEVER, TOW_NONE);
  tow_fill_gaps (step);
  step->over_limit = tow_step_measure (step, step->schedule->slots).moved > limit;
}

static void
find_best (TowStep *step, double call_price)
{
  if (!step->is_first && tow_step_get_time_used (step) >= 1)
    {
      repair_in_haste (step);
      return;
    }

  g_autoptr (TowSearch) search = start_search (step, call_price);

  if (search != NULL)
    tow_search_find_best (search);
}

void
tow_method_optimize (TowStep *step)
{
  find_best (step, 0);
}

void
tow_method_recommend (TowStep *step)
{
  const TowSettings *settings = &step->problem->settings;

  find_best (step, step->call_price);
  /* A scenario that says nothing of its day gets the earliest starts, as it always has. */
  if (settings->notice != TOW_NEVER || settings->delays.late >= 0 || settings->delays.minutes >= 0
      || settings->delays.warning >= 0)
    tow_steady_break_tie (step);
}

void
tow_method_steady (TowStep *step)
{
  const TowOptions *options = step->options;

  step->share = QUICK_SHARE;
  find_best (step, 0);
  if (tow_step_measure (step, step->schedule->slots).unserved > 0 && !step->serves_most
      && !tow_step_is_cancelled (step))
    {
      step->share = options->time_limit > 0 ? THOROUGH_SHARE : 1;
      find_best (step, 0);
    }
  step->done = MIN (step->share, THOROUGH_SHARE);
  step->share = 1 - step->done;
  step->proven = FALSE;
  step->bound = NAN;
  tow_steady_plan (step, options->call_price >= 0 ? options->call_price
                                                  : tow_problem_get_call_price (step->problem));
}

GPtrArray *
tow_method_front (TowStep *step)
{
  g_autoptr (TowSearch) search = start_search (step, 0);

  if (search != NULL)
    return tow_search_find_front (search);

  GPtrArray *points = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);
  g_ptr_array_add (points, step->dup_result (step));
  return points;
}
