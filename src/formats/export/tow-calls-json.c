#include "formats/export/tow-calls-json.h"

#include "model/text/tow-locale.h"
#include "model/text/tow-wording.h"

static void
put_slot (TowJsonWriter *out, const char *key, const TowRecord *record)
{
  if (record->tanker == NULL)
    {
      tow_json_put_text (out, key, NULL);
      return;
    }
  tow_json_open_object (out, key, TOW_JSON_LINE);
  tow_json_put_text (out, "tanker", record->tanker);
  tow_json_put_time (out, "start", record->start);
  tow_json_close (out);
}

static void
put_change (TowJsonWriter *out, const TowChange *change)
{
  tow_json_put_text (out, "job", change->was.job);
  put_slot (out, "was", &change->was);
  put_slot (out, "now", &change->now);
}

void
tow_json_put_changes (TowJsonWriter *out, const TowCall *call)
{
  tow_json_open_list (out, "changes", TOW_JSON_LINE);
  for (guint i = 0; i < call->changes->len; i++)
    {
      tow_json_open_object (out, NULL, TOW_JSON_LINE);
      put_change (out, &g_array_index (call->changes, TowChange, i));
      tow_json_close (out);
    }
  tow_json_close (out);
}

static void
put_call (TowJsonWriter *out, const TowProblem *problem, const TowCall *call)
{
  g_autofree char *say = tow_word_call (problem, call, problem->now);

  tow_json_open_object (out, NULL, TOW_JSON_LINE);
  tow_json_put_text (out, "crew", call->crew);
  if (!call->is_tanker)
    put_change (out, &g_array_index (call->changes, TowChange, 0));
  tow_json_put_time (out, "by", call->by);
  if (problem->settings.notice != TOW_NEVER)
    {
      tow_json_put_time (out, "due", MAX (call->due, problem->now));
      tow_json_put_boolean (out, "pencilled", call->is_pencilled);
    }
  tow_json_put_text (out, "say", say);
  tow_json_put_changes (out, call);
  tow_json_close (out);
}

GBytes *
tow_calls_to_json (const TowProblem *problem)
{
  g_autoptr (GArray) calls = tow_calls_dup (problem);
  TowJsonWriter out = tow_json_start ();
  locale_t own = tow_locale_suspend ();

  for (gboolean tankers = FALSE; tankers <= TRUE; tankers++)
    {
      tow_json_open_list (&out, tankers ? "tanker_calls" : "calls", TOW_JSON_BLOCK);
      for (guint i = 0; i < calls->len; i++)
        if (g_array_index (calls, TowCall, i).is_tanker == tankers)
          put_call (&out, problem, &g_array_index (calls, TowCall, i));
      tow_json_close (&out);
    }
  tow_locale_resume (own);
  return tow_json_finish (&out);
}
