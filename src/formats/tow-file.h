/* Scenario files on disk. These block, and may be called from any thread. Errors name the file,
 * the place and the cause. */
#pragma once

#include "engine/tow-problem.h"

#define TOW_MAX_FILE_BYTES ((guint64) 128 * 1024 * 1024)

/* Reads a `.towline` file. Warnings (char *, owned by the array) are added to `notes`, which may
 * be NULL. The caller owns the problem. */
TowProblem *tow_file_load (const char *path, GPtrArray *notes, GError **error);

/* The same from memory; `name` is only for messages. */
TowProblem *tow_file_parse (GBytes *bytes, const char *name, GPtrArray *notes, GError **error);

/* The same bytes for the same scenario. The caller owns them. */
GBytes *tow_file_serialize (const TowProblem *problem);

/* Atomically, as tow_file_write(). Refuses a scenario that would be too large to open again. */
gboolean tow_file_save (const TowProblem *problem, const char *path, GError **error);

/* What tow_file_save() would write, or its refusal; `name` is only for messages. The caller owns
 * the bytes. */
GBytes *tow_file_prepare (const TowProblem *problem, const char *name, GError **error);

/* The one way that Towline writes a file: all of it or none, keeping links and permissions. */
gboolean tow_file_write (const char *path, GBytes *bytes, GError **error);

/* Any file of at most TOW_MAX_FILE_BYTES. The caller owns the bytes. */
GBytes *tow_file_read (const char *path, GError **error);

/* Refuses a size past that limit. */
gboolean tow_file_check_size (guint64 size, const char *name, GError **error);
