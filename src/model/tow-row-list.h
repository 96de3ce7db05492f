/* The list model behind a scenario's jobs, tankers, pending disruptions or history. */
#pragma once

#include "model/tow-row.h"

#define TOW_TYPE_ROW_LIST (tow_row_list_get_type ())
G_DECLARE_FINAL_TYPE (TowRowList, tow_row_list, TOW, ROW_LIST, GObject)

typedef enum
{
  TOW_ROW_JOB,
  TOW_ROW_TANKER,
  TOW_ROW_PENDING,
  TOW_ROW_HISTORY,
  TOW_N_ROW_KINDS,
} TowRowKind;

/* Keeps a reference to the result. The caller owns the list. */
TowRowList *tow_row_list_new (TowRowKind kind, const TowResult *standing);

/* Moves on to another result, keeping the items whose records are still there. */
void tow_row_list_update (TowRowList *self, const TowResult *standing);
