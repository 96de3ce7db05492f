/* 10,000 cells of partial and regenerate on 100 jobs, on one thread and on all. */
#include "bench/timing.h"
#include "engine/study/tow-generate.h"
#include "engine/study/tow-study.h"
#include <stdlib.h>

int
main (void)
{
  const TowRecipe recipe = { 100, 4, 0, 0, 1, 0.9 };
  g_autoptr (TowProblem) problem = tow_generate (&recipe);
  TowDesign design = tow_design_make (problem);
  const int counts[TOW_N_FACTORS] = { 25, 20, 20 };
  TowOptions options = TOW_OPTIONS_INIT;

  /* Early arrivals, which leave the most to repair. */
  for (int factor = 0; factor < TOW_N_FACTORS; factor++)
    for (design.levels[factor].n = 0; design.levels[factor].n < counts[factor];
         design.levels[factor].n++)
      design.levels[factor].values[design.levels[factor].n] = design.levels[factor].n + 1;
  for (options.threads = 1; options.threads >= 0; options.threads--)
    {
      const gint64 start = g_get_monotonic_time ();
      g_autoptr (TowStudy) study = tow_study_run (problem, &design, &options);

      g_print ("%d cells on %s: %.2f s\n", study->n_cells,
               options.threads == 1 ? "one thread" : "all cores", seconds_since (start));
    }
  return EXIT_SUCCESS;
}
