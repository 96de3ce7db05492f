/* Results as JSON, for programs. The bytes are the same in every locale, so sentences are in
 * English. */
#pragma once

#include "engine/schedule/tow-result.h"
#include "formats/json/tow-json-writer.h"

/* The measures that are numbers, as members of the open object. */
void tow_json_put_measures (TowJsonWriter *out, const TowMeasures *measures);

/* A whole result, as members of the open object. */
void tow_json_put_result (TowJsonWriter *out, const TowResult *result);

/* TowResults, as a list of objects. */
void tow_json_put_results (TowJsonWriter *out, const char *key, const GPtrArray *results);

/* The files' word for a job of tow_result_dup_changes(): "unserved", "moved" or "new". Static. */
const char *tow_result_name_change (const TowResult *result, int job);
