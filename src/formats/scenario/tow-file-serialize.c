/* A scenario as the text of its file. What equals its default is left out. */
#include "config.h"

#include "formats/json/tow-json-writer.h"
#include "formats/scenario/tow-file-private.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>
#include <math.h>

void
tow_file_put_name (TowJsonWriter *out, const char *key, const char *name)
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

void
tow_file_put_time_unless (TowJsonWriter *out, const char *key, TowTime time, TowTime absent)
{
  if (time != absent)
    tow_json_put_time (out, key, time);
}

static void
put_outages (TowJsonWriter *out, const char *key, const TowRange *outages, int n)
{
  tow_json_open_list (out, key, TOW_JSON_LINE);
  for (int i = 0; i < n; i++)
    {
      tow_json_open_object (out, NULL, TOW_JSON_LINE);
      tow_json_put_time (out, "from", outages[i].from);
      tow_file_put_time_unless (out, "until", outages[i].until, TOW_NEVER);
      tow_json_close (out);
    }
  tow_json_close (out);
}

void
tow_file_put_value (TowJsonWriter *out, const TowField *field, TowValue value)
{
  switch (field->kind)
    {
    case TOW_KIND_NAME:
      tow_file_put_name (out, field->key, value.name);
      break;
    case TOW_KIND_NAMES:
      put_names (out, field->key, value.names);
      break;
    case TOW_KIND_TIME:
    case TOW_KIND_DURATION:
      tow_json_put_time (out, field->key, value.time);
      break;
    case TOW_KIND_NUMBER:
    case TOW_KIND_FUEL:
      tow_json_put_number (out, field->key, value.number);
      break;
    case TOW_KIND_COUNT:
      tow_json_put_number (out, field->key, value.count);
      break;
    case TOW_KIND_AMOUNTS:
      tow_json_open_object (out, field->key, TOW_JSON_LINE);
      for (TowAmounts item = value.amounts; item->system != NULL; item++)
        tow_json_put_number (out, item->system, item->amount);
      tow_json_close (out);
      break;
    case TOW_KIND_DETAILS:
      tow_json_open_object (out, field->key, TOW_JSON_LINE);
      for (TowDetails item = value.details; item->title != NULL; item++)
        tow_json_put_text (out, item->title, item->text);
      tow_json_close (out);
      break;
    case TOW_KIND_OUTAGES:
      put_outages (out, field->key, value.ranges.items, value.ranges.n);
      break;
    case TOW_KIND_RULE:
      tow_json_put_text (out, field->key, tow_rule_name (value.rule));
      break;
    case TOW_KIND_FLAG:
      tow_json_put_boolean (out, field->key, value.flag);
      break;
    }
}

/* `blank` is what the reader starts from, or NULL for the fields' own defaults. */
static void
put_fields (TowJsonWriter *out, const TowFields *fields, gconstpointer record, gconstpointer blank)
{
  gboolean is_nested = FALSE;

  for (int i = 0; i < fields->n; i++)
    {
      TowField field = fields->fields[i];
      if (!(field.flags & (TOW_FIELD_REQUIRED | TOW_FIELD_BASIC))
          && (blank != NULL ? tow_field_equal (&field, record, blank)
                            : !tow_field_is_set (&field, record)))
        continue;
      const char *point = strchr (field.key, '.');
      if (point != NULL && !is_nested)
        {
          g_autofree char *key = g_strndup (field.key, point - field.key);

          tow_json_open_object (out, key, TOW_JSON_LINE);
        }
      else if (point == NULL && is_nested)
        tow_json_close (out);
      is_nested = point != NULL;
      field.key = is_nested ? point + 1 : field.key;
      tow_file_put_value (out, &field, tow_field_get (&field, record));
    }
  if (is_nested)
    tow_json_close (out);
}

static void
put_object (TowJsonWriter *out, const char *key, const TowFields *fields, gconstpointer record,
            gconstpointer blank)
{
  tow_json_open_object (out, key, TOW_JSON_LINE);
  put_fields (out, fields, record, blank);
  tow_json_close (out);
}

static void
put_job (TowJsonWriter *out, const char *key, const TowJob *job)
{
  tow_json_open_object (out, key, TOW_JSON_LINE);
  put_fields (out, &tow_job_fields, job, NULL);
  /* A job needs one of the two. */
  if (job->duration == TOW_DERIVED && job->fuel == 0)
    tow_json_put_number (out, "fuel", 0);
  tow_json_close (out);
}

void
tow_file_put_jobs (TowJsonWriter *out, const char *key, const TowJob *jobs, int n)
{
  tow_json_open_list (out, key, TOW_JSON_BLOCK);
  for (int i = 0; i < n; i++)
    put_job (out, NULL, &jobs[i]);
  tow_json_close (out);
}

static void
put_types (TowJsonWriter *out, const GArray *types)
{
  if (types->len == 0)
    return;
  tow_json_open_object (out, "types", TOW_JSON_BLOCK);
  for (guint i = 0; i < types->len; i++)
    put_object (out, g_array_index (types, TowType, i).id, &TOW_TYPE_DETAILS,
                &g_array_index (types, TowType, i), NULL);
  tow_json_close (out);
}

