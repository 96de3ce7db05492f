/* Lists a table's details, with where each is used, and adds and removes them. */
#pragma once

#include "app/table/tow-table.h"

#define TOW_TYPE_COLUMNS_BUTTON (tow_columns_button_get_type ())
G_DECLARE_FINAL_TYPE (TowColumnsButton, tow_columns_button, TOW, COLUMNS_BUTTON, GtkBox)

/* Keeps a reference to both. The table is that of the jobs, or of the tankers. */
void tow_columns_button_connect (TowColumnsButton *self, TowScenario *scenario, TowTable *table,
                                 gboolean of_tankers);
