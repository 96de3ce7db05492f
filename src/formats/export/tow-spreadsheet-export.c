#include "config.h"

#include "formats/export/tow-result-json.h"
#include "formats/export/tow-spreadsheet-export.h"
#include "formats/import/tow-columns.h"
#include "formats/sheet/tow-csv.h"
#include "formats/sheet/tow-workbook.h"
#include "formats/tow-text.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-locale.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

/* Before March 1900 spreadsheets disagree about dates. */
#define FIRST_SAFE_DAY (TOW_SERIAL_EPOCH + 367)
/* Of more results, such as the points of a front, a workbook has the figures alone. */
#define MAX_DETAILED 8
#define LONGEST_CELL 32767

typedef struct
{
  TowGrid *sheet;
  const TowProblem *problem;
  gboolean workbook;
} Writer;

void
tow_grid_append_number (TowGrid *sheet, double value)
{
  g_autoptr (GString) text = g_string_new (NULL);

  if (isfinite (value))
    tow_text_append_number (text, value);
  tow_grid_append (sheet, text->str, TOW_CELL_NUMBER);
}

static void
add_text (const Writer *self, const char *text)
{
  tow_grid_append (self->sheet, text ?: "", TOW_CELL_TEXT);
}

static void
add_minutes (const Writer *self, TowTime time)
{
  g_autoptr (GString) text = g_string_new (NULL);

  if (time != TOW_NEVER)
    tow_text_append_minutes (text, time);
  tow_grid_append (self->sheet, text->str, TOW_CELL_NUMBER);
}

static void
add_time (const Writer *self, TowTime time)
{
  const TowOrigin *origin = &self->problem->origin;
  TowTime since_midnight = origin->clock + time;
  TowTime clock = (since_midnight % TOW_DAY + TOW_DAY) % TOW_DAY;
  TowTime days = (since_midnight - clock) / TOW_DAY;
  gboolean dated = origin->kind == TOW_ORIGIN_DATE && origin->day + days >= FIRST_SAFE_DAY;
  g_autoptr (GString) text = NULL;
  g_autofree char *digits = NULL;

  if (origin->kind == TOW_ORIGIN_NONE || time == TOW_NEVER)
    {
      add_minutes (self, time);
      return;
    }
  text = g_string_new (NULL);
  if (self->workbook && (dated || time >= 0))
    {
      tow_text_append_number (text, (double) since_midnight / (double) TOW_DAY
                                        + (dated ? origin->day - (double) TOW_SERIAL_EPOCH : 0));
      tow_grid_append (self->sheet, text->str, dated ? TOW_CELL_DATE : TOW_CELL_CLOCK);
      return;
    }
  if (dated)
    {
      g_autoptr (GDate) date = g_date_new_julian ((guint32) (origin->day + days));

      g_string_printf (text, "%04d-%02d-%02d ", g_date_get_year (date),
                       (int) g_date_get_month (date), g_date_get_day (date));
    }
  digits = tow_origin_to_string (&(TowOrigin){ TOW_ORIGIN_CLOCK, clock });
  g_string_append (text, digits);
  /* A bare time before the origin could be taken for the next day. */
  if (!dated && (days != 0 || time < 0))
    g_string_append_printf (text, ABS (days) < 1000 ? "%+d" : "%+05d", (int) days);
  add_text (self, text->str);
}

static void
add_title (const Writer *self, const char *name, const char *unit)
{
  g_autofree char *title = unit != NULL ? g_strdup_printf ("%s (%s)", name, unit) : g_strdup (name);

  add_text (self, title);
}

static void
add_time_title (const Writer *self, const char *name)
{
  add_title (self, name, self->problem->origin.kind == TOW_ORIGIN_NONE ? "min" : NULL);
}

static void
add_ids (const Writer *self, TowNames ids)
{
  g_autoptr (GString) list = g_string_new (NULL);

  for (TowNames id = ids; id != NULL && *id != NULL; id++)
    {
      g_string_append (list, id > ids ? "; " : "");
      for (const char *c = *id; *c != '\0'; c++)
        g_string_append_printf (list, "%s%c", strchr (";,\\", *c) != NULL ? "\\" : "", *c);
    }
  /* A semicolon tells these lists from the ways to say that any tanker will do. */
  if (ids != NULL
      && (*ids == NULL || g_ascii_strcasecmp (list->str, "all") == 0
          || g_ascii_strcasecmp (list->str, "any") == 0))
    g_string_append_c (list, ';');
  add_text (self, list->str);
}

