#include "config.h"

#include "formats/export/tow-spreadsheet-export.h"
#include "formats/import/tow-paste.h"
#include "formats/sheet/tow-csv.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <langinfo.h>

static char
get_decimal_mark (void)
{
  return *nl_langinfo (RADIXCHAR) == ',' ? ',' : '.';
}

char *
tow_paste_format (const TowProblem *problem, const int *jobs, int n)
{
  g_autoptr (TowProblem) part = tow_problem_new ();
  g_autoptr (TowGrid) grid = NULL;

  part->origin = problem->origin;
  part->settings = problem->settings;
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    tow_problem_add_tanker (part, &problem->tankers[tanker]);
  for (int i = 0; i < n; i++)
    {
      tow_problem_add_job (part, &problem->jobs[jobs[i]]);
      part->slots[i] = problem->slots[jobs[i]];
    }
  grid = tow_spreadsheet_dup_schedule (part);
  return tow_csv_format (grid, '\t', get_decimal_mark ());
}

TowImport *
tow_paste_read (const char *text, const TowImportOptions *options, GError **error)
{
  static const TowMeaning order[] = { TOW_MEANING_ID,     TOW_MEANING_RELEASE, TOW_MEANING_DURATION,
                                      TOW_MEANING_WEIGHT, TOW_MEANING_DUE,     TOW_MEANING_TANKER,
                                      TOW_MEANING_START };
  g_autoptr (TowGrid) grid = tow_csv_parse (text, '\t', -1, error);
  g_autoptr (TowImport) import = NULL;
  TowImportOptions local = *options;
  TowColumns columns;

  if (grid == NULL)
    return NULL;
  columns = tow_columns_find (grid, NULL);
  if (tow_columns_count (&columns) < 2)
    {
      columns = tow_columns_none ();
      for (int i = 0; i < MIN ((int) G_N_ELEMENTS (order), tow_grid_get_n_columns (grid)); i++)
        columns.of[order[i]] = i;
    }
  import = tow_import_new (grid, &columns, options);
  if (tow_import_find_question (import, TOW_REMEDY_DECIMAL) == NULL)
    return g_steal_pointer (&import);
  /* The spreadsheet that the rows come from runs in the same locale. */
  local.decimal = get_decimal_mark () == ',' ? TOW_DECIMAL_COMMA : TOW_DECIMAL_POINT;
  return tow_import_new (grid, &columns, &local);
}

static void
take_columns (TowJob *job, const TowJob *pasted, const int *of)
{
  job->release = of[TOW_MEANING_RELEASE] != TOW_NONE ? pasted->release : job->release;
  job->duration = pasted->duration != TOW_NEVER ? pasted->duration : job->duration;
  job->weight = of[TOW_MEANING_WEIGHT] != TOW_NONE ? pasted->weight : job->weight;
  job->due = of[TOW_MEANING_DUE] != TOW_NONE && pasted->due != TOW_NEVER ? pasted->due : job->due;
  job->deadline = of[TOW_MEANING_DEADLINE] != TOW_NONE ? pasted->deadline : job->deadline;
  job->type = of[TOW_MEANING_TYPE] != TOW_NONE ? pasted->type : job->type;
  job->system = of[TOW_MEANING_SYSTEM] != TOW_NONE ? pasted->system : job->system;
  job->tankers = of[TOW_MEANING_TANKERS] != TOW_NONE ? pasted->tankers : job->tankers;
  job->fuel = of[TOW_MEANING_FUEL] != TOW_NONE ? pasted->fuel : job->fuel;
  job->note = of[TOW_MEANING_NOTE] != TOW_NONE ? pasted->note : job->note;
}

/* Only an empty scenario takes new tankers: elsewhere an unknown one is more likely a slip. */
static gboolean
match_tankers (const TowProblem *pasted, TowProblem *merged, int *places, GError **error)
{
  for (int i = 0; i < pasted->n_tankers; i++)
    {
      places[i] = tow_problem_find_tanker (merged, pasted->tankers[i].id);
      if (places[i] == TOW_NONE && (merged->n_jobs > 0 || merged->n_tankers == TOW_MAX_TANKERS))
        return tow_fail (error, TOW_ERROR_INVALID, _ ("there is no tanker “%s”"),
                         pasted->tankers[i].id);
      if (places[i] == TOW_NONE)
        places[i] = tow_problem_add_tanker (merged, &pasted->tankers[i]);
    }
  return TRUE;
}

TowProblem *
tow_paste_merge (const TowImport *import, const TowProblem *into, GError **error)
{
  const TowProblem *pasted = import->problem;
  const int *of = import->columns.of;
  g_autoptr (TowProblem) merged = tow_problem_copy (into);
  g_autoptr (GHashTable) known = tow_problem_index_jobs (into);
  g_autofree int *tankers = g_new (int, pasted->n_tankers + 1);

  merged->origin = pasted->origin;
  merged->settings = pasted->settings;
  if (!match_tankers (pasted, merged, tankers, error))
    return NULL;
  for (int i = 0; i < pasted->n_jobs; i++)
    {
      int job = tow_index_get (known, pasted->jobs[i].id);
      TowSlot slot = pasted->slots[i];

      if (job == TOW_NONE && pasted->jobs[i].duration == TOW_NEVER)
        tow_fail (error, TOW_ERROR_INVALID, _ ("“%s” is new, and so needs a duration"),
                  pasted->jobs[i].id);
      else if (job == TOW_NONE && merged->n_jobs == TOW_MAX_JOBS)
        tow_fail (error, TOW_ERROR_LIMIT, _ ("more than the limit of %d jobs"), TOW_MAX_JOBS);
      else if (job == TOW_NONE)
        job = tow_problem_add_job (merged, &pasted->jobs[i]);
      if (job == TOW_NONE)
        return NULL;
      take_columns (&merged->jobs[job], &pasted->jobs[i], of);
      if (of[TOW_MEANING_TANKER] != TOW_NONE && of[TOW_MEANING_START] != TOW_NONE)
        merged->slots[job] = slot.tanker == TOW_NONE ? slot
                                                     : (TowSlot){ slot.start, tankers[slot.tanker],
                                                                  of[TOW_MEANING_PINNED] != TOW_NONE
                                                                      ? slot.pinned
                                                                      : merged->slots[job].pinned };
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
