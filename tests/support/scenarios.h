/* Scenarios for tests. The caller owns all that is returned; a mistake aborts the test. */
#pragma once

#include "engine/methods/tow-methods.h"
#include <json-glib/json-glib.h>

/* From the keys of a file after `version`, written with ' for ". */
TowProblem *scenario_parse (const char *keys);
TowProblem *scenario_load (const char *path);
/* The paper's example; only from within a test. */
TowProblem *scenario_load_paper (void);

/* Its file. */
GBytes *scenario_serialize (const TowProblem *problem);

/* The paths of the scenarios in a folder, sorted. */
GPtrArray *scenario_list (const char *folder);
/* The contents of the .expected.json beside a scenario. */
JsonNode *scenario_load_expected (const char *path);

/* From these seeds on, awkward scenarios use version 2, and version 3. */
#define SCENARIO_FLIGHTS 100000000
#define SCENARIO_WHOLE_DAY 200000000

/* A seed of each version in turn. */
static inline guint64
scenario_either_version (int seed)
{
  return seed
         + (seed / 7 % 2 == 0    ? 0
            : seed / 14 % 2 == 0 ? SCENARIO_FLIGHTS
                                 : SCENARIO_WHOLE_DAY);
}

/* A small and awkward scenario: every rule, setups that break the triangle inequality, zero and
 * fractional weights, pins, late news, and now and then a schedule spoilt by hand. */
TowProblem *scenario_make_awkward (guint64 seed, int most_jobs, int most_tankers, int disruptions);

/* A copy without its schedule and pending disruptions. */
TowProblem *scenario_dup_unplanned (const TowProblem *problem);

/* "A:T1@0 B:T2@5 C:-", in file order and minutes. */
char *scenario_describe (const TowProblem *problem);

#define scenario_undo(scenario) tow_undo_stack_take (tow_scenario_get_steps (scenario), TOW_UNDO)
#define scenario_redo(scenario) tow_undo_stack_take (tow_scenario_get_steps (scenario), TOW_REDO)
#define scenario_get_undo_label(scenario)                                                          \
  tow_undo_stack_get_label (tow_scenario_get_steps (scenario), TOW_UNDO)
