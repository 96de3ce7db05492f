/* The tables of fields in tow-types.h as data, and access to any field of a record. */
#pragma once

#include "engine/problem/tow-types.h"

typedef enum
{
  TOW_KIND_NAME,
  TOW_KIND_NAMES,
  TOW_KIND_TIME,     /* a moment */
  TOW_KIND_DURATION, /* this and the numbers are never negative, but for a default */
  TOW_KIND_NUMBER,
  TOW_KIND_FUEL,
  TOW_KIND_COUNT,
  TOW_KIND_AMOUNTS, /* numbers by system */
  TOW_KIND_OUTAGES, /* of a TowTanker */
  TOW_KIND_RULE,
  TOW_KIND_FLAG, /* yes or no */
  TOW_KIND_DETAILS,
} TowKind;

typedef enum
{
  TOW_FIELD_REQUIRED = 1 << 0,
  TOW_FIELD_BASIC = 1 << 1, /* written and shown even where it has its default */
  TOW_FIELD_POSITIVE = 1 << 2,
  TOW_FIELD_END = 1 << 3,       /* a time after that of the row above */
  TOW_FIELD_WHOLE = 1 << 4,     /* amounts that are counts */
  TOW_FIELD_VERSION_2 = 1 << 5, /* a file of version 1 cannot hold it */
  TOW_FIELD_VERSION_3 = 1 << 6,
  TOW_FIELD_SHARE = 1 << 7,  /* at most 1 */
  TOW_FIELD_SIGNED = 1 << 8, /* a duration that may be negative */
} TowFieldFlags;

typedef union
{
  TowName name;
  TowNames names;
  TowTime time;
  double number;
  int count;
  TowAmounts amounts;
  TowDetails details;
  TowDispatchRule rule;
  gboolean flag;
  struct
  {
    const TowRange *items;
    int n;
  } ranges;
} TowValue;

typedef struct
{
  const char *key; /* "delays.late" stands in an object of its own, with the rows beside it */
  gsize offset;
  TowKind kind;
  TowFieldFlags flags;
  TowValue fallback;
} TowField;

typedef struct
{
  const TowField *fields;
  int n;
} TowFields;

extern const TowFields tow_job_fields;
extern const TowFields tow_tanker_fields;
extern const TowFields tow_type_fields;
extern const TowFields tow_settings_fields;

/* A TowFields of these rows, each followed by a comma. */
#define TOW_FIELD_TABLE(...)                                                                       \
  {                                                                                                \
    (const TowField[]){ __VA_ARGS__ },                                                             \
        sizeof ((const TowField[]){ __VA_ARGS__ }) / sizeof (TowField)                             \
  }

/* The first version of the file that can hold it. */
static inline int
tow_field_get_version (const TowField *self)
{
  return self->flags & TOW_FIELD_VERSION_3 ? 3 : self->flags & TOW_FIELD_VERSION_2 ? 2 : 1;
}

/* `record` is one that the field's table describes. */
TowValue tow_field_get (const TowField *self, gconstpointer record);
void tow_field_set (const TowField *self, gpointer record, TowValue value);
gboolean tow_field_equal (const TowField *self, gconstpointer a, gconstpointer b);
/* Whether it differs from its default. */
gboolean tow_field_is_set (const TowField *self, gconstpointer record);

/* Static, or NULL. */
const TowField *tow_fields_find (const TowFields *self, const char *key);
/* Gives every field its default. */
void tow_fields_reset (const TowFields *self, gpointer record);
gboolean tow_fields_equal (const TowFields *self, gconstpointer a, gconstpointer b);

/* Moves its release and due date, and maybe its deadline, within the limits. */
void tow_job_slip (TowJob *self, TowTime by, gboolean with_deadline);

/* A job of weight 1 without rules, due at release + tightness * duration. `id` is copied. */
TowJob tow_job_make (const char *id, TowTime release, TowTime duration, double tightness);

/* A tanker that is always there and serves anything. `id` is copied. */
TowTanker tow_tanker_make (const char *id);
