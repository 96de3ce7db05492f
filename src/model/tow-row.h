/* A job, tanker, pending disruption or accepted repair as an item of a list model. An item stays
 * the same object while its record is edited, and emits "changed" (no arguments) whenever what it
 * shows may differ. */
#pragma once

#include "engine/schedule/tow-result.h"
#include <gio/gio.h>

#define TOW_TYPE_ROW (tow_row_get_type ())
G_DECLARE_FINAL_TYPE (TowRow, tow_row, TOW, ROW, GObject)

/* Its place in the problem's array, or TOW_NONE once it has been removed. */
int tow_row_get_index (TowRow *self);
/* The standing result that the index refers to; borrowed. NULL once it has been removed. */
const TowResult *tow_row_get_result (TowRow *self);
