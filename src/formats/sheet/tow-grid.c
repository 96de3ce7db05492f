#include "config.h"

#include "engine/problem/tow-types.h"
#include "formats/sheet/tow-grid.h"
#include "formats/tow-disk.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

/* Titles, the header and totals, beside the jobs. */
#define SPARE_ROWS 1000
#define MAX_CELLS 16000000
#define MAX_COVERED ((guint64) 16 * MAX_CELLS)

typedef struct
{
  guint32 offset;
  guint16 column;
  guint8 kind;
  guint8 decimals;
} Cell;

typedef struct
{
  int number;
  int width;
  guint first;
  guint n_cells;
  TowRowMarks marks;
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
  gboolean hidden;
  guint64 hidden_columns[TOW_MAX_COLUMNS / 64];
  GError *failure;
  /* What counts against the limits: repeats too, and the workbook's earlier sheets. */
  guint64 n_covered;
  guint64 n_cells;
  guint64 n_bytes;
  /* The row that is being filled. It is among `rows` once it holds something. */
  int number;
  int width;
  TowRowMarks marks;
  gboolean begun;
  guint64 bytes_before;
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

TowGrid *
tow_grid_new_like (const TowGrid *other, const char *name, gboolean hides_the_same)
{
  TowGrid *self = tow_grid_new (name ?: other->name, other->separator);

  if (hides_the_same)
    memcpy (self->hidden_columns, other->hidden_columns, sizeof self->hidden_columns);
  return self;
}

static void
clear (gpointer data)
{
  TowGrid *self = data;

  g_free (self->name);
  g_clear_error (&self->failure);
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

TowGrid *
tow_grid_add_sheet (GPtrArray *sheets, const char *name, gboolean hidden)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  const TowGrid *previous = sheets->len > 0 ? sheets->pdata[sheets->len - 1] : NULL;
  TowGrid *self = tow_grid_new (valid, '\0');

  self->hidden = hidden;
  self->n_cells = previous != NULL ? previous->n_cells : 0;
  self->n_bytes = previous != NULL ? previous->n_bytes : 0;
  g_ptr_array_add (sheets, self);
  return self;
}

void
tow_grid_abandon (TowGrid *self, const GError *cause)
{
  self->failure = self->failure ?: g_error_copy (cause);
  g_array_set_size (self->rows, 0);
  self->n_columns = 0;
  self->begun = FALSE;
}

void
tow_grid_begin_row (TowGrid *self, int number)
{
  self->number = number;
  self->width = 0;
  self->marks = 0;
  self->begun = FALSE;
  self->bytes_before = self->n_bytes;
}

static void
add_cell (TowGrid *self, Cell cell, gsize length)
{
  const Row fresh = { .number = self->number, .first = self->cells->len, .marks = self->marks };

  if (!self->begun)
    g_array_append_val (self->rows, fresh);
  self->begun = TRUE;
  get_row (self, (int) self->rows->len - 1)->n_cells++;
  g_array_append_val (self->cells, cell);
  self->n_columns = MAX (self->n_columns, cell.column + 1);
  self->n_cells++;
  self->n_bytes += length + 1;
}

void
tow_grid_put (TowGrid *self, int column, const char *text, TowCellKind kind)
{
  tow_grid_put_cell (self, column, (TowGridCell){ text, kind });
}

void
tow_grid_put_cell (TowGrid *self, int column, TowGridCell cell)
{
  const char *text = cell.text;
  const gsize length = strlen (text);

  self->width = column + 1;
  if (length > 0)
    {
      add_cell (
          self,
          (Cell){ (guint32) self->texts->len, (guint16) column, (guint8) cell.kind, cell.decimals },
          length);
      g_string_append_len (self->texts, text, (gssize) length + 1);
    }
  if (self->begun)
    get_row (self, (int) self->rows->len - 1)->width = self->width;
}

void
tow_grid_repeat_cell (TowGrid *self, int times)
{
  Cell cell = g_array_index (self->cells, Cell, self->cells->len - 1);
  const gsize length = strlen (self->texts->str + cell.offset);

  for (; times > 0 && self->width <= TOW_MAX_COLUMNS; times--)
    {
      cell.column = (guint16) self->width++;
      add_cell (self, cell, length);
    }
}

void
tow_grid_repeat_row (TowGrid *self, int times)
{
  const guint64 n_bytes = self->n_bytes - self->bytes_before;

  for (; self->begun && times > 0 && tow_grid_check_limits (self, NULL); times--)
    {
      Row row = *get_row (self, (int) self->rows->len - 1);

      row.number++;
      g_array_append_val (self->rows, row);
      self->n_cells += row.n_cells;
      self->n_bytes += n_bytes;
    }
}

void
tow_grid_mark_row (TowGrid *self, TowRowMarks marks)
{
  self->marks |= marks;
  if (self->begun)
    get_row (self, (int) self->rows->len - 1)->marks = self->marks;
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

void
tow_grid_cover (TowGrid *self, int first, int last, int left, int right)
{
  guint low = 0;

  for (guint high = self->rows->len; low < high;)
    if (get_row (self, (int) (low + high) / 2)->number < first)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  /* Ranges should not overlap. Where they do, the work counts against the limit of cells. */
  for (guint i = low; i < self->rows->len && get_row (self, (int) i)->number <= last
                      && self->n_covered <= MAX_COVERED;
       i++)
    {
      Row *row = get_row (self, (int) i);
      Cell *cells = &g_array_index (self->cells, Cell, row->first);
      guint n = 0;

      self->n_covered += row->n_cells + 1;
      for (guint k = 0; k < row->n_cells; k++)
        if (cells[k].column < left + (row->number == first) || cells[k].column > right)
          cells[n++] = cells[k];
      row->n_cells = n;
    }
}

void
tow_grid_tidy (TowGrid *self)
{
  guint n = 0;

  for (guint i = 0; i < self->rows->len; i++)
    if (get_row (self, (int) i)->n_cells > 0)
      *get_row (self, (int) n++) = *get_row (self, (int) i);
  g_array_set_size (self->rows, n);
}

void
tow_grid_hide_columns (TowGrid *self, int first, int last)
{
  for (int column = MAX (first, 0); column <= MIN (last, TOW_MAX_COLUMNS - 1); column++)
    if (column % 64 == 0 && column + 63 <= last)
      self->hidden_columns[(column += 63) / 64] = G_MAXUINT64;
    else
      self->hidden_columns[column / 64] |= G_GUINT64_CONSTANT (1) << column % 64;
}

gboolean
tow_grid_is_column_hidden (const TowGrid *self, int column)
{
  return column >= 0 && column < TOW_MAX_COLUMNS
         && self->hidden_columns[column / 64] >> column % 64 & 1;
}

gboolean
tow_grid_check_limits (const TowGrid *self, GError **error)
{
  if (self->rows->len > TOW_MAX_JOBS + SPARE_ROWS)
    return tow_fail (error, TOW_ERROR_LIMIT, _ ("more than the limit of %d jobs"), TOW_MAX_JOBS);
  if (self->width > TOW_MAX_COLUMNS)
    return tow_fail (error, TOW_ERROR_LIMIT, _ ("more than the limit of %d columns"),
                     TOW_MAX_COLUMNS);
  if (self->n_cells > MAX_CELLS || self->n_covered > MAX_COVERED
      || self->n_bytes > TOW_MAX_FILE_BYTES)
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

gboolean
tow_grid_is_hidden (const TowGrid *self)
{
  return self->hidden;
}

const GError *
tow_grid_get_failure (const TowGrid *self)
{
  return self->failure;
}

TowRowMarks
tow_grid_get_row_marks (const TowGrid *self, int row)
{
  return get_row (self, row)->marks;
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
  /* Most rows have no gaps. */
  if ((guint) column < row->n_cells
      && g_array_index (self->cells, Cell, row->first + column).column == column)
    return &g_array_index (self->cells, Cell, row->first + column);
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
  return cell != NULL ? (TowGridCell){ self->texts->str + cell->offset, cell->kind, cell->decimals }
                      : (TowGridCell){ "", TOW_CELL_TEXT };
}

void
tow_grid_append_letters (GString *text, int column)
{
  gssize start = (gssize) text->len;

  for (; column >= 0; column = column / 26 - 1)
    g_string_insert_c (text, start, (char) ('A' + column % 26));
}
