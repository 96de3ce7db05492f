#include "config.h"

#include "formats/export/tow-result-json.h"
#include "formats/export/tow-scenario-sheets.h"
#include "formats/export/tow-sheet-writer.h"
#include "formats/export/tow-spreadsheet-export.h"
#include "formats/sheet/tow-csv.h"
#include "formats/sheet/tow-workbook.h"
#include "formats/tow-text.h"
#include "model/text/tow-locale.h"
#include "model/text/tow-wording.h"
#include "model/text/tow-zone.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <langinfo.h>

/* With more results than this, as for a front, a workbook has only their figures. */
#define MAX_DETAILED 8
#define LONGEST_CELL 32767

char *
tow_spreadsheet_format_jobs (const TowProblem *problem, const int *jobs, int n)
{
  g_autoptr (TowProblem) part = tow_problem_new ();
  g_autoptr (TowGrid) grid = NULL;

  part->origin = problem->origin;
  part->settings = problem->settings;
  g_array_append_vals (part->types, problem->types->data, problem->types->len);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    tow_problem_add_tanker (part, &problem->tankers[tanker]);
  for (int i = 0; i < n; i++)
    {
      tow_problem_add_job (part, &problem->jobs[jobs[i]]);
      part->slots[i] = problem->slots[jobs[i]];
    }
  grid = tow_scenario_sheets_dup_jobs (part, NULL, FALSE);
  return tow_csv_format (grid, '\t', *nl_langinfo (RADIXCHAR) == ',' ? ',' : '.');
}

static void
add_slot (const TowSheetWriter *self, TowSlot slot)
{
  const TowOrigin *origin = &self->problem->origin;
  /* On the clock that the reasons beside it use. */
  const TowTime shown = origin->kind != TOW_ORIGIN_NONE
                            ? tow_zone_get_clock (origin, slot.start) - origin->clock
                            : slot.start;

  tow_sheet_add_text (self,
                      slot.tanker != TOW_NONE ? self->problem->tankers[slot.tanker].id : NULL);
  tow_sheet_add_time (self, slot.tanker != TOW_NONE ? shown : TOW_NEVER);
}

static void
add_changes (const TowSheetWriter *self, const TowResult *result)
{
  g_autoptr (GArray) changes = tow_result_dup_changes (result);
  locale_t own = tow_locale_suspend ();
  g_autofree char *zone = tow_zone_describe (&self->problem->origin);

  for (guint i = 0; i < changes->len; i++)
    {
      int job = g_array_index (changes, int, i);
      TowSlot slot = result->problem->slots[job];
      g_autofree char *reason = tow_word_reason (result, job);

      tow_grid_begin_row (self->sheet, tow_grid_get_n_rows (self->sheet) + 1);
      tow_sheet_add_text (self, result->method);
      tow_sheet_add_text (self, result->problem->jobs[job].id);
      tow_sheet_add_text (self, tow_result_name_change (result, job));
      add_slot (self, result->old[job]);
      add_slot (self, slot);
      tow_sheet_add_minutes (self, slot.tanker != TOW_NONE
                                       ? tow_problem_get_lateness (result->problem, job)
                                       : TOW_NEVER);
      tow_sheet_add_text (self, reason);
      if (tow_zone_has_local (&self->problem->origin))
        tow_sheet_add_text (self, zone);
    }
  tow_locale_resume (own);
}

static TowGrid *
make_changes (const GPtrArray *results, gboolean workbook)
{
  TowSheetWriter self = { tow_grid_new ("changes", '\0'),
                          ((const TowResult *) results->pdata[0])->problem, workbook };

  tow_grid_begin_row (self.sheet, 1);
  tow_sheet_add_text (&self, "method");
  tow_sheet_add_text (&self, "job");
  tow_sheet_add_text (&self, "change");
  tow_sheet_add_text (&self, "old tanker");
  tow_sheet_add_title (&self, "old start", TOW_KIND_TIME);
  tow_sheet_add_text (&self, "new tanker");
  tow_sheet_add_title (&self, "new start", TOW_KIND_TIME);
  tow_sheet_add_title (&self, "late by", TOW_KIND_DURATION);
  tow_sheet_add_text (&self, "reason");
  if (tow_zone_has_local (&self.problem->origin))
    tow_sheet_add_text (&self, "zone");
  for (guint i = 0; i < results->len; i++)
    add_changes (&self, results->pdata[i]);
  return self.sheet;
}

