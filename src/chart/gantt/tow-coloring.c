#include "chart/gantt/tow-coloring.h"

TowColoring
tow_coloring_make (const TowProblem *problem, TowName key, guint8 *hues)
{
  TowColoring self = { 0 };

  memset (hues, TOW_HUE_BY_STATE, problem->n_jobs);
  if (key == NULL)
    return self;

  g_autoptr (GArray) columns = tow_groupings_dup (problem);
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < columns->len && self.column.key == NULL; i++)
    if (g_array_index (columns, TowGrouping, i).key == key)
      self.column = g_array_index (columns, TowGrouping, i);
  for (int job = 0; job < problem->n_jobs && self.column.key != NULL; job++)
    {
      const TowName value = tow_grouping_get (&self.column, problem, job);

      self.has_blanks |= value == NULL;
      if (value != NULL && tow_index_get (numbers, value) < 0)
        {
          if (self.n_values < TOW_N_HUES)
            self.values[self.n_values] = value;
          tow_index_set (numbers, value, self.n_values++);
        }
      hues[job] = value != NULL ? TOW_HUE_FIRST + tow_index_get (numbers, value) % TOW_N_HUES
                                : TOW_HUE_BLANK;
    }
  return self;
}