static gboolean
has_value (const TowProblem *problem, int index, TowMeaning column)
{
  const TowJob *job = &problem->jobs[index];

  switch (column)
    {
    case TOW_MEANING_DEADLINE:
      return job->deadline != TOW_NEVER;
    case TOW_MEANING_TYPE:
      return job->type != NULL;
    case TOW_MEANING_SYSTEM:
      return job->system != NULL;
    case TOW_MEANING_TANKERS:
      return job->tankers != NULL;
    case TOW_MEANING_FUEL:
      return job->fuel != 0;
    case TOW_MEANING_PINNED:
      return problem->slots[index].tanker != TOW_NONE && problem->slots[index].pinned;
    case TOW_MEANING_NOTE:
      return job->note != NULL;
    case TOW_MEANING_DATE:
      return FALSE;
    case TOW_MEANING_ORIGIN:
      return index == 0 && problem->origin.kind != TOW_ORIGIN_NONE;
    case TOW_MEANING_TANKER:
    case TOW_MEANING_START:
    case TOW_MEANING_END:
      return problem->slots[index].tanker != TOW_NONE;
    default:
      return TRUE;
    }
}

static void
add_value (const Writer *self, int index, TowMeaning column)
{
  const TowJob *job = &self->problem->jobs[index];
  TowSlot slot = self->problem->slots[index];
  g_autofree char *origin =
      column == TOW_MEANING_ORIGIN ? tow_origin_to_string (&self->problem->origin) : NULL;

  switch (column)
    {
    case TOW_MEANING_ID:
      add_text (self, job->id);
      break;
    case TOW_MEANING_RELEASE:
      add_time (self, job->release);
      break;
    case TOW_MEANING_DURATION:
      add_minutes (self, job->duration);
      break;
    case TOW_MEANING_WEIGHT:
      tow_grid_append_number (self->sheet, job->weight);
      break;
    case TOW_MEANING_DUE:
      add_time (self, job->due);
      break;
    case TOW_MEANING_DEADLINE:
      add_time (self, job->deadline);
      break;
    case TOW_MEANING_TYPE:
      add_text (self, job->type);
      break;
    case TOW_MEANING_SYSTEM:
      add_text (self, job->system);
      break;
    case TOW_MEANING_TANKERS:
      add_ids (self, job->tankers);
      break;
    case TOW_MEANING_FUEL:
      tow_grid_append_number (self->sheet, job->fuel);
      break;
    case TOW_MEANING_TANKER:
      add_text (self, self->problem->tankers[slot.tanker].id);
      break;
    case TOW_MEANING_START:
      add_time (self, slot.start);
      break;
    case TOW_MEANING_END:
      add_time (self, slot.start + job->duration);
      break;
    case TOW_MEANING_PINNED:
      add_text (self, "yes");
      break;
    case TOW_MEANING_NOTE:
      add_text (self, job->note);
      break;
    default:
      add_text (self, origin);
      break;
    }
}

static TowGrid *
make_schedule (const char *name, const TowProblem *problem, gboolean workbook)
{
  Writer self = { tow_grid_new (name, '\0'), problem, workbook };
  gboolean used[TOW_N_MEANINGS];

  tow_grid_begin_row (self.sheet, 1);
  for (TowMeaning column = 0; column < TOW_N_MEANINGS; column++)
    {
      used[column] = column <= TOW_MEANING_DUE;
      for (int job = 0; job < problem->n_jobs && !used[column]; job++)
        used[column] = has_value (problem, job, column);
      if (!used[column])
        continue;
      if (column == TOW_MEANING_RELEASE || column == TOW_MEANING_DUE
          || column == TOW_MEANING_DEADLINE || column == TOW_MEANING_START
          || column == TOW_MEANING_END)
        add_time_title (&self, tow_meaning_name (column));
      else
        add_title (&self, tow_meaning_name (column),
                   column == TOW_MEANING_DURATION ? "min"
                   : column == TOW_MEANING_FUEL   ? problem->settings.fuel_unit
                                                  : NULL);
    }
  for (int job = 0; job < problem->n_jobs; job++)
    {
      tow_grid_begin_row (self.sheet, job + 2);
      for (TowMeaning column = 0; column < TOW_N_MEANINGS; column++)
        if (has_value (problem, job, column))
          add_value (&self, job, column);
        else if (used[column])
          add_text (&self, NULL);
    }
  return self.sheet;
}

