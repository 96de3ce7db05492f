/* What the window's tables hold. */
#pragma once

#include "app/table/tow-table.h"

/* The scenario's, editable. Their columns are TowJobFields, TowTankerFields, and types. */
extern const TowTableModel tow_job_table;
extern const TowTableModel tow_tanker_table;
extern const TowTableModel tow_setup_table;
/* Likewise: TowTypeFields, and tracks. */
extern const TowTableModel tow_type_table;
extern const TowTableModel tow_transit_table;

/* A result's: its violations and the jobs without a slot; and what it changes, and why. */
extern const TowTableModel tow_problem_table;
extern const TowTableModel tow_change_table;

/* By TowStudyTable. */
extern const TowTableModel tow_study_tables[];
