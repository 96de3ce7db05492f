/* A scenario as the text of its file. What equals its default is left out. */
#include "config.h"

#include "formats/json/tow-json-writer.h"
#include "formats/scenario/tow-file.h"
#include "formats/scenario/tow-reader-private.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>
#include <math.h>

static void
put_name (TowJsonWriter *out, const char *key, const char *name)
{
  if (name != NULL && *name != '\0')
    tow_json_put_text (out, key, name);
}

static void
put_names (TowJsonWriter *out, const char *key, TowNames names)
{
  if (names == NULL)
    return;
  tow_json_open_list (out, key, TOW_JSON_LINE);
  for (; *names != NULL; names++)
    tow_json_put_text (out, NULL, *names);
  tow_json_close (out);
}

static void
put_time_unless (TowJsonWriter *out, const char *key, TowTime time, TowTime absent)
{
  if (time != absent)
    tow_json_put_time (out, key, time);
}

static void
put_settings (TowJsonWriter *out, const TowSettings *settings)
{
  g_autoptr (TowProblem) fresh = tow_problem_new ();

  if (settings->lookahead == fresh->settings.lookahead
      && settings->tightness == fresh->settings.tightness && settings->rule == TOW_RULE_ATC
      && settings->release_tolerance == 0 && settings->fuel_unit == NULL
      && settings->call_price < 0)
    return;
  tow_json_open_object (out, "settings", TOW_JSON_LINE);
  tow_json_put_number (out, "lookahead", settings->lookahead);
  tow_json_put_number (out, "tightness", settings->tightness);
  tow_json_put_text (out, "rule", tow_rule_name (settings->rule));
  put_time_unless (out, "release_tolerance", settings->release_tolerance, 0);
  put_name (out, "fuel_unit", settings->fuel_unit);
  if (settings->call_price >= 0)
    tow_json_put_number (out, "call_price", settings->call_price);
  tow_json_close (out);
}

static void
put_tanker (TowJsonWriter *out, const TowTanker *tanker)
{
  tow_json_open_object (out, NULL, TOW_JSON_LINE);
  tow_json_put_text (out, "id", tanker->id);
  put_names (out, "systems", tanker->systems);
  put_time_unless (out, "from", tanker->from, 0);
  put_time_unless (out, "until", tanker->until, TOW_NEVER);
  if (isfinite (tanker->fuel))
    tow_json_put_number (out, "fuel", tanker->fuel);
  if (tanker->n_outages > 0)
    {
      tow_json_open_list (out, "outages", TOW_JSON_LINE);
      for (int i = 0; i < tanker->n_outages; i++)
        {
          tow_json_open_object (out, NULL, TOW_JSON_LINE);
          tow_json_put_time (out, "from", tanker->outages[i].from);
          put_time_unless (out, "until", tanker->outages[i].until, TOW_NEVER);
          tow_json_close (out);
        }
      tow_json_close (out);
    }
  tow_json_close (out);
}

static void
put_job (TowJsonWriter *out, const char *key, const TowJob *job)
{
  tow_json_open_object (out, key, TOW_JSON_LINE);
  tow_json_put_text (out, "id", job->id);
  tow_json_put_time (out, "release", job->release);
  tow_json_put_time (out, "duration", job->duration);
  tow_json_put_number (out, "weight", job->weight);
  tow_json_put_time (out, "due", job->due);
  put_time_unless (out, "deadline", job->deadline, TOW_NEVER);
  put_name (out, "type", job->type);
  put_name (out, "system", job->system);
  put_names (out, "tankers", job->tankers);
  if (job->fuel != 0)
    tow_json_put_number (out, "fuel", job->fuel);
  put_name (out, "note", job->note);
  tow_json_close (out);
}

/* By name, so that the bytes do not depend on the order of the edits. */
static int
compare_setups (gconstpointer a, gconstpointer b)
{
  const TowSetup *first = a;
  const TowSetup *second = b;
  int order = g_strcmp0 (first->earlier, second->earlier);

  return order != 0 ? order : g_strcmp0 (first->later, second->later);
}

