/* A table that behaves like a spreadsheet: a cell cursor, typing to edit, Enter, Tab and arrows.
 * A TowTableModel says what is in it.
 *
 * Signals:
 *   "picked" (no arguments): the planner changed the selected rows
 *   "opened" (int row, int column): a plain click on a cell, or Enter, where none can be edited
 *   "menu" (double x, double y) */
#pragma once

#include "app/state/tow-selection.h"
#include "engine/study/tow-study.h"
#include "model/tow-scenario.h"
#include <gtk/gtk.h>

typedef struct
{
  const char *title; /* these two are translated, and static or interned */
  const char *help;
  int id;    /* the model's own */
  int chars; /* its usual width */
  gboolean editable;
  gboolean expands;
  TowName unit; /* shown after the title, or NULL */
} TowColumn;

/* What a model reads from. All is borrowed. */
typedef struct
{
  TowScenario *scenario; /* NULL for a table that only shows a result */
  const TowResult *result;
  const TowStudy *study; /* in place of both */
  GArray *keys;          /* gconstpointer: what the model noted in `prepare` */
  gboolean all_columns;  /* also those that nothing uses */
} TowTableData;

typedef struct
{
  /* Adds the TowColumns, and may fill the keys. Returns the number of rows. */
  int (*prepare) (const TowTableData *data, GArray *columns);
  /* The caller owns the text. */
  char *(*dup_text) (const TowTableData *data, int row, int column);

  /* The rest is optional. The scenario's TowRows, where a row is to follow its record; a column's
   * id is then its field. */
  GListModel *(*get_rows) (TowScenario *scenario);
  gboolean (*set_text) (const TowTableData *data, int row, int column, const char *text,
                        GError **error);
  int (*compare) (const TowTableData *data, int a, int b, int column);
  /* The job that a row stands for, which ties it to the selection. */
  TowName (*get_job) (const TowTableData *data, int row);
  /* Each of these may return NULL. The style class is static. */
  char *(*dup_tooltip) (const TowTableData *data, int row, int column);
  const char *(*get_style) (const TowTableData *data, int row, int column);
} TowTableModel;

#define TOW_TYPE_TABLE (tow_table_get_type ())
G_DECLARE_FINAL_TYPE (TowTable, tow_table, TOW, TABLE, GtkWidget)

/* Once. `model` is static and `name` is for screen readers. It keeps a reference to `selection`,
 * which is NULL for a model without `get_job`. */
void tow_table_connect (TowTable *self, const TowTableModel *model, const char *name,
                        TowSelection *selection);

/* Keeps both references; either may be NULL. An edit in progress goes on if its record is still
 * there. */
void tow_table_show (TowTable *self, TowScenario *scenario, const TowResult *result);
/* The same for a table of a study. */
void tow_table_show_study (TowTable *self, const TowStudy *study);
void tow_table_set_all_columns (TowTable *self, gboolean all_columns);

/* The model's numbers (int) of the selected rows, from the top. The caller owns the array. */
GArray *tow_table_dup_selected (TowTable *self);

/* Selects a row, and starts to edit its first cell. */
void tow_table_edit_row (TowTable *self, int row);
/* Ends an edit in progress. FALSE if the text is refused; it then stays, marked. */
gboolean tow_table_commit (TowTable *self);

/* Gives the keyboard to the editor if it is open, else to the table. */
void tow_table_focus (TowTable *self);

/* The widget of a cell, if it is near the view; borrowed. */
GtkWidget *tow_table_find_cell (TowTable *self, int row, int column);
