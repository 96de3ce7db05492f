/* The recommended repair at price 10 on a folder of days: the time until it has the cost in the
 * folder's best.json, and until it has proven that; and how far off it is at a first glance. The
 * baselines are partial repair and, where they are named, two solvers. Usage: bench-recommend
 * FOLDER [OPTION…] */
#include "bench/timing.h"
#include "formats/export/tow-lp.h"
#include "support/judge.h"
#include "support/scenarios.h"
#include <glib/gstdio.h>
#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>

#define PRICE 10
#define GLANCE 0.3 /* seconds of processor time */

/* The search never sees the target. */
typedef struct
{
  double unserved_weight;
  double target;
  clock_t start;
  double seconds; /* of processor time until it reported as good a repair; INFINITY before */
  TowMeasures at_glance;
} Watch;

static struct
{
  int seed;
  int most_jobs;
  double cap;
  char *highs;
  char *cp_sat;
} given = { 1, G_MAXINT, 60 };

static const GOptionEntry entries[] = {
  { "seed", 0, 0, G_OPTION_ARG_INT, &given.seed, "Instead of 1", "N" },
  { "most-jobs", 0, 0, G_OPTION_ARG_INT, &given.most_jobs, "Leave out larger days", "N" },
  { "seconds", 0, 0, G_OPTION_ARG_DOUBLE, &given.cap, "For a solver on a day, instead of 60", "S" },
  { "highs", 0, 0, G_OPTION_ARG_STRING, &given.highs, "The program of HiGHS", "COMMAND" },
  { "cp-sat", 0, 0, G_OPTION_ARG_STRING, &given.cp_sat,
    "Takes a scenario, seconds and a price, and prints JSON with a status and seconds", "COMMAND" },
  { NULL },
};

static double
get_cost (const TowMeasures *measures)
{
  return measures->weighted_tardiness + PRICE * measures->moved;
}

static void
on_progress (double fraction, const TowMeasures *best, gpointer data)
{
  Watch *watch = data;

  if (processor_seconds_since (watch->start) <= GLANCE)
    watch->at_glance = *best;
  if (best->unserved_weight < watch->unserved_weight
      || (best->unserved_weight == watch->unserved_weight
          && get_cost (best) <= watch->target + 1e-6))
    watch->seconds = fmin (watch->seconds, processor_seconds_since (watch->start));
}

/* The seconds that a command takes to print a proof, by its own count if it gives one; else the
 * cap. */
static double
time_solver (const char *command, const char *proof)
{
  const gint64 start = g_get_monotonic_time ();
  g_autoptr (GError) error = NULL;
  g_autofree char *output = NULL;

  g_spawn_command_line_sync (command, &output, NULL, NULL, &error);
  g_assert_no_error (error);
  if (!g_regex_match_simple (proof, output, G_REGEX_CASELESS, 0))
    return given.cap;

  const char *own = strstr (output, "\"seconds\":");
  return own != NULL ? g_ascii_strtod (strchr (own, ':') + 1, NULL) : seconds_since (start);
}

static double
time_highs (const TowProblem *problem, const TowOptions *options)
{
  g_autoptr (GBytes) model = given.highs != NULL ? tow_lp_export (problem, options, NULL) : NULL;
  g_autofree char *path = NULL;

  if (model == NULL)
    return NAN;
  g_close (g_file_open_tmp ("towline-XXXXXX.lp", &path, NULL), NULL);
  g_assert_true (g_file_set_contents (path, g_bytes_get_data (model, NULL),
                                      (gssize) g_bytes_get_size (model), NULL));

  g_autofree char *settings = g_strconcat (path, ".txt", NULL);
  g_assert_true (g_file_set_contents (settings, "mip_rel_gap = 0\n", -1, NULL));

  g_autofree char *quoted = g_shell_quote (path);
  g_autofree char *command = g_strdup_printf ("%s --time_limit %g --options_file %s.txt %s",
                                              given.highs, given.cap, quoted, quoted);
  const double seconds = time_solver (command, "Status +Optimal");
  g_unlink (settings);
  g_unlink (path);
  return seconds;
}

