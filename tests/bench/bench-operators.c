/* What each operator and strategy earns: the search runs with all of them, and then with each left
 * out in turn. Budgets are counted in work, so only the times depend on the machine.
 * Usage: bench-operators SET… [OPTION…] */
#include "bench/public-sets.h"
#include "bench/timing.h"
#include "engine/search/tow-worker.h"
#include "engine/study/tow-generate.h"
#include "support/judge.h"
#include "support/made-day.h"
#include "support/scenarios.h"
#include "support/tight-day.h"
#include <stdlib.h>

#define PRICE 10

typedef enum
{
  ASK_PLAN,
  ASK_REPAIR,
  ASK_FRONT,
} Question;

/* The search never sees the target: it is only cancelled once it reports that. */
typedef struct
{
  TowProblem *problem;
  Question question;
  double unserved_weight;
  double cost; /* NAN until the first run has set the target */
  gboolean reached;
} Case;

static struct
{
  int seeds;
  int every;
  double effort;
  char *only;
  char *public_sets;
} given = { 3, 1, 0.25 };

static const GOptionEntry entries[] = {
  { "seeds", 0, 0, G_OPTION_ARG_INT, &given.seeds, "Runs of each case, instead of 3", "N" },
  { "every", 0, 0, G_OPTION_ARG_INT, &given.every, "Take only every Nth case", "N" },
  { "effort", 0, 0, G_OPTION_ARG_DOUBLE, &given.effort, "In default budgets, instead of 0.25",
    "X" },
  { "only", 0, 0, G_OPTION_ARG_STRING, &given.only, "The rows whose names match", "REGEX" },
  { "public", 0, 0, G_OPTION_ARG_STRING, &given.public_sets, "Where the public sets are",
    "FOLDER" },
  { NULL },
};

static void
add_days (GArray *cases, const char *folder)
{
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autofree char *path = g_build_filename (folder, "best.json", NULL);
  g_autoptr (GError) error = NULL;

  json_parser_load_from_file (parser, path, &error);
  g_assert_no_error (error);

  g_autoptr (GPtrArray) days = scenario_list (folder);
  for (guint i = 0; i < days->len; i++)
    {
      g_autofree char *name = g_path_get_basename (days->pdata[i]);

      *strrchr (name, '.') = '\0';

      JsonObject *best = json_object_get_object_member (
          json_node_get_object (json_parser_get_root (parser)), name);
      const Case day = { scenario_load (days->pdata[i]), ASK_REPAIR,
                         json_object_get_double_member_with_default (best, "unserved_weight", 0),
                         json_object_get_double_member (best, "cost") };
      g_array_append_val (cases, day);
    }
}

/* The caller owns the array, and the problems in it. */
static GArray *
load_cases (const char *set)
{
  GArray *cases = g_array_new (FALSE, FALSE, sizeof (Case));

  if (g_str_equal (set, "tight"))
    for (int seed = 1; seed <= 30; seed++)
      g_array_append_vals (
          cases, &(Case){ tight_day_new (seed, 30 * (1 + seed % 10)), ASK_PLAN, 0, INFINITY }, 1);
  else if (g_str_equal (set, "fronts"))
    for (int seed = 1; seed <= 4; seed++)
      g_array_append_vals (cases,
                           &(Case){ tow_generate (&(TowRecipe){ 40 * seed, 2 + seed, 1, 0, seed,
                                                                1.1, TRUE, TOW_RULE_ATCR }),
                                    ASK_FRONT, 0, NAN },
                           1);
  else if (g_str_equal (set, "large"))
    for (int seed = 1; seed <= 3; seed++)
      g_array_append_vals (
          cases,
          &(Case){ tow_generate (&(TowRecipe){ 2000, 6, 1, 0, seed, 0.9, TRUE, TOW_RULE_ATCR }),
                   ASK_REPAIR, 0, NAN },
          1);
  else if (g_str_equal (set, "lost"))
    for (int seed = 0; seed < 6; seed++)
      g_array_append_vals (cases,
                           &(Case){ made_bad_day_new (3 * seed, 60 + 20 * (seed % 3), TOW_MINUTE),
                                    ASK_REPAIR, 0, NAN },
                           1);
  else if (g_file_test (set, G_FILE_TEST_IS_DIR))
    add_days (cases, set);
  else
    {
      g_autoptr (GArray) known = public_set_load (given.public_sets ?: ".", set);

      for (const PublicCase *one = (const PublicCase *) known->data;
           one < (const PublicCase *) known->data + known->len; one++)
        g_array_append_vals (cases,
                             &(Case){ tow_problem_ref (one->problem), ASK_PLAN, 0, one->best }, 1);
    }
  return cases;
}

static void
on_progress (double fraction, const TowMeasures *best, gpointer data)
{
  Case *self = data;

  self->reached = best->unserved_weight < self->unserved_weight - 1e-6
                  || (best->unserved_weight <= self->unserved_weight + 1e-6
                      && best->weighted_tardiness + PRICE * best->moved <= self->cost + 1e-6);
}

