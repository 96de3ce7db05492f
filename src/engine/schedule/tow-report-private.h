/* Shared by the files behind tow-report.h. */
#pragma once

#include "engine/schedule/tow-report.h"

/* Adds the lines, with `requested`, `published`, `job` and `influences`, and the events of the
 * history. */
void tow_report_read_history (TowReport *report);
