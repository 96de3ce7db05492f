#include "config.h"

#include "engine/problem/tow-types.h"
#include "formats/sheet/tow-grid.h"
#include "formats/tow-disk.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

/* Titles, the header and totals, beside the jobs. */
#define SPARE_ROWS 1000
#define MAX_CELLS 16000000

typedef struct
{
  guint32 offset;
  guint16 column;
  guint8 kind;
} Cell;

typedef struct
{
  int number;
  int width;
  guint first;
  guint n_cells;
} Row;

struct TowGrid
{
  char *name;
  char separator;
  GString *texts;
  GArray *cells;
  GArray *rows;
  GTree *merges; /* a column and its last row number, packed, to the first number */
  int n_columns;
  int number; /* these two of the row that is being filled */
  int width;
};

typedef struct
{
  int column;
  int last;
} MergeKey;

static int
compare_merges (gconstpointer a, gconstpointer b, gpointer data)
{
  const MergeKey *first = a;
  const MergeKey *second = b;

  return first->column != second->column ? first->column - second->column
                                         : first->last - second->last;
}

TowGrid *
tow_grid_new (const char *name, char separator)
{
  TowGrid *self = g_atomic_rc_box_new0 (TowGrid);

  self->name = g_strdup (name);
  self->separator = separator;
  self->texts = g_string_new (NULL);
  self->cells = g_array_new (FALSE, FALSE, sizeof (Cell));
  self->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  self->merges = g_tree_new_full (compare_merges, NULL, g_free, NULL);
  return self;
}

static void
clear (gpointer data)
{
  TowGrid *self = data;

  g_free (self->name);
  g_string_free (self->texts, TRUE);
  g_array_unref (self->cells);
  g_array_unref (self->rows);
  g_tree_unref (self->merges);
}

TowGrid *
tow_grid_ref (const TowGrid *self)
{
  return g_atomic_rc_box_acquire ((TowGrid *) self);
}

void
tow_grid_unref (TowGrid *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

static Row *
get_row (const TowGrid *self, int row)
{
  return &g_array_index (self->rows, Row, row);
}

void
tow_grid_begin_row (TowGrid *self, int number)
{
  self->number = number;
  self->width = 0;
}

void
tow_grid_put (TowGrid *self, int column, const char *text, TowCellKind kind)
{
  Row *row = self->rows->len > 0 ? get_row (self, (int) self->rows->len - 1) : NULL;
  gboolean begun = row != NULL && row->number == self->number;

  self->width = column + 1;
  if (*text != '\0')
    {
      Cell cell = { (guint32) self->texts->len, (guint16) column, (guint8) kind };
      Row fresh = { .number = self->number, .first = self->cells->len };

      if (!begun)
        g_array_append_val (self->rows, fresh);
      row = get_row (self, (int) self->rows->len - 1);
      begun = TRUE;
      row->n_cells++;
      g_array_append_val (self->cells, cell);
      g_string_append_len (self->texts, text, (gssize) strlen (text) + 1);
      self->n_columns = MAX (self->n_columns, column + 1);
    }
  if (begun)
    row->width = self->width;
}

void
tow_grid_append (TowGrid *self, const char *text, TowCellKind kind)
{
  tow_grid_put (self, self->width, text, kind);
}

void
tow_grid_merge (TowGrid *self, int column, int first, int last)
{
  MergeKey key = { column, last };

  g_tree_replace (self->merges, g_memdup2 (&key, sizeof key), GINT_TO_POINTER (first));
}

gboolean
tow_grid_check_limits (const TowGrid *self, GError **error)
{
  if (self->rows->len > TOW_MAX_JOBS + SPARE_ROWS)
    return tow_fail (error, TOW_ERROR_LIMIT, _ ("more than the limit of %d jobs"), TOW_MAX_JOBS);
  if (self->width > TOW_MAX_COLUMNS)
    return tow_fail (error, TOW_ERROR_LIMIT, _ ("more than the limit of %d columns"),
                     TOW_MAX_COLUMNS);
  if (self->cells->len > MAX_CELLS || self->texts->len > TOW_MAX_FILE_BYTES)
    return tow_fail (error, TOW_ERROR_LIMIT,
                     _ ("more than the limit of %d cells or %d MiB of text"), MAX_CELLS,
                     (int) (TOW_MAX_FILE_BYTES >> 20));
  return TRUE;
}

const char *
tow_grid_get_name (const TowGrid *self)
{
  return self->name;
}

char
tow_grid_get_separator (const TowGrid *self)
{
  return self->separator;
}

int
tow_grid_get_n_rows (const TowGrid *self)
{
  return (int) self->rows->len;
}

int
tow_grid_get_n_columns (const TowGrid *self)
{
  return self->n_columns;
}

int
tow_grid_get_row_number (const TowGrid *self, int row)
{
  return get_row (self, row)->number;
}

int
tow_grid_get_row_width (const TowGrid *self, int row)
{
  return get_row (self, row)->width;
}

int
tow_grid_count_cells (const TowGrid *self, int row)
{
  return (int) get_row (self, row)->n_cells;
}

int
tow_grid_get_cell_column (const TowGrid *self, int row, int index)
{
  return g_array_index (self->cells, Cell, get_row (self, row)->first + (guint) index).column;
}

static int
compare_column (const void *column, const void *cell)
{
  return *(const int *) column - ((const Cell *) cell)->column;
}

static int
compare_number (const void *number, const void *row)
{
  return *(const int *) number - ((const Row *) row)->number;
}

static const Cell *
find_cell (const TowGrid *self, const Row *row, int column)
{
  return bsearch (&column, &g_array_index (self->cells, Cell, row->first), row->n_cells,
                  sizeof (Cell), compare_column);
}

static const Cell *
find_merged (const TowGrid *self, int number, int column)
{
  GTreeNode *node = g_tree_lower_bound (self->merges, &(MergeKey){ column, number });
  int first = node != NULL ? GPOINTER_TO_INT (g_tree_node_value (node)) : number;
  const Row *row;

  if (first >= number || ((const MergeKey *) g_tree_node_key (node))->column != column)
    return NULL;
  row = bsearch (&first, self->rows->data, self->rows->len, sizeof (Row), compare_number);
  return row != NULL ? find_cell (self, row, column) : NULL;
}

TowGridCell
tow_grid_get (const TowGrid *self, int row, int column)
{
  const Cell *cell = NULL;

  if (row >= 0 && row < (int) self->rows->len && column >= 0)
    cell = find_cell (self, get_row (self, row), column)
               ?: find_merged (self, get_row (self, row)->number, column);
  return cell != NULL ? (TowGridCell){ self->texts->str + cell->offset, cell->kind }
                      : (TowGridCell){ "", TOW_CELL_TEXT };
}

void
tow_grid_append_letters (GString *text, int column)
{
  gssize start = (gssize) text->len;

  for (; column >= 0; column = column / 26 - 1)
    g_string_insert_c (text, start, (char) ('A' + column % 26));
}
