/* Reads what has happened: the history, what the crews were told, and the log of calls. */
#include "config.h"

#include "engine/problem/tow-told.h"
#include "formats/scenario/tow-file-private.h"
#include <glib/gi18n.h>

static void
add_applied (TowParse *self, TowNode *object, gpointer data)
{
  TowDisruption disruption = tow_read_disruption (self->reader, object, FALSE);

  g_array_append_val (data, disruption);
}

static void
add_request (TowParse *self, TowNode *object, gpointer data)
{
  TowJob job;

  tow_fields_reset (&tow_job_fields, &job);
  tow_read_job (self->reader, object, FALSE, &job);
  g_array_append_val (data, job);
}

static void
add_record (TowParse *self, TowNode *object, gpointer data)
{
  TowRecord record = tow_read_record (self->reader, object);

  g_array_append_val (data, record);
}

/* What a crew was told is as the scenario has it, where the file says nothing else. */
static void
add_belief (TowParse *self, TowNode *object, GArray *changes, TowChange change)
{
  const int job = tow_index_get (self->jobs, change.was.job);
  const int tanker = tow_index_get (self->tankers, change.was.tanker);
  const TowJob *data = job != TOW_NONE ? &self->problem->jobs[job] : NULL;

  change.was.crew = tow_reader_get_name (self->reader, object, "crew", 0)
                        ?: (data != NULL ? tow_job_get_crew (data) : change.was.job);
  change.was.track = tow_node_find (object, "track") != NULL || tanker == TOW_NONE
                         ? tow_reader_get_name (self->reader, object, "track", 0)
                         : self->problem->tankers[tanker].track;
  change.was.fuel =
      tow_reader_get_number (self->reader, object, "fuel", 0, data != NULL ? data->fuel : 0);
  g_array_append_val (changes, change);
}

static void
add_receiver_belief (TowParse *self, TowNode *object, gpointer changes)
{
  add_belief (self, object, changes, (TowChange){ NULL, tow_read_record (self->reader, object) });
}

static void
add_tanker_belief (TowParse *self, TowNode *object, gpointer changes)
{
  TowChange change = { tow_reader_get_name (self->reader, object, "tanker", TOW_FIELD_REQUIRED) };

  tow_reader_warn_unknown (self->reader, object,
                           TOW_KEYS ("tanker", "job", "start", "crew", "track", "fuel"));
  change.was.job = tow_reader_get_name (self->reader, object, "job", TOW_FIELD_REQUIRED);
  change.was.start = tow_reader_get_time (self->reader, object, "start", 0, TOW_NEVER);
  change.was.tanker = change.was.start != TOW_NEVER ? change.tanker : NULL;
  add_belief (self, object, changes, change);
}

/* One side of a call: `was` or `now`. */
static TowRecord
read_heard_slot (TowReader *reader, TowNode *call, const char *key, TowRecord record)
{
  TowNode *node = tow_reader_get (reader, call, key, 0);
  const gsize mark = tow_reader_enter (reader, key);
  TowNode *object = node != NULL ? tow_reader_as_object (reader, node) : NULL;

  if (object != NULL)
    {
      tow_reader_warn_unknown (reader, object, TOW_KEYS ("tanker", "start", "track", "fuel"));
      record.tanker = tow_reader_get_name (reader, object, "tanker", TOW_FIELD_REQUIRED);
      record.start = tow_reader_get_time (reader, object, "start", TOW_FIELD_REQUIRED, 0);
      record.track = tow_reader_get_name (reader, object, "track", 0);
      record.fuel = tow_reader_get_number (reader, object, "fuel", 0, 0);
    }
  tow_reader_leave (reader, mark);
  return record;
}

static void
add_heard (TowParse *self, TowNode *object, gpointer data)
{
  TowReader *reader = self->reader;
  TowRecord blank = { tow_reader_get_name (reader, object, "job", TOW_FIELD_REQUIRED) };
  TowHeard heard = { tow_reader_get_time (reader, object, "at", TOW_FIELD_REQUIRED, 0) };

  tow_reader_warn_unknown (reader, object,
                           TOW_KEYS ("at", "job", "crew", "to_tanker", "was", "now"));
  blank.crew = tow_reader_get_name (reader, object, "crew", 0) ?: blank.job;
  heard.to_tanker = tow_reader_get_boolean (reader, object, "to_tanker");
  heard.was = read_heard_slot (reader, object, "was", blank);
  heard.now = read_heard_slot (reader, object, "now", blank);
  if (heard.was.tanker == NULL && heard.now.tanker == NULL)
    tow_reader_fail (reader, "now", TOW_ERROR_INVALID, _ ("is missing"));
  if (self->problem->calls_made == NULL)
    self->problem->calls_made = g_array_new (FALSE, FALSE, sizeof (TowHeard));
  g_array_append_val (self->problem->calls_made, heard);
}

void
tow_parse_told (TowParse *self, TowSpan receivers, TowSpan tankers, TowSpan calls)
{
  g_autoptr (GArray) changes = g_array_new (FALSE, FALSE, sizeof (TowChange));

  tow_parse_list (self, "told", receivers, add_receiver_belief, changes);
  tow_parse_list (self, "tankers_told", tankers, add_tanker_belief, changes);
  if (self->reader->error == NULL && !self->problem->draft
      && (receivers.start != NULL || tankers.start != NULL))
    tow_told_restore (self->problem, changes, tankers.start == NULL);
  tow_parse_list (self, "calls_made", calls, add_heard, NULL);
}

static void
read_repair (TowParse *self, TowSpan span)
{
  static const char *const keys[] = { "at",    "method",   "disruptions", "before",
                                      "after", "requests", NULL };
  TowReader *reader = self->reader;
  TowNode *head;
  TowSpan spans[G_N_ELEMENTS (keys)] = { 0 };
  TowRepair *repair;
  TowTime at;

  if (tow_reader_opens (reader, span, '{'))
    tow_reader_split (reader, span, keys, spans);
  head = tow_reader_gather (reader, keys, spans, 2);
  at = tow_reader_get_time (reader, head, "at", TOW_FIELD_REQUIRED, 0);
  repair = tow_repair_new (at, tow_reader_get_name (reader, head, "method", 0));
  g_ptr_array_add (self->problem->history, repair);
  tow_parse_list (self, "disruptions", spans[2], add_applied, repair->disruptions);
  tow_parse_list (self, "before", spans[3], add_record, repair->before);
  tow_parse_list (self, "after", spans[4], add_record, repair->after);
  tow_parse_list (self, "requests", spans[5], add_request, repair->requests);
}

void
tow_parse_history (TowParse *self, TowSpan list)
{
  TowReader *reader = self->reader;
  gsize list_mark = tow_reader_enter (reader, "history");
  TowSpan item = { 0 };

  if (tow_reader_opens (reader, list, '['))
    for (int i = 0; reader->error == NULL && tow_span_next (list, NULL, &item); i++)
      {
        gsize mark = tow_reader_enter_index (reader, i);

        read_repair (self, item);
        tow_reader_leave (reader, mark);
      }
  tow_reader_leave (reader, list_mark);
}
