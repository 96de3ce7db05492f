#pragma once

#include "model/scenario/tow-row.h"

/* Adds the next field. `name` is static. */
void tow_row_class_add_field (TowRowClass *klass, const char *name, TowKind kind);

/* For its list, which keeps `result` alive. NULL and TOW_NONE remove it. */
void tow_row_set_record (TowRow *self, const TowResult *result, int index);
/* Notifies the fields that differ from those of its record as it was. */
void tow_row_notify_changes (TowRow *self, const TowResult *before, int old_index);
