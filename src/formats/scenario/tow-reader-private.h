/* Typed, checked access to the values of a scenario file. The first error sticks, with its line and
 * path; after it every getter returns its fallback, so callers test for it once a record. */
#pragma once

#include "engine/problem/tow-problem.h"
#include "formats/json/tow-json-span.h"
#include "model/tow-error.h"

#define TOW_FILE_VERSION 1
/* Of all kinds together. It bounds the memory that a file within the size limit can take. */
#define TOW_MAX_RECORDS 2000000
/* An entry of the history weighs as much in memory as several records. */
#define TOW_RECORDS_A_REPAIR 4

typedef struct
{
  const char *name;
  const char *text;
  const char *place; /* in `text`: the value that is being read */
  GString *path;     /* to that value, such as "jobs[3]" */
  JsonParser *parser;
  GPtrArray *notes;
  GHashTable *unknown_keys;
  GError *error;
} TowReader;

typedef enum
{
  TOW_NEED_ANY = 0,
  TOW_NEED_PRESENT = 1 << 0,
  TOW_NEED_POSITIVE = 1 << 1,
  TOW_NEED_NOT_NEGATIVE = 1 << 2,
} TowNeed;

/* All arguments are borrowed until the reader is cleared. */
TowReader tow_reader_make (const char *name, const char *text, GPtrArray *notes);
void tow_reader_clear (TowReader *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TowReader, tow_reader_clear)

/* `key`, which may be NULL, ends the path in the message. */
void tow_reader_fail (TowReader *self, const char *key, TowError code, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
void tow_reader_fail_name (TowReader *self, const char *key, const char *format, const char *name);

/* Lengthen the path, and return what tow_reader_leave() needs to shorten it again. */
gsize tow_reader_enter (TowReader *self, const char *key);
gsize tow_reader_enter_index (TowReader *self, int index);
void tow_reader_leave (TowReader *self, gsize mark);

/* What counts against TOW_MAX_RECORDS. */
int tow_count_records (TowSpan root);

/* Whether the span is there and opens with `bracket`. Anything else but null is an error. */
gboolean tow_reader_opens (TowReader *self, TowSpan span, char bracket);
/* Cuts an object that may be too large for a tree into a span for each of the NULL-terminated
 * `keys`, and warns of other keys. */
void tow_reader_split (TowReader *self, TowSpan object, const char *const *keys, TowSpan *spans);
/* The first `n` of those, as an object that the caller owns. */
JsonObject *tow_reader_dup_members (TowReader *self, const char *const *keys, const TowSpan *spans,
                                    int n);
/* The span as an object, borrowed until the next one; NULL on an error. */
JsonObject *tow_reader_parse (TowReader *self, TowSpan span);
/* The node as an object, or NULL and an error. */
JsonObject *tow_reader_as_object (TowReader *self, JsonNode *node);
void tow_reader_warn_unknown (TowReader *self, JsonObject *object, const char *const *keys);

/* A member that is null counts as absent. Results are borrowed. */
JsonNode *tow_reader_get (TowReader *self, JsonObject *object, const char *key, TowNeed need);
JsonArray *tow_reader_get_list (TowReader *self, JsonObject *object, const char *key);
/* Empty text counts as absent too. */
TowName tow_reader_get_name (TowReader *self, JsonObject *object, const char *key, TowNeed need);
TowNames tow_reader_get_names (TowReader *self, JsonObject *object, const char *key);
gboolean tow_reader_get_boolean (TowReader *self, JsonObject *object, const char *key);
double tow_reader_get_number (TowReader *self, JsonObject *object, const char *key, TowNeed need,
                              double fallback);
TowTime tow_reader_get_time (TowReader *self, JsonObject *object, const char *key, TowNeed need,
                             TowTime fallback);

/* The records that several lists hold. `tankers` is the set of ids that may be named, or NULL for
 * any. */
TowTanker tow_read_tanker (TowReader *self, JsonObject *object);
TowJob tow_read_job (TowReader *self, JsonObject *object, TowTime release, double tightness,
                     GHashTable *tankers);
TowDisruption tow_read_disruption (TowReader *self, JsonObject *object, double tightness,
                                   GHashTable *tankers);
TowRecord tow_read_record (TowReader *self, JsonObject *object);
