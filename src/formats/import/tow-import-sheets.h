/* The sheets of settings, types, tankers, setups and transit. */
#pragma once

#include "formats/import/values/tow-reading.h"

/* Times are read after those of the jobs, so some sheets take two steps; the caller owns the
 * reading between them, which may be NULL. */
TowReading *tow_import_start_settings (TowImporter *self);
void tow_import_finish_settings (TowReading *reading);
void tow_import_types (TowImporter *self);
TowReading *tow_import_start_tankers (TowImporter *self);
void tow_import_finish_tankers (TowReading *reading);
void tow_import_pairs (TowImporter *self, TowSheetKind kind);

/* Reads the outages into the TowTanker with which each record begins. */
void tow_reading_read_outages (TowReading *self);
/* Refuses a record whose `until` is not after its `from`. */
void tow_reading_check_range (TowReading *self, int record, TowRange range);