static double
time_cp_sat (const char *path)
{
  g_autofree char *quoted = g_shell_quote (path);
  g_autofree char *command =
      g_strdup_printf ("%s %s %g %d", given.cp_sat ?: "", quoted, given.cap, PRICE);

  return given.cp_sat != NULL ? time_solver (command, "\"status\": \"optimal\"") : NAN;
}

/* Adds its own time, and that of the faster solver, to `sums`. */
static void
run_day (const char *path, JsonObject *known, double sums[2])
{
  g_autofree char *name = g_path_get_basename (path);
  g_autoptr (TowProblem) problem = scenario_load (path);
  g_autoptr (TowResult) partial = tow_repair (problem, tow_method_find ("partial"), NULL);
  TowOptions options = TOW_OPTIONS_INIT;

  if (problem->n_jobs > given.most_jobs)
    return;
  *strrchr (name, '.') = '\0';

  JsonObject *best = json_object_get_object_member (known, name);
  const gint64 start = g_get_monotonic_time ();
  Watch watch = { json_object_get_double_member_with_default (best, "unserved_weight", 0),
                  json_object_get_double_member (best, "cost"), clock (), INFINITY };
  options.call_price = PRICE;
  options.seed = given.seed;
  options.progress = on_progress;
  options.data = &watch;

  g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("recommend"), &options);
  const double seconds = seconds_since (start);
  const double processor = processor_seconds_since (watch.start);
  on_progress (1, &result->measures, &watch);

  g_autofree char *fault = judge_result (result);
  const double highs = time_highs (problem, &options);
  const double cp_sat = time_cp_sat (path);
  g_assert_cmpstr (fault, ==, NULL);
  g_print (
      "%-18s %7.0f %3.0f %5.0f %3.0f %5.0f %3.0f %5.0f %5.0f %8.3f %6.3f %9.3f %6s %6.2f %6.2f\n",
      name, get_cost (&partial->measures), watch.unserved_weight, watch.target,
      watch.at_glance.unserved_weight, get_cost (&watch.at_glance),
      result->measures.unserved_weight, result->cost, result->bound, watch.seconds, seconds,
      processor, result->proven ? "yes" : "no", highs, cp_sat);
  sums[0] += seconds;
  sums[1] += fmin (highs, cp_sat);
}

int
main (int argc, char **argv)
{
  g_autoptr (GOptionContext) context = g_option_context_new ("FOLDER");
  g_autoptr (JsonParser) parser = json_parser_new ();
  double sums[2] = { 0 };
  struct rusage usage;

  g_option_context_add_main_entries (context, entries, NULL);

  const gboolean is_called_right =
      g_option_context_parse (context, &argc, &argv, NULL) && argc == 2;
  g_autofree char *path = g_build_filename (argv[argc - 1], "best.json", NULL);
  if (!is_called_right || !json_parser_load_from_file (parser, path, NULL))
    {
      g_printerr ("Usage: bench-recommend FOLDER [OPTION…], where FOLDER has a best.json\n");
      return 2;
    }

  g_autoptr (GPtrArray) days = scenario_list (argv[1]);
  g_print ("Of two numbers, the first is the weight unserved and the second the cost.\n");
  g_print ("%-18s %7s %9s %9s %9s %5s %8s %6s %9s %6s %6s %6s\n", "day", "partial", "known",
           "glance", "found", "bound", "to known", "in all", "processor", "proven", "HiGHS",
           "CP-SAT");
  for (guint i = 0; i < days->len; i++)
    run_day (days->pdata[i], json_node_get_object (json_parser_get_root (parser)), sums);
  getrusage (RUSAGE_SELF, &usage);
  g_print ("%.2f s in all, in %ld MiB; the faster solver on each day: %.1f s\n", sums[0],
           usage.ru_maxrss / 1024, sums[1]);
  return EXIT_SUCCESS;
}