static void
put_setups (TowJsonWriter *out, const TowProblem *problem)
{
  g_autoptr (GArray) sorted = g_array_copy (problem->setups);
  gboolean in_after = FALSE;

  if (sorted->len == 0 && problem->default_setup == 0)
    return;
  g_array_sort (sorted, compare_setups);
  tow_json_open_object (out, "setups", TOW_JSON_BLOCK);
  put_time_unless (out, "default", problem->default_setup, 0);
  for (guint i = 0; i < sorted->len;)
    {
      const TowSetup *setups = &g_array_index (sorted, TowSetup, 0);
      TowName earlier = setups[i].earlier;

      if (earlier != NULL && !in_after)
        tow_json_open_object (out, "after", TOW_JSON_BLOCK);
      in_after = earlier != NULL;
      tow_json_open_object (out, in_after ? earlier : "first", TOW_JSON_LINE);
      for (; i < sorted->len && setups[i].earlier == earlier; i++)
        tow_json_put_time (out, setups[i].later, setups[i].time);
      tow_json_close (out);
    }
  if (in_after)
    tow_json_close (out);
  tow_json_close (out);
}

static void
put_schedule (TowJsonWriter *out, const TowProblem *problem)
{
  g_auto (TowRows) rows = tow_rows_make (problem, problem->slots);
  int n = rows.first[problem->n_tankers];

  if (n == 0)
    return;
  tow_json_open_list (out, "schedule", TOW_JSON_BLOCK);
  for (int i = 0; i < n; i++)
    {
      TowSlot slot = problem->slots[rows.jobs[i]];

      tow_json_open_object (out, NULL, TOW_JSON_LINE);
      tow_json_put_text (out, "job", problem->jobs[rows.jobs[i]].id);
      tow_json_put_text (out, "tanker", problem->tankers[slot.tanker].id);
      tow_json_put_time (out, "start", slot.start);
      if (slot.pinned)
        tow_json_put_boolean (out, "pinned", TRUE);
      tow_json_close (out);
    }
  tow_json_close (out);
}

static void
put_disruption (TowJsonWriter *out, const TowDisruption *news)
{
  tow_json_open_object (out, NULL, TOW_JSON_LINE);
  tow_json_put_time (out, "at", news->at);
  tow_json_put_text (out, "type", tow_disruption_kind_name (news->kind));
  if (news->kind != TOW_DISRUPTION_ARRIVAL && news->kind != TOW_DISRUPTION_OUTAGE)
    tow_json_put_text (out, "job", news->job.id);
  switch (news->kind)
    {
    case TOW_DISRUPTION_ARRIVAL:
      put_job (out, "job", &news->job);
      break;
    case TOW_DISRUPTION_RELEASE:
      tow_json_put_time (out, "release", news->job.release);
      put_time_unless (out, "due", news->job.due, TOW_NEVER);
      break;
    case TOW_DISRUPTION_PRIORITY:
      tow_json_put_number (out, "weight", news->job.weight);
      break;
    case TOW_DISRUPTION_DUE:
      tow_json_put_time (out, "due", news->job.due);
      break;
    case TOW_DISRUPTION_DURATION:
      tow_json_put_time (out, "duration", news->job.duration);
      break;
    case TOW_DISRUPTION_OUTAGE:
      tow_json_put_text (out, "tanker", news->tanker);
      put_time_unless (out, "from", news->outage.from, news->at);
      put_time_unless (out, "until", news->outage.until, TOW_NEVER);
      break;
    default:
      break;
    }
  tow_json_close (out);
}

static void
put_disruptions (TowJsonWriter *out, const GArray *disruptions)
{
  if (disruptions->len == 0)
    return;
  tow_json_open_list (out, "disruptions", TOW_JSON_BLOCK);
  for (guint i = 0; i < disruptions->len; i++)
    put_disruption (out, &g_array_index (disruptions, TowDisruption, i));
  tow_json_close (out);
}

static void
put_records (TowJsonWriter *out, const char *key, const GArray *records)
{
  if (records->len == 0)
    return;
  tow_json_open_list (out, key, TOW_JSON_BLOCK);
  for (guint i = 0; i < records->len; i++)
    {
      const TowRecord *record = &g_array_index (records, TowRecord, i);

      tow_json_open_object (out, NULL, TOW_JSON_LINE);
      tow_json_put_text (out, "job", record->job);
      if (record->tanker != NULL)
        {
          tow_json_put_text (out, "tanker", record->tanker);
          tow_json_put_time (out, "start", record->start);
          tow_json_put_time (out, "duration", record->end - record->start);
          tow_json_put_time (out, "due", record->due);
          tow_json_put_number (out, "weight", record->weight);
        }
      tow_json_close (out);
    }
  tow_json_close (out);
}

