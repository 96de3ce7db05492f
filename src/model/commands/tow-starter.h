/* Common receivers and tankers to start a scenario with. The figures are round and illustrative,
 * not flight data. They are in kilograms where that is the scenario's unit, and else in pounds. */
#pragma once

#include "model/scenario/tow-scenario.h"

/* Static; NULL past the last. */
const char *tow_starter_get_tanker_name (int index);

/* Whether the list has this receiver or a variant of it; `type` then gets its figures under `id`.
 */
gboolean tow_starter_find_type (const TowProblem *problem, TowName id, TowType *type);

/* Commands, as in tow-commands.h. The first adds the receiver types that the scenario lacks. The
 * second adds one tanker, and returns its index, or TOW_NONE at the limit. */
void tow_command_add_starter_types (TowScenario *self);
int tow_command_add_starter_tanker (TowScenario *self, int index);
