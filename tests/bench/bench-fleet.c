/* The fewest tankers, beside a peer.
 *
 *   bench-fleet [--peer COMMAND] SCENARIO…
 *
 * The peer gets the scenario's path in place of {}, and prints JSON with `least` and `bound`. The
 * first figure is what the plan with the least tardiness uses. */
#include "engine/fleet/tow-fleet.h"
#include "support/programs.h"
#include "support/scenarios.h"
#include "timing.h"
#include <sys/resource.h>
#include <time.h>

static void
print_peer (const char *command, const char *path)
{
  g_auto (GStrv) words = NULL;
  const gint64 start = g_get_monotonic_time ();

  if (!g_shell_parse_argv (command, NULL, &words, NULL))
    g_error ("cannot read the peer's command");
  for (char **word = words; *word != NULL; word++)
    if (g_str_equal (*word, "{}"))
      {
        g_free (*word);
        *word = g_strdup (path);
      }

  g_autofree char *output = program_dup_output ((const char *const *) words);
  g_autoptr (JsonNode) root = output != NULL ? json_from_string (output, NULL) : NULL;
  if (root == NULL || !JSON_NODE_HOLDS_OBJECT (root))
    g_error ("the peer has failed on %s", path);

  JsonObject *answer = json_node_get_object (root);
  if (json_object_has_member (answer, "least"))
    g_print (" %6d %6d", (int) json_object_get_int_member (answer, "least"),
             (int) json_object_get_int_member (answer, "bound"));
  else
    g_print (" %6s %6s", "-", "-");
  g_print (" %8.1f", seconds_since (start));
}

int
main (int argc, char **argv)
{
  const gboolean has_peer = argc > 2 && g_str_equal (argv[1], "--peer");
  struct rusage usage;

  g_print ("%-20s %5s %6s %6s %6s %7s %10s %8s %10s%s\n", "scenario", "jobs", "spread", "least",
           "bound", "points", "tardiness", "seconds", "processor",
           has_peer ? "   peer  bound  seconds" : "");
  for (int i = has_peer ? 3 : 1; i < argc; i++)
    {
      g_autoptr (TowProblem) day = scenario_load (argv[i]);
      g_autofree char *name = g_path_get_basename (argv[i]);
      g_autoptr (TowResult) spread = tow_plan (day, "optimize", NULL);
      const gint64 start = g_get_monotonic_time ();
      const clock_t used = clock ();
      g_autoptr (TowFleet) fleet = tow_fleet_find (day, FALSE, NULL);

      g_print ("%-20s %5d %6d %6d %6d %7u %10.0f %8.1f %10.1f", name, day->n_jobs,
               tow_result_count_tankers (spread), fleet->least, fleet->least_bound,
               fleet->points->len,
               ((const TowResult *) fleet->points->pdata[0])->measures.weighted_tardiness,
               seconds_since (start), (double) (clock () - used) / CLOCKS_PER_SEC);
      if (has_peer)
        print_peer (argv[2], argv[i]);
      g_print ("\n");
    }
  getrusage (RUSAGE_SELF, &usage);
  g_print ("peak memory: %ld MiB\n", usage.ru_maxrss / 1024);
  return 0;
}
