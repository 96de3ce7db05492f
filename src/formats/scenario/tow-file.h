/* Scenario files on disk. These block, and may be called from any thread. Errors name the file,
 * the place and the cause. */
#pragma once

#include "engine/problem/tow-problem.h"
#include "formats/json/tow-json-writer.h"
#include "formats/tow-disk.h"

/* Reads a `.towline` file. Warnings (char *, owned by the array) are added to `notes`, which may
 * be NULL. The caller owns the problem. */
TowProblem *tow_file_load (const char *path, GPtrArray *notes, GError **error);

/* The same from memory; `name` is only for messages. */
TowProblem *tow_file_parse (GBytes *bytes, const char *name, GPtrArray *notes, GError **error);

/* Writes a value under the field's key, as the file has it. */
void tow_file_put_value (TowJsonWriter *out, const TowField *field, TowValue value);

/* The lowest that holds the scenario, in which it is saved. */
int tow_file_get_version (const TowProblem *problem);

/* TowDisruptions as a file has them, under "disruptions"; nothing if there are none. */
void tow_json_put_disruptions (TowJsonWriter *out, const GArray *disruptions);

/* Atomically, as tow_file_write(). Refuses a scenario that would be too large to open again. */
gboolean tow_file_save (const TowProblem *problem, const char *path, GError **error);

/* What tow_file_save() would write, the same bytes for the same scenario, or its refusal; `name` is
 * only for messages. The caller owns the bytes. */
GBytes *tow_file_prepare (const TowProblem *problem, const char *name, GError **error);
