#include "config.h"

#include "model/fields/tow-field.h"
#include "model/tables/tow-table-models.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

typedef enum
{
  COLUMN_JOB,
  COLUMN_KIND,
  COLUMN_WAS,
  COLUMN_NOW,
  COLUMN_LATE,
  COLUMN_WHY,
} Column;

/* The keys point at jobs of the result's problem. */
static void
note_job (const TowTableData *data, int job)
{
  const TowJob *record = &data->result->problem->jobs[job];

  g_array_append_val (data->keys, record);
}

static int
get_noted (const TowTableData *data, guint key)
{
  return (int) (g_array_index (data->keys, const TowJob *, key) - data->result->problem->jobs);
}

static TowTableColumn
job_column (Column id, TowJobField field, int chars)
{
  return (TowTableColumn){ _ (tow_job_field_info (field)->title),
                           _ (tow_job_field_info (field)->help), id, chars,
                           .is_numeric = field == TOW_JOB_FIELD_LATE };
}

/* The violations come first, and then the jobs without a slot. */
static int
prepare_problems (const TowTableData *data, GArray *columns)
{
  const TowTableColumn all[] = {
    job_column (COLUMN_JOB, TOW_JOB_FIELD_ID, 10),
    { _ ("Problem"), NULL, COLUMN_KIND, 12 },
    { _ ("Why"), NULL, COLUMN_WHY, 30, FALSE, TRUE },
  };

  g_array_append_vals (columns, all, G_N_ELEMENTS (all));
  for (int job = 0; job < data->result->problem->n_jobs; job++)
    if (data->result->problem->slots[job].tanker == TOW_NONE)
      note_job (data, job);
  return (int) (data->result->violations->len + data->keys->len);
}

static const TowViolation *
get_violation (const TowTableData *data, int row)
{
  return (guint) row < data->result->violations->len
             ? &g_array_index (data->result->violations, TowViolation, row)
             : NULL;
}

static TowName
get_problem_job (const TowTableData *data, int row)
{
  if (get_violation (data, row) != NULL)
    return get_violation (data, row)->job;
  return data->result->problem->jobs[get_noted (data, row - data->result->violations->len)].id;
}

static char *
dup_problem_text (const TowTableData *data, int row, int column)
{
  const TowViolation *violation = get_violation (data, row);
  int job;

  if (column == COLUMN_JOB)
    return g_strdup (get_problem_job (data, row));
  if (violation != NULL && column == COLUMN_KIND)
    return g_strdup (violation->warning ? _ ("warning") : _ ("breaks a rule"));
  if (violation != NULL)
    return tow_word_violation (data->result->problem, violation);
  job = get_noted (data, row - data->result->violations->len);
  return column == COLUMN_KIND ? g_strdup (tow_word_state (data->result, job))
                               : tow_word_reason (data->result, job);
}

static const char *
get_problem_style (const TowTableData *data, int row, int column)
{
  if (column != COLUMN_KIND)
    return NULL;
  return get_violation (data, row) != NULL && get_violation (data, row)->warning ? "warning"
                                                                                 : "error";
}

const TowTableModel tow_problem_table = {
  .prepare = prepare_problems,
  .dup_text = dup_problem_text,
  .get_job = get_problem_job,
  .get_style = get_problem_style,
};

static int
prepare_changes (const TowTableData *data, GArray *columns)
{
  g_autoptr (GArray) changes = tow_result_dup_changes (data->result);

  const TowTableColumn all[] = {
    { _ ("Receiver"), _ (tow_job_field_info (TOW_JOB_FIELD_ID)->help), COLUMN_JOB, 6 },
    { _ ("Was"), _ ("Its slot before the repair"), COLUMN_WAS, 9 },
    { _ ("Now"), _ ("Its slot after the repair"), COLUMN_NOW, 9 },
    job_column (COLUMN_LATE, TOW_JOB_FIELD_LATE, 6),
    { _ ("Why"), NULL, COLUMN_WHY, 20, FALSE, TRUE },
  };

  g_array_append_vals (columns, all, G_N_ELEMENTS (all));
  for (guint i = 0; i < changes->len; i++)
    note_job (data, g_array_index (changes, int, i));
  return (int) changes->len;
}

static TowName
get_change_job (const TowTableData *data, int row)
{
  return data->result->problem->jobs[get_noted (data, row)].id;
}

static char *
dup_change_text (const TowTableData *data, int row, int column)
{
  const TowResult *result = data->result;
  int job = get_noted (data, row);

  switch ((Column) column)
    {
    case COLUMN_JOB:
      return g_strdup (tow_word_name (get_change_job (data, row)));
    case COLUMN_WAS:
      return result->marks[job] & TOW_MARK_NEW ? g_strdup (_ ("new"))
                                               : tow_word_slot (result->problem, result->old[job]);
    case COLUMN_NOW:
      return tow_word_slot (result->problem, result->problem->slots[job]);
    case COLUMN_LATE:
      return tow_job_field_dup_text (TOW_JOB_FIELD_LATE, result, job);
    case COLUMN_WHY:
      return tow_word_reason (result, job);
    case COLUMN_KIND:
      break;
    }
  g_return_val_if_reached (NULL);
}

static char *
dup_change_tooltip (const TowTableData *data, int row, int column)
{
  return column == COLUMN_WHY ? tow_word_reason (data->result, get_noted (data, row)) : NULL;
}

static const char *
get_change_style (const TowTableData *data, int row, int column)
{
  gboolean unserved = data->result->marks[get_noted (data, row)] & TOW_MARK_UNSERVED;

  return column == COLUMN_LATE || (column == COLUMN_NOW && unserved) ? "error" : NULL;
}

const TowTableModel tow_change_table = {
  .prepare = prepare_changes,
  .dup_text = dup_change_text,
  .get_job = get_change_job,
  .dup_tooltip = dup_change_tooltip,
  .get_style = get_change_style,
};
