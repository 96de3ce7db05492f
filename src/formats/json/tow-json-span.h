/* Strict JSON, a piece at a time. json-glib is lenient about syntax, and its tree is many times
 * the size of the text; so the text is checked here and cut into spans, and only one record at a
 * time becomes a tree. */
#pragma once

#include <glib.h>

#define TOW_JSON_MAX_DEPTH 32
#define TOW_JSON_MAX_RECORD_BYTES ((gsize) 1024 * 1024)

/* A value within a checked text. `start` is NULL for none. */
typedef struct
{
  const char *start;
  const char *end;
} TowSpan;

/* Checks that all of the UTF-8 text is one value by RFC 8259, within the depth, and without a
 * repeated key or \u0000. `name` is for messages. */
gboolean tow_json_check (const char *text, const char *name, TowSpan *root, GError **error);

/* Steps through a list or an object. `value` starts out empty; `key` is NULL for a list, and else
 * gets text that the caller owns. */
gboolean tow_span_next (TowSpan parent, char **key, TowSpan *value);

/* The items of a list or an object, each as `count` says, or without it as 1; 0 for other values.
 * `key` is NULL in a list. */
int tow_span_count (TowSpan parent, int (*count) (const char *key, TowSpan value));

/* Turns the checked string at `quote` into its text, which then begins at `quote + 1`. Returns the
 * place behind the closing quote. */
char *tow_json_unquote (char *quote);
