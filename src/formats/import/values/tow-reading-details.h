/* The columns that mean nothing to a rule: kept as details, or else named in a note. */
#pragma once

#include "formats/import/values/tow-reading.h"

void tow_reading_read_details (TowReading *self);
