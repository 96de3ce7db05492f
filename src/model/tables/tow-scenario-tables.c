#include "config.h"

#include "engine/problem/tow-details.h"
#include "model/commands/tow-commands.h"
#include "model/fields/tow-describe.h"
#include "model/tables/tow-table-models.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>

/* A wider matrix would be too slow to show and too large to read. */
#define MOST_TYPES 40
/* The setup table's first column names the earlier type. Its rows are a tanker's first
 * job, and then the types. */
#define SETUP_NAME_COLUMN (-1)
#define SETUP_FIRST_ROW 0

static void
add_field (GArray *columns, int id, const TowFieldInfo *info, int chars)
{
  TowTableColumn column = {
    _ (info->title), _ (info->help), id, chars, info->kind != TOW_COLUMN_DERIVED, TRUE
  };

  g_array_append_val (columns, column);
}

static void
add_detail (GArray *columns, TowName title)
{
  add_field (columns, tow_detail_field (title), tow_job_field_info (TOW_JOB_FIELD_DETAILS), 4);
  g_array_index (columns, TowTableColumn, columns->len - 1).title = title;
}

static void
add_details (const TowTableData *data, GArray *columns, gboolean of_tankers)
{
  const TowNames titles = tow_problem_get_titles (data->result->problem, of_tankers);

  for (TowNames title = titles; title != NULL && *title != NULL; title++)
    add_detail (columns, *title);
  if (data->new_detail != NULL && !tow_names_contain (titles, data->new_detail))
    add_detail (columns, data->new_detail);
}

static int
prepare_jobs (const TowTableData *data, GArray *columns)
{
  const TowProblem *problem = data->result->problem;

  /* The further columns come last, so that the slot stays in view. */
  for (int optional = FALSE; optional <= TRUE; optional++)
    for (TowJobField field = 0; field < TOW_N_JOB_FIELDS; field++)
      if ((tow_job_field_info (field)->kind == TOW_COLUMN_OPTIONAL) == optional
          && field != TOW_JOB_FIELD_DETAILS
          && (data->all_columns || tow_job_field_is_used (field, problem)))
        add_field (columns, (int) field, tow_job_field_info (field),
                   field == TOW_JOB_FIELD_ID ? 9 : 5);
  add_details (data, columns, FALSE);
  return problem->n_jobs;
}

static char *
dup_job_text (const TowTableData *data, int row, int column)
{
  return tow_job_field_dup_text (column, data->result, row);
}

static gboolean
set_job_text (const TowTableData *data, int row, int column, const char *text, GError **error)
{
  return tow_command_set_job_field (data->scenario, row, column, text, error);
}

static int
compare_jobs (const TowTableData *data, int a, int b, int column)
{
  return tow_job_field_compare (column, data->result, a, b);
}

static TowName
get_job (const TowTableData *data, int row)
{
  return data->result->problem->jobs[row].id;
}

static const char *
get_job_style (const TowTableData *data, int row, int column)
{
  guint8 marks = data->result->marks[row];

  if ((column == TOW_JOB_FIELD_LATE && marks & TOW_MARK_LATE)
      || (column == TOW_JOB_FIELD_STATE && marks & (TOW_MARK_INVALID | TOW_MARK_UNSERVED)))
    return "error";
  if (column == TOW_JOB_FIELD_DURATION && data->result->problem->jobs[row].duration == TOW_DERIVED)
    return "derived";
  return marks & TOW_MARK_STARTED ? "dim-label" : NULL;
}

static char *
dup_job_tooltip (const TowTableData *data, int row, int column)
{
  if (column != TOW_JOB_FIELD_DURATION || row == TOW_NONE)
    return NULL;

  const TowProblem *problem = data->result->problem;
  if (problem->jobs[row].duration != TOW_DERIVED
      && tow_job_can_derive (problem, &problem->jobs[row]))
    return g_strdup (_ ("Set by hand. Clear the cell to have it follow from the fuel."));
  return tow_describe_duration (problem, row);
}

const TowTableModel tow_job_table = {
  .prepare = prepare_jobs,
  .dup_text = dup_job_text,
  .get_rows = tow_scenario_get_jobs,
  .set_text = set_job_text,
  .compare = compare_jobs,
  .get_job = get_job,
  .dup_tooltip = dup_job_tooltip,
  .get_style = get_job_style,
};

