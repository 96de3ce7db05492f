/* A grid of text: what CSV files and workbooks are read into and written from. Only rows and cells
 * that hold something take memory. Once filled, a sheet is immutable and any thread may read it. */
#pragma once

#include <glib.h>

#define TOW_MAX_COLUMNS 16384

typedef enum
{
  TOW_CELL_TEXT,
  TOW_CELL_NUMBER, /* known to be one, spelt with a point, and with the unit that its format shows
                    */
  TOW_CELL_BROKEN, /* a spreadsheet's error, or a formula without its value */
  TOW_CELL_TIME,   /* known to be one, and spelt as "14:35" or "2027-03-04 14:35:10" */
  TOW_CELL_CLOCK,  /* for writing workbooks: a number of days, shown as hours and minutes */
  TOW_CELL_DATE,   /* likewise, shown with its date */
} TowCellKind;

typedef struct
{
  const char *text; /* borrowed from the sheet; empty for no cell */
  TowCellKind kind;
  guint8 decimals; /* how many its format shows, though the text has no zeros at its end */
} TowGridCell;

typedef enum
{
  TOW_ROW_HIDDEN = 1 << 0,
  TOW_ROW_STRUCK = 1 << 1,   /* some of its text is struck through */
  TOW_ROW_LEFT_OUT = 1 << 2, /* it is there to be shown, and not to be read */
} TowRowMarks;

typedef struct TowGrid TowGrid;

/* `name` is the sheet's in a workbook, else NULL; `separator` that of a text file, else NUL. The
 * caller owns the sheet, and each new reference. */
TowGrid *tow_grid_new (const char *name, char separator);
/* An empty one with the same separator, and with `name` or else the same name. */
TowGrid *tow_grid_new_like (const TowGrid *other, const char *name, gboolean hides_the_same);
TowGrid *tow_grid_ref (const TowGrid *self);
void tow_grid_unref (TowGrid *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowGrid, tow_grid_unref)

/* A further sheet of a workbook, which shares the limits with those before it. `sheets` owns it. */
TowGrid *tow_grid_add_sheet (GPtrArray *sheets, const char *name, gboolean hidden);
/* Empties a sheet that could not be read. The cause is copied. */
void tow_grid_abandon (TowGrid *self, const GError *cause);

/* Starts the row that a spreadsheet would show as `number`. Numbers must not fall. */
void tow_grid_begin_row (TowGrid *self, int number);
/* Copies text into that row. Columns count from 0 and must rise. */
void tow_grid_put (TowGrid *self, int column, const char *text, TowCellKind kind);
void tow_grid_put_cell (TowGrid *self, int column, TowGridCell cell);
/* Likewise, behind the row's last cell. */
void tow_grid_append (TowGrid *self, const char *text, TowCellKind kind);
/* The cell that was last put, or the whole row, so many times more. Text is not copied again. */
void tow_grid_repeat_cell (TowGrid *self, int times);
void tow_grid_repeat_row (TowGrid *self, int times);
void tow_grid_mark_row (TowGrid *self, TowRowMarks marks);
/* Lets the cell of row number `first` stand for those below it, down to number `last`. */
void tow_grid_merge (TowGrid *self, int column, int first, int last);
/* Removes the cells that a merged range hides, by row numbers and columns; no row may be added
 * afterwards. tow_grid_tidy() must follow the last. */
void tow_grid_cover (TowGrid *self, int first, int last, int left, int right);
void tow_grid_tidy (TowGrid *self);
void tow_grid_hide_columns (TowGrid *self, int first, int last);
gboolean tow_grid_is_column_hidden (const TowGrid *self, int column);
/* Refuses a sheet that has grown past the limits. The error gives the cause alone. */
gboolean tow_grid_check_limits (const TowGrid *self, GError **error);

const char *tow_grid_get_name (const TowGrid *self);
char tow_grid_get_separator (const TowGrid *self);
gboolean tow_grid_is_hidden (const TowGrid *self);
/* Why it was abandoned, or NULL; borrowed. */
const GError *tow_grid_get_failure (const TowGrid *self);
/* Here a `row` is an index among the rows that hold something. */
int tow_grid_get_n_rows (const TowGrid *self);
int tow_grid_get_n_columns (const TowGrid *self);
int tow_grid_get_row_number (const TowGrid *self, int row);
TowRowMarks tow_grid_get_row_marks (const TowGrid *self, int row);
/* How many cells were put in the row, empty ones too, and how many of them hold something. */
int tow_grid_get_row_width (const TowGrid *self, int row);
int tow_grid_count_cells (const TowGrid *self, int row);
/* The column of the row's `index`th cell that holds something. */
int tow_grid_get_cell_column (const TowGrid *self, int row, int index);
/* Any row and column may be asked for. */
TowGridCell tow_grid_get (const TowGrid *self, int row, int column);

/* Appends a column's letters, as in "AB". */
void tow_grid_append_letters (GString *text, int column);
