/* The recommended repair at price 10 on a folder of days: the time until it has the cost in the
 * folder's best.json, with partial repair as the baseline. Usage: bench-recommend FOLDER [SEED] */
#include "bench/timing.h"
#include "support/judge.h"
#include "support/scenarios.h"
#include <stdlib.h>

#define PRICE 10

/* The solver never sees the target. */
typedef struct
{
  double target;
  gint64 start;
  double seconds;  /* until it reported that cost; negative before */
  double fraction; /* of its budget by then */
} Watch;

static void
on_progress (double fraction, const TowMeasures *best, gpointer data)
{
  Watch *watch = data;

  if (watch->seconds < 0 && best->unserved == 0
      && best->weighted_tardiness + PRICE * best->moved <= watch->target + 1e-6)
    {
      watch->seconds = seconds_since (watch->start);
      watch->fraction = fraction;
    }
}

int
main (int argc, char **argv)
{
  g_autofree char *path = g_build_filename (argc > 1 ? argv[1] : ".", "best.json", NULL);
  g_autoptr (JsonParser) parser = json_parser_new ();

  if (!json_parser_load_from_file (parser, path, NULL))
    {
      g_printerr ("Usage: bench-recommend FOLDER [SEED], where FOLDER has a best.json\n");
      return 2;
    }

  JsonObject *known = json_node_get_object (json_parser_get_root (parser));
  g_autoptr (GPtrArray) days = scenario_list (argv[1]);
  g_print ("%-24s %8s %8s %8s %8s %14s %8s\n", "day", "partial", "known", "cost", "bound",
           "to known", "in all");
  for (guint i = 0; i < days->len; i++)
    {
      g_autofree char *name = g_path_get_basename (days->pdata[i]);
      g_autoptr (TowProblem) problem = scenario_load (days->pdata[i]);
      g_autoptr (TowResult) partial = tow_repair (problem, tow_method_find ("partial"), NULL);
      TowOptions options = TOW_OPTIONS_INIT;

      *strrchr (name, '.') = '\0';

      Watch watch = { json_object_get_double_member (json_object_get_object_member (known, name),
                                                     "cost"),
                      g_get_monotonic_time (), -1 };
      options.call_price = PRICE;
      options.seed = argc > 2 ? g_ascii_strtoull (argv[2], NULL, 10) : 1;
      options.progress = on_progress;
      options.data = &watch;

      g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("recommend"), &options);
      const double seconds = seconds_since (watch.start);
      on_progress (1, &result->measures, &watch);

      g_autofree char *fault = judge_result (result);
      g_autofree char *reached =
          watch.seconds < 0
              ? g_strdup ("never")
              : g_strdup_printf ("%.3f s, %.0f%%", watch.seconds, 100 * watch.fraction);
      g_assert_cmpstr (fault, ==, NULL);
      g_print ("%-24s %8.0f %8.0f %8.0f %8.0f %14s %6.3f s%s\n", name,
               partial->measures.weighted_tardiness + PRICE * partial->measures.moved, watch.target,
               result->cost, result->bound, reached, seconds, result->proven ? ", proven" : "");
    }
  return EXIT_SUCCESS;
}
