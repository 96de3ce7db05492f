/* The slots in the jobs' sheet, and the tankers that it names. */
#pragma once

#include "formats/import/values/tow-reading.h"

/* The first is for before lists are split, so that a name with a slash in it is known. The last
 * fills the tankers up to the number asked for, and sorts them. */
void tow_reading_learn_tankers (TowReading *self);
TowSlot tow_reading_read_slot (TowReading *self, int record);
void tow_reading_finish_tankers (TowReading *self);
