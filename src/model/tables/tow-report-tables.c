/* The tables of a report. */
#include "config.h"

#include "engine/problem/tow-fuel.h"
#include "model/tables/tow-table-models.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-report-words.h"
#include <glib/gi18n.h>

#define UNKNOWN "?"

typedef enum
{
  LINE_JOB,
  LINE_READY,
  LINE_DUE,
  LINE_FUEL,
  LINE_PUBLISHED_TANKER,
  LINE_PUBLISHED_START,
  LINE_FLOWN_TANKER,
  LINE_FLOWN_START,
  LINE_FLOWN_FUEL,
  LINE_SHIFT,
  LINE_LATE,
  LINE_FATE,
  LINE_NEWS,
  LINE_WHY,
} LineColumn;

typedef enum
{
  SORTIE_TANKER,
  SORTIE_FROM,
  SORTIE_UNTIL,
  SORTIE_MINUTES,
  SORTIE_OUT, /* these three are in the order of TowOutageKind */
  SORTIE_CLOSED,
  SORTIE_MOVING,
  SORTIE_SERVED,
  SORTIE_GIVEN,
  SORTIE_BURNT,
  SORTIE_LEFT,
  SORTIE_TRACK,
} SortieColumn;

typedef enum
{
  EVENT_TIME,
  EVENT_KIND,
  EVENT_TEXT,
} EventColumn;

static const TowProblem *
get_problem (const TowTableData *data)
{
  return data->report->standing->problem;
}

/* The keys point at the lines whose fate is `least` or worse. */
static int
note_lines (const TowTableData *data, TowFate least)
{
  for (guint i = 0; i < data->report->lines->len; i++)
    {
      const TowReportLine *line = &g_array_index (data->report->lines, TowReportLine, i);

      if (line->fate >= least)
        g_array_append_val (data->keys, line);
    }
  return (int) data->keys->len;
}

static int
prepare_requests (const TowTableData *data, GArray *columns)
{
  const char *requested = _ ("Requested");
  const char *published = _ ("Published");
  const char *flown = _ ("Flown");
  const TowTableColumn all[] = {
    { _ ("Receiver"), .id = LINE_JOB },
    { _ ("Ready"), .id = LINE_READY, .heading = requested },
    { _ ("Due"), .id = LINE_DUE, .heading = requested },
    { _ ("Fuel"), .id = LINE_FUEL, .heading = requested, .is_numeric = TRUE },
    { _ ("Tanker"), .id = LINE_PUBLISHED_TANKER, .heading = published },
    { _ ("Start"), .id = LINE_PUBLISHED_START, .heading = published },
    { _ ("Tanker"), .id = LINE_FLOWN_TANKER, .heading = flown },
    { _ ("Start"), .id = LINE_FLOWN_START, .heading = flown },
    { _ ("Fuel"), .id = LINE_FLOWN_FUEL, .heading = flown, .is_numeric = TRUE },
    /* Translators: a narrow column: minutes after the published start. */
    { _ ("Off plan"), .id = LINE_SHIFT, .heading = flown, .is_numeric = TRUE },
    { _ ("Late by"), .id = LINE_LATE, .heading = flown, .is_numeric = TRUE },
    { _ ("Outcome"), .id = LINE_FATE },
    { _ ("What changed it"), .id = LINE_NEWS, .expands = TRUE },
  };

  g_array_append_vals (columns, all, G_N_ELEMENTS (all));
  return note_lines (data, TOW_FATE_FLOWN);
}

static int
prepare_lost (const TowTableData *data, GArray *columns)
{
  const TowTableColumn all[] = {
    { _ ("Receiver"), .id = LINE_JOB },
    { _ ("Ready"), .id = LINE_READY },
    { _ ("Fuel"), .id = LINE_FUEL, .is_numeric = TRUE },
    { _ ("Outcome"), .id = LINE_FATE },
    { _ ("Why"), .id = LINE_WHY, .expands = TRUE },
  };

  g_array_append_vals (columns, all, G_N_ELEMENTS (all));
  return note_lines (data, TOW_FATE_UNSERVED);
}

static char *
dup_requested_time (const TowProblem *problem, TowTime time)
{
  return time != TOW_NEVER ? tow_format_time (&problem->origin, time) : g_strdup (UNKNOWN);
}

static char *
dup_fuel (const TowProblem *problem, double fuel)
{
  return isnan (fuel) ? g_strdup (UNKNOWN)
         : fuel > 0   ? tow_format_fuel (&problem->settings, fuel)
                      : g_strdup ("");
}

static char *
dup_start (const TowProblem *problem, const TowRecord *slot)
{
  return tow_format_time (&problem->origin, slot->tanker != NULL ? slot->start : TOW_NEVER);
}

static char *
dup_shift (TowTime shift)
{
  g_autofree char *minutes = tow_format_duration (ABS (shift));

  return shift == 0 || shift == TOW_NEVER ? g_strdup ("")
                                          : g_strconcat (shift > 0 ? "+" : "−", minutes, NULL);
}