TowGrid *
tow_spreadsheet_dup_schedule (const TowProblem *problem)
{
  return make_schedule (NULL, problem, FALSE);
}

static void
add_slot (const Writer *self, TowSlot slot)
{
  add_text (self, slot.tanker != TOW_NONE ? self->problem->tankers[slot.tanker].id : NULL);
  add_time (self, slot.tanker != TOW_NONE ? slot.start : TOW_NEVER);
}

static void
add_changes (const Writer *self, const TowResult *result)
{
  g_autoptr (GArray) changes = tow_result_dup_changes (result);
  locale_t own = tow_locale_suspend ();

  for (guint i = 0; i < changes->len; i++)
    {
      int job = g_array_index (changes, int, i);
      TowSlot slot = result->problem->slots[job];
      g_autofree char *reason = tow_word_reason (result, job);

      tow_grid_begin_row (self->sheet, tow_grid_get_n_rows (self->sheet) + 1);
      add_text (self, result->method);
      add_text (self, result->problem->jobs[job].id);
      add_text (self, tow_result_name_change (result, job));
      add_slot (self, result->old[job]);
      add_slot (self, slot);
      add_minutes (self, slot.tanker != TOW_NONE ? tow_problem_get_lateness (result->problem, job)
                                                 : TOW_NEVER);
      add_text (self, reason);
    }
  tow_locale_resume (own);
}

static TowGrid *
make_changes (const GPtrArray *results, gboolean workbook)
{
  Writer self = { tow_grid_new ("changes", '\0'), ((const TowResult *) results->pdata[0])->problem,
                  workbook };

  tow_grid_begin_row (self.sheet, 1);
  add_text (&self, "method");
  add_text (&self, "job");
  add_text (&self, "change");
  add_text (&self, "old tanker");
  add_time_title (&self, "old start");
  add_text (&self, "new tanker");
  add_time_title (&self, "new start");
  add_title (&self, "late by", "min");
  add_text (&self, "reason");
  for (guint i = 0; i < results->len; i++)
    add_changes (&self, results->pdata[i]);
  return self.sheet;
}

static TowGrid *
make_figures (const GPtrArray *results, gboolean workbook)
{
  static const char *const titles[] = { "method", "unserved",    "weighted_tardiness", "late",
                                        "moved",  "instability", "reassigned",         "shift" };
  Writer self = { tow_grid_new ("figures", '\0'), ((const TowResult *) results->pdata[0])->problem,
                  workbook };

  tow_grid_begin_row (self.sheet, 1);
  for (gsize i = 0; i < G_N_ELEMENTS (titles); i++)
    add_text (&self, titles[i]);
  add_time_title (&self, "makespan");
  for (guint i = 0; i < results->len; i++)
    {
      const TowResult *result = results->pdata[i];
      const TowMeasures *measures = &result->measures;
      const double values[] = { measures->unserved,    measures->weighted_tardiness,
                                measures->late,        measures->moved,
                                measures->instability, measures->reassigned };

      tow_grid_begin_row (self.sheet, (int) i + 2);
      add_text (&self, result->method);
      for (gsize k = 0; k < G_N_ELEMENTS (values); k++)
        tow_grid_append_number (self.sheet, values[k]);
      add_minutes (&self, measures->shift);
      add_time (&self, measures->makespan);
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

      g_ptr_array_add (sheets, make_schedule (name, result->problem, workbook));
    }
  if (workbook ? detailed : changes)
    g_ptr_array_add (sheets, make_changes (results, workbook));
  return tow_spreadsheet_write (sheets, kind, error);
}
