/* The jobs of a sheet: their ids, durations and defaults. */
#pragma once

#include "formats/import/values/tow-reading.h"

void tow_import_jobs (TowImporter *importer);
/* Checks that a job has a duration or can get one, and gives it its usual due date if it has none.
 */
void tow_reading_complete_job (TowReading *self, int record, TowJob *job);

/* The word of the problem's tankers for a system, so that a probe finds a drogue; else itself. */
TowName tow_import_match_system (const TowProblem *fleet, TowName system);