static void
put_history (TowJsonWriter *out, const GPtrArray *history)
{
  if (history->len == 0)
    return;
  tow_json_open_list (out, "history", TOW_JSON_BLOCK);
  for (guint i = 0; i < history->len; i++)
    {
      const TowRepair *repair = history->pdata[i];

      tow_json_open_object (out, NULL, TOW_JSON_BLOCK);
      tow_json_put_time (out, "at", repair->at);
      put_name (out, "method", repair->method);
      put_disruptions (out, repair->disruptions);
      put_records (out, "before", repair->before);
      put_records (out, "after", repair->after);
      tow_json_close (out);
    }
  tow_json_close (out);
}

static GBytes *
serialize (const TowProblem *problem, TowTime *farthest)
{
  g_autofree char *origin = tow_origin_to_string (&problem->origin);
  TowJsonWriter out = tow_json_start ();

  tow_json_put_text (&out, "format", "towline");
  tow_json_put_number (&out, "version", TOW_FILE_VERSION);
  put_name (&out, "name", problem->name);
  put_name (&out, "origin", origin);
  put_time_unless (&out, "now", problem->now, 0);
  put_settings (&out, &problem->settings);
  tow_json_open_list (&out, "tankers", TOW_JSON_BLOCK);
  for (int i = 0; i < problem->n_tankers; i++)
    put_tanker (&out, &problem->tankers[i]);
  tow_json_close (&out);
  tow_json_open_list (&out, "jobs", TOW_JSON_BLOCK);
  for (int i = 0; i < problem->n_jobs; i++)
    put_job (&out, NULL, &problem->jobs[i]);
  tow_json_close (&out);
  put_setups (&out, problem);
  put_schedule (&out, problem);
  put_disruptions (&out, problem->pending);
  put_history (&out, problem->history);
  put_records (&out, "told", problem->told);
  *farthest = out.farthest;
  return tow_json_finish (&out);
}

GBytes *
tow_file_serialize (const TowProblem *problem)
{
  TowTime farthest;

  return serialize (problem, &farthest);
}

/* A record is a line, but for the setups and outages that share one. */
static gboolean
records_fit (const TowProblem *problem, GBytes *bytes)
{
  gsize size;
  const char *line = g_bytes_get_data (bytes, &size);
  const char *end = line + size;
  gsize n = problem->setups->len + (gsize) (TOW_RECORDS_A_REPAIR - 1) * problem->history->len;

  for (int i = 0; i < problem->n_tankers; i++)
    n += (gsize) problem->tankers[i].n_outages;
  for (const char *next; line < end; line = next + 1, n++)
    {
      next = memchr (line, '\n', (gsize) (end - line));
      if ((gsize) (next - line) > TOW_JSON_MAX_RECORD_BYTES)
        return FALSE;
    }
  return n <= TOW_MAX_RECORDS && problem->n_jobs <= TOW_MAX_JOBS;
}

GBytes *
tow_file_prepare (const TowProblem *problem, const char *name, GError **error)
{
  TowTime farthest;
  g_autoptr (GBytes) bytes = serialize (problem, &farthest);

  if (farthest > TOW_MAX_MINUTES * TOW_MINUTE)
    tow_fail (error, TOW_ERROR_LIMIT,
              _ ("%s: not saved, because a time is past the limit of ±%d minutes"), name,
              TOW_MAX_MINUTES);
  else if (g_bytes_get_size (bytes) > TOW_MAX_FILE_BYTES || !records_fit (problem, bytes))
    tow_fail (error, TOW_ERROR_LIMIT,
              _ ("%s: not saved, because it would be too large to open again"), name);
  else
    return g_steal_pointer (&bytes);
  return NULL;
}

gboolean
tow_file_save (const TowProblem *problem, const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (GBytes) bytes = tow_file_prepare (problem, name, error);

  return bytes != NULL && tow_file_write (path, bytes, error);
}
