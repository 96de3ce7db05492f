/* Whole days, played one piece of news at a time, and the calls that are really made.
 *
 *   bench-days [--sample N] [--effort X] [--only WAY] SCENARIO…
 *
 * The news is each scenario's own, or N drawn days of late receivers at a call price of 10. Every
 * piece gets the recommended repair, and cost is weighted tardiness + call price × calls. */
#include "engine/steady/tow-exposure.h"
#include "engine/study/tow-rehearsal.h"
#include "engine/study/tow-what-if.h"
#include "support/scenarios.h"
#include "timing.h"

#define NOTICE (30 * TOW_MINUTE)
#define SAMPLED_PRICE 10

static const struct
{
  const char *name;
  gboolean notice;
  gboolean steady;
} ways[] = { { "at-once" }, { "notice", TRUE }, { "steady", TRUE, TRUE } };

/* What the airlines' days are like, as a planner would state it beforehand. */
static const TowDelays airline_delays = { 0.35, 45 * TOW_MINUTE, 90 * TOW_MINUTE };

static int samples;
static double effort = 1;
static char *only;

typedef struct
{
  double calls;
  double tardiness;
  double unserved;
  double cost;
  TowExpectation expected;
} Sum;

static TowProblem *
dup_plan (const TowProblem *day, gsize way)
{
  g_autoptr (TowProblem) plan = tow_what_if_dup_plan (day);

  plan->settings.call_price = samples > 0 ? SAMPLED_PRICE : plan->settings.call_price;
  plan->settings.notice = ways[way].notice ? NOTICE : TOW_NEVER;
  if (!ways[way].steady)
    return g_steal_pointer (&plan);
  plan->settings.delays =
      samples > 0 ? tow_settings_get_delays (&day->settings, NULL) : airline_delays;

  g_autoptr (TowProblem) unplanned = scenario_dup_unplanned (plan);
  g_autoptr (TowResult) steady = tow_plan (unplanned, "steady", NULL);
  return tow_what_if_dup_plan (steady->problem);
}

static void
fly (const TowProblem *plan, const GArray *news, Sum *sum)
{
  g_autoptr (TowProblem) day = tow_problem_copy (plan);
  TowOptions options = TOW_OPTIONS_INIT;

  g_array_append_vals (day->pending, news->data, news->len);
  /* A chain shares one budget, and a planner would give each piece its own. */
  options.effort = effort * MAX (news->len, 1);
  options.without_reasons = TRUE;

  g_autoptr (TowResult) result = tow_repair (day, tow_method_find ("recommend"), &options);
  sum->calls += result->calls;
  sum->tardiness += result->measures.weighted_tardiness;
  sum->unserved += result->measures.unserved;
  sum->cost += result->measures.weighted_tardiness + result->call_price * result->calls;
}

static void
play (const char *path, gsize way, Sum *sum)
{
  g_autoptr (TowProblem) day = scenario_load (path);
  g_autoptr (TowProblem) plan = dup_plan (day, way);
  g_autofree char *name = g_path_get_basename (path);
  const TowExpectation expected = tow_expect (plan);

  for (int i = 0; i < MAX (samples, 1); i++)
    {
      g_autoptr (GArray) news = samples > 0 ? tow_rehearsal_dup_news (plan, g_str_hash (name), i)
                                            : g_array_ref (day->pending);

      fly (plan, news, sum);
      sum->expected.calls += expected.calls;
      sum->expected.weighted_tardiness += expected.weighted_tardiness;
    }
}

int
main (int argc, char **argv)
{
  const GOptionEntry entries[] = {
    { "sample", 0, 0, G_OPTION_ARG_INT, &samples, "Drawn days for each scenario", "N" },
    { "effort", 0, 0, G_OPTION_ARG_DOUBLE, &effort, "A repair's share of the usual budget", "X" },
    { "only", 0, 0, G_OPTION_ARG_STRING, &only, "at-once, notice or steady", "WAY" },
    G_OPTION_ENTRY_NULL
  };
  g_autoptr (GOptionContext) context = g_option_context_new ("SCENARIO…");

  g_option_context_add_main_entries (context, entries, NULL);
  if (!g_option_context_parse (context, &argc, &argv, NULL) || argc < 2)
    {
      g_printerr ("Usage: bench-days [--sample N] [--effort X] [--only WAY] SCENARIO…\n");
      return 2;
    }
  g_print ("way       calls  tardiness  unserved    cost  expected calls  tardiness  seconds\n");
  for (gsize way = 0; way < G_N_ELEMENTS (ways); way++)
    {
      const gint64 start = g_get_monotonic_time ();
      Sum sum = { 0 };

      if (only != NULL && !g_str_equal (only, ways[way].name))
        continue;
      for (int i = 1; i < argc; i++)
        play (argv[i], way, &sum);
      g_print ("%-8s %6.0f %10.0f %9.0f %7.0f %15.0f %10.0f %8.1f\n", ways[way].name, sum.calls,
               sum.tardiness, sum.unserved, sum.cost, sum.expected.calls,
               sum.expected.weighted_tardiness, seconds_since (start));
    }
  return 0;
}
