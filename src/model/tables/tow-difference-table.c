/* What differs between the scenario's plan and that of the result. */
#include "config.h"

#include "model/commands/tow-other-plan.h"
#include "model/tables/tow-table-models.h"
#include <glib/gi18n.h>

/* Each row has so many keys: the text of its cells, and then its job. */
#define N_COLUMNS 4

static int
prepare (const TowTableData *data, GArray *columns)
{
  const TowTableColumn all[N_COLUMNS] = {
    { _ ("Job or tanker"), NULL, 0, 14 },
    { _ ("What differs"), NULL, 1, 14 },
    { _ ("This plan"), NULL, 2, 22, FALSE, TRUE },
    { _ ("The other"), NULL, 3, 22, FALSE, TRUE },
  };
  g_autoptr (GArray) differences =
      tow_differences_dup (tow_scenario_get_problem (data->scenario), data->result->problem);

  g_array_append_vals (columns, all, N_COLUMNS);
  for (guint i = 0; i < differences->len; i++)
    {
      const TowDifference *row = &g_array_index (differences, TowDifference, i);
      const TowName keys[] = { row->job ?: row->tanker ?: tow_name (_ ("Settings")), row->title,
                               row->values[0], row->values[1], row->job };

      g_array_append_vals (data->keys, keys, N_COLUMNS + 1);
    }
  return (int) differences->len;
}

static char *
dup_text (const TowTableData *data, int row, int column)
{
  return g_strdup (g_array_index (data->keys, TowName, row * (N_COLUMNS + 1) + column));
}

static TowName
get_job (const TowTableData *data, int row)
{
  return g_array_index (data->keys, TowName, row * (N_COLUMNS + 1) + N_COLUMNS);
}

const TowTableModel tow_difference_table = { prepare, dup_text, .get_job = get_job };
