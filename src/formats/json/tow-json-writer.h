/* Writes JSON with a fixed layout and the shortest exact numbers, without holding a tree. In every
 * function `key` is NULL for an item of a list and for the document itself. */
#pragma once

#include "engine/problem/tow-types.h"

#define TOW_JSON_WRITER_DEPTH 16

typedef enum
{
  TOW_JSON_BLOCK, /* an item a line */
  TOW_JSON_LINE,  /* all on one line */
} TowJsonLayout;

typedef struct
{
  GString *text;
  TowTime farthest; /* the largest distance from 0 among the times written */
  int depth;
  struct
  {
    char close;
    TowJsonLayout layout;
    gboolean filled;
  } levels[TOW_JSON_WRITER_DEPTH];
} TowJsonWriter;

/* A writer inside the document's object. Finishing it closes that, and gives bytes that the caller
 * owns. */
TowJsonWriter tow_json_start (void);
GBytes *tow_json_finish (TowJsonWriter *self);

void tow_json_open_object (TowJsonWriter *self, const char *key, TowJsonLayout layout);
void tow_json_open_list (TowJsonWriter *self, const char *key, TowJsonLayout layout);
void tow_json_close (TowJsonWriter *self);

/* NULL text, and a number that is not finite, are written as null. */
void tow_json_put_text (TowJsonWriter *self, const char *key, const char *text);
void tow_json_put_number (TowJsonWriter *self, const char *key, double value);
/* In minutes. */
void tow_json_put_time (TowJsonWriter *self, const char *key, TowTime time);
void tow_json_put_boolean (TowJsonWriter *self, const char *key, gboolean value);
