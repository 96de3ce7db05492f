/* Columns of names, and of lists of them. */
#pragma once

#include "formats/import/values/tow-reading.h"

void tow_reading_read_names (TowReading *self, int meaning);
/* Reads a list of tankers, or of systems. */
TowNames tow_reading_parse_list (TowReading *self, int record, int meaning, const char *text);
/* The tanker's index, or TOW_NONE and a fault. Without a sheet of tankers, a new one is added. */
int tow_reading_find_tanker (TowReading *self, int record, int column, TowName id);
