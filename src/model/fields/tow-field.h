/* The columns of the job and tanker tables: their titles, their text, and how typed text changes
 * a problem. Cells, pasted rows and dialogs all go through here. A record's own fields come first,
 * as in its table in tow-types.h, and then what is worked out. */
#pragma once

#include "engine/schedule/tow-result.h"
#include "model/fields/tow-cell.h"

#define TOW_JOB_CONSTANT(name, ...) TOW_JOB_FIELD_##name,
#define TOW_TYPE_CONSTANT(name, ...) TOW_TYPE_FIELD_##name,
#define TOW_TANKER_CONSTANT(name, ...) TOW_TANKER_FIELD_##name,

typedef enum
{
  TOW_JOB_FIELDS (TOW_JOB_CONSTANT) /* and those of its slot: */
  TOW_JOB_FIELD_TANKER,
  TOW_JOB_FIELD_START,
  TOW_JOB_FIELD_END,
  TOW_JOB_FIELD_LATE,
  TOW_JOB_FIELD_STATE,
  TOW_N_JOB_FIELDS,
  TOW_N_OWN_JOB_FIELDS = TOW_JOB_FIELD_TANKER,
} TowJobField;

typedef enum
{
  TOW_TANKER_FIELDS (TOW_TANKER_CONSTANT) /* and that of its jobs: */
  TOW_TANKER_FIELD_FUEL_LEFT,
  TOW_N_TANKER_FIELDS,
} TowTankerField;

/* Their text and parsing are those of tow-cell.h. */
typedef enum
{
  TOW_TYPE_FIELDS (TOW_TYPE_CONSTANT) /* and no others */
  TOW_N_TYPE_FIELDS,
} TowTypeField;

typedef enum
{
  TOW_COLUMN_BASIC,
  TOW_COLUMN_OPTIONAL, /* shown only when used, or asked for */
  TOW_COLUMN_DERIVED,  /* it cannot be edited */
} TowColumnKind;

typedef struct
{
  const char *title; /* pass these two through gettext */
  const char *help;
  TowColumnKind kind;
  /* What sheets call it beside its key, between spaces, the likelier first; as tow_title_parse()
   * spells them. They serve in every locale. One behind "~" often means something else, so that it
   * yields to another column without a question. */
  const char *other_titles;
} TowFieldInfo;

/* A detail is a column too: its number serves wherever a TowJobField or a TowTankerField does, for
 * as long as the program runs. tow_problem_get_titles() has those of a scenario. */
int tow_detail_field (TowName title);
/* NULL for a column that is no detail. */
TowName tow_detail_field_get_title (int field);
TowCellValue tow_detail_field_get (int field, TowDetails details);
/* A column's title: translated, or a detail's own. Never to be freed. */
const char *tow_field_get_title (int field, gboolean of_tankers);

/* Static. All details have that of the field `details`. */
const TowFieldInfo *tow_job_field_info (TowJobField field);
const TowFieldInfo *tow_tanker_field_info (TowTankerField field);
const TowFieldInfo *tow_type_field_info (TowTypeField field);

/* Whether any job has a value in an optional column, or the tankers or setups ask for one; TRUE for
 * the others. */
gboolean tow_job_field_is_used (TowJobField field, const TowProblem *problem);
gboolean tow_tanker_field_is_used (TowTankerField field, const TowProblem *problem);
/* Whether they ask for a value and every job has one, so that a job without is likely a slip. */
gboolean tow_job_field_is_expected (TowJobField field, const TowProblem *problem);

/* Whether some tanker has only certain systems, and every job has its own or its type's. */
gboolean tow_problem_types_give_systems (const TowProblem *problem);

TowCellValue tow_job_field_get (TowJobField field, const TowResult *result, int job);
TowCellValue tow_tanker_field_get (TowTankerField field, const TowResult *result, int tanker);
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

/* Why the job's duration or track makes no sense beside the problem's tankers, or NULL. `key` gets
 * that of the field. The caller owns the text. */
char *tow_job_dup_doubt (const TowProblem *problem, const TowJob *job, const char **key);

/* Whether a job or a pending arrival has this id. */
gboolean tow_job_id_is_taken (const TowProblem *problem, TowName id);

/* Whether a tanker or a pending spare has it. */
gboolean tow_tanker_id_is_taken (const TowProblem *problem, TowName id);

/* Whether the job has fuel, and a rate on some tanker, so that it needs no duration of its own. */
gboolean tow_job_can_derive (const TowProblem *problem, const TowJob *job);

/* Follows a tanker's new id through all that names it in an unshared problem, if the id is free. */
gboolean tow_rename_tanker (TowProblem *problem, TowName id, TowName new_id, GError **error);
/* Renames a tanker in the allowed lists of an unshared problem's jobs and pending arrivals, or
 * with NULL takes it out of them. */
void tow_replace_allowed_tanker (TowProblem *problem, TowName id, TowName new_id);
