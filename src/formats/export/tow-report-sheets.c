/* The report's workbook, whose times and amounts are numbers that a spreadsheet can add up. */
#include "engine/problem/tow-details.h"
#include "formats/export/tow-report-write.h"
#include "formats/export/tow-sheet-writer.h"
#include "formats/sheet/tow-workbook.h"
#include "model/text/tow-report-words.h"
#include "model/text/tow-zone.h"
#include <math.h>

typedef struct
{
  const char *title;
  TowKind kind;
} Column;

/* The columns end with one without a title. */
static TowSheetWriter
add_sheet (GPtrArray *sheets, const TowReport *report, const char *name, const Column *columns)
{
  const TowSheetWriter sheet = { tow_grid_add_sheet (sheets, name, FALSE),
                                 report->standing->problem, TRUE };
  const TowName unit = sheet.problem->settings.fuel_unit;

  tow_grid_begin_row (sheet.sheet, 1);
  for (; columns->title != NULL; columns++)
    {
      g_autofree char *title = columns->kind == TOW_KIND_FUEL && unit != NULL
                                   ? g_strdup_printf ("%s (%s)", columns->title, unit)
                                   : g_strdup (columns->title);

      tow_sheet_add_title (&sheet, title, columns->kind);
    }
  return sheet;
}

/* Takes `text`. */
static void
add_words (const TowSheetWriter *sheet, char *text)
{
  tow_sheet_add_text (sheet, text);
  g_free (text);
}

static void
add_slot (const TowSheetWriter *sheet, const TowRecord *slot, gboolean is_shown)
{
  is_shown &= slot->tanker != NULL;
  tow_sheet_add_text (sheet, is_shown ? slot->tanker : NULL);
  tow_sheet_add_time (sheet, is_shown ? slot->start : TOW_NEVER);
  tow_sheet_add_time (sheet, is_shown ? slot->end : TOW_NEVER);
}

static void
add_requests (GPtrArray *sheets, const TowReport *report)
{
  static const Column columns[] = {
    { "job" },
    { "outcome" },
    { "requested ready", TOW_KIND_TIME },
    { "requested due", TOW_KIND_TIME },
    { "requested deadline", TOW_KIND_TIME },
    { "requested fuel", TOW_KIND_FUEL },
    { "published tanker" },
    { "published start", TOW_KIND_TIME },
    { "published end", TOW_KIND_TIME },
    { "flown tanker" },
    { "flown start", TOW_KIND_TIME },
    { "flown end", TOW_KIND_TIME },
    { "flown track" },
    { "flown fuel", TOW_KIND_FUEL },
    { "off plan", TOW_KIND_DURATION },
    { "late", TOW_KIND_DURATION },
    { "changed by" },
    { "reason" },
    { NULL },
  };
  const TowSheetWriter sheet = add_sheet (sheets, report, "Requests", columns);
  const TowNames titles = tow_problem_get_titles (sheet.problem, FALSE);

  for (TowNames title = titles; title != NULL && *title != NULL; title++)
    tow_sheet_add_text (&sheet, *title);
  for (guint i = 0; i < report->lines->len; i++)
    {
      const TowReportLine *line = &g_array_index (report->lines, TowReportLine, i);
      const gboolean has_started = tow_report_line_has_started (line);
      const TowJob *job =
          line->job != TOW_NONE ? &sheet.problem->jobs[line->job] : &line->requested;

      tow_grid_begin_row (sheet.sheet, (int) i + 2);
      tow_sheet_add_text (&sheet, line->requested.id);
      tow_sheet_add_text (&sheet, tow_fate_name (line->fate));
      tow_sheet_add_time (&sheet, line->requested.release);
      tow_sheet_add_time (&sheet, line->requested.due);
      tow_sheet_add_time (&sheet, line->requested.deadline);
      tow_grid_append_number (sheet.sheet, line->requested.fuel);
      add_slot (&sheet, &line->published, TRUE);
      add_slot (&sheet, &line->slot, has_started);
      tow_sheet_add_text (&sheet, has_started ? line->slot.track : NULL);
      tow_grid_append_number (sheet.sheet, has_started ? line->slot.fuel : NAN);
      tow_sheet_add_minutes (&sheet, has_started ? tow_report_line_get_shift (line) : TOW_NEVER);
      tow_sheet_add_minutes (&sheet, has_started ? line->late : TOW_NEVER);
      add_words (&sheet, tow_word_influences (report, line));
      add_words (&sheet,
                 line->fate >= TOW_FATE_UNSERVED ? tow_word_loss_of_request (report, line) : NULL);
      for (TowNames title = titles; title != NULL && *title != NULL; title++)
        tow_sheet_add_text (&sheet, tow_details_get (job->details, *title));
    }
}

