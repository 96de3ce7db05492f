/* The sheet of pending disruptions: a row for each, with the columns of jobs and of tankers. */
#pragma once

#include "formats/import/values/tow-reading.h"

/* The caller owns the reading between the two steps. */
TowReading *tow_import_start_disruptions (TowImporter *self);
void tow_import_finish_disruptions (TowReading *self);
