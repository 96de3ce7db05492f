/* A scenario as the sheets that an import reads. The caller owns the grids. */
#pragma once

#include "engine/problem/tow-problem.h"
#include "formats/sheet/tow-grid.h"

/* The jobs and their slots. */
TowGrid *tow_scenario_sheets_dup_jobs (const TowProblem *problem, const char *name,
                                       gboolean workbook);
/* Adds a TowGrid for each other part that the scenario has. */
void tow_scenario_sheets_add_others (GPtrArray *sheets, const TowProblem *problem);
/* Adds every sheet with every column, and an example of a job, a tanker and a type. */
void tow_scenario_sheets_add_template (GPtrArray *sheets);
