#include "engine/problem/tow-fields.h"

#include <math.h>

#define FIELD(Record, member, kind, flags, ...)                                                    \
  { #member, offsetof (Record, member), TOW_KIND_##kind, flags, { __VA_ARGS__ } },
#define JOB(constant, ...) FIELD (TowJob, __VA_ARGS__)
#define TANKER(constant, ...) FIELD (TowTanker, __VA_ARGS__)
#define TYPE(constant, ...) FIELD (TowType, __VA_ARGS__)
#define SETTING(constant, ...) FIELD (TowSettings, __VA_ARGS__)
#define CHANGE(part, member, kind, flags, ...)                                                     \
  { #member, offsetof (TowDisruption, part.member), TOW_KIND_##kind, flags, { __VA_ARGS__ } },
#define TABLE(...)                                                                                 \
  {                                                                                                \
    (const TowField[]){ __VA_ARGS__ },                                                             \
        sizeof ((const TowField[]){ __VA_ARGS__ }) / sizeof (TowField)                             \
  }

const TowFields tow_job_fields = TABLE (TOW_JOB_FIELDS (JOB));
const TowFields tow_tanker_fields = TABLE (TOW_TANKER_FIELDS (TANKER));
const TowFields tow_type_fields = TABLE (TOW_TYPE_FIELDS (TYPE));
const TowFields tow_settings_fields = TABLE (TOW_SETTINGS_FIELDS (SETTING));

static const TowDisruptionInfo disruptions[TOW_N_DISRUPTIONS] = {
  [TOW_DISRUPTION_ARRIVAL] = { "arrival", .joins = TRUE },
  [TOW_DISRUPTION_DEPARTURE] = { "departure" },
  [TOW_DISRUPTION_RELEASE] = { "release", .changes = TABLE (
                                              CHANGE (job, release, TIME, TOW_FIELD_REQUIRED, 0)
                                                  CHANGE (job, due, TIME, 0, .time = TOW_NEVER)) },
  [TOW_DISRUPTION_PRIORITY] = { "priority", .changes = TABLE (CHANGE (job, weight, NUMBER,
                                                                      TOW_FIELD_REQUIRED, 0)) },
  [TOW_DISRUPTION_DUE] = { "due",
                           .changes = TABLE (CHANGE (job, due, TIME, TOW_FIELD_REQUIRED, 0)) },
  [TOW_DISRUPTION_DURATION] = { "duration", .changes = TABLE (CHANGE (
                                                job, duration, DURATION,
                                                TOW_FIELD_REQUIRED | TOW_FIELD_POSITIVE, 0)) },
  [TOW_DISRUPTION_OUTAGE] = { "outage", .about_tanker = TRUE,
                              .changes = TABLE (CHANGE (outage, from, TIME, 0, 0) CHANGE (
                                  outage, until, TIME, TOW_FIELD_END, .time = TOW_NEVER)) },
  [TOW_DISRUPTION_SPARE] = { "spare", .about_tanker = TRUE, .joins = TRUE },
  [TOW_DISRUPTION_STATION] = { "station", .about_tanker = TRUE,
                               .changes =
                                   TABLE (CHANGE (tanker, until, TIME, TOW_FIELD_REQUIRED, 0)) },
  [TOW_DISRUPTION_FUEL] = { "fuel", .about_tanker = TRUE,
                            .changes = TABLE (CHANGE (tanker, fuel, FUEL, TOW_FIELD_REQUIRED, 0)) },
  [TOW_DISRUPTION_OFFLOAD] = { "offload",
                               .changes = TABLE (CHANGE (job, fuel, FUEL, TOW_FIELD_REQUIRED, 0)) },
};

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
    if (g_str_equal (self->fields[i].key, key))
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

const TowDisruptionInfo *
tow_disruption_info (TowDisruptionKind kind)
{
  return &disruptions[kind];
}

const char *
tow_disruption_kind_name (TowDisruptionKind kind)
{
  return disruptions[kind].name;
}

gboolean
tow_disruption_kind_parse (const char *name, TowDisruptionKind *kind)
{
  for (TowDisruptionKind each = 0; each < TOW_N_DISRUPTIONS; each++)
    if (g_strcmp0 (disruptions[each].name, name) == 0)
      {
        *kind = each;
        return TRUE;
      }
  return FALSE;
}

TowDisruption
tow_disruption_make (TowDisruptionKind kind, TowTime at)
{
  TowDisruption self = { kind, at };

  tow_fields_reset (&disruptions[kind].changes, &self);
  if (kind == TOW_DISRUPTION_ARRIVAL)
    {
      tow_fields_reset (&tow_job_fields, &self.job);
      self.job.release = at;
    }
  else if (kind == TOW_DISRUPTION_SPARE)
    {
      tow_fields_reset (&tow_tanker_fields, &self.tanker);
      self.tanker.from = at;
    }
  else if (kind == TOW_DISRUPTION_OUTAGE)
    self.outage.from = at;
  return self;
}

TowName
tow_disruption_get_subject (const TowDisruption *self)
{
  return disruptions[self->kind].about_tanker ? self->tanker.id : self->job.id;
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
