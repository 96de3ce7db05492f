/* A record of the open scenario as an item of a list model. It stays the same object while the
 * record is edited. Its properties are read-only, and each notifies when its value changes, or when
 * another clock makes it read differently.
 *
 *   TowJobRow, TowTankerRow: one for each TowJobField or TowTankerField, named by its key. Names
 * are strings and lists GStrv; times and durations are TowTime as gint64, with TOW_NEVER for none;
 *     weights and fuel are doubles, counts ints; rates and points are "a{sd}", and outages "a(xx)".
 *   TowDisruptionRow, TowRepairRow: the texts "time", "title" and "detail" */
#pragma once

#include "model/fields/tow-cell.h"
#include "model/tow-boxed.h"

#define TOW_TYPE_ROW (tow_row_get_type ())
G_DECLARE_DERIVABLE_TYPE (TowRow, tow_row, TOW, ROW, GObject)

struct _TowRowClass
{
  GObjectClass parent_class;

  int (*count) (const TowProblem *problem);
  /* Equal for the same record in two snapshots. */
  gconstpointer (*identify) (const TowProblem *problem, int index);
  TowCellValue (*get) (int field, const TowResult *result, int index);
  GPtrArray *fields; /* GParamSpec */
};

#define TOW_TYPE_JOB_ROW (tow_job_row_get_type ())
#define TOW_TYPE_TANKER_ROW (tow_tanker_row_get_type ())
#define TOW_TYPE_DISRUPTION_ROW (tow_disruption_row_get_type ())
#define TOW_TYPE_REPAIR_ROW (tow_repair_row_get_type ())
G_DECLARE_FINAL_TYPE (TowJobRow, tow_job_row, TOW, JOB_ROW, TowRow)
G_DECLARE_FINAL_TYPE (TowTankerRow, tow_tanker_row, TOW, TANKER_ROW, TowRow)
G_DECLARE_FINAL_TYPE (TowDisruptionRow, tow_disruption_row, TOW, DISRUPTION_ROW, TowRow)
G_DECLARE_FINAL_TYPE (TowRepairRow, tow_repair_row, TOW, REPAIR_ROW, TowRow)

/* Its place in the problem's array, or TOW_NONE once it has been removed. */
int tow_row_get_index (TowRow *self);
/* The standing result that the index refers to; borrowed. NULL once it has been removed. */
const TowResult *tow_row_get_result (TowRow *self);
/* The name of a field's property; static. */
const char *tow_row_get_field_name (TowRow *self, int field);
