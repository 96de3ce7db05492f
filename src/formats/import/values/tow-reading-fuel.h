/* Columns of fuel, of its rates, and of other amounts by system. */
#pragma once

#include "formats/import/values/tow-reading.h"

void tow_reading_read_fuel (TowReading *self, int meaning);