static TowGrid *
make_figures (const GPtrArray *results, gboolean workbook)
{
  static const char *const titles[] = { "method", "unserved",    "weighted_tardiness", "late",
                                        "moved",  "instability", "reassigned",         "shift" };
  TowSheetWriter self = { tow_grid_new ("figures", '\0'),
                          ((const TowResult *) results->pdata[0])->problem, workbook };

  tow_grid_begin_row (self.sheet, 1);
  for (gsize i = 0; i < G_N_ELEMENTS (titles); i++)
    tow_sheet_add_text (&self, titles[i]);
  tow_sheet_add_title (&self, "makespan", TOW_KIND_TIME);
  for (guint i = 0; i < results->len; i++)
    {
      const TowResult *result = results->pdata[i];
      const TowMeasures *measures = &result->measures;
      const double values[] = { measures->unserved,    measures->weighted_tardiness,
                                measures->late,        measures->moved,
                                measures->instability, measures->reassigned };

      tow_grid_begin_row (self.sheet, (int) i + 2);
      tow_sheet_add_text (&self, result->method);
      for (gsize k = 0; k < G_N_ELEMENTS (values); k++)
        tow_grid_append_number (self.sheet, values[k]);
      tow_sheet_add_minutes (&self, measures->shift);
      tow_sheet_add_time (&self, measures->makespan);
    }
  return self.sheet;
}

/* A spreadsheet counts UTF-16 units. */
static glong
measure_cell (const char *text)
{
  glong units = 0;

  for (const char *c = text; *c != '\0'; c = g_utf8_next_char (c))
    units += g_utf8_get_char (c) > 0xffff ? 2 : 1;
  return units;
}

/* A longer cell would be cut, spill into the next row, or keep the file from opening. */
static gboolean
check_cells (const TowGrid *sheet, GError **error)
{
  for (int row = 0; row < tow_grid_get_n_rows (sheet); row++)
    for (int i = 0; i < tow_grid_count_cells (sheet, row); i++)
      {
        int column = tow_grid_get_cell_column (sheet, row, i);
        const char *text = tow_grid_get (sheet, row, column).text;

        if (strlen (text) > LONGEST_CELL && measure_cell (text) > LONGEST_CELL)
          {
            g_autofree char *first = tow_text_excerpt (tow_grid_get (sheet, row, 0).text);

            return tow_fail (error, TOW_ERROR_LIMIT,
                             _ ("row %d (“%s”), column “%s”: longer than the %d characters that a "
                                "spreadsheet’s cell can hold"),
                             tow_grid_get_row_number (sheet, row), first,
                             tow_grid_get (sheet, 0, column).text, LONGEST_CELL);
          }
      }
  return TRUE;
}

GBytes *
tow_spreadsheet_write (const GPtrArray *sheets, TowSpreadsheetKind kind, GError **error)
{
  g_autofree char *table = NULL;
  char *text;

  for (guint i = 0; i < sheets->len; i++)
    if (!check_cells (sheets->pdata[i], error))
      return NULL;
  if (kind == TOW_SPREADSHEET_XLSX)
    return tow_workbook_write (sheets, error);
  table = tow_csv_format (sheets->pdata[0], kind == TOW_SPREADSHEET_TSV ? '\t' : ',', '.');
  /* Without the mark Excel garbles all that is not ASCII. */
  text = g_strconcat (g_str_is_ascii (table) ? "" : "\xef\xbb\xbf", table, NULL);
  return g_bytes_new_take (text, strlen (text));
}

GBytes *
tow_spreadsheet_export (const GPtrArray *results, TowSpreadsheetKind kind, gboolean changes,
                        GError **error)
{
  g_autoptr (GPtrArray) sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_grid_unref);
  gboolean workbook = kind == TOW_SPREADSHEET_XLSX;
  gboolean detailed = workbook ? results->len <= MAX_DETAILED : results->len == 1 && !changes;

  if (results->len > 1 && (workbook || !changes))
    g_ptr_array_add (sheets, make_figures (results, workbook));
  for (guint i = 0; i < results->len && detailed; i++)
    {
      const TowResult *result = results->pdata[i];
      g_autofree char *name = results->len > 1
                                  ? g_strdup_printf ("%u %s", i + 1, result->method ?: "schedule")
                                  : g_strdup ("schedule");

      g_ptr_array_add (sheets, tow_scenario_sheets_dup_jobs (result->problem, name, workbook));
    }
  if (workbook ? detailed : changes)
    g_ptr_array_add (sheets, make_changes (results, workbook));
  if (workbook && detailed)
    tow_scenario_sheets_add_others (sheets, ((const TowResult *) results->pdata[0])->problem);
  return tow_spreadsheet_write (sheets, kind, error);
}

GBytes *
tow_spreadsheet_dup_template (GError **error)
{
  g_autoptr (GPtrArray) sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_grid_unref);

  tow_scenario_sheets_add_template (sheets);
  return tow_workbook_write (sheets, error);
}
