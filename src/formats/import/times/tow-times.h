/* A sheet's times: whether they are minutes or on the clock, and on which day. */
#pragma once

#include "formats/import/values/tow-reading.h"

/* All columns of times at once. It may set the problem's origin. */
void tow_reading_read_times (TowReading *reading);
