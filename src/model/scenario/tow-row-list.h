/* The list model behind a scenario's jobs, tankers, pending disruptions or history.
 *
 * Property, read-only: "n-items". */
#pragma once

#include "model/scenario/tow-row.h"
#include <gio/gio.h>

#define TOW_TYPE_ROW_LIST (tow_row_list_get_type ())
G_DECLARE_FINAL_TYPE (TowRowList, tow_row_list, TOW, ROW_LIST, GObject)

/* Of rows of that type. Keeps a reference to the result. The caller owns the list. */
TowRowList *tow_row_list_new (GType row_type, const TowResult *standing);

/* Moves on to another result, keeping the items whose records are still there. */
void tow_row_list_update (TowRowList *self, const TowResult *standing);
