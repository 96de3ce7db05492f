/* Tankers, jobs, disruptions and remembered slots, each from its object. */
#include "config.h"

#include "formats/scenario/tow-reader-private.h"
#include "formats/tow-text.h"
#include <glib/gi18n.h>
#include <math.h>

#define KEYS(...) ((const char *const[]){ __VA_ARGS__, NULL })

static TowRange
read_range (TowReader *self, JsonObject *object, TowNeed need, TowTime from)
{
  TowRange range;

  range.from = tow_reader_get_time (self, object, "from", need, from);
  range.until = tow_reader_get_time (self, object, "until", TOW_NEED_ANY, TOW_NEVER);
  if (range.until <= range.from)
    {
      g_autoptr (GString) start = g_string_new (NULL);

      tow_text_append_minutes (start, range.from);
      tow_reader_fail_name (self, "until", _ ("must be after “from”, which is %s"), start->str);
    }
  return range;
}

static void
read_outages (TowReader *self, JsonArray *list, TowTanker *tanker)
{
  int n = (int) json_array_get_length (list);
  g_autofree TowRange *outages = g_new0 (TowRange, n + 1);
  gsize list_mark = tow_reader_enter (self, "outages");

  for (int i = 0; i < n && self->error == NULL; i++)
    {
      gsize mark = tow_reader_enter_index (self, i);
      JsonObject *object = tow_reader_as_object (self, json_array_get_element (list, (guint) i));

      if (object != NULL)
        {
          tow_reader_warn_unknown (self, object, KEYS ("from", "until"));
          outages[i] = read_range (self, object, TOW_NEED_PRESENT, 0);
        }
      tow_reader_leave (self, mark);
    }
  tow_reader_leave (self, list_mark);
  if (self->error == NULL)
    tow_tanker_set_outages (tanker, outages, n);
}

TowTanker
tow_read_tanker (TowReader *self, JsonObject *object)
{
  TowTanker tanker = { .id = tow_reader_get_name (self, object, "id", TOW_NEED_PRESENT) };
  TowRange on_station = read_range (self, object, TOW_NEED_ANY, 0);
  JsonArray *outages = tow_reader_get_list (self, object, "outages");

  tow_reader_warn_unknown (self, object,
                           KEYS ("id", "systems", "from", "until", "fuel", "outages"));
  tanker.from = on_station.from;
  tanker.until = on_station.until;
  tanker.systems = tow_reader_get_names (self, object, "systems");
  tanker.fuel = tow_reader_get_number (self, object, "fuel", TOW_NEED_NOT_NEGATIVE, INFINITY);
  if (outages != NULL)
    read_outages (self, outages, &tanker);
  return tanker;
}

static void
check_tanker (TowReader *self, const char *key, TowName id, GHashTable *tankers)
{
  if (tankers != NULL && !g_hash_table_contains (tankers, id))
    tow_reader_fail_name (self, key, _ ("there is no tanker “%s”"), id);
}

TowJob
tow_read_job (TowReader *self, JsonObject *object, TowTime release, double tightness,
              GHashTable *tankers)
{
  TowJob job = { .id = tow_reader_get_name (self, object, "id", TOW_NEED_PRESENT) };

  tow_reader_warn_unknown (self, object,
                           KEYS ("id", "release", "duration", "weight", "due", "deadline", "type",
                                 "system", "tankers", "fuel", "note"));
  job.release = tow_reader_get_time (self, object, "release", TOW_NEED_ANY, release);
  job.duration = tow_reader_get_time (self, object, "duration",
                                      TOW_NEED_PRESENT | TOW_NEED_POSITIVE, TOW_MINUTE);
  job.weight = tow_reader_get_number (self, object, "weight", TOW_NEED_NOT_NEGATIVE, 1);
  job.due = tow_reader_get_time (self, object, "due", TOW_NEED_ANY, TOW_NEVER);
  job.deadline = tow_reader_get_time (self, object, "deadline", TOW_NEED_ANY, TOW_NEVER);
  job.type = tow_reader_get_name (self, object, "type", TOW_NEED_ANY);
  job.system = tow_reader_get_name (self, object, "system", TOW_NEED_ANY);
  job.tankers = tow_reader_get_names (self, object, "tankers");
  job.fuel = tow_reader_get_number (self, object, "fuel", TOW_NEED_NOT_NEGATIVE, 0);
  job.note = tow_reader_get_name (self, object, "note", TOW_NEED_ANY);

  for (TowNames id = job.tankers; id != NULL && *id != NULL; id++)
    check_tanker (self, "tankers", *id, tankers);
  if (job.due != TOW_NEVER || self->error != NULL)
    return job;
  if (tow_time_to_minutes (job.release) + tightness * tow_time_to_minutes (job.duration)
      > TOW_MAX_MINUTES)
    tow_reader_fail (self, "due", TOW_ERROR_LIMIT, _ ("past the limit of ±%d minutes"),
                     TOW_MAX_MINUTES);
  else
    job.due = tow_job_make (job.id, job.release, job.duration, tightness).due;
  return job;
}