static gboolean
is_reached (gpointer data)
{
  return ((const Case *) data)->reached;
}

/* A front is judged by the mean of its least costs at four prices. */
static TowMeasures
find_front (const TowProblem *problem, const TowOptions *options)
{
  const double prices[] = { 1, 3, 10, 30 };
  g_autoptr (GPtrArray) points = tow_front_find (problem, options, NULL);
  TowMeasures mean = { .unserved_weight =
                           ((const TowResult *) points->pdata[0])->measures.unserved_weight };

  for (gsize i = 0; i < G_N_ELEMENTS (prices); i++)
    {
      double least = INFINITY;

      for (guint k = 0; k < points->len; k++)
        {
          const TowMeasures *point = &((const TowResult *) points->pdata[k])->measures;

          least = fmin (least, point->weighted_tardiness + prices[i] * point->moved);
        }
      mean.weighted_tardiness += least / 4;
    }
  return mean;
}

static TowMeasures
solve (Case self, gboolean stops, const char *left_out, int seed)
{
  TowOptions options = TOW_OPTIONS_INIT;

  options.effort = given.effort;
  options.seed = seed;
  options.threads = 1;
  options.call_price = PRICE;
  options.left_out = left_out;
  options.progress = stops ? on_progress : NULL;
  options.cancelled = is_reached;
  options.data = &self;
  if (self.question == ASK_FRONT)
    return find_front (self.problem, &options);

  g_autoptr (TowResult) result =
      self.question == ASK_PLAN
          ? tow_plan (self.problem, "optimize", &options)
          : tow_repair (self.problem, tow_method_find ("recommend"), &options);
  g_autofree char *fault = judge_result (result);
  g_assert_cmpstr (fault, ==, NULL);
  return result->measures;
}

/* Prints how many runs reach the target, how many serve less than that, how far the cost of those
 * that serve just as much is off in all, and the processor time. */
static void
run_row (GArray *cases, gboolean has_targets, const char *left_out)
{
  const clock_t start = clock ();
  double costs = 0;
  double targets = 0;
  int counts[3] = { 0 }; /* runs, those that reach the target, and those that serve less */

  for (guint i = 0; i < cases->len; i += given.every)
    for (int seed = 1; seed <= given.seeds; seed++)
      {
        Case *one = &g_array_index (cases, Case, i);
        const TowMeasures found = solve (*one, has_targets, left_out, seed);
        const double cost = found.weighted_tardiness + PRICE * found.moved;

        if (isnan (one->cost))
          *one = (Case){ one->problem, one->question, found.unserved_weight, cost };

        const gboolean serves_less = found.unserved_weight > one->unserved_weight + 1e-6;
        const gboolean serves_more = found.unserved_weight < one->unserved_weight - 1e-6;
        const gboolean is_costed = !serves_less && !serves_more && !isinf (one->cost);
        counts[0]++;
        counts[1] += serves_more || (!serves_less && cost <= one->cost + 1e-6);
        counts[2] += serves_less;
        costs += is_costed ? cost : 0;
        targets += is_costed ? one->cost : 0;
      }
  g_print ("  %-12s %4d of %-4d %3d serve less %+9.4f%% %7.1f s\n", left_out ?: "none", counts[1],
           counts[0], counts[2], targets > 0 ? 100 * (costs / targets - 1) : 0,
           processor_seconds_since (start));
}

int
main (int argc, char **argv)
{
  g_autoptr (GOptionContext) context =
      g_option_context_new ("FOLDER-OF-DAYS|tight|fronts|large|lost|alp|orlib-wt|pwt|wtsds…");

  g_option_context_add_main_entries (context, entries, NULL);
  if (!g_option_context_parse (context, &argc, &argv, NULL) || argc < 2 || given.every < 1)
    {
      g_autofree char *help = g_option_context_get_help (context, TRUE, NULL);

      g_printerr ("%s", help);
      return 2;
    }
  for (int set = 1; set < argc; set++)
    {
      g_autoptr (GArray) cases = load_cases (argv[set]);
      const gboolean has_targets = cases->len > 0 && !isnan (g_array_index (cases, Case, 0).cost);

      g_print ("%s, leaving out:\n", argv[set]);
      for (int i = -1; i < TOW_N_OPERATORS + TOW_N_STRATEGIES; i++)
        {
          const char *name = i < 0                 ? NULL
                             : i < TOW_N_OPERATORS ? tow_operators[i].name
                                                   : tow_strategies[i - TOW_N_OPERATORS].name;

          if (given.only == NULL || g_regex_match_simple (given.only, name ?: "none", 0, 0))
            run_row (cases, has_targets, name);
        }
      for (guint i = 0; i < cases->len; i++)
        tow_problem_unref (g_array_index (cases, Case, i).problem);
    }
  return EXIT_SUCCESS;
}
