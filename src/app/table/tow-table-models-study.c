/* The three tables of a study. A column's id tells its table too. */
#include "app/table/tow-table-models.h"
#include "engine/util/tow-order.h"
#include "model/text/tow-study-text.h"

static int
prepare (const TowTableData *data, GArray *columns, TowStudyTable table)
{
  for (int i = 0; i < tow_study_count_columns (data->study, table); i++)
    {
      const char *heading = tow_study_get_heading (data->study, table, i);
      g_autofree char *own = tow_study_dup_text (data->study, table, -1, i);
      g_autofree char *title =
          heading != NULL ? g_strconcat (heading, "\n", own, NULL) : g_strdup (own);
      const gboolean is_pair = table == TOW_STUDY_TESTS && i == 1;
      const TowColumn column = { tow_name (title), NULL,  i * TOW_N_STUDY_TABLES + (int) table,
                                 is_pair ? 26 : 3, FALSE, TRUE };

      g_array_append_val (columns, column);
    }
  return tow_study_count_rows (data->study, table);
}

static int
prepare_cells (const TowTableData *data, GArray *columns)
{
  return prepare (data, columns, TOW_STUDY_CELLS);
}

static int
prepare_means (const TowTableData *data, GArray *columns)
{
  return prepare (data, columns, TOW_STUDY_MEANS);
}

static int
prepare_tests (const TowTableData *data, GArray *columns)
{
  return prepare (data, columns, TOW_STUDY_TESTS);
}

static char *
dup_text (const TowTableData *data, int row, int column)
{
  return tow_study_dup_text (data->study, (TowStudyTable) (column % TOW_N_STUDY_TABLES), row,
                             column / TOW_N_STUDY_TABLES);
}

static int
compare_cells (const TowTableData *data, int a, int b, int column)
{
  const double left = tow_study_get_key (data->study, a, column / TOW_N_STUDY_TABLES);
  const double right = tow_study_get_key (data->study, b, column / TOW_N_STUDY_TABLES);

  return TOW_ORDER (left, right);
}

const TowTableModel tow_study_tables[TOW_N_STUDY_TABLES] = {
  [TOW_STUDY_CELLS] = { prepare_cells, dup_text, .compare = compare_cells },
  [TOW_STUDY_MEANS] = { prepare_means, dup_text },
  [TOW_STUDY_TESTS] = { prepare_tests, dup_text },
};
