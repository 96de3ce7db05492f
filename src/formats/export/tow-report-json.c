#include "formats/export/tow-calls-json.h"
#include "formats/export/tow-report-write.h"
#include "model/text/tow-locale.h"
#include "model/text/tow-report-words.h"

static void
put_time (TowJsonWriter *out, const char *key, TowTime time)
{
  if (time != TOW_NEVER)
    tow_json_put_time (out, key, time);
  else
    tow_json_put_text (out, key, NULL);
}

/* Takes `text`. */
static void
put_words (TowJsonWriter *out, const char *key, char *text)
{
  tow_json_put_text (out, key, text != NULL && *text != '\0' ? text : NULL);
  g_free (text);
}

/* `slot` may be NULL. `line` adds what is known only of the slot that a job has now. */
static void
put_slot (TowJsonWriter *out, const char *key, const TowRecord *slot, const TowReportLine *line)
{
  if (slot == NULL || slot->tanker == NULL)
    {
      tow_json_put_text (out, key, NULL);
      return;
    }
  tow_json_open_object (out, key, TOW_JSON_LINE);
  tow_json_put_text (out, "tanker", slot->tanker);
  tow_json_put_time (out, "start", slot->start);
  tow_json_put_time (out, "end", slot->end);
  if (line != NULL)
    {
      tow_json_put_text (out, "track", slot->track);
      tow_json_put_number (out, "fuel", slot->fuel);
      put_time (out, "shift", tow_report_line_get_shift (line));
      put_time (out, "late", line->late);
    }
  tow_json_close (out);
}

static void
put_line (TowJsonWriter *out, const TowReport *report, const TowReportLine *line)
{
  const TowJob *requested = &line->requested;

  tow_json_open_object (out, NULL, TOW_JSON_LINE);
  tow_json_put_text (out, "job", requested->id);
  tow_json_put_text (out, "outcome", tow_fate_name (line->fate));
  tow_json_open_object (out, "requested", TOW_JSON_LINE);
  put_time (out, "release", requested->release);
  put_time (out, "due", requested->due);
  put_time (out, "deadline", requested->deadline);
  tow_json_put_number (out, "fuel", requested->fuel);
  tow_json_close (out);
  put_slot (out, "planned", &line->published, NULL);
  put_slot (out, "flown", tow_report_line_has_started (line) ? &line->slot : NULL, line);
  if (line->fate == TOW_FATE_WAITING)
    put_slot (out, "slot", &line->slot, line);
  if (line->fate >= TOW_FATE_UNSERVED)
    put_words (out, "reason", tow_word_loss_of_request (report, line));
  put_words (out, "changed_by", tow_word_influences (report, line));
  tow_json_close (out);
}

static void
put_sortie (TowJsonWriter *out, const TowProblem *problem, const TowFlownSortie *sortie)
{
  tow_json_open_object (out, NULL, TOW_JSON_LINE);
  tow_json_put_text (out, "id", problem->tankers[sortie->tanker].id);
  tow_json_put_number (out, "given", sortie->given);
  tow_json_put_number (out, "burnt", sortie->burnt);
  tow_json_put_number (out, "served", sortie->n_served);
  tow_json_put_time (out, "from", sortie->station.from);
  tow_json_put_time (out, "until", sortie->station.until);
  tow_json_put_time (out, "on_station", sortie->station.until - sortie->station.from);
  tow_json_put_time (out, "out_of_service", sortie->out[TOW_OUTAGE_PLAIN]);
  tow_json_put_time (out, "track_closed", sortie->out[TOW_OUTAGE_CLOSURE]);
  tow_json_put_time (out, "changing_track", sortie->out[TOW_OUTAGE_FLIGHT]);
  tow_json_close (out);
}

static void
put_ids (TowJsonWriter *out, const char *key, const GPtrArray *ids)
{
  tow_json_open_list (out, key, TOW_JSON_LINE);
  for (guint i = 0; i < ids->len; i++)
    tow_json_put_text (out, NULL, ids->pdata[i]);
  tow_json_close (out);
}

static void
put_event (TowJsonWriter *out, const TowReport *report, const TowEvent *event)
{
  tow_json_open_object (out, NULL, TOW_JSON_LINE);
  put_time (out, "at", event->at);
  switch (event->kind)
    {
    case TOW_EVENT_NEWS:
      tow_json_put_text (out, "type", tow_disruption_kind_name (event->news->kind));
      tow_json_put_text (out, "subject", tow_disruption_get_subject (event->news));
      tow_json_put_text (out, "note", event->news->note);
      break;
    case TOW_EVENT_REPAIR:
      tow_json_put_text (out, "method", event->repair->method);
      put_ids (out, "placed", event->placed);
      put_ids (out, "dropped", event->dropped);
      break;
    case TOW_EVENT_CALL:
      tow_json_put_text (out, "crew", event->call.crew);
      tow_json_put_boolean (out, "to_tanker", event->call.is_tanker);
      tow_json_put_changes (out, &event->call);
      break;
    }
  put_words (out, "say", tow_word_event (report, event));
  tow_json_close (out);
}

static void
put_delays (TowJsonWriter *out, const TowReport *report)
{
  if (report->n_ready == 0)
    {
      tow_json_put_text (out, "delays", NULL);
      return;
    }
  tow_json_open_object (out, "delays", TOW_JSON_LINE);
  tow_json_put_number (out, "late", report->delays.late);
  if (report->n_delayed > 0)
    {
      tow_json_put_time (out, "minutes", report->delays.minutes);
      tow_json_put_time (out, "warning", report->delays.warning);
    }
  tow_json_close (out);
}

GBytes *
tow_report_to_json (const TowReport *report)
{
  static const char *const lists[] = {
    [TOW_EVENT_NEWS] = "news", [TOW_EVENT_REPAIR] = "repairs", [TOW_EVENT_CALL] = "calls"
  };
  static const char *const lacks[] = { "publication", "requests", "calls" };
  const TowProblem *problem = report->standing->problem;
  TowJsonWriter out = tow_json_start ();
  locale_t own = tow_locale_suspend ();

  tow_json_put_time (&out, "now", problem->now);
  tow_json_open_list (&out, "jobs", TOW_JSON_BLOCK);
  for (guint i = 0; i < report->lines->len; i++)
    put_line (&out, report, &g_array_index (report->lines, TowReportLine, i));
  tow_json_close (&out);
  tow_json_open_list (&out, "tankers", TOW_JSON_BLOCK);
  for (guint i = 0; i < report->sorties->len; i++)
    put_sortie (&out, problem, &g_array_index (report->sorties, TowFlownSortie, i));
  tow_json_close (&out);
  for (TowEventKind kind = 0; kind < G_N_ELEMENTS (lists); kind++)
    {
      tow_json_open_list (&out, lists[kind], TOW_JSON_BLOCK);
      for (guint i = 0; i < report->events->len; i++)
        if (g_array_index (report->events, TowEvent, i).kind == kind)
          put_event (&out, report, &g_array_index (report->events, TowEvent, i));
      tow_json_close (&out);
    }
  put_delays (&out, report);
  tow_json_open_list (&out, "lacks", TOW_JSON_LINE);
  for (guint bit = 0; bit < G_N_ELEMENTS (lacks); bit++)
    if (report->lacks & 1U << bit)
      tow_json_put_text (&out, NULL, lacks[bit]);
  tow_json_close (&out);
  tow_locale_resume (own);
  return tow_json_finish (&out);
}
