/* Copy and paste for the table of jobs. */
#pragma once

#include "app/tow-table.h"

/* The selected rows, under a header. */
void tow_table_copy_jobs (TowTable *self);
/* Rows add jobs, or change those with their ids; a single value goes into the cursor's cell. */
void tow_table_paste_jobs (TowTable *self);
