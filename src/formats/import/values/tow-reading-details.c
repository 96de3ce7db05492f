#include "config.h"

#include "engine/problem/tow-details.h"
#include "formats/import/values/tow-reading-details.h"
#include <glib/gi18n.h>

/* The cell's text with the zeros that its format shows, as a frequency's. */
static TowName
get_shown (TowGridCell cell)
{
  if (cell.decimals == 0 || cell.text[strspn (cell.text, "-0123456789.")] != '\0')
    return *cell.text != '\0' ? tow_name (cell.text) : NULL;

  g_autoptr (GString) text = g_string_new (cell.text);
  if (strchr (cell.text, '.') == NULL)
    g_string_append_c (text, '.');
  while (strlen (strchr (text->str, '.')) <= cell.decimals)
    g_string_append_c (text, '0');
  return tow_name (text->str);
}

/* Returns how many of the columns are kept, and strikes them off. */
static int
keep (TowReading *self, int meaning, int first, gboolean *unused)
{
  TowDetail items[TOW_MAX_DETAILS];
  int columns[TOW_MAX_DETAILS];
  int n = 0;

  for (int column = first; column < tow_grid_get_n_columns (self->sheet) && n < TOW_MAX_DETAILS;
       column++)
    if (unused[column])
      {
        items[n].title = tow_columns_get_label (&self->columns, self->sheet, column);
        columns[n++] = column;
        unused[column] = FALSE;
      }
  for (int record = 0; record < self->n && n > 0; record++)
    {
      for (int i = 0; i < n; i++)
        items[i].text = get_shown (
            tow_grid_get (self->sheet, g_array_index (self->rows, int, record), columns[i]));
      tow_reading_set_value (self, record, meaning,
                             (TowValue){ .details = tow_details (items, n) });
    }
  return n;
}

void
tow_reading_read_details (TowReading *self)
{
  const int n_columns = tow_grid_get_n_columns (self->sheet);
  const int meaning = tow_schema_find (self->schema, "details");
  g_autofree gboolean *unused = g_new0 (gboolean, n_columns + 1);

  for (int record = 0; record < self->n; record++)
    for (int row = g_array_index (self->rows, int, record), i = 0;
         i < tow_grid_count_cells (self->sheet, row); i++)
      unused[tow_grid_get_cell_column (self->sheet, row, i)] = TRUE;
  for (int column = 0; column < n_columns; column++)
    unused[column] &= tow_columns_get_meaning (&self->columns, column) == TOW_NONE;

  const gboolean keeps_all = self->importer->options->keep && meaning != TOW_NONE;
  g_autofree char *all = tow_reading_dup_column_names (self, unused);
  if (meaning != TOW_NONE && (keeps_all || self->columns.details != TOW_NONE)
      && keep (self, meaning, keeps_all ? 0 : self->columns.details, unused) > 0
      && self->kind == TOW_SHEET_JOBS)
    self->importer->given |= G_GUINT64_CONSTANT (1) << meaning;

  g_autofree char *left = tow_reading_dup_column_names (self, unused);
  if (*left != '\0')
    tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                      _ ("columns that are not used: %s"), left);
  else if (*all != '\0' && self->columns.details == TOW_NONE)
    tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                      _ ("columns that are kept as text: %s"), all);
}