static char *
dup_line_text (const TowTableData *data, int row, int column)
{
  const TowProblem *problem = get_problem (data);
  const TowReportLine *line = g_array_index (data->keys, const TowReportLine *, row);

  if (column >= LINE_FLOWN_TANKER && column <= LINE_LATE && !tow_report_line_has_started (line))
    return g_strdup ("");
  switch ((LineColumn) column)
    {
    case LINE_JOB:
      return g_strdup (line->requested.id);
    case LINE_READY:
      return dup_requested_time (problem, line->requested.release);
    case LINE_DUE:
      return dup_requested_time (problem, line->requested.due);
    case LINE_FUEL:
      return dup_fuel (problem, line->requested.fuel);
    case LINE_PUBLISHED_TANKER:
      return g_strdup (line->published.tanker ?: "");
    case LINE_PUBLISHED_START:
      return dup_start (problem, &line->published);
    case LINE_FLOWN_TANKER:
      return g_strdup (line->slot.tanker);
    case LINE_FLOWN_START:
      return dup_start (problem, &line->slot);
    case LINE_FLOWN_FUEL:
      return dup_fuel (problem, line->slot.fuel);
    case LINE_SHIFT:
      return dup_shift (tow_report_line_get_shift (line));
    case LINE_LATE:
      return line->late == TOW_NEVER ? g_strdup (UNKNOWN)
             : line->late > 0        ? tow_format_duration (line->late)
                                     : g_strdup ("");
    case LINE_FATE:
      return g_strdup (tow_word_fate (line->fate));
    case LINE_NEWS:
      return tow_word_influences (data->report, line);
    case LINE_WHY:
      return tow_word_loss_of_request (data->report, line);
    }
  g_return_val_if_reached (NULL);
}

static int
prepare_sorties (const TowTableData *data, GArray *columns)
{
  const char *station = _ ("On station");
  const char *fuel = _ ("Fuel");
  const TowTableColumn all[] = {
    { _ ("Tanker"), .id = SORTIE_TANKER },
    { _ ("From"), .id = SORTIE_FROM, .heading = station },
    { _ ("Until"), .id = SORTIE_UNTIL, .heading = station },
    { _ ("Minutes"), .id = SORTIE_MINUTES, .heading = station, .is_numeric = TRUE },
    { _ ("Out of service"), .id = SORTIE_OUT, .heading = station, .is_numeric = TRUE },
    { _ ("Track closed"), .id = SORTIE_CLOSED, .heading = station, .is_numeric = TRUE },
    { _ ("Changing track"), .id = SORTIE_MOVING, .heading = station, .is_numeric = TRUE },
    { _ ("Refuellings"), .id = SORTIE_SERVED, .heading = station, .is_numeric = TRUE },
    { C_ ("fuel", "Given"), .id = SORTIE_GIVEN, .heading = fuel, .is_numeric = TRUE },
    { C_ ("fuel", "Burnt"), .id = SORTIE_BURNT, .heading = fuel, .is_numeric = TRUE },
    { C_ ("fuel", "Left"), .id = SORTIE_LEFT, .heading = fuel, .is_numeric = TRUE },
    { _ ("Track"), .id = SORTIE_TRACK },
  };

  g_array_append_vals (columns, all, G_N_ELEMENTS (all));
  return (int) data->report->sorties->len;
}

static char *
dup_sortie_text (const TowTableData *data, int row, int column)
{
  const TowProblem *problem = get_problem (data);
  const TowFlownSortie *sortie = &g_array_index (data->report->sorties, TowFlownSortie, row);
  const TowTanker *tanker = &problem->tankers[sortie->tanker];
  const TowTime length = sortie->station.until - sortie->station.from;
  const double left = tow_round_fuel_left (tanker->fuel - sortie->given - sortie->burnt);

  switch ((SortieColumn) column)
    {
    case SORTIE_TANKER:
      return g_strdup (tanker->id);
    case SORTIE_FROM:
      return tow_format_time (&problem->origin, length > 0 ? sortie->station.from : TOW_NEVER);
    case SORTIE_UNTIL:
      return tow_format_time (&problem->origin, length > 0 ? sortie->station.until : TOW_NEVER);
    case SORTIE_MINUTES:
      return tow_format_duration (length);
    case SORTIE_OUT:
    case SORTIE_CLOSED:
    case SORTIE_MOVING:
      return sortie->out[column - SORTIE_OUT] > 0
                 ? tow_format_duration (sortie->out[column - SORTIE_OUT])
                 : g_strdup ("");
    case SORTIE_SERVED:
      return g_strdup_printf ("%d", sortie->n_served);
    case SORTIE_GIVEN:
      return dup_fuel (problem, sortie->given);
    case SORTIE_BURNT:
      return dup_fuel (problem, -tow_round_fuel_left (-sortie->burnt));
    case SORTIE_LEFT:
      return isfinite (left) ? tow_format_fuel (&problem->settings, left) : g_strdup ("");
    case SORTIE_TRACK:
      return g_strdup (tanker->track ?: "");
    }
  g_return_val_if_reached (NULL);
}

static int
prepare_log (const TowTableData *data, GArray *columns)
{
  const TowTableColumn all[] = {
    { _ ("Time"), .id = EVENT_TIME },
    { _ ("Kind"), .id = EVENT_KIND },
    { _ ("What happened"), .id = EVENT_TEXT, .expands = TRUE },
  };

  g_array_append_vals (columns, all, G_N_ELEMENTS (all));
  return (int) data->report->events->len;
}

static char *
dup_event_text (const TowTableData *data, int row, int column)
{
  const TowEvent *event = &g_array_index (data->report->events, TowEvent, row);

  return column == EVENT_TIME   ? tow_format_time (&get_problem (data)->origin, event->at)
         : column == EVENT_KIND ? g_strdup (tow_word_event_kind (event))
                                : tow_word_event (data->report, event);
}

const TowNamedTable tow_report_tables[TOW_N_REPORT_TABLES] = {
  { N_ ("Requests"), { prepare_requests, dup_line_text } },
  { N_ ("Not flown"), { prepare_lost, dup_line_text } },
  { N_ ("Tankers"), { prepare_sorties, dup_sortie_text } },
  { N_ ("Log"), { prepare_log, dup_event_text } },
};