static void
add_sorties (GPtrArray *sheets, const TowReport *report)
{
  static const Column columns[] = {
    { "tanker" },
    { "from", TOW_KIND_TIME },
    { "until", TOW_KIND_TIME },
    { "on station", TOW_KIND_DURATION },
    { "out of service", TOW_KIND_DURATION },
    { "track closed", TOW_KIND_DURATION },
    { "changing track", TOW_KIND_DURATION },
    { "refuellings" },
    { "given", TOW_KIND_FUEL },
    { "burnt", TOW_KIND_FUEL },
    { NULL },
  };
  const TowSheetWriter sheet = add_sheet (sheets, report, "Sorties", columns);

  for (guint i = 0; i < report->sorties->len; i++)
    {
      const TowFlownSortie *sortie = &g_array_index (report->sorties, TowFlownSortie, i);

      tow_grid_begin_row (sheet.sheet, (int) i + 2);
      tow_sheet_add_text (&sheet, sheet.problem->tankers[sortie->tanker].id);
      tow_sheet_add_time (&sheet, sortie->station.from);
      tow_sheet_add_time (&sheet, sortie->station.until);
      tow_sheet_add_minutes (&sheet, sortie->station.until - sortie->station.from);
      for (TowOutageKind kind = 0; kind < TOW_N_OUTAGE_KINDS; kind++)
        tow_sheet_add_minutes (&sheet, sortie->out[kind]);
      tow_grid_append_number (sheet.sheet, sortie->n_served);
      tow_grid_append_number (sheet.sheet, sortie->given);
      tow_grid_append_number (sheet.sheet, sortie->burnt);
    }
}

static void
add_log (GPtrArray *sheets, const TowReport *report)
{
  static const Column columns[] = { { "at", TOW_KIND_TIME }, { "kind" }, { "what" }, { NULL } };
  const TowSheetWriter sheet = add_sheet (sheets, report, "Log", columns);

  for (guint i = 0; i < report->events->len; i++)
    {
      const TowEvent *event = &g_array_index (report->events, TowEvent, i);

      tow_grid_begin_row (sheet.sheet, (int) i + 2);
      tow_sheet_add_time (&sheet, event->at);
      tow_sheet_add_text (&sheet, tow_word_event_kind (event));
      add_words (&sheet, tow_word_event (report, event));
    }
}

static void
add_summary (GPtrArray *sheets, const TowReport *report)
{
  const TowSheetWriter sheet =
      add_sheet (sheets, report, "Summary", (const Column[]){ { "summary" }, { NULL } });
  char *lines[] = { g_strdup (sheet.problem->name), tow_zone_describe (&sheet.problem->origin),
                    tow_word_report_summary (report), tow_word_report_delays (report),
                    tow_word_report_lacks (report) };
  int row = 2;

  for (gsize i = 0; i < G_N_ELEMENTS (lines); i++)
    if (lines[i] != NULL)
      {
        tow_grid_begin_row (sheet.sheet, row++);
        add_words (&sheet, lines[i]);
      }
}

GBytes *
tow_report_to_workbook (const TowProblem *day, GError **error)
{
  /* Cells have their times on the origin's clock, and the sentences beside them must agree. */
  g_autoptr (TowProblem) problem = tow_problem_copy (day);
  tow_zone_apply (problem, TOW_VIEW_ORIGIN);

  g_autoptr (TowReport) report = tow_report_new (problem);
  g_autoptr (GPtrArray) sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_grid_unref);

  add_requests (sheets, report);
  add_sorties (sheets, report);
  add_log (sheets, report);
  add_summary (sheets, report);
  return tow_workbook_write (sheets, error);
}
