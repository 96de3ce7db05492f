/* Typed, checked access to the values of a scenario file. The first error sticks, with its line and
 * path; after it every getter returns its fallback, so callers test for it once a record. */
#pragma once

#include "engine/problem/tow-pending.h"
#include "formats/json/tow-json-tree.h"
#include "model/tow-error.h"

#define TOW_NEWEST_VERSION 3
/* Of all kinds together. It bounds the memory that a file within the size limit can take. */
#define TOW_MAX_RECORDS 2000000
/* An entry of the history weighs as much in memory as several records. */
#define TOW_RECORDS_A_REPAIR 4

/* A type's id is the key of its object. */
#define TOW_TYPE_DETAILS ((TowFields){ tow_type_fields.fields + 1, tow_type_fields.n - 1 })
#define TOW_KEYS(...) ((const char *const[]){ __VA_ARGS__, NULL })

typedef struct
{
  const char *name;
  const char *text;
  const char *place; /* in `text`: the value that is being read */
  GString *path;     /* to that value, such as "jobs[3]" */
  TowTree tree;
  GPtrArray *notes;
  GHashTable *unknown_keys;
  GError *error;
  int version;
  const TowProblem *problem; /* what has been read so far */
  TowProblem *fleet;         /* that, without jobs and with the pending spares */
  GHashTable *fleet_ids;
  int n_warnings;
} TowReader;

/* All arguments are borrowed until the reader is cleared. */
TowReader tow_reader_make (const char *name, const char *text, GPtrArray *notes);
void tow_reader_clear (TowReader *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TowReader, tow_reader_clear)

/* `key`, which may be NULL, ends the path in the message. */
void tow_reader_fail (TowReader *self, const char *key, TowError code, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
void tow_reader_fail_name (TowReader *self, const char *key, const char *format, const char *name);

/* Adds a note with the place, but for the first few only. */
void tow_reader_warn (TowReader *self, const char *key, const char *cause);

/* Lengthen the path, and return what tow_reader_leave() needs to shorten it again. */
gsize tow_reader_enter (TowReader *self, const char *key);
gsize tow_reader_enter_index (TowReader *self, int index);
void tow_reader_leave (TowReader *self, gsize mark);

/* What a member of the file's root counts against TOW_MAX_RECORDS. */
int tow_count_records (const char *key, TowSpan value);

/* Whether the span is there and opens with `bracket`. Anything else but null is an error. */
gboolean tow_reader_opens (TowReader *self, TowSpan span, char bracket);
/* Cuts an object that may be too large for a tree into a span for each of the NULL-terminated
 * `keys`, and warns of other keys. */
void tow_reader_split (TowReader *self, TowSpan object, const char *const *keys, TowSpan *spans);
/* The first `n` of those, as an object, borrowed until the next one. */
TowNode *tow_reader_gather (TowReader *self, const char *const *keys, const TowSpan *spans, int n);
/* The span as an object, borrowed until the next one; NULL on an error. */
TowNode *tow_reader_parse (TowReader *self, TowSpan span);
/* The node as an object, or NULL and an error. */
TowNode *tow_reader_as_object (TowReader *self, TowNode *node);
/* Warns of a key that needs a newer version than the file has. */
void tow_reader_warn_newer (TowReader *self, const char *key, int version);
void tow_reader_warn_of_unknown (TowReader *self, const char *key);
/* Does so for each key that is not among `keys`. */
void tow_reader_warn_unknown (TowReader *self, TowNode *object, const char *const *keys);

/* A member that is null counts as absent. Results are borrowed. Of `need`, TOW_FIELD_REQUIRED and
 * TOW_FIELD_POSITIVE count. */
TowNode *tow_reader_get (TowReader *self, TowNode *object, const char *key, TowFieldFlags need);
TowNode *tow_reader_get_list (TowReader *self, TowNode *object, const char *key);
/* Empty text counts as absent too. */
TowName tow_reader_get_name (TowReader *self, TowNode *object, const char *key, TowFieldFlags need);
TowNames tow_reader_get_names (TowReader *self, TowNode *object, const char *key);
gboolean tow_reader_get_boolean (TowReader *self, TowNode *object, const char *key);
/* Only a time may be negative. */
double tow_reader_get_number (TowReader *self, TowNode *object, const char *key, TowFieldFlags need,
                              double fallback);
TowTime tow_reader_get_time (TowReader *self, TowNode *object, const char *key, TowFieldFlags need,
                             TowTime fallback);
TowTime tow_reader_get_duration (TowReader *self, TowNode *object, const char *key,
                                 TowFieldFlags need, TowTime fallback);

/* The object's members into a record, which keeps its values where they are absent. Keys that are
 * neither fields nor among the NULL-terminated `others` get a warning. */
void tow_read_fields (TowReader *self, TowNode *object, const TowFields *fields,
                      const char *const *others, gpointer record);

void tow_read_settings (TowReader *self, TowNode *object, TowSettings *settings);

/* The records that several lists hold. A job starts out with its defaults. Those of the history are
 * not `current`, and may name what is gone. */
void tow_read_job (TowReader *self, TowNode *object, gboolean current, TowJob *job);
TowDisruption tow_read_disruption (TowReader *self, TowNode *object, gboolean current);
TowRecord tow_read_record (TowReader *self, TowNode *object);

void tow_read_types (TowReader *self, TowSpan span, TowProblem *problem);
void tow_read_transit (TowReader *self, TowSpan span, TowProblem *problem);
void tow_read_setups (TowReader *self, TowSpan span, TowProblem *problem);
