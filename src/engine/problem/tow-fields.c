#include "engine/problem/tow-fields.h"

#include "engine/problem/tow-details.h"
#include <math.h>

#define FIELD(Record, member, kind, flags, ...)                                                    \
  { #member, offsetof (Record, member), TOW_KIND_##kind, flags, { __VA_ARGS__ } },
#define JOB(constant, ...) FIELD (TowJob, __VA_ARGS__)
#define TANKER(constant, ...) FIELD (TowTanker, __VA_ARGS__)
#define TYPE(constant, ...) FIELD (TowType, __VA_ARGS__)
#define SETTING(constant, ...) FIELD (TowSettings, __VA_ARGS__)

const TowFields tow_job_fields = TOW_FIELD_TABLE (TOW_JOB_FIELDS (JOB));
const TowFields tow_tanker_fields = TOW_FIELD_TABLE (TOW_TANKER_FIELDS (TANKER));
const TowFields tow_type_fields = TOW_FIELD_TABLE (TOW_TYPE_FIELDS (TYPE));
const TowFields tow_settings_fields = TOW_FIELD_TABLE (TOW_SETTINGS_FIELDS (SETTING));

TowValue
tow_field_get (const TowField *self, gconstpointer record)
{
  gconstpointer member = (const char *) record + self->offset;

  switch (self->kind)
    {
    case TOW_KIND_NAME:
      return (TowValue){ .name = *(const TowName *) member };
    case TOW_KIND_NAMES:
      return (TowValue){ .names = *(const TowNames *) member };
    case TOW_KIND_TIME:
    case TOW_KIND_DURATION:
      return (TowValue){ .time = *(const TowTime *) member };
    case TOW_KIND_NUMBER:
    case TOW_KIND_FUEL:
      return (TowValue){ .number = *(const double *) member };
    case TOW_KIND_COUNT:
      return (TowValue){ .count = *(const int *) member };
    case TOW_KIND_AMOUNTS:
      return (TowValue){ .amounts = *(const TowAmounts *) member };
    case TOW_KIND_OUTAGES:
      return (TowValue){ .ranges = { ((const TowTanker *) record)->outages,
                                     ((const TowTanker *) record)->n_outages } };
    case TOW_KIND_RULE:
      return (TowValue){ .rule = *(const TowDispatchRule *) member };
    case TOW_KIND_FLAG:
      return (TowValue){ .flag = *(const gboolean *) member };
    case TOW_KIND_DETAILS:
      return (TowValue){ .details = *(const TowDetails *) member };
    }
  g_assert_not_reached ();
}

void
tow_field_set (const TowField *self, gpointer record, TowValue value)
{
  gpointer member = (char *) record + self->offset;

  switch (self->kind)
    {
    case TOW_KIND_NAME:
      *(TowName *) member = value.name;
      break;
    case TOW_KIND_NAMES:
      *(TowNames *) member = value.names;
      break;
    case TOW_KIND_TIME:
    case TOW_KIND_DURATION:
      *(TowTime *) member = value.time;
      break;
    case TOW_KIND_NUMBER:
    case TOW_KIND_FUEL:
      *(double *) member = value.number;
      break;
    case TOW_KIND_COUNT:
      *(int *) member = value.count;
      break;
    case TOW_KIND_AMOUNTS:
      *(TowAmounts *) member = value.amounts;
      break;
    case TOW_KIND_OUTAGES:
      tow_tanker_set_outages (record, value.ranges.items, value.ranges.n);
      break;
    case TOW_KIND_RULE:
      *(TowDispatchRule *) member = value.rule;
      break;
    case TOW_KIND_FLAG:
      *(gboolean *) member = value.flag;
      break;
    case TOW_KIND_DETAILS:
      *(TowDetails *) member = value.details;
      break;
    }
}

/* Text and lists are interned. */
static gboolean
values_equal (TowKind kind, TowValue a, TowValue b)
{
  switch (kind)
    {
    case TOW_KIND_NAME:
      return a.name == b.name;
    case TOW_KIND_NAMES:
      return a.names == b.names;
    case TOW_KIND_TIME:
    case TOW_KIND_DURATION:
      return a.time == b.time;
    case TOW_KIND_NUMBER:
    case TOW_KIND_FUEL:
      return a.number == b.number;
    case TOW_KIND_COUNT:
      return a.count == b.count;
    case TOW_KIND_AMOUNTS:
      return a.amounts == b.amounts;
    case TOW_KIND_OUTAGES:
      return a.ranges.items == b.ranges.items;
    case TOW_KIND_RULE:
      return a.rule == b.rule;
    case TOW_KIND_FLAG:
      return !a.flag == !b.flag;
    case TOW_KIND_DETAILS:
      return tow_details_equal (a.details, b.details);
    }
  g_assert_not_reached ();
}

gboolean
tow_field_equal (const TowField *self, gconstpointer a, gconstpointer b)
{
  return values_equal (self->kind, tow_field_get (self, a), tow_field_get (self, b));
}

gboolean
tow_field_is_set (const TowField *self, gconstpointer record)
{
  return !values_equal (self->kind, tow_field_get (self, record), self->fallback);
}

const TowField *
tow_fields_find (const TowFields *self, const char *key)
{
  for (int i = 0; i < self->n; i++)
    if (*self->fields[i].key == *key && g_str_equal (self->fields[i].key, key))
      return &self->fields[i];
  return NULL;
}

void
tow_fields_reset (const TowFields *self, gpointer record)
{
  for (int i = 0; i < self->n; i++)
    tow_field_set (&self->fields[i], record, self->fields[i].fallback);
}

gboolean
tow_fields_equal (const TowFields *self, gconstpointer a, gconstpointer b)
{
  for (int i = 0; i < self->n; i++)
    if (!tow_field_equal (&self->fields[i], a, b))
      return FALSE;
  return TRUE;
}

void
tow_job_slip (TowJob *self, TowTime by, gboolean with_deadline)
{
  self->release = tow_time_clamp (self->release + by);
  self->due = tow_time_clamp (self->due + by);
  if (with_deadline && self->deadline != TOW_NEVER)
    self->deadline = tow_time_clamp (self->deadline + by);
}

TowJob
tow_job_make (const char *id, TowTime release, TowTime duration, double tightness)
{
  /* Within the limits, so that the due date can be saved and read again. */
  const double due = MIN ((double) release + tightness * (double) duration,
                          (double) (TOW_MAX_MINUTES * TOW_MINUTE));
  TowJob job;

  tow_fields_reset (&tow_job_fields, &job);
  job.id = tow_name (id);
  job.release = release;
  job.duration = duration;
  job.due = llrint (due);
  return job;
}

TowTanker
tow_tanker_make (const char *id)
{
  TowTanker tanker;

  tow_fields_reset (&tow_tanker_fields, &tanker);
  tanker.id = tow_name (id);
  return tanker;
}

void
tow_tanker_set_until (TowTanker *tanker, TowTime until)
{
  tanker->until = until > tanker->from ? until : tow_time_clamp (tanker->from + 1);
  tanker->from = MIN (tanker->from, tanker->until - 1);
}
