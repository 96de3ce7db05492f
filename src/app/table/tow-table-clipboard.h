/* Copy and paste for the tables of jobs and of tankers. */
#pragma once

#include "app/table/tow-table.h"

/* The selected rows, under a header. */
void tow_table_copy_jobs (TowTable *self);
/* Rows add jobs, or change those with their ids; a column of values goes down from the cursor, and
 * a single one into all selected rows. */
void tow_table_paste (TowTable *self);
