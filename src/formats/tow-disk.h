/* Bytes to and from the disk. These block, and may be called from any thread. */
#pragma once

#include <glib.h>

#define TOW_MAX_FILE_BYTES ((guint64) 128 * 1024 * 1024)

/* The one way that Towline writes a file: all of it or none, keeping links and permissions. */
gboolean tow_file_write (const char *path, GBytes *bytes, GError **error);

/* Any file of at most TOW_MAX_FILE_BYTES. The caller owns the bytes. */
GBytes *tow_file_read (const char *path, GError **error);

/* Refuses a size past that limit. */
gboolean tow_file_check_size (guint64 size, const char *name, GError **error);
