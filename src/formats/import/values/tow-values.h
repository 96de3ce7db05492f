/* The stage from a list with known columns to records of values. Each column is read as a whole. */
#pragma once

#include "formats/import/values/tow-reading.h"

/* Finds the rows, and gives each record its defaults. The caller owns the reading. */
TowReading *tow_reading_open (TowImporter *importer, const TowGrid *sheet,
                              const TowColumns *columns);
/* The same for one of the layout's lists; NULL if there is none of that kind. */
TowReading *tow_reading_open_list (TowImporter *importer, TowSheetKind kind);
/* Asks which column has a meaning, as none has this name. */
void tow_reading_lack_column (TowReading *self, int meaning, const char *name);
/* Reads all columns but those of times and outages. A value that is bad leaves the default. */
void tow_reading_read (TowReading *self);
