/* The Plan view's tables (jobs, tankers, types, transit, setups, problems), with adding, removing
 * and search.
 *
 * Signals:
 *   "picked" (no arguments): the planner chose a job here, so the chart should show it
 *   "menu" (GtkWidget *table, double x, double y): for the selected jobs */
#pragma once

#include "app/table/tow-table.h"

#define TOW_TYPE_TABLES (tow_tables_get_type ())
G_DECLARE_FINAL_TYPE (TowTables, tow_tables, TOW, TABLES, GtkBox)

/* Call it once. It keeps a reference to the selection. */
void tow_tables_connect (TowTables *self, TowSelection *selection);
/* After every change, and for another scenario; keeps a reference. */
void tow_tables_show (TowTables *self, TowScenario *scenario);

/* "jobs", "tankers", "setups" or "problems"; NULL for the one on show. It takes the focus. */
void tow_tables_focus (TowTables *self, const char *page);
void tow_tables_focus_search (TowTables *self);
/* Ends all typing, so that it counts. FALSE if some is refused; that then has the focus. */
gboolean tow_tables_commit (TowTables *self);

void tow_tables_remove_jobs (TowTables *self);
