#include "config.h"

#include "model/commands/tow-conversion.h"

#include "engine/problem/tow-fuel.h"
#include "engine/problem/tow-history.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-zone.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

#define KILOGRAMS_PER_POUND 0.45359237
/* Of a step of fuel: what a product may be off by without being rounded away from its value. */
#define ROUNDING_SLACK 1e-3

typedef struct
{
  TowTime by;
  double factor;
  TowTime farthest; /* from 0, of the converted times */
  double most;      /* of the converted fuel */
} Conversion;

static void
convert_time (Conversion *self, TowTime *time)
{
  if (*time == TOW_NEVER)
    return;
  *time += self->by;
  self->farthest = MAX (self->farthest, ABS (*time));
}

static void
convert_range (Conversion *self, TowRange *range)
{
  convert_time (self, &range->from);
  convert_time (self, &range->until);
}

/* What is used up is rounded down; what a tanker has, and a rate, up. */
static double
convert_fuel (Conversion *self, double fuel, gboolean is_used_up)
{
  const double steps = fuel * self->factor * TOW_FUEL_STEPS;

  if (fuel == 0 || isinf (fuel))
    return fuel;
  if (self->factor != 1)
    fuel = fmax (is_used_up ? floor (steps + ROUNDING_SLACK) : ceil (steps - ROUNDING_SLACK), 1)
           / TOW_FUEL_STEPS;
  self->most = fmax (self->most, fuel);
  return fuel;
}

static TowAmounts
convert_rates (Conversion *self, TowAmounts rates)
{
  g_autoptr (GArray) items = g_array_new (FALSE, FALSE, sizeof (TowAmount));

  for (; rates != NULL && rates->system != NULL; rates++)
    g_array_append_vals (
        items, &(TowAmount){ rates->system, convert_fuel (self, rates->amount, FALSE) }, 1);
  return tow_amounts ((const TowAmount *) items->data, (int) items->len);
}

static void
convert_fields (Conversion *self, const TowFields *fields, gpointer record)
{
  for (const TowField *field = fields->fields; field < fields->fields + fields->n; field++)
    {
      TowValue value = tow_field_get (field, record);

      if (field->kind == TOW_KIND_TIME)
        convert_time (self, &value.time);
      else if (field->kind == TOW_KIND_FUEL)
        value.number = convert_fuel (self, value.number,
                                     fields == &tow_job_fields || g_str_equal (field->key, "burn"));
      else if (field->kind == TOW_KIND_AMOUNTS && !(field->flags & TOW_FIELD_WHOLE))
        value.amounts = convert_rates (self, value.amounts);
      tow_field_set (field, record, value);
    }
}

static void
convert_tanker (Conversion *self, TowTanker *tanker)
{
  g_autofree TowRange *outages = g_memdup2 (tanker->outages, tanker->n_outages * sizeof (TowRange));

  convert_fields (self, &tow_tanker_fields, tanker);
  for (int i = 0; i < tanker->n_outages; i++)
    convert_range (self, &outages[i]);
  tow_tanker_set_outages (tanker, outages, tanker->n_outages);
}

static void
convert_disruptions (Conversion *self, GArray *disruptions)
{
  for (guint i = 0; i < disruptions->len; i++)
    {
      TowDisruption *disruption = &g_array_index (disruptions, TowDisruption, i);

      convert_time (self, &disruption->at);
      convert_fields (self, &tow_job_fields, &disruption->job);
      convert_tanker (self, &disruption->tanker);
      convert_range (self, &disruption->outage);
    }
}

static void
convert_records (Conversion *self, GArray *records)
{
  for (guint i = 0; i < records->len; i++)
    {
      TowRecord *record = &g_array_index (records, TowRecord, i);

      if (record->tanker == NULL)
        continue;
      convert_time (self, &record->start);
      convert_time (self, &record->due);
      record->end += self->by;
      record->fuel = convert_fuel (self, record->fuel, TRUE);
    }
}

static void
convert_repair (Conversion *self, TowRepair *repair)
{
  for (guint i = 0; i < repair->requests->len; i++)
    convert_fields (self, &tow_job_fields, &g_array_index (repair->requests, TowJob, i));
  convert_time (self, &repair->at);
  convert_disruptions (self, repair->disruptions);
  convert_records (self, repair->before);
  convert_records (self, repair->after);
}

