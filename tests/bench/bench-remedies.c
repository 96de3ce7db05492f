/* Usage: bench-remedies SCENARIO...
 * For each: the time to the first remedy and to all, beside that of the recommended repair itself.
 * Further tankers are lost with the scenario's news, until that repair leaves jobs unserved. */
#include "engine/study/tow-remedies.h"
#include "support/scenarios.h"
#include <stdio.h>
#include <time.h>

typedef struct
{
  double wall;
  double processor;
} Seconds;

static Seconds
since (Seconds start)
{
  return (Seconds){ (double) g_get_monotonic_time () / G_USEC_PER_SEC - start.wall,
                    (double) clock () / CLOCKS_PER_SEC - start.processor };
}

static void
note_first (const TowResult *repair, const GArray *remedies, gpointer data)
{
  Seconds *first = data;

  if (first->wall == 0)
    *first = since ((Seconds){ 0 });
}

static void
lose_tankers (TowProblem *problem)
{
  TowOptions options = TOW_OPTIONS_INIT;
  TowDisruption loss = tow_disruption_make (TOW_DISRUPTION_OUTAGE,
                                            g_array_index (problem->pending, TowDisruption, 0).at);

  options.effort = 0.05;
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      options.max_disruptions = tow_problem_count_next (problem);

      g_autoptr (TowResult) repair = tow_repair (problem, tow_method_find ("recommend"), &options);
      if (repair->measures.unserved > 1)
        return;
      loss.tanker.id = problem->tankers[tanker].id;
      tow_problem_add_disruption (problem, &loss);
    }
}

int
main (int argc, char **argv)
{
  printf ("%-28s %5s %8s %8s %10s %13s %13s %13s\n", "seconds (processor)", "jobs", "unserved",
          "remedies", "least left", "repair", "first", "all");
  for (int i = 1; i < argc; i++)
    {
      g_autoptr (TowProblem) problem = scenario_load (argv[i]);
      g_autofree char *name = g_path_get_basename (argv[i]);
      Seconds first = { 0 };
      TowOptions options = TOW_OPTIONS_INIT;
      lose_tankers (problem);

      Seconds start = since (first);

      options.max_disruptions = tow_problem_count_next (problem);
      options.data = &first;

      g_autoptr (TowResult) repair = tow_repair (problem, tow_method_find ("recommend"), &options);
      const Seconds baseline = since (start);
      if (!tow_remedies_are_wanted (repair))
        continue;
      start = since (first);

      g_autoptr (GArray) remedies = tow_remedies_find (
          &(TowRemedyQuestion){ repair, TOW_USUAL_MOST_CUT, 0, note_first }, &options);
      const Seconds all = since (start);
      int least = repair->measures.unserved;

      for (guint k = 0; k < remedies->len; k++)
        least = MIN (least, g_array_index (remedies, TowRemedy, k).result->measures.unserved);
      printf ("%-28.28s %5d %8d %8u %10d %6.2f (%4.2f) %6.2f (%4.2f) %6.2f (%4.2f)\n", name,
              problem->n_jobs, repair->measures.unserved, remedies->len, least, baseline.wall,
              baseline.processor, MAX (first.wall - start.wall, 0),
              MAX (first.processor - start.processor, 0), all.wall, all.processor);
    }
  return 0;
}
