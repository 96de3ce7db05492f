/* What the parts that read a scenario file share, and those that write one. All is borrowed. */
#pragma once

#include "formats/json/tow-json-writer.h"
#include "formats/scenario/tow-file.h"
#include "formats/scenario/tow-reader-private.h"

typedef struct
{
  TowReader *reader;
  TowProblem *problem;
  GHashTable *jobs; /* id to index */
  GHashTable *tankers;
} TowParse;

typedef void (*TowItemFunc) (TowParse *self, TowNode *object, gpointer data);

/* Calls `read_item` for each object of the list, until the first error. */
void tow_parse_list (TowParse *self, const char *key, TowSpan list, TowItemFunc read_item,
                     gpointer data);
/* These two come after the schedule. */
void tow_parse_history (TowParse *self, TowSpan list);
void tow_parse_told (TowParse *self, TowSpan receivers, TowSpan tankers, TowSpan calls);

/* Leaves out a name that is NULL or empty. */
void tow_file_put_name (TowJsonWriter *out, const char *key, const char *name);
void tow_file_put_time_unless (TowJsonWriter *out, const char *key, TowTime time, TowTime absent);
void tow_file_put_jobs (TowJsonWriter *out, const char *key, const TowJob *jobs, int n);
void tow_file_put_history (TowJsonWriter *out, const GPtrArray *history);
void tow_file_put_told (TowJsonWriter *out, const TowProblem *problem);
/* `log` may be NULL. */
void tow_file_put_calls_made (TowJsonWriter *out, const GArray *log);
