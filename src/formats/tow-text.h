/* Text and numbers as files hold them, whatever the locale. */
#pragma once

#include "engine/problem/tow-types.h"

/* Adds a line to `notes` (char *, owned by the array), which may be NULL. */
void tow_notes_add (GPtrArray *notes, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The bytes as UTF-8 without a byte-order mark or NUL. With `encoding` NULL it is found: by the
 * mark, else UTF-16 if NUL bytes show it, else UTF-8, else Windows-1252 with a note. `name` is for
 * messages. The caller owns the text. */
char *tow_text_decode (GBytes *bytes, const char *encoding, const char *name, GPtrArray *notes,
                       GError **error);

/* The line, from 1, of a place in a text. */
int tow_text_count_line (const char *text, const char *place);

/* Removes spaces of any script, and invisible marks, from both ends. Returns `text`. */
char *tow_text_strip (char *text);

/* The start of a user's text, fit for one line of a message. The caller owns it. */
char *tow_text_excerpt (const char *text);

/* All of `text` as a finite decimal number with a point; no hex, "nan" or "inf". */
gboolean tow_text_to_number (const char *text, double *value);

/* The shortest decimal that reads back as the same number, or as the same millisecond. */
void tow_text_append_number (GString *text, double value);
void tow_text_append_minutes (GString *text, TowTime time);