static void
read_arrival (TowReader *self, JsonObject *object, double tightness, GHashTable *tankers,
              TowDisruption *news)
{
  JsonNode *node = tow_reader_get (self, object, "job", TOW_NEED_PRESENT);
  gsize mark = tow_reader_enter (self, "job");
  JsonObject *job = tow_reader_as_object (self, node);

  if (job != NULL)
    news->job = tow_read_job (self, job, news->at, tightness, tankers);
  tow_reader_leave (self, mark);
}

TowDisruption
tow_read_disruption (TowReader *self, JsonObject *object, double tightness, GHashTable *tankers)
{
  static const char *const keys[TOW_N_DISRUPTIONS][6] = {
    [TOW_DISRUPTION_ARRIVAL] = { "at", "type", "job" },
    [TOW_DISRUPTION_DEPARTURE] = { "at", "type", "job" },
    [TOW_DISRUPTION_RELEASE] = { "at", "type", "job", "release", "due" },
    [TOW_DISRUPTION_PRIORITY] = { "at", "type", "job", "weight" },
    [TOW_DISRUPTION_DUE] = { "at", "type", "job", "due" },
    [TOW_DISRUPTION_DURATION] = { "at", "type", "job", "duration" },
    [TOW_DISRUPTION_OUTAGE] = { "at", "type", "tanker", "from", "until" },
  };
  TowDisruption news = { .at = tow_reader_get_time (self, object, "at", TOW_NEED_PRESENT, 0) };
  TowName type = tow_reader_get_name (self, object, "type", TOW_NEED_PRESENT);
  g_autofree char *lower = type != NULL ? tow_text_strip (g_ascii_strdown (type, -1)) : NULL;

  if (lower == NULL || !tow_disruption_kind_parse (lower, &news.kind))
    {
      tow_reader_fail_name (
          self, "type",
          _ ("must be arrival, departure, release, priority, due, duration or outage, got “%s”"),
          type);
      return news;
    }
  tow_reader_warn_unknown (self, object, keys[news.kind]);
  if (news.kind != TOW_DISRUPTION_ARRIVAL && news.kind != TOW_DISRUPTION_OUTAGE)
    news.job.id = tow_reader_get_name (self, object, "job", TOW_NEED_PRESENT);

  switch (news.kind)
    {
    case TOW_DISRUPTION_ARRIVAL:
      read_arrival (self, object, tightness, tankers, &news);
      break;
    case TOW_DISRUPTION_RELEASE:
      news.job.release = tow_reader_get_time (self, object, "release", TOW_NEED_PRESENT, 0);
      news.job.due = tow_reader_get_time (self, object, "due", TOW_NEED_ANY, TOW_NEVER);
      break;
    case TOW_DISRUPTION_PRIORITY:
      news.job.weight = tow_reader_get_number (self, object, "weight",
                                               TOW_NEED_PRESENT | TOW_NEED_NOT_NEGATIVE, 0);
      break;
    case TOW_DISRUPTION_DUE:
      news.job.due = tow_reader_get_time (self, object, "due", TOW_NEED_PRESENT, 0);
      break;
    case TOW_DISRUPTION_DURATION:
      news.job.duration = tow_reader_get_time (self, object, "duration",
                                               TOW_NEED_PRESENT | TOW_NEED_POSITIVE, TOW_MINUTE);
      break;
    case TOW_DISRUPTION_OUTAGE:
      news.tanker = tow_reader_get_name (self, object, "tanker", TOW_NEED_PRESENT);
      news.outage = read_range (self, object, TOW_NEED_ANY, news.at);
      check_tanker (self, "tanker", news.tanker, tankers);
      break;
    default:
      break;
    }
  return news;
}

TowRecord
tow_read_record (TowReader *self, JsonObject *object)
{
  TowRecord record = { .job = tow_reader_get_name (self, object, "job", TOW_NEED_PRESENT) };

  tow_reader_warn_unknown (self, object,
                           KEYS ("job", "tanker", "start", "duration", "due", "weight"));
  record.tanker = tow_reader_get_name (self, object, "tanker", TOW_NEED_ANY);
  if (record.tanker == NULL)
    return record;
  record.start = tow_reader_get_time (self, object, "start", TOW_NEED_PRESENT, 0);
  record.end = record.start
               + tow_reader_get_time (self, object, "duration",
                                      TOW_NEED_PRESENT | TOW_NEED_POSITIVE, TOW_MINUTE);
  record.due = tow_reader_get_time (self, object, "due", TOW_NEED_PRESENT, 0);
  record.weight = tow_reader_get_number (self, object, "weight", TOW_NEED_NOT_NEGATIVE, 1);
  return record;
}
