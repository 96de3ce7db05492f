/* Which rows below a header are records, and where the table ends. */
#pragma once

#include "formats/import/values/tow-reading.h"

void tow_reading_find_rows (TowReading *self);