static gboolean
convert (Conversion *self, TowProblem *problem, GError **error)
{
  convert_time (self, &problem->now);
  convert_fields (self, &tow_settings_fields, &problem->settings);
  for (int job = 0; job < problem->n_jobs; job++)
    {
      convert_fields (self, &tow_job_fields, &problem->jobs[job]);
      if (problem->slots[job].tanker != TOW_NONE)
        convert_time (self, &problem->slots[job].start);
    }
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    convert_tanker (self, &problem->tankers[tanker]);
  for (guint i = 0; i < problem->types->len; i++)
    convert_fields (self, &tow_type_fields, &g_array_index (problem->types, TowType, i));
  convert_disruptions (self, problem->pending);

  GArray *rows = problem->requests != NULL ? tow_problem_edit_requests (problem)->rows : NULL;
  for (guint i = 0; rows != NULL && i < rows->len; i++)
    convert_fields (self, &tow_job_fields, &g_array_index (rows, TowSheetRow, i).row);
  for (guint i = 0; i < problem->history->len; i++)
    convert_repair (self, tow_history_edit (problem, i));

  g_autofree char *most = tow_format_number (self->most);
  return tow_time_from_typed (tow_time_to_minutes (self->farthest), &self->farthest, error)
         && (self->most <= TOW_MAX_AMOUNT
             || tow_fail (error, TOW_ERROR_LIMIT, _ ("%s is too large"), most));
}

gboolean
tow_problem_has_clock_times (const TowProblem *problem)
{
  gboolean has_times = problem->n_jobs > 0 || problem->now != 0 || problem->pending->len > 0
                       || problem->history->len > 0;

  for (int i = 0; i < problem->n_tankers; i++)
    has_times |= problem->tankers[i].from != 0 || problem->tankers[i].until != TOW_NEVER
                 || problem->tankers[i].n_outages > 0;
  return has_times && problem->origin.kind != TOW_ORIGIN_NONE;
}

gboolean
tow_problem_has_fuel (const TowProblem *problem)
{
  g_autoptr (TowProblem) copy = tow_problem_copy (problem);
  Conversion unchanged = { .factor = 1 };

  convert (&unchanged, copy, NULL);
  return unchanged.most > 0;
}

gboolean
tow_convert_times (TowProblem *problem, TowTime by, GError **error)
{
  return convert (&(Conversion){ by, 1 }, problem, error);
}

gboolean
tow_convert_from_local (TowProblem *problem, GError **error)
{
  TowOrigin *origin = &problem->origin;
  const int offset = tow_zone_get_plan_offset (problem);
  const TowTime zulu = origin->clock - offset * TOW_MINUTE;

  /* Moving the origin is enough, unless that would put all times on another day of the clock. */
  if (origin->kind == TOW_ORIGIN_DATE)
    origin->utc_offset = offset;
  else if (zulu >= 0 && zulu < TOW_DAY)
    origin->clock = zulu;
  else
    return tow_convert_times (problem, -offset * TOW_MINUTE, error);
  return TRUE;
}

static double
get_kilograms (TowName unit)
{
  static const struct
  {
    double kilograms;
    const char *names[8];
  } units[] = {
    { KILOGRAMS_PER_POUND, { "lb", "lbs", "pound", "pounds", "#" } },
    { 1000 * KILOGRAMS_PER_POUND, { "klb", "klbs" } },
    { 1, { "kg", "kgs", "kilo", "kilos", "kilogram", "kilograms" } },
    { 1000, { "t", "tonne", "tonnes", "tonnen" } },
  };
  g_autofree char *name = g_ascii_strdown (unit ?: "", -1);

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (g_strv_contains (units[i].names, name))
      return units[i].kilograms;
  return 0;
}

double
tow_fuel_unit_get_factor (TowName from, TowName to)
{
  return get_kilograms (to) > 0 ? get_kilograms (from) / get_kilograms (to) : 0;
}

gboolean
tow_convert_fuel (TowProblem *problem, double factor, GError **error)
{
  return convert (&(Conversion){ 0, factor }, problem, error);
}
