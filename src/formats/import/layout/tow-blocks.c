#include "config.h"

#include "formats/import/columns/tow-sheet-kinds.h"
#include "formats/import/layout/tow-blocks.h"
#include <glib/gi18n.h>

#define MOST_BLOCKS 12
#define MOST_TRIED_ROWS 200
#define SAMPLED_ROWS 20

/* Both ranges are half-open. */
typedef struct
{
  int top;
  int bottom;
  int left;
  int right;
  const char *caption; /* the line above its header, or NULL */
  TowSheetKind kind;
} Block;

typedef struct
{
  const TowGrid *sheet;
  Block blocks[MOST_BLOCKS];
  int n;
} Blocks;

static gboolean
has_only_words (const TowGrid *sheet, int row)
{
  for (int i = 0; i < tow_grid_count_cells (sheet, row); i++)
    if (g_ascii_isdigit (*tow_grid_get (sheet, row, tow_grid_get_cell_column (sheet, row, i)).text))
      return FALSE;
  return tow_grid_count_cells (sheet, row) > 1;
}

static gboolean
is_header (const TowGrid *sheet, int row, const TowImportOptions *options)
{
  for (TowSheetKind kind = TOW_SHEET_JOBS; kind <= TOW_SHEET_TYPES; kind++)
    {
      const TowColumns columns = tow_columns_match (sheet, kind, TOW_NONE, row, options);

      if (tow_columns_count (&columns) > 1)
        return TRUE;
    }
  return FALSE;
}

/* A block begins at each header. */
static void
find_stacked (Blocks *self, const TowImportOptions *options)
{
  const int n_rows = tow_grid_get_n_rows (self->sheet);

  for (int row = 0, tried = 0; row < n_rows && tried < MOST_TRIED_ROWS && self->n < MOST_BLOCKS;
       row++)
    if (has_only_words (self->sheet, row) && ++tried && is_header (self->sheet, row, options))
      {
        const gboolean has_caption = row > 0 && tow_grid_count_cells (self->sheet, row - 1) == 1;

        if (self->n > 0)
          self->blocks[self->n - 1].bottom = row - has_caption;
        self->blocks[self->n++] =
            (Block){ row, n_rows, 0, tow_grid_get_n_columns (self->sheet),
                     has_caption ? tow_grid_get (self->sheet, row - 1,
                                                 tow_grid_get_cell_column (self->sheet, row - 1, 0))
                                       .text
                                 : NULL };
        /* The next may be the second row of this header. */
        row++;
      }
}

/* Parts the one block at the first column that is empty between others. */
static void
find_beside (Blocks *self)
{
  Block *whole = &self->blocks[0];

  for (int column = tow_grid_get_cell_column (self->sheet, whole->top, 0) + 1;
       column < whole->right; column++)
    {
      gboolean is_empty = TRUE;

      for (int row = whole->top; row < MIN (whole->bottom, whole->top + SAMPLED_ROWS); row++)
        is_empty &= *tow_grid_get (self->sheet, row, column).text == '\0';
      if (!is_empty)
        continue;
      self->blocks[self->n++] =
          (Block){ whole->top, whole->bottom, column + 1, whole->right,
                   tow_grid_get (self->sheet, whole->top - 1, column + 1).text };
      whole->right = column;
      return;
    }
}

/* Cells stay in their columns, so that the letters in messages are the sheet's. */
static void
copy_block (const TowGrid *sheet, Block block, TowGrid *to)
{
  for (int row = block.top; row < block.bottom; row++)
    {
      TowLine line;

      tow_line_read (&line, sheet, row);
      line.width = MIN (line.width, block.right);
      for (int column = 0; column < block.left; column++)
        line.cells[column].text = "";
      tow_line_write (&line, to);
    }
}

static TowSheetKind
find_kind (const TowGrid *sheet, Block block, const TowImportOptions *options)
{
  g_autoptr (TowGrid) sample = tow_grid_new (block.caption, '\0');

  block.bottom = MIN (block.bottom, block.top + SAMPLED_ROWS);
  copy_block (sheet, block, sample);
  return tow_sheet_get_kind (sample, options);
}

static gboolean
is_own_table (const Block *block)
{
  return block->kind == TOW_SHEET_TANKERS || block->kind == TOW_SHEET_TYPES;
}

/* What is left of the sheet, or NULL if it is not split. The other tables are added to `tables`. */
static TowGrid *
split (const TowGrid *sheet, const TowImportOptions *options, TowRemarks *remarks,
       GPtrArray *tables)
{
  Blocks self = { sheet };
  int n_own = 0;

  find_stacked (&self, options);
  if (self.n == 1)
    find_beside (&self);
  for (int i = 0; i < self.n && self.n > 1; i++)
    {
      self.blocks[i].kind = find_kind (sheet, self.blocks[i], options);
      n_own += is_own_table (&self.blocks[i]);
    }
  if (n_own == 0 || n_own == self.n
      || tow_remarks_assume (remarks, options, TOW_CHOICE_TABLES, TOW_SWITCH_ON) == TOW_SWITCH_OFF)
    return NULL;

  /* The lines at the top, with their date and zone, speak for all. */
  const Block head = { 0, self.blocks[0].top, 0, tow_grid_get_n_columns (sheet) };
  TowGrid *rest = tow_grid_new_like (sheet, NULL, TRUE);
  copy_block (sheet, head, rest);
  for (const Block *block = self.blocks; block < self.blocks + self.n; block++)
    {
      const gboolean of_tankers = block->kind == TOW_SHEET_TANKERS;
      TowGrid *to = is_own_table (block)
                        ? tow_grid_new_like (sheet, of_tankers ? "tankers" : "types", TRUE)
                        : rest;

      if (to != rest)
        {
          copy_block (sheet, head, to);
          g_ptr_array_add (tables, to);
          tow_remarks_say (remarks, FALSE, TOW_CHOICE_TABLES,
                           of_tankers
                               ? _ ("the table that begins in row %d is read for the tankers")
                               : _ ("the table that begins in row %d is read for the types"),
                           tow_grid_get_row_number (sheet, block->top));
        }
      copy_block (sheet, *block, to);
    }
  return rest;
}

GPtrArray *
tow_blocks_split (const GPtrArray *sheets, const TowImportOptions *options, TowRemarks *remarks)
{
  GPtrArray *tables = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_grid_unref);

  for (guint i = 0; i < sheets->len; i++)
    {
      const TowGrid *sheet = sheets->pdata[i];
      /* Once is enough, and keeps a workbook of many sheets within its memory. */
      const gboolean may_split = tables->len == i && options->into == NULL
                                 && !tow_grid_is_hidden (sheet)
                                 && tow_grid_get_n_columns (sheet) <= TOW_WIDEST_LAYOUT;
      TowGrid *rest = may_split ? split (sheet, options, remarks, tables) : NULL;

      if (rest != NULL && !tow_grid_check_limits (rest, NULL))
        g_clear_pointer (&rest, tow_grid_unref);
      g_ptr_array_insert (tables, (int) i, rest ?: tow_grid_ref (sheet));
    }
  return tables;
}
