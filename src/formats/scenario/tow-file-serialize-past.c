/* Writes what has happened: the history, what the crews were told, and the log of calls. */
#include "engine/problem/tow-told.h"
#include "formats/scenario/tow-file-private.h"

static void
put_record (TowJsonWriter *out, const TowRecord *record)
{
  tow_json_put_text (out, "job", record->job);
  if (record->tanker == NULL)
    return;
  tow_json_put_text (out, "tanker", record->tanker);
  tow_json_put_time (out, "start", record->start);
  tow_json_put_time (out, "duration", record->end - record->start);
  tow_json_put_time (out, "due", record->due);
  tow_json_put_number (out, "weight", record->weight);
}

static void
put_records (TowJsonWriter *out, const char *key, const GArray *records)
{
  if (records->len == 0)
    return;
  tow_json_open_list (out, key, TOW_JSON_BLOCK);
  for (guint i = 0; i < records->len; i++)
    {
      tow_json_open_object (out, NULL, TOW_JSON_LINE);
      put_record (out, &g_array_index (records, TowRecord, i));
      tow_json_close (out);
    }
  tow_json_close (out);
}

/* The crew, the track and the offload are left out where they are the scenario's. */
static void
put_belief (TowJsonWriter *out, const TowProblem *problem, const TowChange *change)
{
  const TowRecord *was = &change->was;
  const int tanker = tow_problem_find_tanker (problem, was->tanker);

  tow_json_open_object (out, NULL, TOW_JSON_LINE);
  if (change->tanker == NULL)
    put_record (out, was);
  else
    {
      tow_json_put_text (out, "tanker", change->tanker);
      tow_json_put_text (out, "job", was->job);
      tow_file_put_time_unless (out, "start", was->tanker != NULL ? was->start : TOW_NEVER,
                                TOW_NEVER);
    }
  if (change->job == TOW_NONE && was->crew != was->job)
    tow_json_put_text (out, "crew", was->crew);
  if (was->track != (tanker != TOW_NONE ? problem->tankers[tanker].track : NULL))
    tow_json_put_text (out, "track", was->track);
  if (was->tanker != NULL
      && was->fuel != (change->job != TOW_NONE ? problem->jobs[change->job].fuel : 0))
    tow_json_put_number (out, "fuel", was->fuel);
  tow_json_close (out);
}

/* The tankers' part is left out where it follows from the receivers', as it does until single calls
 * are ticked. An empty `told` says that crews without slots have had a plan. */
void
tow_file_put_told (TowJsonWriter *out, const TowProblem *problem)
{
  g_autoptr (GArray) changes = tow_told_dup_changes (problem);
  g_autoptr (GArray) implied = tow_told_dup_implied (problem);
  guint i = 0;

  if (problem->told != NULL
      && (changes->len == 0 || g_array_index (changes, TowChange, 0).tanker == NULL))
    {
      tow_json_open_list (out, "told", TOW_JSON_BLOCK);
      for (; i < changes->len && g_array_index (changes, TowChange, i).tanker == NULL; i++)
        put_belief (out, problem, &g_array_index (changes, TowChange, i));
      tow_json_close (out);
    }
  if (tow_changes_equal (changes, implied))
    return;
  tow_json_open_list (out, "tankers_told", TOW_JSON_BLOCK);
  for (; i < changes->len; i++)
    put_belief (out, problem, &g_array_index (changes, TowChange, i));
  tow_json_close (out);
}

static void
put_heard_slot (TowJsonWriter *out, const char *key, const TowRecord *record)
{
  if (record->tanker == NULL)
    return;
  tow_json_open_object (out, key, TOW_JSON_LINE);
  tow_json_put_text (out, "tanker", record->tanker);
  tow_json_put_time (out, "start", record->start);
  tow_file_put_name (out, "track", record->track);
  if (record->fuel > 0)
    tow_json_put_number (out, "fuel", record->fuel);
  tow_json_close (out);
}

void
tow_file_put_calls_made (TowJsonWriter *out, const GArray *log)
{
  if (log == NULL)
    return;
  tow_json_open_list (out, "calls_made", TOW_JSON_BLOCK);
  for (guint i = 0; i < log->len; i++)
    {
      const TowHeard *heard = &g_array_index (log, TowHeard, i);

      tow_json_open_object (out, NULL, TOW_JSON_LINE);
      tow_json_put_time (out, "at", heard->at);
      tow_json_put_text (out, "job", heard->now.job);
      tow_file_put_name (out, "crew", heard->now.crew != heard->now.job ? heard->now.crew : NULL);
      if (heard->to_tanker)
        tow_json_put_boolean (out, "to_tanker", TRUE);
      put_heard_slot (out, "was", &heard->was);
      put_heard_slot (out, "now", &heard->now);
      tow_json_close (out);
    }
  tow_json_close (out);
}

void
tow_file_put_history (TowJsonWriter *out, const GPtrArray *history)
{
  if (history->len == 0)
    return;
  tow_json_open_list (out, "history", TOW_JSON_BLOCK);
  for (guint i = 0; i < history->len; i++)
    {
      const TowRepair *repair = history->pdata[i];

      tow_json_open_object (out, NULL, TOW_JSON_BLOCK);
      tow_json_put_time (out, "at", repair->at);
      tow_file_put_name (out, "method", repair->method);
      tow_json_put_disruptions (out, repair->disruptions);
      put_records (out, "before", repair->before);
      put_records (out, "after", repair->after);
      if (repair->requests->len > 0)
        tow_file_put_jobs (out, "requests", (const TowJob *) repair->requests->data,
                           (int) repair->requests->len);
      tow_json_close (out);
    }
  tow_json_close (out);
}
