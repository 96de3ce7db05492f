#include "engine/methods/tow-optimize.h"

#include "engine/methods/tow-heuristics.h"
#include "engine/methods/tow-run.h"
#include "engine/search/tow-search.h"

/* Without a schedule, the methods that place jobs one by one are slow and have nothing to add. */
#define MOST_FOR_INSERTION 2000

static void
add_start (TowSearch *search, const TowStep *step, const TowProblem *input, const TowMethod *method,
           gboolean may_cancel)
{
  TowOptions options = TOW_OPTIONS_INIT;

  options.max_disruptions = step->n_disruptions;
  options.cancelled = may_cancel ? step->options->cancelled : NULL;
  options.data = step->options->data;

  g_autoptr (TowResult) result = tow_repair (input, method, &options);
  if (result != NULL)
    tow_search_add_start (search, result->problem->slots);
}

/* The caller frees the search. */
static TowSearch *
start_search (TowStep *step, double call_price)
{
  const gboolean is_large = step->input->n_jobs > MOST_FOR_INSERTION;
  const TowMethod *regenerate = tow_heuristic_find (tow_method_regenerate);
  TowSearch *search = tow_search_new (step, call_price);
  g_autoptr (TowProblem) other_rule = tow_problem_copy (step->input);

  other_rule->settings.rule =
      other_rule->settings.rule == TOW_RULE_ATC ? TOW_RULE_ATCR : TOW_RULE_ATC;
  /* What is returned on a cancel should be no worse than one dispatch, or all that are quick. */
  add_start (search, step, other_rule, regenerate, FALSE);
  for (const TowMethod *method = tow_heuristics; method < tow_heuristics + tow_n_heuristics;
       method++)
    if (!is_large || tow_problem_has_schedule (step->input) || method == regenerate)
      add_start (search, step, step->input, method, is_large);
  return search;
}

void
tow_method_optimize (TowStep *step)
{
  g_autoptr (TowSearch) search = start_search (step, 0);

  tow_search_find_best (search);
}

void
tow_method_recommend (TowStep *step)
{
  g_autoptr (TowSearch) search = start_search (step, step->call_price);

  tow_search_find_best (search);
}

GPtrArray *
tow_method_front (TowStep *step)
{
  g_autoptr (TowSearch) search = start_search (step, 0);

  return tow_search_find_front (search);
}