static int
compare_transits (gconstpointer a, gconstpointer b)
{
  const TowTransit *first = a;
  const TowTransit *second = b;

  return g_strcmp0 (first->from, second->from) ?: g_strcmp0 (first->to, second->to);
}

static void
put_transit (TowJsonWriter *out, GArray *transit)
{
  g_autoptr (GArray) sorted = g_array_copy (transit);
  const TowTransit *all = (const TowTransit *) sorted->data;

  if (sorted->len == 0)
    return;
  g_array_sort (sorted, compare_transits);
  tow_json_open_object (out, "transit", TOW_JSON_BLOCK);
  for (guint i = 0; i < sorted->len;)
    {
      const TowName from = all[i].from;

      tow_json_open_object (out, from, TOW_JSON_LINE);
      for (; i < sorted->len && all[i].from == from; i++)
        tow_json_put_time (out, all[i].to, all[i].time);
      tow_json_close (out);
    }
  tow_json_close (out);
}

static void
put_settings (TowJsonWriter *out, const TowSettings *settings)
{
  TowSettings usual;

  tow_fields_reset (&tow_settings_fields, &usual);
  if (!tow_fields_equal (&tow_settings_fields, settings, &usual))
    put_object (out, "settings", &tow_settings_fields, settings, NULL);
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
  tow_file_put_time_unless (out, "default", problem->default_setup, 0);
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
  const TowDisruptionInfo *info = tow_disruption_info (news->kind);
  const TowDisruption blank = tow_disruption_make (news->kind, news->at);

  tow_json_open_object (out, NULL, TOW_JSON_LINE);
  tow_json_put_time (out, "at", news->at);
  tow_json_put_text (out, "type", info->name);
  if (info->joins && info->about_tanker)
    put_object (out, "tanker", &tow_tanker_fields, &news->tanker, &blank.tanker);
  else if (info->joins)
    put_job (out, "job", &news->job);
  else if (!info->several)
    tow_json_put_text (out, tow_disruption_subject_key (news->kind),
                       tow_disruption_get_subject (news));
  put_fields (out, &info->changes, news, &blank);
  tow_file_put_name (out, "note", news->note);
  if (news->unfuelled)
    tow_json_put_boolean (out, "unfuelled", TRUE);
  tow_json_close (out);
}

void
tow_json_put_disruptions (TowJsonWriter *out, const GArray *disruptions)
{
  if (disruptions->len == 0)
    return;
  tow_json_open_list (out, "disruptions", TOW_JSON_BLOCK);
  for (guint i = 0; i < disruptions->len; i++)
    put_disruption (out, &g_array_index (disruptions, TowDisruption, i));
  tow_json_close (out);
}

static void
put_requests (TowJsonWriter *out, const TowRequests *requests)
{
  if (requests == NULL)
    return;
  tow_json_open_object (out, "requests", TOW_JSON_BLOCK);
  tow_file_put_name (out, "path", requests->path);
  tow_file_put_name (out, "digest", requests->digest);
  if (requests->reading != NULL)
    tow_file_put_value (out, &(TowField){ "reading", .kind = TOW_KIND_DETAILS },
                        (TowValue){ .details = requests->reading });
  tow_json_open_list (out, "rows", TOW_JSON_BLOCK);
  for (guint i = 0; i < requests->rows->len; i++)
    {
      const TowSheetRow *row = &g_array_index (requests->rows, TowSheetRow, i);

      tow_json_open_object (out, NULL, TOW_JSON_LINE);
      tow_file_put_name (out, "job", row->job != row->row.id ? row->job : NULL);
      put_fields (out, &tow_job_fields, &row->row, NULL);
      tow_json_close (out);
    }
  tow_json_close (out);
  tow_json_close (out);
}

static GBytes *
serialize (const TowProblem *problem, TowTime *farthest)
{
  g_autofree char *origin = tow_origin_to_string (&problem->origin);
  TowJsonWriter out = tow_json_start ();

  tow_json_put_text (&out, "format", "towline");
  tow_json_put_number (&out, "version", tow_file_get_version (problem));
  tow_file_put_name (&out, "name", problem->name);
  tow_file_put_name (&out, "origin", origin);
  tow_file_put_name (&out, "zone", problem->zone);
  tow_file_put_time_unless (&out, "now", problem->now, 0);
  if (problem->draft)
    tow_json_put_boolean (&out, "draft", TRUE);
  put_settings (&out, &problem->settings);
  put_types (&out, problem->types);
  put_transit (&out, problem->transit);
  tow_json_open_list (&out, "tankers", TOW_JSON_BLOCK);
  for (int i = 0; i < problem->n_tankers; i++)
    put_object (&out, NULL, &tow_tanker_fields, &problem->tankers[i], NULL);
  tow_json_close (&out);
  tow_file_put_jobs (&out, "jobs", problem->jobs, problem->n_jobs);
  put_setups (&out, problem);
  put_schedule (&out, problem);
  tow_json_put_disruptions (&out, problem->pending);
  tow_file_put_history (&out, problem->history);
  tow_file_put_told (&out, problem);
  tow_file_put_calls_made (&out, problem->calls_made);
  put_requests (&out, problem->requests);
  *farthest = out.farthest;
  return tow_json_finish (&out);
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
