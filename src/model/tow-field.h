/* The columns of the job and tanker tables: their titles, their text, and how typed text changes
 * a problem. Cells, pasted rows and dialogs all go through here. */
#pragma once

#include "engine/schedule/tow-result.h"

typedef enum
{
  TOW_JOB_FIELD_ID,
  TOW_JOB_FIELD_RELEASE,
  TOW_JOB_FIELD_DURATION,
  TOW_JOB_FIELD_WEIGHT,
  TOW_JOB_FIELD_DUE,
  TOW_JOB_FIELD_DEADLINE,
  TOW_JOB_FIELD_TYPE,
  TOW_JOB_FIELD_SYSTEM,
  TOW_JOB_FIELD_TANKERS,
  TOW_JOB_FIELD_FUEL,
  TOW_JOB_FIELD_TANKER,
  TOW_JOB_FIELD_START,
  TOW_JOB_FIELD_END,
  TOW_JOB_FIELD_LATE,
  TOW_JOB_FIELD_STATE,
  TOW_JOB_FIELD_NOTE,
  TOW_N_JOB_FIELDS,
} TowJobField;

typedef enum
{
  TOW_TANKER_FIELD_ID,
  TOW_TANKER_FIELD_SYSTEMS,
  TOW_TANKER_FIELD_FROM,
  TOW_TANKER_FIELD_UNTIL,
  TOW_TANKER_FIELD_FUEL,
  TOW_TANKER_FIELD_FUEL_LEFT,
  TOW_TANKER_FIELD_OUTAGES, /* "14:00–14:30; 16:00–" */
  TOW_N_TANKER_FIELDS,
} TowTankerField;

typedef struct
{
  const char *title; /* pass these two through gettext */
  const char *help;
  gboolean editable;
  gboolean optional; /* shown only when used, or asked for */
} TowFieldInfo;

/* Static. */
const TowFieldInfo *tow_job_field_info (TowJobField field);
const TowFieldInfo *tow_tanker_field_info (TowTankerField field);

/* Whether any job has a value in an optional column, or the tankers or setups ask for one; TRUE for
 * the others. */
gboolean tow_job_field_is_used (TowJobField field, const TowProblem *problem);
/* Whether they ask for a value and every job has one, so that a job without is likely a slip. */
gboolean tow_job_field_is_expected (TowJobField field, const TowProblem *problem);

/* The caller owns the text, which is empty for no value. */
char *tow_job_field_dup_text (TowJobField field, const TowResult *result, int job);
char *tow_tanker_field_dup_text (TowTankerField field, const TowResult *result, int tanker);

/* For sorting two jobs: numbers by value, "J2" before "J10", no value last. */
int tow_job_field_compare (TowJobField field, const TowResult *result, int a, int b);

/* Sets one of a job's own fields (not its slot) from text, without asking whether the id is free.
 * `problem` gives the origin and the tankers. On an error, which gives the cause, nothing changes.
 */
gboolean tow_job_field_parse (TowJobField field, const TowProblem *problem, TowJob *job,
                              const char *text, GError **error);

/* Sets an editable field in an unshared problem, and follows a new id through the disruptions and
 * lists that name it. On an error, which gives the cause, nothing changes. */
gboolean tow_job_field_set (TowJobField field, TowProblem *problem, int job, const char *text,
                            GError **error);
gboolean tow_tanker_field_set (TowTankerField field, TowProblem *problem, int tanker,
                               const char *text, GError **error);

/* Whether a job or a pending arrival has this id. */
gboolean tow_job_id_is_taken (const TowProblem *problem, TowName id);

/* Renames a tanker in the allowed lists of an unshared problem's jobs and pending arrivals, or
 * with NULL takes it out of them. */
void tow_replace_allowed_tanker (TowProblem *problem, TowName id, TowName new_id);
