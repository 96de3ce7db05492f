/* Columns of numbers: their decimal marks, counts and priorities. */
#pragma once

#include "formats/import/values/tow-reading.h"

void tow_reading_find_marks (TowReading *self);
void tow_reading_read_numbers (TowReading *self, int meaning);
/* NAN and a fault if the folded text is no number. `rest` is as for tow_value_read_number(). */
double tow_reading_parse_number (TowReading *self, int record, int meaning, const char *text,
                                 const char **rest);
/* Whether the field can take the number; else a fault. */
gboolean tow_reading_check_number (TowReading *self, int record, int meaning, double value);
