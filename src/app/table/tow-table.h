/* A table that behaves like a spreadsheet: a cell cursor, typing to edit, Enter, Tab and arrows.
 * A TowTableModel says what is in it.
 *
 * Signals:
 *   "picked" (no arguments): the planner changed the selected rows
 *   "opened" (int row, int column): a plain click on a cell, or Enter, where none can be edited
 *   "menu" (double x, double y) */
#pragma once

#include "app/state/tow-selection.h"
#include "model/tables/tow-table-models.h"
#include <gtk/gtk.h>

#define TOW_TYPE_TABLE (tow_table_get_type ())
G_DECLARE_FINAL_TYPE (TowTable, tow_table, TOW, TABLE, GtkWidget)

/* Once. `model` is static and `name` is for screen readers. It keeps a reference to `selection`,
 * which is NULL for a model without `get_job`. */
void tow_table_connect (TowTable *self, const TowTableModel *model, const char *name,
                        TowSelection *selection);

/* Keeps both references; either may be NULL. An edit in progress goes on if its record is still
 * there. */
void tow_table_show (TowTable *self, TowScenario *scenario, const TowResult *result);
/* The same for a table of a study, or of an answer. */
void tow_table_show_study (TowTable *self, const TowStudy *study);
void tow_table_show_answer (TowTable *self, const TowAnswer *answer);
void tow_table_set_all_columns (TowTable *self, gboolean all_columns);

/* Shows a column for a detail that no record has yet, and puts the cursor there; NULL for none. */
void tow_table_add_detail (TowTable *self, TowName title);

/* The model's numbers (int) of the selected rows, from the top. The caller owns the array. */
GArray *tow_table_dup_selected (TowTable *self);

/* Selects the row at a position from the top, if the table is shown. */
void tow_table_pick_row (TowTable *self, int position);
/* Selects a row, and starts to edit its first cell. */
void tow_table_edit_row (TowTable *self, int row);
/* Ends an edit in progress. FALSE if the text is refused; it then stays, marked. */
gboolean tow_table_commit (TowTable *self);

/* Gives the keyboard to the editor if it is open, else to the table. */
void tow_table_focus (TowTable *self);
