/* What the window's tables hold. */
#pragma once

#include "app/table/tow-table.h"

/* The scenario's, editable. Their columns are TowJobFields, TowTankerFields, and types. */
extern const TowTableSource tow_job_source;
extern const TowTableSource tow_tanker_source;
extern const TowTableSource tow_setup_source;

/* A result's: its violations and the jobs without a slot; and what it changes, and why. */
extern const TowTableSource tow_problem_source;
extern const TowTableSource tow_change_source;

/* By TowStudyTable. */
extern const TowTableSource tow_study_sources[];
