#include "config.h"

#include "engine/problem/tow-flight.h"
#include "formats/import/tow-paste.h"
#include "formats/import/tow-spreadsheet.h"
#include "formats/sheet/tow-csv.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <langinfo.h>

#define SAMPLED_CHARACTERS 10000

static char
get_decimal_mark (void)
{
  return *nl_langinfo (RADIXCHAR) == ',' ? ',' : '.';
}

gboolean
tow_paste_has_rows (const char *text)
{
  g_autofree char *head =
      g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), SAMPLED_CHARACTERS));
  g_autoptr (GPtrArray) sheets =
      strchr (text, '\t') == NULL
          ? tow_spreadsheet_read_text (head, '\0', &(TowImportOptions){ 0 }, NULL)
          : NULL;
  const TowColumns columns = sheets != NULL
                                 ? tow_columns_find (sheets->pdata[0], TOW_SHEET_JOBS, NULL)
                                 : tow_columns_none (TOW_SHEET_JOBS);

  return strchr (text, '\t') != NULL
         || (tow_columns_count (&columns) >= 2 && columns.of[TOW_MEANING_ID] != TOW_NONE);
}

TowImport *
tow_paste_read (const char *text, const TowImportOptions *options, GError **error)
{
  g_autoptr (GPtrArray) sheets =
      tow_spreadsheet_read_text (text, strchr (text, '\t') != NULL ? '\t' : '\0', options, error);
  TowImportOptions local = *options;

  g_autoptr (TowImport) import = sheets != NULL ? tow_import_new (sheets, options, error) : NULL;
  const TowImportRemark *question =
      import != NULL ? tow_remarks_find_question (&import->remarks) : NULL;

  if (question == NULL || question->choice != TOW_CHOICE_DECIMAL)
    return g_steal_pointer (&import);
  /* The spreadsheet that the rows come from runs in the same locale. */
  local.answers[TOW_CHOICE_DECIMAL] =
      get_decimal_mark () == ',' ? TOW_DECIMAL_COMMA : TOW_DECIMAL_POINT;
  return tow_import_new (sheets, &local, error);
}

static gboolean
is_given (const TowImport *import, int meaning)
{
  return (import->given >> meaning & 1) != 0;
}

static int
add_job (TowProblem *merged, const TowJob *job, GError **error)
{
  if (job->duration == TOW_DERIVED
      && (job->fuel == 0 || tow_flight_get_shortest (merged, job) == 0))
    tow_fail (error, TOW_ERROR_INVALID, _ ("“%s” is new, and so needs a duration"), job->id);
  else if (merged->n_jobs == TOW_MAX_JOBS)
    tow_fail (error, TOW_ERROR_LIMIT, _ ("more than the limit of %d jobs"), TOW_MAX_JOBS);
  else
    return tow_problem_add_job (merged, job);
  return TOW_NONE;
}

TowProblem *
tow_paste_merge (const TowImport *import, const TowProblem *into, GError **error)
{
  const TowProblem *pasted = import->problem;
  g_autoptr (TowProblem) merged = tow_problem_copy (into);
  g_autoptr (GHashTable) known = tow_problem_index_jobs (into);

  merged->origin = pasted->origin;
  merged->settings = pasted->settings;
  for (int tanker = into->n_tankers; tanker < pasted->n_tankers; tanker++)
    tow_problem_add_tanker (merged, &pasted->tankers[tanker]);
  for (int i = 0; i < pasted->n_jobs; i++)
    {
      int job = tow_index_get (known, pasted->jobs[i].id);
      TowSlot slot = pasted->slots[i];

      job = job != TOW_NONE ? job : add_job (merged, &pasted->jobs[i], error);
      if (job == TOW_NONE)
        return NULL;
      for (int field = 0; field < tow_job_fields.n; field++)
        if (is_given (import, field))
          tow_field_set (&tow_job_fields.fields[field], &merged->jobs[job],
                         tow_field_get (&tow_job_fields.fields[field], &pasted->jobs[i]));
      if (merged->jobs[job].due == TOW_NEVER)
        merged->jobs[job].due = tow_flight_get_usual_due (merged, &merged->jobs[job]);
      if (!is_given (import, TOW_MEANING_PINNED) && slot.tanker != TOW_NONE)
        slot.pinned = merged->slots[job].pinned;
      if (is_given (import, TOW_MEANING_TANKER) && is_given (import, TOW_MEANING_START))
        merged->slots[job] = slot;
    }
  return g_steal_pointer (&merged);
}

GStrv
tow_paste_read_column (const char *text, const char *title, GError **error)
{
  g_autoptr (TowGrid) grid = tow_csv_parse (text, '\t', -1, error);
  g_autoptr (GStrvBuilder) values = g_strv_builder_new ();
  int number = 1;

  if (grid == NULL)
    return NULL;
  for (int row = 0; row < tow_grid_get_n_rows (grid); row++, number++)
    {
      const char *value = tow_grid_get (grid, row, 0).text;

      for (; number < tow_grid_get_row_number (grid, row); number++)
        g_strv_builder_add (values, "");
      if (number > 1 || tow_grid_get_n_rows (grid) == 1 || g_ascii_strcasecmp (value, title) != 0)
        g_strv_builder_add (values, value);
    }
  return g_strv_builder_end (values);
}
