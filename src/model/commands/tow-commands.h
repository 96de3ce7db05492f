/* The planner's commands, each one named undo step that also keeps the calls to make up to date.
 * All arguments are borrowed. A command that fails changes nothing and gives the cause. */
#pragma once

#include "model/fields/tow-field.h"
#include "model/scenario/tow-scenario.h"

/* Any edited copy of the scenario's problem, as from a drag, a paste or the settings. */
gboolean tow_command_edit (TowScenario *self, const char *label, const TowProblem *edited,
                           GError **error);

gboolean tow_command_set_job_field (TowScenario *self, int job, TowJobField field, const char *text,
                                    GError **error);
gboolean tow_command_set_tanker_field (TowScenario *self, int tanker, TowTankerField field,
                                       const char *text, GError **error);

/* Whether cards show the details under a title, or calls say them. */
void tow_command_use_detail (TowScenario *self, TowName title, gboolean in_calls, gboolean used);
void tow_command_remove_detail (TowScenario *self, TowName title, gboolean of_tankers);

/* A column of the table of jobs or of tankers, from some row down. */
typedef struct
{
  gboolean tankers;
  int field;          /* a TowJobField, or a TowTankerField */
  const int *records; /* the jobs or tankers, in the order shown */
  int n_records;
} TowPasteTarget;

/* Types each of the NULL-terminated `values` into its row. Job ids past the last row add jobs. */
gboolean tow_command_paste_column (TowScenario *self, const TowPasteTarget *target,
                                   const char *const *values, GError **error);

/* Add one with a free id at the end, and return its index; TOW_NONE at the limit. */
int tow_command_add_job (TowScenario *self);
int tow_command_add_tanker (TowScenario *self);
/* The pending disruptions that name them go too, and a tanker's jobs lose their slots. */
void tow_command_remove_jobs (TowScenario *self, const int *jobs, int n);
void tow_command_remove_tankers (TowScenario *self, const int *tankers, int n);
void tow_command_pin (TowScenario *self, const int *jobs, int n, gboolean pinned);

/* `later` NULL sets the default; else `earlier` NULL is before a tanker's first job. Empty text
 * removes the value. */
gboolean tow_command_set_setup (TowScenario *self, TowName earlier, TowName later, const char *text,
                                GError **error);

/* A new name is followed through the jobs, the pending arrivals and the setups. */
gboolean tow_command_set_type_field (TowScenario *self, int type, TowTypeField field,
                                     const char *text, GError **error);
int tow_command_add_type (TowScenario *self);
/* Their jobs keep the system and the duration that they have. */
void tow_command_remove_types (TowScenario *self, const int *types, int n);
/* Empty text removes the value. */
gboolean tow_command_set_transit (TowScenario *self, TowName from, TowName to, const char *text,
                                  GError **error);
/* Drops the jobs' own durations, where one can be derived. */
void tow_command_derive_durations (TowScenario *self, const int *jobs, int n);

/* Not past the next pending disruption. Now then no longer follows the clock. */
gboolean tow_command_set_now (TowScenario *self, TowTime now, GError **error);

/* Replaces the pending disruption at `index`, or adds one if that is TOW_NONE. */
gboolean tow_command_set_disruption (TowScenario *self, int index, const TowDisruption *disruption,
                                     GError **error);
/* Adds the cancellation, at now, of every refuelling whose flight has an earlier one without a
 * slot, and of that one unless it is missed. FALSE if there is none to add. */
gboolean tow_command_cancel_dependent (TowScenario *self);
/* With an arrival or a spare go the later disruptions of that job or tanker. */
void tow_command_remove_disruption (TowScenario *self, int index);
/* In place of the departure of a started job that did take its fuel: the job stays, and if it was
 * not yet over, it ends then. `index` is the pending departure's, or TOW_NONE. */
gboolean tow_command_keep_served (TowScenario *self, int index, const TowDisruption *departure,
                                  GError **error);

/* As tow_command_edit(), for new or changed pending news: it may not upset a flight's order. */
gboolean tow_command_edit_news (TowScenario *self, const char *label, const TowProblem *edited,
                                GError **error);

/* The result must come from the current problem, or from a plan of it. */
void tow_command_accept (TowScenario *self, const TowResult *result);

/* The jobs, and behind them their flights' later refuellings, once the news up to `at` is in. */
TowNames tow_add_later_refuellings (const TowProblem *problem, TowNames jobs, TowTime at);
