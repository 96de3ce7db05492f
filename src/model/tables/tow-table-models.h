/* The tables that there are. */
#pragma once

#include "model/tables/tow-table-model.h"

/* The scenario's, editable. Their columns are TowJobFields, TowTankerFields, and types. */
extern const TowTableModel tow_job_table;
extern const TowTableModel tow_tanker_table;
extern const TowTableModel tow_setup_table;
/* These can be edited too. Their columns are TowTypeFields, and tracks. */
extern const TowTableModel tow_type_table;
extern const TowTableModel tow_transit_table;

/* A result's: its violations and the jobs without a slot; and what it changes, and why. */
extern const TowTableModel tow_problem_table;
extern const TowTableModel tow_change_table;

typedef struct
{
  const char *name; /* pass through gettext */
  TowTableModel model;
} TowNamedTable;

#define TOW_N_REPORT_TABLES 4
/* A report's: the requests, those that were not flown, the tankers and the log. */
extern const TowNamedTable tow_report_tables[TOW_N_REPORT_TABLES];

typedef enum
{
  TOW_STUDY_CELLS,
  TOW_STUDY_MEANS,
  TOW_STUDY_TESTS,
  TOW_N_STUDY_TABLES,
} TowStudyTable;

/* A study's. */
extern const TowTableModel tow_study_tables[TOW_N_STUDY_TABLES];
/* The arm that a column of the cells is about, or TOW_NONE. */
int tow_study_get_arm (const TowStudy *study, int column);
/* The scenario's plan against that of the result, which is aligned with it. */
extern const TowTableModel tow_difference_table;