static int
prepare_tankers (const TowTableData *data, GArray *columns)
{
  for (int field = 0; field < tow_tanker_fields.n; field++)
    {
      if (field != TOW_TANKER_FIELD_DETAILS
          && (data->all_columns || tow_tanker_field_is_used (field, data->result->problem)))
        add_field (columns, field, tow_tanker_field_info (field),
                   field == TOW_TANKER_FIELD_OUTAGES ? 11 : 6);
      if (field == TOW_TANKER_FIELD_FUEL)
        add_field (columns, TOW_TANKER_FIELD_FUEL_LEFT,
                   tow_tanker_field_info (TOW_TANKER_FIELD_FUEL_LEFT), 6);
    }
  add_details (data, columns, TRUE);
  return data->result->problem->n_tankers;
}

static char *
dup_tanker_text (const TowTableData *data, int row, int column)
{
  return tow_tanker_field_dup_text (column, data->result, row);
}

static gboolean
set_tanker_text (const TowTableData *data, int row, int column, const char *text, GError **error)
{
  return tow_command_set_tanker_field (data->scenario, row, column, text, error);
}

const TowTableModel tow_tanker_table = {
  .prepare = prepare_tankers,
  .dup_text = dup_tanker_text,
  .get_rows = tow_scenario_get_tankers,
  .set_text = set_tanker_text,
};

static void
note_type (GArray *types, TowName type)
{
  for (guint i = 0; i < types->len; i++)
    if (g_array_index (types, TowName, i) == type)
      return;
  if (type != NULL && types->len < MOST_TYPES)
    g_array_append_val (types, type);
}

static int
compare_types (gconstpointer a, gconstpointer b)
{
  return g_utf8_collate (*(const TowName *) a, *(const TowName *) b);
}

static int
prepare_setups (const TowTableData *data, GArray *columns)
{
  const TowProblem *problem = data->result->problem;
  TowTableColumn column = { _ ("Minutes before →"), _ ("The type of the job that comes first"),
                            SETUP_NAME_COLUMN, 18 };

  for (guint i = 0; i < problem->setups->len; i++)
    {
      note_type (data->keys, g_array_index (problem->setups, TowSetup, i).earlier);
      note_type (data->keys, g_array_index (problem->setups, TowSetup, i).later);
    }
  for (int job = 0; job < problem->n_jobs; job++)
    note_type (data->keys, problem->jobs[job].type);
  g_array_sort (data->keys, compare_types);

  g_array_append_val (columns, column);
  for (guint i = 0; i < data->keys->len; i++)
    {
      column = (TowTableColumn){ g_array_index (data->keys, TowName, i),
                                 _ ("The type of the job that follows"),
                                 (int) i,
                                 6,
                                 TRUE,
                                 TRUE };
      g_array_append_val (columns, column);
    }
  return data->keys->len > 0 ? (int) data->keys->len + 1 : 0;
}

static TowName
get_earlier (const TowTableData *data, int row)
{
  return row == SETUP_FIRST_ROW ? NULL : g_array_index (data->keys, TowName, row - 1);
}

static const TowSetup *
find_setup (const TowTableData *data, int row, int column)
{
  const GArray *setups = data->result->problem->setups;

  for (guint i = 0; i < setups->len; i++)
    {
      const TowSetup *setup = &g_array_index (setups, TowSetup, i);

      if (setup->earlier == get_earlier (data, row)
          && setup->later == g_array_index (data->keys, TowName, column))
        return setup;
    }
  return NULL;
}

static char *
dup_setup_text (const TowTableData *data, int row, int column)
{
  const TowSetup *setup;

  if (column == SETUP_NAME_COLUMN)
    /* Translators: %s is a type of receiver. */
    return row == SETUP_FIRST_ROW ? g_strdup (_ ("as first job"))
                                  : g_strdup_printf (_ ("after %s"), get_earlier (data, row));
  setup = find_setup (data, row, column);
  if (setup != NULL)
    return tow_format_duration (setup->time);
  return tow_format_duration (row == SETUP_FIRST_ROW ? 0 : data->result->problem->default_setup);
}

static gboolean
set_setup_text (const TowTableData *data, int row, int column, const char *text, GError **error)
{
  return tow_command_set_setup (data->scenario, get_earlier (data, row),
                                g_array_index (data->keys, TowName, column), text, error);
}

/* A value that only follows the default is dimmed. */
static const char *
get_setup_style (const TowTableData *data, int row, int column)
{
  return column != SETUP_NAME_COLUMN && find_setup (data, row, column) == NULL ? "dim-label" : NULL;
}

const TowTableModel tow_setup_table = {
  .prepare = prepare_setups,
  .dup_text = dup_setup_text,
  .set_text = set_setup_text,
  .get_style = get_setup_style,
};
