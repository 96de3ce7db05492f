#pragma once

#include "app/table/tow-table.h"
#include "model/tables/tow-answer.h"

/* A cell widget and the list item that it is the child of. */
typedef struct
{
  TowTable *table;
  GtkListItem *item;
  GtkWidget *widget;
  guint column; /* its place in `columns` */
  const char *style;
  GBinding *binding; /* of its text, if the item is a TowRow */
} TowTableCell;

struct _TowTable
{
  GtkWidget parent_instance;

  GtkWidget *scroller;
  GtkColumnView *view;
  GtkSortListModel *sorted;
  GtkSelectionModel *picked;
  GListStore *numbered; /* the rows of a model without its own */
  GArray *columns;      /* TowTableColumn */
  GHashTable *cells;    /* the TowCells that are bound */

  const TowTableModel *model;
  TowTableData data;
  TowResult *result; /* holds the data's */
  TowStudy *study;
  TowAnswer *answer;
  int n_rows;
  TowScenario *next_scenario; /* these two wait while the table is hidden */
  TowResult *next_result;
  gboolean stale;
  TowSelection *selection;
  gboolean publishing;

  guint position; /* of the cursor, in the sorted rows */
  guint column;
  guint anchor; /* where a range of rows starts */

  GtkWidget *editor;
  GtkWidget *error_label;
  GObject *edited; /* the row's item, while the editor is open */
  char *original;  /* the cell's text when it was opened */
  gboolean committing;
  gboolean composing;  /* an input method is at work in the editor */
  GtkIMContext *input; /* for typing over a cell, before there is an editor */
};

static inline const TowTableColumn *
tow_table_get_column (TowTable *self, guint column)
{
  return &g_array_index (self->columns, TowTableColumn, column);
}

guint tow_table_count (TowTable *self);
/* The model's number of a row's item, or TOW_NONE. `data` gets what that number refers to. */
int tow_table_read_item (TowTable *self, GObject *item, TowTableData *data);
int tow_table_read_position (TowTable *self, guint position, TowTableData *data);
/* Where an item is now that was at `position`; there too if it has gone. */
guint tow_table_find_item (TowTable *self, GObject *item, guint position);

void tow_table_set_columns (TowTable *self, const GArray *columns);
void tow_table_widen_columns (TowTable *self);
void tow_table_fill_cells (TowTable *self);
/* These may return NULL; borrowed. */
TowTableCell *tow_table_get_cell (TowTable *self, guint position, guint column);
TowTableCell *tow_table_pick_cell (TowTable *self, double x, double y);
void tow_table_mark_cursor (TowTable *self);

/* Moves the cursor and selects as a click with these modifiers would. */
void tow_table_go (TowTable *self, gint64 position, gint64 column, GdkModifierType modifiers);
void tow_table_follow_selection (TowTable *self);
void tow_table_add_cursor (TowTable *self);

/* Opens the editor on the cursor's cell, with `text` or else the cell's own. */
void tow_table_begin_edit (TowTable *self, const char *text);
void tow_table_end_edit (TowTable *self);
/* Gives a key to the input method, which opens the editor once it has text. TRUE if it took it. */
gboolean tow_table_type_over (TowTable *self, GdkEvent *event);
void tow_table_allocate_editor (TowTable *self);
void tow_table_add_editor (TowTable *self);
