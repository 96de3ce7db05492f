/* Shows how a table of jobs is read, lets the planner correct that, and opens it as a scenario. */
#pragma once

#include "model/scenario/tow-scenario.h"
#include <adwaita.h>

#define TOW_TYPE_IMPORT_DIALOG (tow_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TowImportDialog, tow_import_dialog, TOW, IMPORT_DIALOG, AdwWindow)

/* Those of tables, without dots, for a list that ends with NULL. */
#define TOW_TABLE_SUFFIXES "csv", "tsv", "txt", "xlsx", "xlsm", "ods", "md"

/* Whether the name is a table's, or that of a spreadsheet which the dialog refuses with advice. */
gboolean tow_import_dialog_takes (GFile *file);

/* The problem is borrowed. */
typedef void (*TowImportFunc) (GtkWindow *parent, const TowProblem *problem);

void tow_import_dialog_present (GtkWindow *parent, GFile *file, TowImportFunc imported);

/* Reads a revised sheet as the scenario's was read, and goes on to the list of what it changes. The
 * dialog shows itself only if it has a question or a fault. It keeps a reference to the scenario.
 */
void tow_import_dialog_revise (GtkWindow *parent, GFile *file, TowScenario *scenario);

/* Asks where to save a blank workbook, and writes it. */
void tow_import_save_template (GtkWindow *parent);
