/* Columns of durations. Whether "0130" is 130 minutes or 90, and "12:30" half a day, depends on the
 * title and on the other cells. */
#pragma once

#include "formats/import/values/tow-reading.h"

void tow_reading_read_durations (TowReading *self, int meaning);
